//! What a build says of templates' types. `ui-tests` has the wording; here it only matters whether there is a message.

mod agreement;
mod cases;
mod model;
mod promise;
mod random;

use serde_json::Value;

use crate::project::Project;
use crate::setup;

/// Checks a crate with each of `templates` over the model's `Shop`, and gives each one's messages.
///
/// A template is its source and further options for the macro.
fn messages(name: &'static str, templates: &[(&str, &str)]) -> Vec<Vec<String>> {
    let mut project = Project::new(name, setup::AS_IN_THE_GUIDE);
    project.variables.push(("CARGO_INCREMENTAL", "0"));
    project.write("src/model.rs", include_str!("model.rs"));
    let mut code = "#![allow(unused)] #![forbid(unused_must_use)] mod model;\n".to_owned();
    for (source, options) in templates {
        code += &format!(
            "const _: fn() -> precast::Compiled<model::Shop> = \
             || precast::template!(source = {source:?}, funcs = [precast::dict, model::helpers], {options});\n"
        );
    }
    project.write("src/lib.rs", &code);
    let printed = project.try_cargo(&["check", "--message-format=json"]).unwrap_or_else(|printed| printed);
    let lines = Vec::from_iter(printed.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok()));
    assert!(lines.iter().any(|line| line["target"]["name"] == name), "{printed}");

    let mut messages = vec![Vec::new(); templates.len()];
    for message in lines.iter().map(|line| &line["message"]).filter(|message| message["spans"][0].is_object()) {
        let rendered = message["rendered"].as_str().unwrap();
        assert_eq!(message["code"]["code"], "unused_results", "{rendered}");
        messages[message["spans"][0]["line_start"].as_u64().unwrap() as usize - 2].push(rendered.to_owned());
    }
    messages
}

/// `source` on the interpreter, which gives what compiled code does.
fn parsed(source: &str) -> precast::Template {
    precast::Template::new("source").funcs(precast::dict::FUNCS).funcs(model::helpers::FUNCS).parse(source).unwrap()
}

#[test]
fn a_crate_may_forbid_the_lint_that_carries_the_warnings() {
    let templates = r#"fn main() {
        print!("{}", precast::template!(source = "{{len .}}").render(&"ab").unwrap());
        print!("{}", precast::template!(source = "{{len .}}", check = strict).render(&"abc").unwrap());
    }"#;
    let project = Project::new("forbids", setup::AS_IN_THE_GUIDE);
    project.write("src/main.rs", &format!("#![forbid(unsafe_code, unused_results)] {templates}"));
    project.build();
    assert_eq!(project.output(), "23");

    let manifest = std::fs::read_to_string(project.path("Cargo.toml")).unwrap();
    project.write("Cargo.toml", &format!("{manifest}\n[lints.rust]\nunused-results = 'forbid'"));
    project.write("src/main.rs", templates);
    project.build();
    project.write("src/main.rs", &templates.replace(r#""abc""#, "3"));
    assert!(project.try_cargo(&["check"]).unwrap_err().contains("the argument of `len` must be"));
}
