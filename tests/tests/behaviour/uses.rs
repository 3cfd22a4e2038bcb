//! Asking a parsed template what it uses.

use std::collections::BTreeSet;

use precast::{Dialect, Escape, Template, Uses};

fn uses(source: &str) -> Uses {
    Template::new("t").funcs(precast_sprig::helm::FUNCS).parse(source).unwrap().uses().unwrap()
}

fn joined(names: &BTreeSet<String>) -> String {
    Vec::from_iter(names.iter().cloned()).join(" ")
}

#[test]
fn members_are_paths_from_the_data() {
    for (source, members) in [
        ("text {{.}} {{1}}", ""),
        ("{{.A.B.C}} {{.M .X}}", ".A .A.B .A.B.C .M .X"),
        ("{{if false}}{{.A}}{{else if .B}}{{else}}{{.C}}{{end}}", ".A .B .C"),
        ("{{with .A}}{{.B}}{{$.C}}{{else}}{{.D}}{{end}}", ".A .A.B .C .D"),
        (
            "{{range $i, $m := .L}}{{$m.A}}{{range .B}}{{.C}}{{end}}{{else}}{{.D}}{{end}}",
            ".D .L .L[].A .L[].B .L[].B[].C",
        ),
        (
            r#"{{(index .L 0).A}} {{index .M "a" "b-c"}} {{(index .N .K).B}}"#,
            r#".K .L .L[].A .M .M.a .M.a["b-c"] .N .N[].B"#,
        ),
        ("{{range slice .L 1}}{{.A}}{{end}} {{(or .B .C).D}}", ".B .B.D .C .C.D .L .L[].A"),
        ("{{$x := .A}}{{range .L}}{{$x.N}}{{$x = .}}{{end}}", ".A .A.N .L .L[].N"),
        ("{{(last .L).A}} {{(default .B .C).D}} {{range list .E}}{{.F}}{{end}}", ".B .B.D .C .C.D .E .E.F .L .L[].A"),
        ("{{(fromYaml .Text).a.b}}", ".Text ?.a ?.a.b"),
    ] {
        assert_eq!(joined(&uses(source).members), members, "{source}");
    }
}

#[test]
fn calls_are_followed_with_their_arguments() {
    let found = uses(
        r#"{{define "name"}}{{.Name | upper}}{{end}}{{define "unused"}}{{.Unused | lower}}{{end}}
        {{define "row"}}{{.item.Id}}{{include "name" .user}}{{end}}
        {{template "name" .Owner}}{{range .Items}}{{template "row" dict "item" . "user" $.User}}{{end}}
        {{if and (not .Off) (.Raw | html)}}{{template "gone"}}{{end}}"#,
    );
    assert_eq!(joined(&found.members), ".Items .Items[].Id .Off .Owner .Owner.Name .Raw .User .User.Name");
    assert_eq!(joined(&found.functions), "and dict html include not upper");
    assert_eq!(joined(&found.templates), "gone name row");
}

#[test]
fn a_recursion_is_followed_to_its_second_level() {
    let found = uses(r#"{{.Name}}{{range .Kids}}{{template "t" .}}{{end}}"#);
    assert_eq!(joined(&found.members), ".Kids .Kids[].Kids .Kids[].Name .Name");
    assert_eq!(joined(&found.templates), "t");
}

#[test]
fn exponentially_many_paths_give_a_bounded_answer_that_still_has_every_name() {
    let level =
        |n| format!(r#"{{{{define "{n}"}}}}{{{{template "{0}" .A}}}}{{{{template "{0}" .B}}}}{{{{end}}}}"#, n + 1);
    let found =
        uses(&((0..200).map(level).collect::<String>() + r#"{{define "200"}}{{.Last}}{{end}}{{template "0" .}}"#));
    assert!(found.members.contains(".A.B.A") && found.members.contains("?.Last"));
    assert!(found.members.len() < 100_000);
    assert_eq!(found.templates.len(), 201);
}

#[test]
fn escaping_changes_nothing_and_a_missing_entry_is_an_error() {
    let set = Template::new("t").escape(Escape::Html).parse(r#"<a href="{{.A | urlquery}}"#).unwrap();
    assert_eq!(joined(&set.uses().unwrap().functions), "urlquery");
    assert_eq!(set.entry("other").uses().unwrap_err().message(), "no template is named `other`");
}

#[test]
fn other_dialects_answer_too() {
    let set = |dialect, main, part| {
        let set = Template::new("main").dialect(dialect).add_source("part", part).unwrap();
        set.parse(main).unwrap().uses().unwrap()
    };
    let upon = set(
        Dialect::Upon,
        r#"{% for u in users %}{% if not u?.gone %}{% include "part" %}{% endif %}{% endfor %}"#,
        "{{ u.name }}",
    );
    assert_eq!(joined(&upon.members), ".users .users[].gone .users[].name");
    assert_eq!((joined(&upon.functions), joined(&upon.templates)), (String::new(), "part".to_owned()));
    let mtemplate = set(Dialect::Mtemplate, "{.section user}{.include part}{.end}", "{! name}");
    assert_eq!(joined(&mtemplate.members), ".name .user .user.name");
    let legacy = set(Dialect::GoLegacy, "{{(or .A .B).C}}", "");
    assert_eq!((joined(&legacy.members), joined(&legacy.functions)), (".A .A.C .B .B.C".to_owned(), "or".to_owned()));
}
