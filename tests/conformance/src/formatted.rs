//! Prints cases with their templates formatted, so that they can be scored against the same answers.

use precast::Dialect;
use precast_parser::{Settings, Source};
use serde_json::Value as Json;

pub fn run(cases: Vec<Json>) {
    for mut case in cases {
        if let Some(settings) = settings(&case) {
            format(&mut case["template"], &settings);
            let others = case.get_mut("others").and_then(Json::as_array_mut).into_iter().flatten();
            others.for_each(|other| format(&mut other["source"], &settings));
        }
        println!("{case}");
    }
}

/// `None` for a dialect that has no formatter.
fn settings(case: &Json) -> Option<Settings> {
    let dialect = match case["dialect"].as_str() {
        None | Some("go") => Dialect::Go,
        Some("go-legacy") => Dialect::GoLegacy,
        Some(_) => return None,
    };
    let delimiters = serde_json::from_value(case["delims"].clone()).unwrap_or_default();
    Some(Settings { dialect, delimiters, ..Settings::default() })
}

/// A template that the formatter refuses stays as it is, as its file would.
fn format(template: &mut Json, settings: &Settings) {
    if let Some(Ok(formatted)) = template.as_str().map(|text| precast_parser::format(&Source::new("", text), settings))
    {
        *template = formatted.into();
    }
}
