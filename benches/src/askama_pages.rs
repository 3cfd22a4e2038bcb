//! askama's jobs.
//!
//! askama writes through a `dyn fmt::Write`. The optimiser removes that indirection only if a template is in a
//! program, not a library, and is called from one place. The table is then three times as fast. So these jobs are not
//! in the peers' crate, and each way to render has a struct of its own and one function that calls it.

use std::hint::black_box;

use askama::Template;
use peers::job::{Jobs, Writer, leak};

use crate::app::Locale;
use crate::data;

/// Declares a page's struct, and makes one from `$value`.
macro_rules! page {
    ($value:ident: $data:ident, $file:tt $(, $locale:ident)?) => {{
        #[derive(Template)]
        #[template(path = $file)]
        struct Page<'a> {
            data: &'a data::$data,
            $($locale: Locale,)?
        }
        Page { data: $value, $($locale: Locale::of(&$value.language),)? }
    }};
}

macro_rules! jobs {
    ($jobs:ident, $page:ident: $data:ident, $($options:tt)+) => {{
        #[inline(never)]
        fn fresh(data: &data::$data) -> String {
            page!(data: $data, $($options)+).render().unwrap()
        }

        #[inline(never)]
        fn reused(text: &mut String, data: &data::$data) {
            page!(data: $data, $($options)+).render_into(text).unwrap();
        }

        #[inline(never)]
        fn written(writer: &mut Writer, data: &data::$data) {
            page!(data: $data, $($options)+).render_into(writer).unwrap();
        }

        let data = leak(data::$page());
        $jobs
            .of("askama", stringify!($page))
            .fresh(move || fresh(black_box(data)))
            .reused_string(move |text| reused(text, black_box(data)))
            .writer(move |writer| written(writer, black_box(data)));
    }};
}

pub fn add(jobs: &mut Jobs) {
    jobs!(jobs, inbox: Inbox, "askama/inbox.html", locale);
    jobs!(jobs, table: Table, "askama/table.html");
    jobs!(jobs, teams: Teams, "askama/teams.html");
    jobs!(jobs, prose: Prose, "askama/prose.html");
    jobs!(jobs, listing: Listing, "askama/listing.html");
    jobs!(jobs, layout: Layout, "askama/layout.html");
    jobs!(jobs, config: Config, "askama/config.txt");
}
