//! Each mistake in a source is reported once, and the rest of the source is still there.

use precast_parser::{Diagnostic, Set, Settings, Source};

fn tolerant(text: &str) -> Set {
    let mut set = Set::new(Settings::default());
    set.tolerate_mistakes();
    set.parse(Source::new("t", text)).unwrap();
    set
}

/// The text that each mistake points at.
fn marked(text: &str) -> Vec<&str> {
    tolerant(text).link_tolerantly(&["t"]).1.iter().map(|mistake| &text[mistake.range().unwrap()]).collect()
}

fn first(text: &str) -> Diagnostic {
    Set::new(Settings::default()).parse(Source::new("t", text)).unwrap_err()
}

#[test]
fn every_mistake_is_reported_in_the_order_of_the_source() {
    let text = "{{if .A}}{{one (two $x)}} {{.B ,}} {{len}} {{0x}} {{template `gone`}} {{break}} {{/* c */ }}";
    assert_eq!(marked(text), ["if", "one", "two", "$x", ",", "len", "0x", "`gone`", "break", "*/"]);
}

#[test]
fn one_mistake_gives_one_message() {
    for (text, mark) in [
        ("{{if .A == 1}}a{{else if .B}}b{{else}}c{{end}}", "="),
        ("{{if $ == 1}}a{{end}}", "="),
        ("{{-if .A}}a{{end}}", "-if"),
        ("{{if .A}}a{{end-}}", "-"),
        ("{{if .A}}a{{end}", "}"),
        ("{{if .A}}a{{endif}}", "endif"),
        ("{{rnage .A}}{{break}}{{else}}{{end}}", "rnage"),
        ("{{with .A}}a{{else if .B}}b{{else}}c{{end}}", "if"),
        ("{{range .A}}a{{else if .B}}b{{else}}c{{end}}", "if"),
        ("{{if .A}}a{{else}}b{{else}}c{{end}}", "else"),
        ("{{range $i $e := .A}}{{$i}}{{$e}}{{end}}", "$i"),
        ("{{$x := }}{{$x.A}}", "}}"),
        ("{{$x := gone 1}}{{$x.A}}", "gone"),
        ("{{$x=1}}{{$x}}", "="),
        ("{{.A + 1}}", "+"),
        ("{{if .A}}{{.B} it's {{.C}}{{end}}", "}"),
        ("{{if .A}}{{print (.B}}{{end}}", "}}"),
        ("{{if .A}}{{\"text}}{{end}}", "\""),
        ("{{if .A}}{{/* text}}{{end}}", "{{/*"),
        ("{{if .A}}{{ /* {{end}} */ }}{{end}}", "/"),
        ("{{if .A == \"}}{{end}}\"}}{{end}}", "="),
        ("{{if .A", "{{"),
        ("{{define `a`}}a{{define `b`}}b{{end}}{{define `c`}}c{{end}}{{template `b`}}", "define"),
        ("{{if .A}}{{define `a`}}a{{end}}{{end}}", "define"),
        ("{{define a}}{{.A}}{{end}}", "a"),
    ] {
        assert_eq!(marked(text), [mark], "{text}");
        assert_eq!(tolerant(text).mistakes(), [first(text)], "{text}");
    }
}

#[test]
fn a_broken_source_keeps_its_definitions() {
    let set = tolerant("{{define `a`}}{{gone}}{{end}}{{.A ,}}{{define `b`}}{{if .B}}b");
    assert_eq!(Vec::from_iter(set.names()), ["a", "b", "t"]);
}

#[test]
fn there_is_a_limit_on_the_mistakes_of_one_source() {
    assert_eq!(tolerant(&"{{,}}".repeat(1000)).mistakes().len(), 100);
    assert_eq!(marked(&format!("{{{{{}", "(".repeat(100_000))), ["("]);
}

#[test]
fn habits_from_other_languages_get_advice() {
    for (text, advice) in [
        ("{{if .A == 1}}{{end}}", "write `eq a b`"),
        ("{{if .A==1}}{{end}}", "write `eq a b`"),
        ("{{if $ == 1}}{{end}}", "write `eq a b`"),
        ("{{if .A != 1}}{{end}}", "write `ne a b`"),
        ("{{if .A >= 1}}{{end}}", "write `ge a b`"),
        ("{{if .A && .B}}{{end}}", "write `and a b`"),
        ("{{if .A || .B}}{{end}}", "write `or a b`"),
        ("{{if !.A}}{{end}}", "write `not x`"),
        ("{{.A + 1}}", "write `add a b`"),
        ("{{.A * 2}}", "write `mul a b`"),
        ("{{.Items.0}}", "write `index .Items 0`"),
        ("{{$.Items[12]}}", "write `index $.Items 12`"),
        ("{{.0.Name}}", "write `(index . 0).Name`"),
        ("{{.Labels.app-name}}", "write `index .Labels \"app-name\"`"),
        ("{{ /* c */ }}", "`{{/* ... */}}`"),
        ("{{{.A}}}", "write `{{\"{\"}}{{ ... }}`"),
        ("{{print {{.A}}}}", "needs no delimiters"),
        ("{{add 1 2}}", "Go has no `add` of its own: add `precast::web`"),
        ("{{upper .A}}", "`precast-sprig`"),
        ("{{rnage .A}}", "did you mean `range`?"),
    ] {
        let mistake = first(text);
        assert!(mistake.help().is_some_and(|help| help.contains(advice)), "{text}: {mistake}");
    }
}
