//! Pages that cannot be escaped. `template!` refuses them in the same words.

use precast::ErrorKind;

use crate::page;

#[track_caller]
fn assert_refused(source: &str, expected: &str) {
    let error = page(source).render(&0).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Escape);
    assert_eq!(format!("{}:{}: {}", error.line().unwrap(), error.column().unwrap(), error.message()), expected);
    assert!(format!("{error:#}").contains("\nhelp: "), "{error:#}");
}

#[test]
fn the_long_form_shows_the_line_and_a_way_out() {
    let error = page("<h1>Title</h1>\n<a href=\"{{.}}>link</a>\n").render(&0).unwrap_err();
    let expected = r#"the template ends in a URL in a double-quoted attribute
--> page:2:1
2 | <a href="{{.}}>link</a>
  | ^
help: close it with `"`"#;
    assert_eq!(format!("{error:#}"), expected);
}

#[test]
fn what_is_left_open_is_pointed_at() {
    assert_refused("<p>\n <script>f({{.}})", "2:2: the template ends in JavaScript in a `<script>` element");
    assert_refused(
        "<script>'a'; \"b</script>",
        "1:14: the template ends in a JavaScript string in a `<script>` element",
    );
    assert_refused("a <!-- b", "1:3: the template ends in an HTML comment");
    assert_refused("{{define `t`}}<p {{end}}{{template `t`}}", "1:36: the template ends in a tag");
}

#[test]
fn paths_must_agree() {
    assert_refused("{{if .}}<a {{end}}>", "1:6: one branch ends in a tag, and the other in text");
    assert_refused(
        "<a title='{{range .}}'>{{end}}",
        "1:19: one branch ends in text, and the other in a single-quoted attribute",
    );
    assert_refused(
        "{{range .}}<!--{{if .}}{{break}}{{end}}-->{{end}}",
        "1:26: the loop's body ends in text, but this leaves it in an HTML comment",
    );
    assert_refused(
        "<script>{{range .}}'{{end}}</script>",
        "1:17: this loop's first turn ends in a JavaScript string in a `<script>` element, \
         and its second in JavaScript in a `<script>` element",
    );
    assert_refused(
        "{{range .}}<p {{end}}",
        "1:12: on a loop's second turn, `<` is out of place in this tag, where an attribute's name should be",
    );
}

#[test]
fn nothing_may_depend_on_the_branch_taken() {
    assert_refused(
        "<a href='{{if .}}?{{end}}{{.}}'>",
        "1:28: the part of the URL that this value lands in depends on the branch taken",
    );
    assert_refused(
        "<script>{{if .}}a{{end}} /b/</script>",
        "1:26: this `/` divides after one branch and starts a regular expression after another",
    );
}

#[test]
fn malformed_text() {
    assert_refused("<p a\"b>", "1:5: `\"` is out of place in this tag, where an attribute's name should be");
    assert_refused("<a href=/s?q={{.}}>", "1:13: browsers disagree about a `=` in an unquoted attribute");
    assert_refused(r"<script>'\{{.}}'</script>", "1:10: this backslash would escape whatever the next action writes");
    assert_refused(
        "<script>/[{{.}}]/</script>",
        "1:10: an action interrupts this character class, where values cannot be escaped",
    );
}

#[test]
fn html_and_urlquery_must_not_be_undone() {
    assert_refused(
        "{{. | urlquery | print}}",
        "1:7: `urlquery` can only be the last stage of a pipeline, as a later one could undo it",
    );
    assert_refused("<p id={{html .}}>", "1:9: `html` does not make a value safe in an unquoted attribute");
}

#[test]
fn every_callee_must_be_known_and_must_settle() {
    assert_refused("{{define `nav`}}a{{end}}{{if 0}}{{template `nva`}}{{end}}", "1:44: no template is named `nva`");
    assert_refused(
        "{{define `t`}}{{if .}}{{template `t`}}{{end}}'{{end}}<script>{{template `t`}}</script>",
        "1:10: this template calls itself, but starts in JavaScript in a `<script>` element \
         and ends in a JavaScript string in a `<script>` element",
    );
}
