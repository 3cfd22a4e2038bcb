//! `check` with types, a host's functions, and output for programs.

mod crates;

use serde_json::{Value, json};

use super::Folder;

const SCHEMA: &str = r##"{
    "type": "object",
    "additionalProperties": false,
    "properties": {"title": {"type": "string"}, "users": {"type": "array", "items": {"$ref": "#/$defs/User"}}},
    "$defs": {"User": {"type": "object", "properties": {"name": {"type": "string"}, "age": {"type": "integer"}}}}
}"##;

/// The exit status and the findings.
fn findings(folder: &Folder, arguments: &str) -> (i32, Vec<Value>) {
    let output = folder.command(&format!("check --message-format json {arguments}")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let lines = String::from_utf8(output.stdout).unwrap();
    (output.status.code().unwrap(), lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect())
}

fn summary(folder: &Folder, arguments: &str) -> (i32, String) {
    let (status, found) = findings(folder, arguments);
    let each = found.iter().map(|it| format!("{}:{} {}", it["file"], it["line"], it["code"]).replace('"', ""));
    (status, Vec::from_iter(each).join(", "))
}

#[test]
fn json_has_the_place_the_calls_and_the_replacement() {
    let folder = Folder::with(&[
        ("page.tmpl", "{{range .users}}{{template \"row.tmpl\" .}}{{end}}"),
        ("row.tmpl", "é\né{{.nmae}}"),
        ("schema.json", SCHEMA),
    ]);
    let expected = json!({
        "file": "row.tmpl", "line": 2, "column": 4, "start": 7, "end": 12,
        "severity": "warning", "code": "unknown-member",
        "message": "`User` has no key `nmae`", "help": "did you mean `name`?",
        "replacement": {"start": 8, "end": 12, "text": "name"},
        "calls": [{"file": "page.tmpl", "line": 1, "column": 28}],
    });
    assert_eq!(findings(&folder, "page.tmpl row.tmpl --schema schema.json"), (0, vec![expected]));
}

#[test]
fn findings_come_in_the_order_of_the_source_and_only_errors_fail() {
    let folder = Folder::with(&[
        ("b.tmpl", "{{printf \"%d\"}}\n{{nope}}\n{{$x}}\n{{len 3}}"),
        ("a.tmpl", "{{len 3}}{{/* precast: allow wrong-type */}}\n{{len 4}}"),
    ]);
    let all = "b.tmpl:1 bad-format, b.tmpl:2 unknown-function, b.tmpl:3 unknown-variable, b.tmpl:4 wrong-type, \
               a.tmpl:1 wrong-type";
    assert_eq!(summary(&folder, "b.tmpl a.tmpl"), (1, all.to_owned()));
    assert_eq!(summary(&folder, "a.tmpl"), (0, "a.tmpl:1 wrong-type".to_owned()));
    assert_eq!(summary(&folder, "a.tmpl --strict"), (1, "a.tmpl:1 wrong-type".to_owned()));
    assert_eq!(summary(&folder, "absent.tmpl"), (1, "absent.tmpl:1 unreadable".to_owned()));
}

#[test]
fn a_sample_allows_a_key_that_is_tested() {
    let folder = Folder::with(&[
        (
            "t.tmpl",
            "{{with .tls}}{{.}}{{end}}{{.zone | default 1}}\n{{if .replcas}}{{end}}\n{{.zone}}\n{{len .replicas}}",
        ),
        ("values.yaml", "replicas: 2"),
    ]);
    let found = "t.tmpl:2 unknown-member, t.tmpl:3 unlisted-key, t.tmpl:4 wrong-type";
    assert_eq!(summary(&folder, "t.tmpl --data values.yaml"), (0, found.to_owned()));
}

#[test]
fn definitions_get_the_data_where_no_file_has_a_body() {
    let text = "{{define \"subject\"}}{{.titel}}{{range .users}}{{template \"who\" .}}{{end}}{{end}}\n\
                {{define \"who\"}}{{.name}}{{end}}";
    let folder = Folder::with(&[("mail.tmpl", text), ("schema.json", SCHEMA)]);
    assert_eq!(summary(&folder, "mail.tmpl --schema schema.json"), (0, "mail.tmpl:1 unknown-member".to_owned()));
}

#[test]
fn a_host_names_its_functions_or_publishes_them() {
    #[precast::funcs]
    mod host {
        pub fn avatar(user: &str, size: u8) -> String {
            format!("{user}{size}")
        }
    }
    let published = precast::Schema::default().with_functions(&precast::Template::new("").funcs(host::FUNCS));
    let folder =
        Folder::with(&[("t.tmpl", "{{avatar \"a\" 300}}\n{{ctx.Locale}}"), ("host.json", &published.to_json())]);
    assert_eq!(summary(&folder, "t.tmpl --host-funcs avatar,ctx"), (0, String::new()));
    let found = "t.tmpl:1 wrong-type, t.tmpl:2 unknown-function";
    assert_eq!(summary(&folder, "t.tmpl --schema host.json"), (1, found.to_owned()));
}

#[test]
fn a_file_that_is_no_schema_is_refused() {
    let folder = Folder::with(&[("t.tmpl", ""), ("schema.json", r##"{"$ref": "#/absent"}"##)]);
    assert!(folder.fails("check t.tmpl --schema schema.json").contains("nothing is at `#/absent`"));
}

#[test]
fn a_chart_is_checked_with_the_values_that_are_given() {
    let folder = Folder::with(&[
        ("web/Chart.yaml", "{apiVersion: v2, name: web, version: 1.0.0}"),
        ("web/values.yaml", "replicas: 1\nspare: 2"),
        ("web/templates/a.yaml", "a: {{.Values.replicas}}\nb: {{.Values.replcas}}"),
        ("mine.yaml", "# Ours\nrepilcas: 2"),
    ]);
    let found = "web/templates/a.yaml:2 misspelt-value, mine.yaml:2 misspelt-value";
    assert_eq!(summary(&folder, "web -f mine.yaml"), (0, found.to_owned()));
    assert!(summary(&folder, "web --unused").1.ends_with("web/values.yaml:2 unused-value"));

    let output = folder.command("chart web --set replicsa=2").output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("\na: 1\n"));
    assert!(String::from_utf8(output.stderr).unwrap().contains("did you mean `replicas`?"));
}

#[test]
fn a_folder_of_neither_kind_is_refused_with_advice() {
    let folder = Folder::with(&[("pages/a.tmpl", "")]);
    assert!(folder.fails("check pages").contains("'pages/*'"));
}
