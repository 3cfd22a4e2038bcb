//! Each message, whole.

use precast_helm::{ErrorKind, Values};

use crate::render;

#[track_caller]
fn check(files: &[(&str, &str)], kind: ErrorKind, expected: &str) {
    let error = render(files).unwrap_err();
    assert_eq!((error.kind(), format!("{error:#}").as_str()), (kind, expected.trim_start()), "\n{error:#}");
}

#[test]
fn a_failure_shows_its_line_and_the_chain_of_calls() {
    let files = [
        ("values.yaml", r#"text: '{{ include "name" . }}'"#),
        ("templates/_helpers.tpl", "{{ define `name` }}\n{{ required `set a name` .Values.name }}\n{{ end }}"),
        ("templates/a.yaml", "kind: Pod\nname: {{ tpl .Values.text . }}"),
    ];
    let expected = r#"
set a name
--> web/templates/_helpers.tpl:2:4
2 | {{ required `set a name` .Values.name }}
  |    ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
note: in `include "name"` at <source 1>:1:4
note: in `tpl` at web/templates/a.yaml:2:10"#;
    check(&files, ErrorKind::Template, expected);
    assert_eq!(render(&files).unwrap_err().to_string(), "web/templates/_helpers.tpl:2: set a name");
}

#[test]
fn an_endless_chain_is_cut_short() {
    let source = r#"{{ define "a" }}{{ include "a" . }}{{ end }}{{ include "a" . }}"#;
    let error = render(&[("templates/a.yaml", source)]).unwrap_err();
    let text = format!("{error:#}");
    assert_eq!((error.kind(), text.lines().count()), (ErrorKind::Limit, 17), "{text}");
    assert!(text.contains("note: ... and 988 more calls ..."), "{text}");
}

#[test]
fn output_that_is_not_yaml_shows_the_rendered_lines() {
    let source = "a: 1\n---\n{{ range 7 }}k{{ . }}: v\n{{ end }}  bad: {{ `indent` }}\nnext: 1\nlast: 2\nunseen: 3";
    let expected = "
the output of web/templates/a.yaml is not YAML: mapping values are not allowed in this context
--> web/templates/a.yaml:4:15
4 | {{ end }}  bad: {{ `indent` }}
  |               ^
note: this is the output, beside what wrote each line
a.yaml:3 | k3: v
a.yaml:3 | k4: v
a.yaml:3 | k5: v
a.yaml:3 | k6: v
a.yaml:4 |   bad: indent
         |      ^
a.yaml:5 | next: 1
a.yaml:6 | last: 2";
    check(&[("templates/a.yaml", source)], ErrorKind::Manifest, expected);
}

#[test]
fn output_that_is_not_yaml_names_the_helper_that_wrote_it() {
    let files = [
        ("templates/_helpers.tpl", "{{ define `labels` -}}\napp: web\ntier: a: b\n{{- end }}"),
        ("templates/a.yaml", "{{- /* unseen */ -}}\n\nlabels:\n  {{- include `labels` . | nindent 2 }}"),
        ("templates/b.yaml", "b: 1\n"),
    ];
    let expected = "
the output of web/templates/a.yaml is not YAML: mapping values are not allowed in this context
--> web/templates/a.yaml:4:28
4 |   {{- include `labels` . | nindent 2 }}
  |                            ^^^^^^^^^
note: which prints what this wrote
--> web/templates/_helpers.tpl:3:1
3 | tier: a: b
  | ^
note: this is the output, beside what wrote each line
      a.yaml:3 | labels:
_helpers.tpl:2 |   app: web
_helpers.tpl:3 |   tier: a: b
               |          ^";
    check(&files, ErrorKind::Manifest, expected);
    let error = render(&files).unwrap_err();
    assert_eq!((error.file(), error.line()), (Some("web/templates/a.yaml"), Some(4)));
    let output = "---\n# Source: web/templates/a.yaml\nlabels:\n  app: web\n  tier: a: b\n---\n# Source: web/templates/b.yaml\nb: 1\n";
    assert_eq!(error.output(), Some(output));
}

#[test]
fn a_failure_in_an_argument_is_not_inside_the_call() {
    let source = "{{ define `a` }}{{ end }}{{ define `b` }}{{ fail `no` }}{{ end }}\n{{ include `a` (include `b` .) }}";
    let text = format!("{:#}", render(&[("templates/a.yaml", source)]).unwrap_err());
    let notes = Vec::from_iter(text.lines().filter(|line| line.starts_with("note")));
    assert_eq!(notes, [r#"note: in `include "b"` at web/templates/a.yaml:2:17"#]);
}

#[test]
fn a_document_that_is_no_manifest_names_the_field() {
    let expected = "
in the output of web/templates/a.yaml, `metadata.annotations.x` must be a string, but is a list
--> web/templates/a.yaml:1:1
1 | metadata: {annotations: {x: []}}
  | ^
note: these are the lines that the template gave, and not its own";
    check(&[("templates/a.yaml", "metadata: {annotations: {x: []}}")], ErrorKind::Manifest, expected);
}

#[test]
fn a_subcharts_malformed_values_are_shown_in_place() {
    let files =
        [("charts/db/Chart.yaml", "{name: db, version: 1.0.0}"), ("charts/db/values.yaml", "a: 1\n---\nb:\n\tc: 1")];
    let expected = "
this is not YAML: found character that cannot start any token
--> charts/db/values.yaml:4:1
1 | a: 1
2 | ---
3 | b:
4 | →c: 1
  | ^";
    check(&files, ErrorKind::Values, expected);
}

#[test]
fn a_schema_lists_every_fault_by_the_users_path() {
    let files = [
        ("values.yaml", "db: {port: http}"),
        ("values.schema.json", r#"{"required": ["name"]}"#),
        ("charts/db/Chart.yaml", "{name: db, version: 1.0.0}"),
        ("charts/db/values.schema.json", r#"{"properties": {"port": {"type": "integer"}}}"#),
    ];
    let expected = "
the values do not satisfy the chart's schema: at the top, missing properties 'name'
note: also at `/db/port`, want integer, but got string";
    check(&files, ErrorKind::Schema, expected);
}

#[test]
fn a_schemas_pattern_is_quoted_as_it_was_written() {
    let message = |pattern: &str| {
        let schema = serde_json::json!({"properties": {"a": {"pattern": pattern}}}).to_string();
        render(&[("values.yaml", "a: b"), ("values.schema.json", &schema)]).unwrap_err().message().to_owned()
    };
    assert!(message("^[0-9.]+$").ends_with("at `/a`, 'b' does not match pattern '^[0-9.]+$'"));
    assert!(message("a{2000}").ends_with("`a{2000}` is no valid pattern: `{2000}` repeats more than 1000 times"));
}

#[test]
fn a_schema_reaches_nothing_outside_itself() {
    let message = |schema: &str| render(&[("values.schema.json", schema)]).unwrap_err().message().to_owned();
    let remote = "values.schema.json has a remote reference, to https://example.invalid/a.json, and precast never uses the network";
    assert_eq!(message(r#"{"$ref": "https://example.invalid/a.json#/b"}"#), remote);
    assert_eq!(message(r#"{"$schema": "https://example.invalid/a.json"}"#), remote);
    let local = "values.schema.json refers to the file /a.json, and precast reads no schema but the chart's own";
    assert_eq!(message(r#"{"$ref": "a.json"}"#), local);
}

#[test]
fn a_malformed_assignment_is_quoted() {
    let message = |text| Values::new().set(text).unwrap_err().to_string();
    assert_eq!(message("a=1,b"), "in `--set a=1,b`, the key `b` has no `=` and no value");
    assert_eq!(message("a=x,a.b=1"), "in `--set a=x,a.b=1`, `a` must be a map, but has been set to a string");
    assert!(Values::new().set(&format!("a{}=1", "[0]".repeat(100_000))).unwrap_err().message().ends_with("too deep"));
}

#[test]
fn a_chart_cannot_steer_the_terminal() {
    let error = render(&[("templates/a.yaml", r#"{{ fail "\x1b[2Jgone" }}"#)]).unwrap_err();
    assert_eq!(error.to_string(), "web/templates/a.yaml:1: \u{fffd}[2Jgone");
}
