//! The manual's list of codes is made from their table. After changing that, run this with `SNAPSHOTS=overwrite`.

use std::fs;

use precast::{Check, Escape, Schema, Template};
use precast_common::{Code, Example, Level};

use crate::model::Shop;

const MANUAL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/findings.md");
const HEADING: &str = "## The codes\n";

#[test]
fn each_example_has_the_mistake_of_its_code() {
    for code in Code::ALL {
        let (source, escape) = match code.example_and_cure().0 {
            Example::Text(source) => (source, Escape::None),
            Example::Html(source) => (source, Escape::Html),
            Example::Told(_) => continue,
        };
        let found = match Template::new("t").funcs(precast_sprig::helm::FUNCS).escape(escape).parse(source) {
            Ok(template) => template.diagnose(&Schema::of::<Shop>(), Check::Strict),
            Err(error) => vec![error.diagnostic().clone()],
        };
        let codes = Vec::from_iter(found.iter().map(|it| (it.code(), it.severity())));
        assert_eq!(codes, [(code.name(), code.level().severity(true))], "{source}");
    }
}

#[test]
fn the_manual_lists_every_code() {
    let mut list = String::new();
    for (level, title) in [
        (Level::Error, "Errors"),
        (Level::Checked, "Warnings that `strict` makes errors"),
        (Level::Warning, "Warnings, under `strict` too"),
    ] {
        list += &format!("\n### {title}\n\n| code | example | cure |\n| --- | --- | --- |\n");
        for code in Code::ALL.iter().filter(|code| code.level() == level) {
            let (example, cure) = match code.example_and_cure() {
                (Example::Text(source) | Example::Html(source), cure) => (format!("`{source}`"), cure),
                (Example::Told(words), cure) => (words.to_owned(), cure),
            };
            let [example, cure] = [example.as_str(), cure].map(|cell| cell.replace('|', "\\|"));
            list += &format!("| `{}` | {example} | {cure} |\n", code.name());
        }
    }
    let manual = fs::read_to_string(MANUAL).unwrap().replace("\r\n", "\n");
    let (introduction, listed) = manual.split_once(HEADING).unwrap();
    match std::env::var("SNAPSHOTS") {
        Ok(mode) if mode == "overwrite" => fs::write(MANUAL, [introduction, HEADING, &list].concat()).unwrap(),
        _ => assert_eq!(listed, list),
    }
}
