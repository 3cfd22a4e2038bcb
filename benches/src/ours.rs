//! precast's jobs.

use std::hint::black_box;
use std::io;
use std::time::Instant;

use peers::job::{Entrant, Job, Jobs, Mode, leak};
use precast::{Compiled, Data, Dialect, Escape, Template, template, web};

use crate::{data, inbox};

macro_rules! page {
    ($jobs:ident, $page:ident: $data:ident, $file:tt $(, $library:ident)?) => {{
        static PAGE: Compiled<data::$data> = template!($file $(, funcs = $library)?);
        let (page, data) = (stringify!($page), leak(data::$page()));
        let source = include_str!(concat!("../templates/", $file));
        let parse = move || Template::new($file)$(.funcs($library::FUNCS))?.add_source($file, source).unwrap();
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
    inbox::add(jobs);
    page!(jobs, table: Table, "table.html");
    page!(jobs, teams: Teams, "teams.html");
    page!(jobs, prose: Prose, "prose.html");
    page!(jobs, listing: Listing, "listing.html");
    page!(jobs, layout: Layout, "layout.html");
    page!(jobs, cards: Layout, "cards.html", web);
    page!(jobs, config: Config, "config.tmpl");

    upon_page!(jobs, table: Table, "peers/templates/upon/table.html");
    upon_page!(jobs, teams: Teams, "peers/templates/upon/teams.html");
    upon_page!(jobs, listing: Listing, "peers/templates/upon/listing.html");

    streams(jobs, ["compiled-io", "dynamic-io"], 10);
    streams(jobs, ["compiled-io-tenfold", "dynamic-io-tenfold"], 100);
}

/// Writes a table of that many hundred rows to an `io::Write`.
fn streams(jobs: &mut Jobs, engines: [&'static str; 2], hundreds: usize) {
    let data = leak(data::Table { rows: (0..hundreds).flat_map(|_| data::table().rows).collect() });
    let set = Template::new("table").escape(Escape::Html).parse(include_str!("../templates/table.html")).unwrap();
    let writes: [Box<dyn Fn() -> precast::Result<()>>; 2] = [
        Box::new(move || template!("table.html").write_io(&mut io::sink(), black_box(data))),
        Box::new(move || set.write_io(&mut io::sink(), black_box(data))),
    ];
    for (engine, write) in engines.into_iter().zip(writes) {
        let time = Box::new(move |runs| {
            let start = Instant::now();
            (0..runs).for_each(|_| write().unwrap());
            start.elapsed()
        });
        jobs.0.push(Job { engine, page: "table", mode: Mode::Writer, output: None, time });
    }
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
