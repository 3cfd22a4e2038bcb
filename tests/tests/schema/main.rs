//! Findings as data: `Schema`, `Template::diagnose`, and the codes.

mod codes;
mod json;
mod model;
mod rust_types;

use precast::{Check, Schema, Template};

fn parsed(source: &str) -> Template {
    Template::new("t").funcs(precast::dict::FUNCS).funcs(model::helpers::FUNCS).parse(source).unwrap()
}

/// Each finding on a line, without its position.
fn said(schema: &Schema, source: &str) -> String {
    let found = parsed(source).diagnose(schema, Check::Warn);
    let lines = found.iter().map(|it| format!("{} {}", it.severity(), it.to_string().split_once(": ").unwrap().1));
    Vec::from_iter(lines).join("\n")
}
