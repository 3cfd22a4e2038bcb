use precast::{Dialect, Escape, Template};
use precast_tests::{assert_fails, assert_renders};

use crate::assert_syntax_errors;

macro_rules! renders {
    ($source:literal, $data:expr, $expected:expr) => {
        assert_renders!($source, $data, $expected, dialect = go_legacy => .dialect(Dialect::GoLegacy))
    };
}

#[test]
fn a_backslash_after_an_action_drops_the_line_breaks() {
    renders!("{{range .}}\\\r\n\n  {{.}}\n{{end}}\\\n", &[1, 2], "  1\n  2\n");
    renders!("{{.}}\\x{{.}}\\\\{{.}} \\\n", &1, "1x1\\1 \\\n");
    renders!("{{. -}}\\\n \n x{{. -}} \\\n", &1, "1x1\\\n");
    renders!("{{.}}\\\n {{- .}}", &1, "11");
}

#[test]
fn elision_passes_over_comments_but_does_not_follow_one() {
    renders!("{{.}}\\{{/* a */}}{{- /* b */}}\nx", &1, "1x");
    renders!("{{/* a */}}\\\nx", &1, "\\\nx");
}

#[test]
fn text_must_follow_the_backslash() {
    let message = "t:1:6: text must follow a `\\` that comes after an action (to write a backslash here, double it)";
    assert_syntax_errors(
        Dialect::GoLegacy,
        &[("{{.}}\\", message), ("{{.}}\\{{.}}", message), ("{{.}}\\{{/**/}}", message)],
    );
}

#[test]
fn go_itself_does_not_elide() {
    assert_renders!("{{.}}\\\n", &1, "1\\\n");
}

#[test]
fn and_and_or_evaluate_every_argument() {
    renders!(r#"{{and 1 0 2}} {{and 1 2}} {{or 0 "a" "b"}} {{false | or 0}}"#, &(), "0 2 a false");
    assert_fails!(
        "{{if and false (index . 3)}}{{end}}",
        &[1],
        Template::new("source").parse("{{if and true  (index . 3)}}{{end}}").unwrap().render(&[1]).unwrap_err().to_string(),
        dialect = go_legacy => .dialect(Dialect::GoLegacy)
    );
}

#[test]
fn js_and_html_escape_as_they_used_to() {
    renders!("{{js .}}", &"<a b='c'>&\n", r"\x3Ca b=\'c\'\x3E&\u000A");
    renders!("{{html . 1}}", &"<\0>", "&lt;\0&gt;1");
}

#[test]
fn html_is_escaped_by_context_only_when_asked() {
    let set = Template::new("").dialect(Dialect::GoLegacy).add_source("page.html", "{{.}}").unwrap();
    assert_eq!(set.render("<").unwrap(), "<");
    assert_renders!(
        "{{.}}\\\n{{html .}}", &"<", "&lt;&lt;",
        dialect = go_legacy, escape = html => .dialect(Dialect::GoLegacy).escape(Escape::Html)
    );
}
