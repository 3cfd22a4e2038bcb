//! Measures what templates cost to build, beside askama's cost for the same pages, and prints Markdown tables.
//!
//! [`site`] and [`small`] write the crates, and [`package`] builds them. A time is the CPU seconds for the one crate,
//! with cargo's default settings and its dependencies already built.

mod engine;
#[path = "../../src/manual.rs"]
mod manual;
mod package;
mod site;
mod small;

use std::collections::HashMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::engine::Engine;
use crate::package::{Build, Package};
use crate::site::Form;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const USAGE: &str = "\
usage: cargo run -- [ROW]... [ENGINE]... [--pages N] [--runs N] [--update-docs | --write FOLDER]

  ROW             check, debug, release, edit-rust, edit-top, edit-funcs, edit-page, size, small, first-debug,
                  first-release, binary or growth (default: all)
  ENGINE          precast or askama (default: both)
  --pages N       give the site N pages (default and most: 30)
  --runs N        report the median of N interleaved runs (default: 1)
  --update-docs   put the tables in docs/performance.md
  --write FOLDER  only write the crates there";

/// The name on the command line and the label of each row that compares the engines.
const ROWS: [(&str, &str); 12] = [
    ("check", "`cargo check`"),
    ("debug", "debug build"),
    ("release", "release build"),
    ("edit-rust", "rebuild after editing a string in `main.rs`"),
    ("edit-top", "the same, above all the pages' types"),
    ("edit-funcs", "the same, above the functions and shared types, with the pages in other files"),
    ("edit-page", "rebuild after editing one page"),
    ("size", "machine code, MB"),
    ("small", "`cargo check` of 100 small templates"),
    ("first-debug", "a one-line template's first debug build, with dependencies"),
    ("first-release", "its first release build"),
    ("binary", "its release binary, MB"),
];

struct Options {
    rows: Vec<String>,
    engines: Vec<Engine>,
    pages: usize,
    runs: usize,
    update_docs: bool,
    write_to: Option<PathBuf>,
}

impl Options {
    fn parse(mut arguments: impl Iterator<Item = String>) -> Option<Self> {
        let mut options = Self {
            rows: Vec::new(),
            engines: Vec::new(),
            pages: site::PAGES,
            runs: 1,
            update_docs: false,
            write_to: None,
        };
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--pages" => {
                    options.pages = arguments.next()?.parse().ok().filter(|pages| (1..=site::PAGES).contains(pages))?
                }
                "--runs" => options.runs = arguments.next()?.parse().ok().filter(|&runs| runs > 0)?,
                "--update-docs" => options.update_docs = true,
                "--write" => options.write_to = Some(arguments.next()?.into()),
                row if row == "growth" || ROWS.iter().any(|&(name, _)| name == row) => options.rows.push(argument),
                name => options.engines.push(Engine::ALL.into_iter().find(|engine| engine.to_string() == name)?),
            }
        }
        if options.engines.is_empty() {
            options.engines = Engine::ALL.into();
        }
        Some(options)
    }

    fn wants(&self, row: &str) -> bool {
        self.rows.is_empty() || self.rows.iter().any(|wanted| wanted == row)
    }
}

fn main() -> ExitCode {
    let outcome =
        Options::parse(std::env::args().skip(1)).ok_or_else(|| USAGE.into()).and_then(|options| run(&options));
    outcome.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(options: &Options) -> Result<()> {
    if let Some(root) = &options.write_to {
        return write_crates(root, options.pages);
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/crates");
    let mut tables = Vec::new();
    if ROWS.iter().any(|(row, _)| options.wants(row)) {
        tables.push(compare_engines(options, &root)?);
    }
    if options.wants("growth") && options.engines.contains(&Engine::Precast) {
        tables.push(growth(options, &root)?);
    }
    print!("{}", tables.join("\n"));
    if options.update_docs {
        manual::replace(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs"), "builds", &tables.join("\n"))?;
    }
    Ok(())
}

fn write_crates(root: &Path, pages: usize) -> Result<()> {
    let mut packages = Vec::from(growing_crates(root)?.map(|(_, package)| package));
    for engine in Engine::ALL {
        packages.extend([small::write_pages(engine, root, 100, 20)?, small::write_one_line(engine, root)?]);
        packages.extend([site::write(engine, root, pages)?, site::write_in_modules(engine, root, pages)?]);
    }
    packages.iter().for_each(|package| println!("{}", package.folder.display()));
    Ok(())
}

fn compare_engines(options: &Options, root: &Path) -> Result<String> {
    let mut figures: HashMap<(&str, Engine), Vec<f64>> = HashMap::new();
    for _ in 0..options.runs {
        let mut outputs = Vec::new();
        for &engine in &options.engines {
            outputs.extend(measure(engine, options, root, |row, figure| {
                eprintln!("{engine} {row}: {figure:.2}");
                figures.entry((row, engine)).or_default().push(figure);
            })?);
        }
        if outputs.windows(2).any(|pair| pair[0] != pair[1]) {
            return Err("the engines' sites print different pages".into());
        }
    }

    let mut table = String::from("| CPU seconds | precast | askama | ratio |\n| --- | ---: | ---: | ---: |\n");
    for (row, label) in ROWS.into_iter().filter(|(row, _)| options.wants(row)) {
        let [ours, theirs] = Engine::ALL.map(|engine| figures.remove(&(row, engine)).map(median));
        let ratio = ours.zip(theirs).map(|(ours, theirs)| ours / theirs);
        let cells = [ours, theirs, ratio].map(|cell| cell.map_or_else(String::new, |cell| format!("{cell:.2}")));
        table += &format!("| {label} | {} |\n", cells.join(" | "));
    }
    Ok(table)
}

/// Measures the wanted rows once. Returns what the site prints, if it had a debug build.
fn measure(
    engine: Engine,
    options: &Options,
    root: &Path,
    mut record: impl FnMut(&'static str, f64),
) -> Result<Option<Vec<u8>>> {
    let site = site::write(engine, root, options.pages)?;
    let mut output = None;
    if options.wants("check") {
        record("check", site.first_build(Build::Check)?);
    }
    if ["debug", "edit-rust", "edit-top", "edit-page"].iter().any(|row| options.wants(row)) {
        record("debug", site.first_build(Build::Debug)?);
        output = Some(site.output()?);
    }
    if options.wants("edit-rust") {
        site::edit_rust(&site)?;
        record("edit-rust", site.build(Build::Debug)?);
    }
    if options.wants("edit-top") {
        site::edit_top(&site)?;
        record("edit-top", site.build(Build::Debug)?);
    }
    if options.wants("edit-page") {
        site::edit_page(&site)?;
        record("edit-page", site.build(Build::Debug)?);
    }
    if options.wants("edit-funcs") {
        let site = site::write_in_modules(engine, root, options.pages)?;
        site.first_build(Build::Debug)?;
        site::edit_top(&site)?;
        record("edit-funcs", site.build(Build::Debug)?);
    }
    if options.wants("release") || options.wants("size") {
        record("release", site.first_build(Build::Release)?);
        record("size", site.machine_code_megabytes()?);
    }
    if options.wants("small") {
        record("small", small::write_pages(engine, root, 100, 20)?.first_build(Build::Check)?);
    }
    let one_line = small::write_one_line(engine, root)?;
    if options.wants("first-debug") {
        record("first-debug", one_line.build_from_nothing(Build::Debug)?);
    }
    if options.wants("first-release") || options.wants("binary") {
        record("first-release", one_line.build_from_nothing(Build::Release)?);
        record("binary", one_line.binary_megabytes()?);
    }
    Ok(output)
}

/// Pairs of crates, of which the second is measured against the first.
fn growing_crates(root: &Path) -> Result<[(&'static str, Package); 8]> {
    Ok([
        ("one template of 100 accesses", small::write_pages(Engine::Precast, root, 1, 100)?),
        ("one template of 1,000 accesses", small::write_pages(Engine::Precast, root, 1, 1000)?),
        ("10 levels of partials, 4 calls each", small::write_partials(root, 10)?),
        ("20 levels of partials, 4 calls each", small::write_partials(root, 20)?),
        ("a page of 300 lines, as a `static`", site::write_long_page(root, Form::Static)?),
        ("the same with `render!`", site::write_long_page(root, Form::Render)?),
        ("a page of 300 lines, as a `static`", site::write_long_page(root, Form::Static)?),
        ("the same as `template!(…).render(&page)`", site::write_long_page(root, Form::Inferred)?),
    ])
}

fn growth(options: &Options, root: &Path) -> Result<String> {
    let mut table = String::from("| `cargo check` of | CPU seconds | against the row above |\n| --- | ---: | ---: |\n");
    let mut smaller = None;
    for (label, package) in growing_crates(root)? {
        let seconds = median((0..options.runs).map(|_| package.first_build(Build::Check)).collect::<Result<_>>()?);
        let ratio = smaller.map_or_else(String::new, |smaller: f64| format!("{:.1}", seconds / smaller));
        table += &format!("| {label} | {seconds:.2} | {ratio} |\n");
        smaller = smaller.xor(Some(seconds));
    }
    Ok(table)
}

fn median(mut figures: Vec<f64>) -> f64 {
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}
