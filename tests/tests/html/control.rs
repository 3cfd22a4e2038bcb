//! Contexts along branches, loops and calls.

use precast::{Data, ErrorKind};

use crate::page;

#[test]
fn branches_may_differ_in_what_nothing_depends_on() {
    assert_html!("<a href='{{if .}}/a{{else if 1}}?b{{end}}#{{.}}'>", "/", "<a href='/a#%2f'>");
    assert_html!("<input {{if .}}checked{{end}} id={{if .}}{{.}}{{end}}>", "a b", "<input checked id=a&#32;b>");
    assert_html!("{{if .}}<a href='{{else}}<img src='{{end}}{{.}}'>", "a b", "<a href='a%20b'>");
}

#[test]
fn loops_may_be_left_early() {
    assert_html!(
        "<script>[{{range .}}{{if eq . 2}}{{continue}}{{end}}{{.}},{{break}}'{{.}}{{end}}]</script>",
        &[2, 3, 4],
        "<script>[ 3 ,]</script>"
    );
}

#[test]
fn a_template_is_escaped_for_each_place_that_calls_it() {
    assert_html!(
        "{{define `v`}}{{.}}{{end}}<a href='?{{template `v` .}}'>{{template `v` .}}<script>{{template `v` .}}</script>",
        "<",
        r#"<a href='?%3c'>&lt;<script>"\u003c"</script>"#
    );
}

/// Go takes the second call to end in text, and so writes the value into the script as code.
#[test]
fn every_call_opens_what_the_template_opens() {
    assert_html!(
        "{{define `open`}}<script>{{end}}{{template `open`}}{{.}}</script>{{template `open`}}{{.}}</script>",
        "f()",
        r#"<script>"f()"</script><script>"f()"</script>"#
    );
}

#[test]
fn recursion() {
    #[derive(Data)]
    struct Link {
        name: &'static str,
        next: Option<Box<Link>>,
    }

    let list = Link { name: "<", next: Some(Box::new(Link { name: ">", next: None })) };
    assert_html!(
        "{{define `l`}}{{with .Next}}{{template `l` .}}+{{end}}{{.Name}}{{end}}\
         {{template `l` .}}<script>{{template `l` .}}</script>",
        &list,
        r#"&gt;+&lt;<script>"\u003e"+"\u003c"</script>"#
    );
}

#[test]
fn nested_loops_that_change_the_context_are_not_walked_twice_at_each_level() {
    let source = format!("<script>{}{}</script>", "{{range 1}};".repeat(100), "x{{end}}".repeat(100));
    assert_eq!(page(&source).render(&0).unwrap(), format!("<script>{}{}</script>", ";".repeat(100), "x".repeat(100)));
}

fn chain(length: usize, body: impl Fn(&str) -> String, top: &str) -> String {
    let define = |n| format!("{{{{define `{n}`}}}}{}{{{{end}}}}", body(&format!("{{{{template `{}`}}}}", n + 1)));
    format!("{}{{{{define `{length}`}}}}{{{{end}}}}{top}", (0..length).map(define).collect::<String>())
}

#[test]
fn long_chains_of_calls_take_neither_stack_nor_repeated_work() {
    let body = |call: &str| format!("{{{{range 0}}}}{call};{call}x{{{{end}}}}");
    let source = chain(5000, body, "<script>{{template `0`}}</script>");
    assert_eq!(page(&source).render(&0).unwrap(), "<script></script>");
}

#[test]
fn contexts_without_end_are_refused() {
    let doubling =
        chain(40, |call| format!("`${{ {call} }}`; `${{ {{ {call} }} }}`;"), "<script>{{template `0`}}</script>");
    let deepening = "{{define `t`}}{ {{template `t`}} }{{end}}<script>`${ {{template `t`}} }`</script>";
    for source in [&doubling, deepening, &format!("<script>{}", "`${".repeat(100))] {
        assert_eq!(page(source).render(&0).unwrap_err().kind(), ErrorKind::Limit);
    }
}
