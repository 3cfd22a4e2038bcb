//! precast's jobs.

use std::hint::black_box;

use peers::job::{Entrant, Jobs, leak};
use precast::{Compiled, Data, Dialect, Escape, Template, template};

use crate::data;

macro_rules! page {
    ($jobs:ident, $page:ident: $data:ident, $file:tt) => {{
        static PAGE: Compiled<data::$data> = template!($file);
        let (page, data) = (stringify!($page), leak(data::$page()));
        let parse = || Template::new($file).add_source($file, include_str!(concat!("../templates/", $file))).unwrap();
        compiled($jobs.of("compiled", page), || &PAGE, data);
        dynamic($jobs.of("dynamic", page), parse(), data)
            .parsing(parse, |set| set.render(&data::$data::default()).unwrap());
    }};
}

/// The very file that the upon crate renders.
macro_rules! upon_page {
    ($jobs:ident, $page:ident: $data:ident, $file:tt) => {{
        static PAGE: Compiled<data::$data> = template!($file, dialect = upon, escape = html, funcs = signs);
        let (page, data) = (stringify!($page), leak(data::$page()));
        let set = Template::new($file).dialect(Dialect::Upon).escape(Escape::Html).funcs(signs::FUNCS);
        let set = set.parse(include_str!(concat!("../", $file))).unwrap();
        $jobs.of("upon-compiled", page).fresh(move || PAGE.render(black_box(data)).unwrap());
        $jobs.of("upon-dynamic", page).fresh(move || set.render(black_box(data)).unwrap());
    }};
}

/// upon has no comparisons.
#[precast::funcs]
mod signs {
    pub fn negative(number: i64) -> bool {
        number < 0
    }

    pub fn positive(number: i64) -> bool {
        number > 0
    }
}

pub fn add(jobs: &mut Jobs) {
    page!(jobs, table: Table, "table.html");
    page!(jobs, teams: Teams, "teams.html");
    page!(jobs, prose: Prose, "prose.html");
    page!(jobs, listing: Listing, "listing.html");
    page!(jobs, layout: Layout, "layout.html");
    page!(jobs, config: Config, "config.tmpl");

    upon_page!(jobs, table: Table, "peers/templates/upon/table.html");
    upon_page!(jobs, teams: Teams, "peers/templates/upon/teams.html");
    upon_page!(jobs, listing: Listing, "peers/templates/upon/listing.html");
}

/// `page` is a function so that, as in a user's code, the compiler can see which `static` is rendered.
fn compiled<T>(entrant: Entrant<'_>, page: impl Fn() -> &'static Compiled<T> + Copy + 'static, data: &'static T) {
    entrant
        .fresh(move || page().render(black_box(data)).unwrap())
        .reused_string(move |text| page().render_into(text, black_box(data)).unwrap())
        .writer(move |writer| page().write(writer, black_box(data)).unwrap());
}

fn dynamic<'j, T: Data>(entrant: Entrant<'j>, set: Template, data: &'static T) -> Entrant<'j> {
    let set = leak(set);
    entrant
        .fresh(move || set.render(black_box(data)).unwrap())
        .reused_string(move |text| set.render_into(text, black_box(data)).unwrap())
        .writer(move |writer| set.write(writer, black_box(data)).unwrap())
}
