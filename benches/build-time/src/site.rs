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

pub fn write(engine: Engine, root: &Path, pages: usize) -> io::Result<Package> {
    let topics = &TOPICS[..pages];
    let package =
        Package::create(root, &format!("site-{engine}"), &engine.dependencies(true), &main_rs(engine, topics)?)?;
    for shared in ["layout.html", "row.html"] {
        package.write_template(shared, &read(&format!("{engine}/{shared}"))?)?;
    }
    let (frame, lines) = (read(&format!("{engine}/page.html"))?, read(&format!("{engine}/lines.html"))?);
    for (number, topic) in topics.iter().enumerate() {
        let picked: Vec<&str> = lines.lines().cycle().skip(number * 5).take(PICKED_LINES).collect();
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

fn main_rs(engine: Engine, topics: &[&str]) -> io::Result<String> {
    let page = read("page.rs.in")?;
    let (page, funcs, derive, trusted_type, trusted_value) = match engine {
        Engine::Precast => (
            format!(
                "static TOPIC: precast::Compiled<TopicPage> =\n    \
                 precast::template!(\"layout.html\", \"row.html\", \"topic.html\", funcs = [precast_sprig::sprig, app]);\n\n\
                 #[derive(Default, precast::Data)]\n{}\n",
                page.replace("RENDER", "TOPIC.render(&page)")
            ),
            "#[precast::funcs]",
            "precast::Data",
            "precast::Html",
            "precast::Html::trusted",
        ),
        Engine::Askama => (
            format!(
                "#[derive(Default, askama::Template)]\n#[template(path = \"topic.html\")]\n{}\n",
                page.replace("RENDER", "askama::Template::render(&page)")
            ),
            "",
            "",
            "String",
            "String::from",
        ),
    };
    Ok(read("main.rs.in")?
        .replace("FUNCS", funcs)
        .replace("DERIVE", derive)
        .replace("TRUSTED_TYPE", trusted_type)
        .replace("TRUSTED_VALUE", trusted_value)
        .replace("HANDLERS", &topics.join(", "))
        .replace("PAGES", &topics.iter().map(|topic| about(topic, &page)).collect::<String>()))
}

/// Puts `topic` in place of the word "topic", in each of its three spellings.
fn about(topic: &str, text: &str) -> String {
    let upper = topic.to_uppercase();
    text.replace("topic", topic).replace("Topic", &[&upper[..1], &topic[1..]].concat()).replace("TOPIC", &upper)
}

fn read(file: &str) -> io::Result<String> {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("site").join(file))
}
