//! The attributes of htmx and Alpine. Go has no such option, so the expected output is that of its own attributes.

use precast::Attributes::{Alpine, Htmx};
use precast::{Escape, Js, Template, Value};

use crate::page;

macro_rules! with_libraries {
    ($source:literal, $data:expr) => {
        precast_tests::both!(
            $source, $data, escape = html, attributes = [htmx, alpine] => .escape(Escape::Html).attributes([Htmx, Alpine])
        )
        .unwrap()
    };
}

const HOSTILE: &str = "javascript:a&b'\"[/";

/// Checks that each of `names` escapes `value` as Go escapes it in the attribute `model`.
#[track_caller]
fn assert_like(model: &str, names: &str, value: &str) {
    let tag = |name: &str| page(&format!("<a id=x {name}={value} title='{{{{.}}}}'>")).attributes([Htmx, Alpine]);
    for name in names.split(' ') {
        let expected = tag(model).render(HOSTILE).unwrap().replacen(model, name, 1);
        assert_eq!(tag(name).render(HOSTILE).unwrap(), expected);
    }
}

#[test]
fn each_attribute_is_escaped_for_what_it_holds() {
    let urls = "hx-get hx-post hx-put hx-patch hx-delete hx-action data-hx-get HX-GET hx-get:inherited sse-connect";
    for value in ["'{{.}}'", "\"/a/{{.}}?q={{.}}\"", "{{.}}"] {
        assert_like("href", urls, value);
    }
    let scripts = "hx-on hx-on:click hx-on::after-request hx-on-click data-hx-on--load hx-vars hx-vals hx-headers \
        hx-request @click.prevent :href :style x-data x-init x-on:click x-bind:src x-model.lazy x-for x-mask:dynamic x-own";
    for value in ["\"f('{{.}}', {{.}}, `{{.}}`)\"", "'js:{\"a\": \"{{.}}\"}'", "{{.}}"] {
        assert_like("onclick", scripts, value);
    }
    assert_like(
        "lang",
        "hx-target hx-swap x-ref x-teleport x-transition:enter x-mask x-sort:group max-data",
        "'{{.}}'",
    );
}

#[test]
fn json_stays_json() {
    let data = Value::map([("a", HOSTILE)]);
    let output = with_libraries!(r#"<a hx-vals='{"whole": {{.}}, "text": "{{.a}}"}'>"#, &data);
    let json = output[12..output.len() - 2].replace("&#34;", "\"").replace("&#39;", "'");
    let expected = serde_json::json!({"whole": {"a": HOSTILE}, "text": HOSTILE});
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap(), expected);
}

#[test]
fn a_trigger_is_script_only_inside_its_brackets() {
    assert_eq!(
        with_libraries!(r#"<a hx-trigger="{{.}}[a[0] == '] {{.}}' || {{.}}] delay:{{.}}">"#, "a b"),
        r#"<a hx-trigger="a b[a[0] == '] a b' || &#34;a b&#34;] delay:a b">"#
    );
    assert_eq!(with_libraries!("<a hx-trigger='{{.}}'>", "load[f()]"), "<a hx-trigger='ZgotmplZ'>");
    assert_eq!(with_libraries!("<a hx-trigger='{{.}}'>", &Js::trusted("load[f()]")), "<a hx-trigger='load[f()]'>");
    assert_eq!(with_libraries!("<a hx-trigger='every {{.}}s'>", &5), "<a hx-trigger='every 5s'>");
}

#[test]
fn a_value_cannot_make_a_script_of_a_message() {
    assert_eq!(
        with_libraries!("<a hx-confirm='{{.}}'><a hx-confirm='Run {{.}}?'><a hx-confirm='js:ask({{.}})'>", "js:f()"),
        "<a hx-confirm='ZgotmplZ'><a hx-confirm='Run js:f()?'><a hx-confirm='js:ask(&#34;js:f()&#34;)'>"
    );
    assert_eq!(with_libraries!("<a hx-confirm='{{.}}'>", "Note: sure?"), "<a hx-confirm='Note: sure?'>");
}

#[test]
fn the_meaning_lasts_through_actions_in_the_name_and_through_calls() {
    assert_eq!(
        with_libraries!(
            "{{define `v`}}'{{.}}'{{end}}<a hx-on:{{`click`}}=\"{{template `v` .}}\" hx-{{`get`}}='?{{.}}'>",
            "'"
        ),
        r#"<a hx-on:click="'\u0027'" hx-get='?%27'>"#
    );
}

#[test]
fn only_the_named_library_is_known() {
    let set = page("<a hx-get='?{{.}}' @click='{{.}}'>");
    assert_eq!(set.render("&").unwrap(), "<a hx-get='?&amp;' @click='&amp;'>");
    assert_eq!(set.attributes([Htmx]).render("&").unwrap(), "<a hx-get='?%26' @click='&amp;'>");
}

/// The place and the library of each warning.
fn warnings(set: &Template) -> Vec<String> {
    let brief = |warning: &String| {
        let place = warning.lines().nth(1).unwrap().trim_start_matches("--> page:");
        format!("{place} {}", warning.split(' ').next().unwrap())
    };
    set.warnings().iter().map(brief).collect()
}

#[test]
fn a_missing_library_is_warned_of_once() {
    let set = page("<a title='{{.}}' @click=\"f({{.}}, {{.}})\"\nhx-get={{.}} x-init='{{.}}'>");
    assert_eq!(warnings(&set), ["1:30 alpine", "2:10 htmx"]);
    assert_eq!(warnings(&set.clone().attributes([Alpine])), ["2:10 htmx"]);
    assert!(warnings(&set.attributes([Alpine, Htmx])).is_empty());
    assert_eq!(warnings(&page("{{define `a`}}{{.}}{{end}}\n<a :id='{{template `a` .}}'>")), ["2:20 alpine"]);
}

#[test]
fn what_is_safe_or_allowed_draws_no_warning() {
    for source in [
        "<a @click='f()' title='{{.}}' x-cloak {{.}}='{{.}}'>{{.}} @click='{{.}}'",
        "<a @click='{{if .}}f(){{end}}{{`g()`}}' hx-push-url='{{.}}' hx-confirm='{{.}}' x-placement='{{.}}'>",
        "<a @click='{{/* precast: allow unescaped-attribute */}}{{.}}'>",
    ] {
        assert_eq!(warnings(&page(source)), [""; 0], "{source}");
    }
}
