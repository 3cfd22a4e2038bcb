//! Ten times the template costs about ten times as much. Allocations stand in for time.

use precast::{Escape, Value};

use crate::set;

/// What a template repeats, with `#` for a number that differs each time.
const UNITS: [&str; 6] = [
    "<p>plain text and {{.name}}</p>\n",
    "{{if .name}}<a href='/{{.name}}'>{{range .list}}{{. | print}}{{end}}</a>{{else}}none{{end}}",
    "{{$v# := .name}}{{$v#}}",
    r#"{{define "d#"}}{{.name}}{{end}}{{template "d#" .}}"#,
    r#"{{define "e#"}}x{{end}}{{if 0}}{{include "undefined#" .}}{{end}}"#,
    r#"text{{/* a comment */}}{{"a constant"}}"#,
];

/// The number of allocations, their bytes in all, and the most bytes held at once.
fn cost(unit: &str, escape: Escape, bytes: usize) -> [u64; 3] {
    let source: String = (0..bytes / unit.len()).map(|number| unit.replace('#', &number.to_string())).collect();
    let data = Value::map([("name", Value::from("Ada")), ("list", Value::list([1, 2]))]);
    let memory = allocation_counter::measure(|| {
        set().escape(escape).parse(&source).unwrap().render(&data).unwrap();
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
    assert_proportional(&(UNITS.concat() + &prose), Escape::None, 1_000_000);
}
