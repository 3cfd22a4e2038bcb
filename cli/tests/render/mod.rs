//! The data, the arguments and the warnings of `precast render`.

use crate::{Folder, standard_output};

impl Folder {
    /// The output and the warnings of a command that succeeds.
    #[track_caller]
    fn warns(&self, arguments: &str) -> (String, String) {
        let output = self.command(arguments).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
    }
}

fn site() -> Folder {
    Folder::with(&[
        ("t.tmpl", "{{.name}}"),
        ("data.yaml", "name: web"),
        ("more.json", "{}"),
        ("_helpers.tpl", "{{/* shared */}}\n{{define \"x\"}}X{{end}}\n"),
        ("helpers.yaml", "{{define \"x\"}}X{{end}}"),
        ("app.conf", "{{include \"x\" .}} {{.name}}"),
        ("page.tmpl", "{{template \"data.yaml\"}}"),
        ("computed.tmpl", "{{include (print \"data\" \".yaml\") .}}"),
        ("optional.tmpl", "{{if .}}on{{end}}"),
        ("a/c", "first"),
        ("b/c", "second"),
    ])
}

#[test]
fn a_slip_in_the_files_is_warned_of_and_changes_nothing() {
    for (arguments, printed, advice) in [
        ("t.tmpl data.yaml", "<no value>", "write `--data data.yaml`"),
        ("app.conf _helpers.tpl data.yaml", "X <no value>", "write `--data data.yaml`"),
        ("t.tmpl data.yaml -e t.tmpl", "<no value>", "write `--data data.yaml`"),
        ("t.tmpl -d data.yaml more.json", "web", "write `--data more.json`"),
        ("data.yaml t.tmpl", "name: web", "t.tmpl is read as a template, but only `data.yaml` is rendered"),
        ("_helpers.tpl app.conf", "\n\n", "`--entry app.conf`"),
        ("helpers.yaml", "", "`--entry x`"),
        ("a/c b/c", "second", "b/c replaces a/c, as both are named `c`"),
        ("*/c", "second", "b/c replaces a/c"),
    ] {
        let (output, warnings) = site().warns(&format!("render {arguments}"));
        assert_eq!((output.as_str(), warnings.matches("warning: ").count()), (printed, 1), "{arguments}: {warnings}");
        assert!(warnings.contains(advice), "{arguments}: {warnings}");
    }
}

#[test]
fn files_that_may_be_meant_draw_no_warning() {
    for (arguments, printed) in [
        ("app.conf helpers.yaml t.tmpl -d data.yaml", "X web"),
        ("t.tmpl _helpers.tpl", "<no value>"),
        ("page.tmpl data.yaml t.tmpl", "name: web"),
        ("computed.tmpl data.yaml", "name: web"),
        ("optional.tmpl _helpers.tpl", ""),
        ("a/c ./a/c", "first"),
        ("a/c c=b/c", "second"),
        ("a/c t.tmpl -e c", "first"),
    ] {
        assert_eq!(site().succeeds(&format!("render {arguments}")), printed);
    }
}

#[test]
fn data_in_another_format_is_warned_of() {
    let folder = Folder::with(&[("t.tmpl", "{{.}}"), ("quoted.yaml", "'a b'")]);
    for (file, text, printed) in [
        ("a.csv", "a,b\r\n1,2\r\n", "a,b 1,2"),
        ("b.CSV", "note: a;b\n", "map[note:a;b]"),
        ("c.txt", "a\tb\n1\t2", "a\tb 1\t2"),
        ("d.xml", "<a>1</a>", "<a>1</a>"),
        ("e.yaml", "a:1\nb:2", "a:1 b:2"),
    ] {
        folder.write(file, text);
        let (output, warning) = folder.warns(&format!("render t.tmpl -d {file}"));
        assert!(output == printed && warning.starts_with(&format!("warning: {file} is read as ")), "{warning}");
        assert_eq!(folder.succeeds(&format!("render t.tmpl -d {file} --format yaml")), printed);
    }
    assert_eq!(folder.succeeds("render t.tmpl -d quoted.yaml"), "a b");
    assert_eq!(standard_output(folder.pipes("render t.tmpl -d -", "world\n")), "world");
    assert!(folder.pipes("render t.tmpl -d -", "a,b\n1,2\n").stderr.starts_with(b"warning: <stdin> is read as one"));
}

#[test]
fn a_date_is_its_text_and_also_a_time() {
    let folder = Folder::with(&[
        ("a.toml", "day = 2024-02-29\nat = 2024-02-29T07:30:00+01:00"),
        ("a.yaml", "day: 2024-02-29\nat: 2024-02-29T07:30:00+01:00"),
    ]);
    for (action, expected) in [
        (r#"{{date "2 Jan 2006 15:04" .day}}"#, "29 Feb 2024 00:00"),
        (r#"{{dateInZone "15:04" .at "UTC"}} {{unixEpoch .at}} {{.at.Hour}}"#, "06:30 1709188200 7"),
        (r#"{{(deepCopy .).day | default 0 | dateModify "24h" | htmlDate}}"#, "2024-03-01"),
        (
            "{{.day}} {{quote .day}} {{toJson .day}} {{toYaml .day}}",
            r#"2024-02-29 "2024-02-29" "2024-02-29" "2024-02-29""#,
        ),
        (r#"{{eq .day "2024-02-29"}} {{typeOf .day}} {{trunc 4 .day}} {{len .day}}"#, "true string 2024 10"),
        (r#"{{has .day (list "2024-02-29")}} {{(toDate "2006-01-02" .day).Year}}"#, "true 2024"),
    ] {
        folder.write("t.tmpl", action);
        for data in ["a.toml", "a.yaml", "a.toml --set x=1"] {
            let output = folder.command(&format!("render t.tmpl -d {data}")).env("TZ", "EST5").output().unwrap();
            assert_eq!(standard_output(output), expected);
        }
    }
}

#[test]
fn data_is_merged_as_helm_merges_values() {
    let folder = Folder::with(&[
        ("t.tmpl", "{{toJson .}}"),
        ("types.tmpl", r#"{{printf "%T %T %T %T %T" .a .b .c .d .e}}"#),
        ("a.yaml", "db: {host: a, port: 1}\ntags: [x, z]\ngone: 1"),
        ("b.toml", "tags = ['w']\n[db]\nport = 3000000"),
        ("c.json", r#"{"gone": null}"#),
        ("empty.yaml", ""),
        ("list.json", "[1]"),
    ]);
    assert_eq!(
        folder.succeeds("render t.tmpl --set db.user=me,tags[1]=v -d a.yaml -d b.toml -d empty.yaml -d c.json"),
        r#"{"db":{"host":"a","port":3000000,"user":"me"},"gone":null,"tags":["w","v"]}"#
    );
    assert_eq!(
        folder.succeeds("render types.tmpl --set a=1 --set-json b=1,c=1.5 --set-string d=1 --set-file e=list.json"),
        "int int float64 string string"
    );
    assert_eq!(folder.succeeds("render t.tmpl --set-literal a=b,c"), r#"{"a":"b,c"}"#);
    assert!(folder.fails("render t.tmpl -d a.yaml -d list.json").starts_with("error: cannot merge list.json: "));
}

#[test]
fn the_template_can_be_piped_in() {
    let folder = Folder::with(&[]);
    assert_eq!(standard_output(folder.pipes("render - --set a=<", "\u{feff}{{.a}}")), "<");
    assert_eq!(standard_output(folder.pipes("render page.html=- --set a=<", "{{.a}}")), "&lt;");
    for twice in ["- -d -", "- -", "- --set-file a=-"] {
        assert!(folder.fails(&format!("render {twice}")).contains("standard input can be read only once"));
    }
}

#[test]
fn the_error_for_env_names_its_flag() {
    for source in ["{{env `A`}}", "{{expandenv `$A`}}", "{{tpl `{{env \"A\"}}` .}}"] {
        let error = Folder::with(&[("t.tmpl", source)]).fails("render t.tmpl");
        assert!(error.ends_with("pass `--funcs helm,env`\n") && error.matches("help:").count() == 1, "{error}");
    }
}

#[test]
fn each_shell_has_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Folder::with(&[]).succeeds(&format!("completions {shell}"));
        assert!(script.contains("missing-key") && script.contains("kube-version"), "{shell}");
    }
}
