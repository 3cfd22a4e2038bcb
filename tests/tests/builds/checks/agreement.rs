//! One analysis with two ways to answer: over random types and templates, a `Schema` finds what rustc finds.

use fastrand::Rng;
use serde_json::Value;

use crate::project::Project;
use crate::setup;

const TYPES: usize = 10;
const FIELDS: [&str; 3] = ["a", "b", "c"];
const LEAVES: [&str; 10] = [
    "bool",
    "u8",
    "i64",
    "isize",
    "f64",
    "String",
    "precast::Html",
    "precast::Value",
    "std::time::Duration",
    "std::time::SystemTime",
];
const WRAPPERS: [&str; 10] = [
    "Result<_, String>",
    "(_, u8)",
    "std::sync::Mutex<_>",
    "std::sync::OnceLock<_>",
    "Option<_>",
    "Vec<_>",
    "Box<_>",
    "BTreeMap<String, _>",
    "BTreeMap<u32, _>",
    "Arc<_>",
];
const STEPS: [&str; 9] = ["_.A", "_.A", "_.B", "_.C", "_.Size", "(_.Near 1)", "(index _ 0)", "(slice _)", "_.Variant"];
const ACTIONS: [&str; 22] = [
    "{{_}}",
    "{{len _}}",
    "{{range _}}{{.A}}{{end}}",
    "{{range $key, $item := _}}{{eq $key 1}}{{end}}",
    "{{index _ \"key\"}}",
    "{{eq _ 1}}",
    "{{eq _ \"One\"}}",
    "{{eq _ \"Other\"}}",
    "{{eq _ _}}",
    "{{lt _ 1.5}}",
    "{{printf \"%d\" _}}",
    "{{printf \"%s\" _}}",
    "{{text _}}",
    "{{count _}}",
    "{{maybe _}}",
    "{{texts _}}",
    "{{declared _}}",
    "{{(or made made).A.B}}",
    "{{waits _}}",
    "{{if _}}{{end}}",
    "{{with _}}{{if eq .Variant \"Two\"}}{{len .A}}{{else}}{{.B}}{{end}}{{end}}",
    "{{index _ 2}}",
];
const HELPERS: &str = "
    #[precast::funcs]
    pub mod helpers {
        pub fn text(_: &str) -> bool { true }
        pub fn count(_: u16) -> bool { true }
        pub fn maybe(_: Option<i64>) -> bool { true }
        pub fn texts(_: &[String]) -> bool { true }
        pub fn declared(_: &super::T1) -> bool { true }
        pub fn waits(_: std::time::Duration) -> bool { true }
        pub fn made() -> super::T1 { unimplemented!() }
    }";

/// A type for a field of `T{owner}`. It holds only later types, but for a list, through which it may hold any.
fn field_type(random: &mut Rng, owner: usize) -> String {
    match random.usize(..10) {
        0 => format!("Vec<T{}>", random.usize(..TYPES)),
        1..=3 => random.choice(WRAPPERS).unwrap().replace('_', &field_type(random, owner)),
        4..=7 if owner + 1 < TYPES => format!("T{}", random.usize(owner + 1..TYPES)),
        _ => random.choice(LEAVES).unwrap().to_owned(),
    }
}

fn declaration(random: &mut Rng, index: usize) -> String {
    let [a, b, c] = FIELDS.map(|_| field_type(random, index));
    let item = match random.usize(..if index < 2 { 2 } else { 9 }) {
        0 | 1 => format!("struct T{index} {{ a: {a}, b: {b}, c: {c} }}"),
        2 => format!("struct T{index} {{ a: {a}, #[data(display)] b: std::net::IpAddr }}"),
        3 => format!("struct T{index}({a});"),
        4 => format!("enum T{index} {{ One, Two }}"),
        5 => format!("enum T{index} {{ One, Two {{ a: {a} }}, Three {{ b: {b} }} }}"),
        6 => format!("struct T{index} {{ a: {a}, #[data(none_is_absent)] b: Option<{b}> }}"),
        7 => format!("struct T{index} {{ a: {a}, #[data(skip)] c: {c} }}"),
        _ => format!("struct T{index} {{ #[data(flatten)] left: Left, #[data(flatten)] right: Right }}"),
    };
    let methods = format!(
        "#[precast::methods] impl T{index} {{
            fn size(&self) -> usize {{ 0 }}
            fn near(&self, _: {}) -> &Self {{ self }}
        }}",
        random.choice(["u8", "&str"]).unwrap()
    );
    format!("#[derive(precast::Data)] pub {item}\n{}\n", if random.bool() { &methods } else { "" })
}

fn template(random: &mut Rng) -> String {
    let mut pieces = random.choice(ACTIONS).unwrap().split('_');
    // Behind an assignment a missing member is a warning, so rustc goes on to the other templates.
    let start = format!("{{{{$data := .}}}}{{{{$data = .}}}}{}", pieces.next().unwrap());
    pieces.fold(start, |text, piece| {
        let field = format!("$data.{}", random.choice(FIELDS).unwrap().to_uppercase());
        let path = (0..random.usize(..3)).fold(field, |path, _| random.choice(STEPS).unwrap().replace('_', &path));
        text + &path + piece
    })
}

#[test]
fn a_schema_answers_as_rustc_does() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse::<u64>().unwrap());
    let mut random = Rng::with_seed(number("PRECAST_SEED", 0));
    let (mut compiled, mut parsed, mut cases) = (String::new(), String::new(), Vec::new());
    let mut models = "#![allow(unused)]\n".to_owned();
    for model in 0..number("PRECAST_TEMPLATES", 150).div_ceil(30) {
        let types = String::from_iter((0..TYPES).map(|index| declaration(&mut random, index)));
        models += &format!(
            "pub mod m{model} {{
                use std::{{collections::BTreeMap, sync::Arc}};
                #[derive(precast::Data)] pub struct Left {{ a: String }}
                #[derive(precast::Data)] pub struct Right {{ b: Vec<u8> }}
                {types} {HELPERS}
            }}\n"
        );
        for _ in 0..30 {
            let (source, level) = (template(&mut random), random.choice(["Warn", "Strict"]).unwrap());
            let (module, option) = (format!("model::m{model}"), level.to_lowercase());
            compiled += &format!(
                "const _: fn() -> precast::Compiled<{module}::T0> = \
                 || precast::template!(source = {source:?}, funcs = {module}::helpers, check = {option});\n"
            );
            parsed += &format!("show::<{module}::T0>({source:?}, {module}::helpers::FUNCS, Check::{level});\n");
            cases.push(format!("m{model}, {level}: {source}"));
        }
    }
    let project = Project::new("agreement", setup::RELOADING);
    project.write("src/model.rs", &models);
    project
        .write("examples/compiled.rs", &format!("#[path = \"../src/model.rs\"] mod model; fn main() {{}}\n{compiled}"));
    project.write("src/main.rs", &format!("{DIAGNOSING}fn main() {{ {parsed} }}"));
    let printed = project.try_cargo(&["build", "--examples", "--message-format=json"]).unwrap_or_else(|it| it);
    project.build();

    let mut of_rustc = vec![Vec::new(); cases.len()];
    let records = Vec::from_iter(printed.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok()));
    for message in records.iter().map(|record| &record["message"]).filter(|it| it["spans"][0].is_object()) {
        let rendered = message["rendered"].as_str().unwrap();
        assert_eq!(message["code"]["code"], "unused_results", "{rendered}");
        let column = rendered.split("--> source:1:").nth(1).and_then(|rest| rest.lines().next()).unwrap();
        of_rustc[message["spans"][0]["line_start"].as_u64().unwrap() as usize - 2]
            .push(column.parse::<usize>().unwrap());
    }
    let (output, mut differences) = (project.output(), String::new());
    assert_eq!(output.lines().count(), cases.len());
    for ((case, of_rustc), of_schema) in cases.iter().zip(&mut of_rustc).zip(output.lines()) {
        of_rustc.sort_unstable();
        of_rustc.dedup();
        if !of_schema.starts_with(&format!("{of_rustc:?}")) {
            differences += &format!("{case}\n  rustc: {of_rustc:?}\n  schema: {of_schema}\n");
        }
    }
    assert!(differences.is_empty(), "{models}\n{differences}");
    let faulty = of_rustc.iter().filter(|columns| !columns.is_empty()).count();
    assert!((cases.len() / 10..cases.len() * 9 / 10).contains(&faulty), "{faulty} of {} have a mistake", cases.len());
}

/// Prints the columns of a template's findings, and their messages.
const DIAGNOSING: &str = r#"
    mod model;
    use precast::{Check, Schema, Template};

    fn show<T: precast::Data>(source: &str, funcs: precast::Funcs, check: Check) {
        let found = Template::new("source").funcs(funcs).parse(source).unwrap().diagnose(&Schema::of::<T>(), check);
        let mut columns = Vec::from_iter(found.iter().map(|finding| finding.column()));
        columns.dedup();
        println!("{columns:?} {:?}", Vec::from_iter(found.iter().map(|finding| finding.message())));
    }"#;
