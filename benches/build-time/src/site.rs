//! Writes a site of 30 pages from the files in `site/`.
//!
//! Each page has the layout of 60 lines, 20 lines of its own, a partial that takes two arguments, and its own struct.
//! All of the Rust is in one file, which is the hardest case for an incremental build.

use std::path::Path;
use std::{fs, io};

use crate::engine::Engine;
use crate::package::Package;

pub const PAGES: usize = 30;

const TOPICS: [&str; PAGES] = [
    "account", "album", "article", "backup", "board", "budget", "calendar", "channel", "contact", "course", "device",
    "domain", "draft", "event", "folder", "group", "invoice", "label", "meeting", "note", "order", "payment", "plan",
    "release", "report", "review", "survey", "task", "team", "ticket",
];

/// How many of its 20 lines a page takes from `lines.html`. The others are those of `page.html`.
const PICKED_LINES: usize = 17;

/// How a page is rendered.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    Static,
    Render,
    /// `template!(..).render(&page)`.
    Inferred,
}

pub fn write(engine: Engine, root: &Path, pages: usize) -> io::Result<Package> {
    let (topics, page) = (&TOPICS[..pages], page_rs(engine, Form::Static)?);
    let main_rs = main_rs(engine, topics, &String::from_iter(topics.iter().map(|topic| about(topic, &page))))?;
    write_templates(engine, root, &format!("site-{engine}"), &main_rs, topics, PICKED_LINES)
}

/// The same site with a file for each page. The functions and the shared types stay in `main.rs`.
pub fn write_in_modules(engine: Engine, root: &Path, pages: usize) -> io::Result<Package> {
    let (topics, page) = (&TOPICS[..pages], page_rs(engine, Form::Static)?);
    let modules = String::from_iter(topics.iter().map(|topic| about(topic, "mod topic;\nuse topic::topic;\n")));
    let package = write_templates(
        engine,
        root,
        &format!("modules-{engine}"),
        &main_rs(engine, topics, &modules)?,
        topics,
        PICKED_LINES,
    )?;
    for topic in topics {
        fs::write(package.folder.join(format!("src/{topic}.rs")), format!("use super::*;\n\n{}", about(topic, &page)))?;
    }
    Ok(package)
}

/// One page of the site, with 300 lines of its own.
pub fn write_long_page(root: &Path, form: Form) -> io::Result<Package> {
    let (engine, topics) = (Engine::Precast, &TOPICS[..1]);
    let main_rs = main_rs(engine, topics, &about(topics[0], &page_rs(engine, form)?))?;
    write_templates(engine, root, &format!("long-{form:?}").to_lowercase(), &main_rs, topics, PICKED_LINES + 280)
}

fn write_templates(
    engine: Engine,
    root: &Path,
    name: &str,
    main_rs: &str,
    topics: &[&str],
    picked_lines: usize,
) -> io::Result<Package> {
    let package = Package::create(root, name, &engine.dependencies(true), main_rs)?;
    for shared in ["layout.html", "row.html"] {
        package.write_template(shared, &read(&format!("{engine}/{shared}"))?)?;
    }
    let (frame, lines) = (read(&format!("{engine}/page.html"))?, read(&format!("{engine}/lines.html"))?);
    for (number, topic) in topics.iter().enumerate() {
        let picked: Vec<&str> = lines.lines().cycle().skip(number * 5).take(picked_lines).collect();
        package.write_template(&format!("{topic}.html"), &about(topic, &frame.replace("LINES", &picked.join("\n"))))?;
    }
    Ok(package)
}

/// Adds two letters to a string near the end of `main.rs`.
pub fn edit_rust(site: &Package) -> io::Result<()> {
    site.edit("src/main.rs", "\"new", "\"new!!")
}

/// Adds two letters to a string at the top of `main.rs`. That moves each derive, which rustc takes for a change.
pub fn edit_top(site: &Package) -> io::Result<()> {
    site.edit("src/main.rs", "\"Welcome", "\"Welcome!!")
}

/// Adds a word to the text of one page.
pub fn edit_page(site: &Package) -> io::Result<()> {
    site.edit(&format!("templates/{}.html", TOPICS[0]), "<h1>", "<h1>New ")
}

/// A page's type and its handler.
fn page_rs(engine: Engine, form: Form) -> io::Result<String> {
    let arguments = r#""layout.html", "row.html", "topic.html", funcs = [precast_sprig::sprig, app]"#;
    let derive = "#[derive(Default, precast::Data)]";
    let (before, render) = match (engine, form) {
        (Engine::Askama, _) => (
            "#[derive(Default, askama::Template)]\n#[template(path = \"topic.html\")]".to_owned(),
            "askama::Template::render(&page)".to_owned(),
        ),
        (_, Form::Static) => (
            format!("static TOPIC: precast::Compiled<TopicPage> =\n    precast::template!({arguments});\n\n{derive}"),
            "TOPIC.render(&page)".to_owned(),
        ),
        (_, Form::Render) => (derive.to_owned(), format!("precast::render!(&page, {arguments})")),
        (_, Form::Inferred) => (derive.to_owned(), format!("precast::template!({arguments}).render(&page)")),
    };
    Ok(format!("{before}\n{}\n", read("page.rs.in")?.replace("RENDER", &render)))
}

fn main_rs(engine: Engine, topics: &[&str], pages: &str) -> io::Result<String> {
    let (funcs, derive, trusted_type, trusted_value) = match engine {
        Engine::Precast => ("#[precast::funcs]", "precast::Data", "precast::Html", "precast::Html::trusted"),
        Engine::Askama => ("", "", "String", "String::from"),
    };
    Ok(read("main.rs.in")?
        .replace("FUNCS", funcs)
        .replace("DERIVE", derive)
        .replace("TRUSTED_TYPE", trusted_type)
        .replace("TRUSTED_VALUE", trusted_value)
        .replace("HANDLERS", &topics.join(", "))
        .replace("PAGES", pages))
}

/// Puts `topic` in place of the word "topic", in each of its three spellings.
fn about(topic: &str, text: &str) -> String {
    let upper = topic.to_uppercase();
    text.replace("topic", topic).replace("Topic", &[&upper[..1], &topic[1..]].concat()).replace("TOPIC", &upper)
}

fn read(file: &str) -> io::Result<String> {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("site").join(file))
}
