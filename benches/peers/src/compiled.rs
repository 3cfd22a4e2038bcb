//! The engines that compile their templates.
//!
//! Sailfish and vy write only to buffers of their own, so for a `fmt::Write` they fill a reused one and copy it.

use std::fmt::Write;
use std::hint::black_box;

use vy::IntoHtml;

use crate::job::{Jobs, leak};
use crate::{data, vy_pages};

macro_rules! sailfish_page {
    ($jobs:ident, $page:ident: $data:ident, $file:literal) => {{
        use sailfish::Template;
        use sailfish::runtime::Buffer;

        #[derive(Template)]
        #[template(path = $file)]
        struct Page<'a> {
            data: &'a data::$data,
        }

        let data = leak(data::$page());
        let fill = move |buffer: &mut Buffer| {
            buffer.clear();
            Page { data: black_box(data) }.render_to(buffer).unwrap();
        };
        let mut buffer = Buffer::new();
        $jobs
            .of("sailfish", stringify!($page))
            .fresh(move || Page { data: black_box(data) }.render().unwrap())
            .reused(Buffer::new(), Buffer::as_str, fill)
            .writer(move |writer| {
                fill(&mut buffer);
                writer.write_str(buffer.as_str()).unwrap();
            });
    }};
}

macro_rules! askama_page {
    ($jobs:ident, $page:ident: $data:ident, $file:literal) => {{
        use askama::Template;

        #[derive(Template)]
        #[template(path = $file)]
        struct Page<'a> {
            data: &'a data::$data,
        }

        let data = leak(data::$page());
        let page = move || Page { data: black_box(data) };
        $jobs
            .of("askama", stringify!($page))
            .fresh(move || page().render().unwrap())
            .reused_string(move |text| page().render_into(text).unwrap())
            .writer(move |writer| page().render_into(writer).unwrap());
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

pub fn add(jobs: &mut Jobs) {
    sailfish_page!(jobs, table: Table, "sailfish/table.stpl");
    sailfish_page!(jobs, teams: Teams, "sailfish/teams.stpl");
    sailfish_page!(jobs, prose: Prose, "sailfish/prose.stpl");
    sailfish_page!(jobs, listing: Listing, "sailfish/listing.stpl");
    sailfish_page!(jobs, layout: Layout, "sailfish/layout.stpl");
    sailfish_page!(jobs, config: Config, "sailfish/config.stpl");

    askama_page!(jobs, table: Table, "askama/table.html");
    askama_page!(jobs, teams: Teams, "askama/teams.html");
    askama_page!(jobs, prose: Prose, "askama/prose.html");
    askama_page!(jobs, listing: Listing, "askama/listing.html");
    askama_page!(jobs, layout: Layout, "askama/layout.html");
    askama_page!(jobs, config: Config, "askama/config.txt");

    // It writes only HTML, so it has no `config`.
    vy_page!(jobs, table);
    vy_page!(jobs, teams);
    vy_page!(jobs, prose);
    vy_page!(jobs, listing);
    vy_page!(jobs, layout);
}
