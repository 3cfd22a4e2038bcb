//! The engines that compile their templates, but for askama, which is faster in the program itself.
//!
//! Sailfish and vy write only to buffers of their own, so for a `fmt::Write` they fill a reused one and copy it.

use std::fmt::{Display, Write};
use std::hint::black_box;

use sailfish::runtime::{Buffer, Render, filter};
use sailfish::{RenderError, Template};
use vy::IntoHtml;

use crate::app::Locale;
use crate::job::{Jobs, leak};
use crate::{app, data, vy_pages};

/// Declares a page's struct for sailfish, and gives a closure that makes one from the data.
macro_rules! page {
    ($data:ident, $file:tt $(, $locale:ident)?) => {{
        #[derive(Template)]
        #[template(path = $file)]
        struct Page<'a> {
            data: &'a data::$data,
            $($locale: Locale,)?
        }
        |data: &'static data::$data| Page { data: black_box(data), $($locale: Locale::of(&data.language),)? }
    }};
}

macro_rules! sailfish_page {
    ($jobs:ident, $page:ident: $data:ident, $file:tt $(, $locale:ident)?) => {{
        let page = page!($data, $file $(, $locale)?);
        let data = leak(data::$page());
        let fill = move |buffer: &mut Buffer| {
            buffer.clear();
            page(data).render_to(buffer).unwrap();
        };
        let mut buffer = Buffer::new();
        $jobs
            .of("sailfish", stringify!($page))
            .fresh(move || page(data).render().unwrap())
            .reused(Buffer::new(), Buffer::as_str, fill)
            .writer(move |writer| {
                fill(&mut buffer);
                writer.write_str(buffer.as_str()).unwrap();
            });
    }};
}

macro_rules! vy_page {
    ($jobs:ident, $page:ident) => {{
        let data = leak(data::$page());
        let fill = move |buffer: &mut vy::Buffer| {
            buffer.clear();
            vy_pages::$page(black_box(data)).escape_and_write(buffer);
        };
        let mut buffer = vy::Buffer::new();
        $jobs
            .of("vy", stringify!($page))
            .fresh(move || vy_pages::$page(black_box(data)).into_string())
            .reused(vy::Buffer::new(), vy::Buffer::as_str, fill)
            .writer(move |writer| {
                fill(&mut buffer);
                writer.write_str(buffer.as_str()).unwrap();
            });
    }};
}

/// Lets sailfish print a `Display`, exactly as its filter `disp` does.
struct Displayed<T>(T);

impl<T: Display> Render for Displayed<T> {
    #[inline]
    fn render(&self, buffer: &mut Buffer) -> Result<(), RenderError> {
        filter::disp(&self.0).render(buffer)
    }
}

fn sailfish_inbox(jobs: &mut Jobs) {
    fn route(name: &str, id: u64) -> Displayed<impl Display> {
        Displayed(app::route(name, id))
    }
    sailfish_page!(jobs, inbox: Inbox, "sailfish/inbox.stpl", locale);
}

fn sailfish_inbox_with_strings(jobs: &mut Jobs) {
    use app::route_string as route;

    let page = page!(Inbox, "sailfish/inbox.stpl", locale);
    let data = leak(data::inbox());
    jobs.of("sailfish-strings", "inbox").fresh(move || page(data).render().unwrap());
}

pub fn add(jobs: &mut Jobs) {
    sailfish_inbox(jobs);
    sailfish_inbox_with_strings(jobs);
    sailfish_page!(jobs, table: Table, "sailfish/table.stpl");
    sailfish_page!(jobs, teams: Teams, "sailfish/teams.stpl");
    sailfish_page!(jobs, prose: Prose, "sailfish/prose.stpl");
    sailfish_page!(jobs, listing: Listing, "sailfish/listing.stpl");
    sailfish_page!(jobs, layout: Layout, "sailfish/layout.stpl");
    sailfish_page!(jobs, cards: Layout, "sailfish/cards.stpl");
    sailfish_page!(jobs, config: Config, "sailfish/config.stpl");

    // It writes only HTML, so it has no `config`.
    vy_page!(jobs, table);
    vy_page!(jobs, teams);
    vy_page!(jobs, prose);
    vy_page!(jobs, listing);
    vy_page!(jobs, layout);
}
