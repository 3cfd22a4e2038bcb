//! What `tpl` parses and links during a render is paid for, and what it defines ends with the call.

use precast::{Escape, Limits, Value};

use crate::{assert_past, limits, on_small_stack, set};

fn budget() -> Limits {
    limits(|limits| (limits.source_bytes, limits.steps, limits.bytes) = (64 << 10, Some(100_000), Some(16 << 20)))
}

#[test]
fn a_recursion_that_names_a_large_template_stays_within_the_budget() {
    let large = format!(r#"{{{{define "large"}}}}{{{{if false}}}}{}{{{{end}}}}{{{{end}}}}"#, "{{.A}}".repeat(10_000));
    let set = set().limits(budget()).parse(large.clone() + r#"{{define "small"}}x{{end}}{{tpl . .}}"#).unwrap();
    for source in [
        r#"{{template "large"}}{{tpl . .}}"#,
        r#"<a title="{{template "large"}}">{{tpl . .}}"#,
        r#"{{define "small"}}y{{end}}{{include (print "large") 0}}{{tpl . .}}"#,
        &(large.replace("large", "own") + "{{tpl . .}}"),
    ] {
        for escape in [Escape::None, Escape::Html] {
            on_small_stack(|| {
                let memory = allocation_counter::measure(|| assert_past("", set.clone().escape(escape).render(source)));
                assert!(memory.bytes_max < 64 << 20, "{escape:?}, {source:.60}: {memory:?}");
            });
        }
    }
}

#[test]
fn a_finished_call_no_longer_counts_its_trees_and_code() {
    let small = limits(|limits| limits.bytes = Some(100_000));
    for source in ["{{.}}", "{{define `a`}}{{.}}{{end}}{{template `a` .}}"] {
        let set = set().limits(small).parse("{{range 1000}}{{tpl $ 1}}{{end}}").unwrap();
        assert_eq!(set.render(source).unwrap(), "1".repeat(1000));
    }
}

#[test]
fn escaping_one_template_for_many_contexts_is_limited() {
    let large = format!(r#"{{{{define "large"}}}}{}{{{{end}}}}"#, "{{.A}}".repeat(8000));
    let source = large + "<script>" + &r#"`${ {{template "large"}} "#.repeat(200) + &"}`".repeat(200) + "</script>";
    assert_past("bytes", set().limits(budget()).escape(Escape::Html).parse(source).unwrap().render(&()));
}

#[test]
fn a_definition_hides_the_sets_own_until_the_call_ends() {
    let source = r#"{{define "a"}}a{{end}}{{define "b"}}{{range 1}}{{template "a"}}{{end}}{{include "a" 0}}{{end}}
        {{- template "b"}} {{tpl .outer .}} {{template "b"}}"#;
    let data = Value::map([
        (
            "outer",
            r#"{{define "a"}}1{{end}}{{template "b"}} {{tpl .inner .}} {{tpl .blank .}} {{include (print "b") 0}}"#,
        ),
        ("inner", r#"{{define "a"}}2{{end}}{{template "b"}}"#),
        ("blank", r#"{{define "a"}} {{end}}{{template "b"}}"#),
    ]);
    for escape in [Escape::None, Escape::Html] {
        assert_eq!(set().escape(escape).parse(source).unwrap().render(&data).unwrap(), "aa 11 22 11 11 aa");
    }
}

#[test]
fn the_set_can_call_what_only_the_source_defines() {
    let source = r#"{{define "a"}}{{include "late" 0}}{{end}}{{define "b"}}{{template "late"}}{{end}}{{tpl . 0}}"#;
    let given = r#"{{define "late"}}!{{end}}{{template "a"}}{{template "b"}}{{include (print "b") 0}}"#;
    for escape in [Escape::None, Escape::Html] {
        let set = set().escape(escape).parse(source).unwrap();
        assert_eq!(set.render(given).unwrap(), "!!!");
        assert_eq!(set.entry("a").render(&()).unwrap_err().message(), "no template is named `late`");
    }
}
