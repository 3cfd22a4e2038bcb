//! Ten times the template costs about ten times as much. Allocations stand in for time.

use precast::{Escape, Value};

use crate::set;

/// What a template repeats, with `#` for a number that differs each time.
const UNITS: [&str; 10] = [
    "<p>plain text and {{.name}}</p>\n",
    "{{if .name}}<a href='/{{.name}}'>{{range .list}}{{. | print}}{{end}}</a>{{else}}none{{end}}",
    "{{$v# := .name}}{{$v#}}",
    r#"{{define "d#"}}{{.name}}{{end}}{{template "d#" .}}"#,
    r#"{{define "e#"}}x{{end}}{{if 0}}{{include "undefined#" .}}{{end}}"#,
    r#"text{{/* a comment */}}{{"a constant"}}"#,
    r#"{{define "f#"}}x{{end}}{{tpl "{{.name}} #" .}}"#,
    r#"{{define "g#"}}x{{end}}{{tpl "{{define `own`}}#{{end}}{{template `own`}}{{template `g#`}}" .}}"#,
    r#"{{define "h#"}}{{.name}}{{end}}{{include (print "h" #) .}}"#,
    r#"{{define "i#"}}x{{end}}{{tpl "plain #" .}}"#,
];

/// The number of allocations, their bytes in all, and the most bytes held at once.
fn cost(unit: &str, escape: Escape, bytes: usize) -> [u64; 3] {
    let source: String = (0..bytes / unit.len()).map(|number| unit.replace('#', &number.to_string())).collect();
    cost_of(&source, escape)
}

fn cost_of(source: &str, escape: Escape) -> [u64; 3] {
    let data = Value::map([("name", Value::from("Ada")), ("list", Value::list([1, 2]))]);
    let memory = allocation_counter::measure(|| {
        set().escape(escape).parse(source).unwrap().render(&data).unwrap();
    });
    [memory.count_total, memory.bytes_total, memory.bytes_max]
}

fn assert_proportional(unit: &str, escape: Escape, bytes: usize) {
    let (small, large) = (cost(unit, escape, bytes), cost(unit, escape, 10 * bytes));
    // A vector that has just doubled holds twice what it needs.
    assert!(small.iter().zip(large).all(|(small, large)| large <= 21 * small), "{unit}: {small:?}, then {large:?}");
}

#[test]
fn each_construct_grows_in_proportion() {
    for unit in UNITS {
        assert_proportional(unit, Escape::None, 10_000);
        assert_proportional(unit, Escape::Html, 10_000);
    }
}

#[test]
fn a_template_grows_in_proportion_from_1_mb_to_10_mb() {
    let prose = "<p>Most of a real template is text, and that keeps this test quick.</p>\n".repeat(60);
    assert_proportional(&(UNITS[..6].concat() + &prose), Escape::None, 1_000_000);
}

/// Every link of the chain could reach all the later ones, and each is also called from the top.
#[test]
fn calling_each_link_of_a_chain_grows_in_proportion() {
    for call in [r#"include (print .) 0"#, r#"tpl (printf "{{template `%d` 0}}" .) 0"#] {
        let chain = |length: usize| {
            let link =
                |n| format!(r#"{{{{define "{n}"}}}}{{{{if .}}}}{{{{template "{}"}}}}{{{{end}}}}{{{{end}}}}"#, n + 1);
            let links: String = (0..length).map(link).collect();
            format!(r#"{links}{{{{define "{length}"}}}}{{{{end}}}}{{{{range {length}}}}}{{{{{call}}}}}{{{{end}}}}"#)
        };
        for escape in [Escape::None, Escape::Html] {
            let (small, large) = (cost_of(&chain(100), escape), cost_of(&chain(1000), escape));
            assert!(small.iter().zip(large).all(|(small, large)| large <= 21 * small), "{call}: {small:?}, {large:?}");
        }
    }
}
