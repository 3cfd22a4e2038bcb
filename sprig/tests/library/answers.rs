//! Each line of `answers.jsonl` and `helm.jsonl` is a template and its output, or `null` if it fails while running.
//! The answers are those of Go 1.27.3 with Sprig 3.2.3, and those of Helm 4.3.1.

use precast::Template;
use precast_sprig::{helm, sprig};

use crate::render;

fn check(answers: &str, empty: &Template) {
    for line in answers.lines() {
        let (source, answer): (String, Option<String>) = serde_json::from_str(line).unwrap();
        let result = empty.clone().parse(&source).unwrap().render(&());
        assert_eq!(result.as_ref().ok(), answer.as_ref(), "{source}\n{result:?}");
    }
}

#[test]
fn output_is_gos() {
    check(include_str!("answers.jsonl"), &Template::new("test").funcs(helm::FUNCS).funcs(sprig::FUNCS));
}

#[test]
fn output_is_helms() {
    check(include_str!("helm.jsonl"), &Template::new("test").funcs(helm::FUNCS));
}

#[test]
fn arrays_are_read_or_hold_a_complaint() {
    let source = r#"{{fromYamlArray "- a\n- 1e6"}} {{fromJsonArray "[null]"}} {{fromJsonArray "{}"}}"#;
    let expected = "[a 1e+06] [<nil>] [json: cannot unmarshal object into Go value of type []interface {}]";
    assert_eq!(render(source).unwrap(), expected);
    assert_eq!(render("{{fromYamlArray `[` | len}}").unwrap(), "1");
}

#[test]
fn an_omitted_function_fails_only_when_reached() {
    assert_eq!(render(r#"{{if false}}{{(genCA "a" 1).Cert}}{{htpasswd "a" "b"}}{{end}}ok"#).unwrap(), "ok");
    let error = render(r#"{{getHostByName "a"}}"#).unwrap_err();
    assert!(error.message().starts_with("precast-sprig leaves out"), "{error}");
}
