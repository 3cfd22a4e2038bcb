use std::collections::HashMap;

use precast::{MissingKey, Value, data};
use precast_tests::{assert_fails, assert_renders, both};

#[test]
fn literals() {
    assert_renders!(
        "{{'a'}} {{'\\n'}} {{0x1p-2}} {{1_000}} {{0b11}} {{0o17}} {{017}} {{1e3}} {{1+2i}}",
        &(),
        "97 10 0.25 1000 3 15 15 1000 (1+2i)"
    );
    assert_renders!(r#"{{`a\n`}} {{"\u00e9\x41\101"}} {{true}} {{print nil}}"#, &(), r"a\n éAA true <nil>");
}

#[test]
fn comments_trim_markers_and_delimiters() {
    assert_renders!("a {{- /* gone */ -}} \n b {{- 3 }} {{-3}}", &(), "ab3 -3");
    assert_renders!("<% . %> {{.}}", &1, "1 {{.}}", delims = ["<%", "%>"] => .delims(["<%", "%>"]));
}

#[test]
fn branches() {
    let values = data! { empty = "", list = [1], zero = 0.0 };
    assert_renders!("{{if .Empty}}a{{else if .Zero}}b{{else if .List}}c{{else}}d{{end}}", &values, "c");
    assert_renders!("{{with .Empty}}a{{else with $l := .List}}{{.}}{{$l}}{{$.Zero}}{{end}}", &values, "[1][1]0");
    assert_renders!("{{and 1 .Empty 2 | printf `%q`}} {{or .Zero .List}} {{not .Zero}}", &values, r#""" [1] true"#);
}

#[test]
fn loops() {
    assert_renders!("{{range 5}}{{if eq . 1}}{{continue}}{{else if eq . 3}}{{break}}{{end}}{{.}}{{end}}", &(), "02");
    assert_renders!(
        "{{range .}}{{range .}}{{.}}{{break}}{{else}}-{{end}}{{end}}",
        &[vec![1, 2], vec![], vec![3]],
        "1-3"
    );
    assert_renders!("{{$i := 0}}{{$n := 0}}{{range $i, $n = .}}{{end}}{{$i}}{{$n}}", &[7, 8], "18");
}

#[test]
fn variables_are_scoped_and_may_change_type() {
    assert_renders!(
        "{{$x := 1}}{{if true}}{{$x := 2}}{{$x = 3}}{{end}}{{$x}}{{if true}}{{$x = `a`}}{{end}}{{$x}}",
        &(),
        "1a"
    );
}

#[test]
fn comparisons_cross_widths_and_signs() {
    let values = data! { small = -1_i8, large = u64::MAX };
    assert_renders!(
        "{{lt .Small .Large}} {{eq .Small 3 -1}} {{ge `b` `a`}} {{ne 1.5 1.5}}",
        &values,
        "true true true false"
    );
}

#[test]
fn indexing_and_slicing() {
    assert_renders!(
        "{{index . 1 0}} {{slice . 1}} {{slice `hello` 1 3}} {{index `a` 0}}",
        &[[1], [2]],
        "2 [[2]] el 97"
    );
}

#[test]
fn escaping_builtins() {
    assert_renders!(
        "{{html .}} {{js .}} {{urlquery .}}",
        "<a b='c'>",
        r"&lt;a b=&#39;c&#39;&gt; \u003Ca b\u003D\'c\'\u003E %3Ca+b%3D%27c%27%3E"
    );
}

#[test]
fn the_three_modes_for_a_missing_key() {
    let counts: HashMap<String, u8> = HashMap::new();
    assert_renders!("{{.x}}", &counts, "<no value>");
    assert_renders!("{{.x}}", &counts, "0", missing_key = zero => .missing_key(MissingKey::Zero));
    assert_fails!("{{.x}}", &counts, "source:1:3: at `.x`: the map has no key `x`", missing_key = error => .missing_key(MissingKey::Error));
    assert_renders!("{{.}} {{.x.y}} {{print .x}}", &Value::NIL, "<no value> <no value> <nil>");
}

#[test]
fn one_template_serves_several_types() {
    assert_renders!(
        check = off; r#"{{define "n"}}{{len .}}{{end}}{{template "n" "abc"}}{{template "n" .}}{{block "b" 1}}[{{.}}]{{end}}{{template "b"}}"#,
        &[1, 2],
        "32[1][<no value>]"
    );
}

#[test]
fn mistakes_that_depend_on_the_data_fail_when_reached() {
    assert_renders!(check = off; "{{if .}}{{len .}}{{end}}ok", &0, "ok");
    assert!(both!("{{if .}}{{len .}}{{end}}ok", &1).is_err());
}

#[test]
fn a_called_template_has_variables_of_its_own() {
    assert_renders!(
        r#"{{define "inner"}}{{$x := len .}}{{$ = 0}}{{range .}}{{$x = .}}{{end}}{{$x}}{{end}}
        {{- define "outer"}}{{$x := "o"}}{{template "inner" .}}{{$x}}{{template "inner" slice . 1}}{{end}}
        {{- $x := "m"}}{{range .}}{{template "outer" .}}{{$x}}{{.}} {{end}}"#,
        &[vec![1, 2], vec![3]],
        "2o2m[1 2] 3o0m[3] "
    );
}

#[test]
fn comparisons_of_two_members_follow_the_builtins() {
    let all = precast::data! { one = 1_u8, minus = -1, nan = f64::NAN, half = 0.5, word = "a" };
    assert_renders!(
        check = off; r#"{{if lt .Minus .One}}a{{end}}{{if eq .One .Minus 1}}b{{end}}{{if gt .Nan .Half}}c{{end}}{{if eq .Nan .Nan}}!{{end}}
        {{- if le .Word "b"}}d{{end}}{{if eq .One 1 "never compared"}}e{{end}}{{if ne .Half 0.5}}!{{end}}"#,
        &all,
        "abcde"
    );
    assert!(precast_tests::both!("{{if lt .One .Half}}{{end}}", &all).is_err());
}

#[test]
fn a_name_holds_only_letters_and_decimal_digits() {
    let parse = |name: &str| precast::Template::new("t").parse(format!("{{{{$x{name} := .x{name}}}}}"));
    for name in ["ß_9", "名前", "٣", "ʰ"] {
        assert!(parse(name).is_ok(), "{name}");
    }
    for name in ["½", "Ⅷ", "Ⓐ", "कि"] {
        assert_eq!(parse(name).unwrap_err().kind(), precast::ErrorKind::Parse, "{name}");
    }
}
