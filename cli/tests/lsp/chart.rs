//! The templates of a chart.

use serde_json::json;

use super::Editor;

const VALUES: &str = "replicas: 1\nimage:\n  # Where it is pulled from.\n  repository: nginx\n  tag: stable\n";
const HELPERS: &str = "{{/* The full name. */}}\n{{define \"image\"}}{{.image.repository}}{{end}}";
const APP: &str = "kind: Pod\nimage: {{include \"image\" (dict \"image\" .Values.image \"root\" $)}}\n";

fn editor() -> Editor {
    let files = [
        ("web/Chart.yaml", "{apiVersion: v2, name: web, version: 1.0.0}"),
        ("web/values.yaml", VALUES),
        ("web/templates/_helpers.tpl", HELPERS),
        ("web/templates/app.yaml", APP),
    ];
    Editor::new(&files, "web/templates/app.yaml")
}

#[test]
fn a_slip_in_a_value_is_found_and_fixed_in_unsaved_text() {
    let mut editor = editor();
    assert_eq!(editor.findings(APP), [""; 0]);
    let found = editor.findings("{{.Values.replcas}} {{uper .Release.Nmae}}");
    assert_eq!(found, ["misspelt-value .replcas", "unknown-function uper", "unknown-member .Nmae"]);
    let actions = editor.answer("codeAction", "{{.Values.repl‸cas}}");
    assert_eq!(editor.changed(&actions[0]["edit"]), "{{.Values.replicas}}");

    editor.findings(APP);
    editor.open("web/templates/_helpers.tpl");
    assert_eq!(editor.findings(&HELPERS.replace("repository", "repositroy")), ["misspelt-value .repositroy"]);
}

#[test]
fn values_are_completed_in_templates_and_behind_dict() {
    let mut editor = editor();
    assert_eq!(editor.completions("{{with .Values.image}}\n{{if eq .‸"), "repository tag");
    assert_eq!(editor.completions("{{with .Values.image}}{{else with .Values.image.t‸}}"), "repository tag");
    assert_eq!(editor.completions("{{index .Values.image \"‸\"}}"), "repository tag");
    assert!(editor.completions("{{include \"‸").contains("image"));
    assert!(editor.completions("{{.Values | toY‸}}").contains("toYaml"));

    editor.findings(APP);
    editor.open("web/templates/_helpers.tpl");
    assert_eq!(editor.completions("{{define \"image\"}}{{.‸}}{{end}}"), "image root");
    assert_eq!(editor.completions("{{define \"image\"}}{{.root.Values.image.‸}}{{end}}"), "repository tag");
    assert_eq!(editor.completions("{{define \"new\"}}{{.Values.image.‸}}{{end}}"), "repository tag");
}

#[test]
fn a_value_has_its_comment_default_and_line_as_they_were_last_saved() {
    let (mut editor, text) = (editor(), "{{.Values.image.repo‸sitory}}");
    assert_eq!(editor.hover(text), "`.repository` is a string\n\nWhere it is pulled from.\n\nDefault: `\"nginx\"`");
    assert_eq!(editor.places("definition", text), ["web/values.yaml:4:3"]);
    editor.save("web/values.yaml", format!("added: true\n{VALUES}"));
    assert_eq!(editor.places("definition", text), ["web/values.yaml:5:3"]);
    editor.save("web/values.yaml", "image: [");
    assert_eq!(editor.completions("{{.Values.image.‸}}"), "repository tag");
}

#[test]
fn a_helper_is_found_and_renamed_across_files() {
    let (mut editor, text) = (editor(), "{{include \"im‸age\" .}}");
    assert_eq!(editor.places("definition", text), ["web/templates/_helpers.tpl:2:11"]);
    assert!(editor.hover(text).ends_with("The full name."));
    let edit = editor.ask("rename", text, json!({ "newName": "web.image" })).unwrap();
    assert_eq!(editor.changed(&edit), "{{include \"web.image\" .}}");
    assert_eq!(edit["changes"].as_object().unwrap().len(), 2);
}

#[test]
fn the_command_renders_the_unsaved_text_of_a_new_file() {
    let mut editor = editor();
    editor.open("web/templates/new.yaml");
    let command = json!({ "command": "precast.render", "arguments": [editor.client.uri(editor.file)] });
    editor.findings("kind: Job\nreplicas: {{.Values.replicas}}");
    let output = editor.client.request("workspace/executeCommand", command.clone()).unwrap();
    assert_eq!(output, "---\n# Source: web/templates/new.yaml\nkind: Job\nreplicas: 1\n");
    editor.findings("{{fail `no`}}");
    assert!(editor.client.request("workspace/executeCommand", command).is_err());
}
