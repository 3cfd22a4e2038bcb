//! The optional bounds on steps and bytes.

use std::io;

use precast::{Result, Template, template, with_limits};

use crate::{assert_past, helpers, limits, on_small_stack, set};

const BYTES: u64 = 1 << 20;

fn with_steps(steps: u64, source: &str) -> Template {
    set().limits(limits(|limits| limits.steps = Some(steps))).parse(source).unwrap()
}

/// Checks that `set` stops at a budget of [`BYTES`], without having held much more than that.
#[track_caller]
pub fn assert_bounded_in_bytes(set: Template, source: &str) {
    let set = set.limits(limits(|limits| limits.bytes = Some(BYTES))).parse(source).unwrap();
    let mut result: Result<String> = Ok(String::new());
    let memory = allocation_counter::measure(|| result = set.render(&()));
    assert_past("bytes", result.map(|_| source));
    assert!(memory.bytes_max < 16 * BYTES, "{source} held {} bytes", memory.bytes_max);
}

#[test]
fn steps_are_loop_turns_and_calls() {
    let source = r#"{{define "a"}}{{end}}{{range 3}}{{template "a"}}{{not .}}{{end}}"#;
    assert!(with_steps(9, source).render(&()).is_ok());
    let error = with_steps(8, source).render(&()).unwrap_err();
    assert_eq!(error.to_string(), "t:1:51: at `not .`: the render is past the limit on steps, 8");
}

#[test]
fn each_render_has_a_budget_of_its_own() {
    let set = with_steps(10, "{{range .}}.{{end}}");
    for _ in 0..3 {
        assert_eq!(set.render(&10).unwrap().len(), 10);
        assert_past("steps", set.render(&11));
    }
}

#[test]
fn work_that_writes_nothing_runs_out_of_steps() {
    on_small_stack(|| {
        for source in [
            "{{range 9223372036854775807}}{{end}}",
            "{{range 1000}}{{range 1000}}{{range 1000}}{{end}}{{end}}{{end}}",
            r#"{{define "a"}}{{with slice . 1}}{{template "a" .}}{{template "a" .}}{{end}}{{end}}{{template "a" .}}"#,
        ] {
            assert_past("steps", with_steps(10_000, source).render(&"x".repeat(64)));
        }
        assert_past("steps", with_steps(10_000, "{{range .}}{{end}}").render(&precast::Seq::new(|| 0_u64..)));
    });
}

#[test]
fn output_counts_as_bytes_wherever_it_goes() {
    let set = set().limits(limits(|limits| limits.bytes = Some(100_000))).parse("{{range .}}x{{1}}{{end}}").unwrap();
    assert_eq!(set.render(&50_000).unwrap().len(), 100_000);
    assert_past("bytes", set.render(&50_001));
    assert_past("bytes", set.write(&mut String::new(), &50_001));
    assert_past("bytes", set.write_io(&mut io::sink(), &50_001));
}

#[test]
fn values_that_are_never_written_count_as_bytes() {
    on_small_stack(|| {
        for source in [
            r#"{{$x := "x"}}{{range 64}}{{$x = print $x $x}}{{end}}"#,
            r#"{{$x := "&"}}{{range 64}}{{$x = html $x $x}}{{end}}"#,
            r#"{{$x := "\\"}}{{range 64}}{{$x = js $x}}{{end}}"#,
            r#"{{$x := 0}}{{range 100000000}}{{$x = list $x}}{{end}}"#,
            r#"{{$x := entry "" 0}}{{range 100000000}}{{store $x (print .) 0}}{{end}}"#,
            r#"{{define "a"}}{{.}}{{.}}{{end}}{{$x := "x"}}{{range 64}}{{$x = include "a" $x}}{{end}}"#,
            r#"{{$x := "x"}}{{range 64}}{{$x = tpl "{{.}}{{.}}" $x}}{{end}}"#,
            r#"{{define "a"}}{{template "a" print . .}}{{end}}{{template "a" "x"}}"#,
        ] {
            assert_bounded_in_bytes(set(), source);
        }
        let straight = [r#"{{$x := "x"}}"#, &"{{$x = print $x $x}}".repeat(64)].concat();
        assert_bounded_in_bytes(set(), &straight);
    });
}

#[test]
fn one_action_cannot_write_without_bound() {
    on_small_stack(|| {
        let shared = "{{$x := 0}}{{range 60}}{{$x = list $x $x}}{{end}}";
        let large = r#"{{$x := printf "%100000d" 0}}"#;
        for source in [
            [shared, "{{$x}}"].concat(),
            [shared, "{{len (print $x)}}"].concat(),
            [shared, r#"{{printf "%#v" $x}}"#].concat(),
            [shared, "{{urlquery $x}}"].concat(),
            [large, "{{print", &" $x".repeat(1000), "}}"].concat(),
            [large, "{{html", &" $x".repeat(1000), "}}"].concat(),
            [large, "{{printf `", &"%[1]s".repeat(1000), "` $x}}"].concat(),
            ["{{printf `", &"%999999[1]d".repeat(1000), "` 0}}"].concat(),
        ] {
            assert_bounded_in_bytes(set(), &source);
        }
        for page in ["<p>{{$x}}", "<script>f({{$x}})</script>"] {
            assert_bounded_in_bytes(set().escape(precast::Escape::Html), &[shared, page].concat());
        }
        assert_past("steps", with_steps(10_000, &[shared, "{{$x}}"].concat()).render(&()));
    });
}

#[test]
fn include_and_tpl_draw_on_the_same_budget() {
    for call in [r#"include "a" 0"#, r#"include (print "a") 0"#, r#"tpl "{{range 60}}{{end}}" 0"#] {
        let set =
            with_steps(100, &[r#"{{define "a"}}{{range 60}}{{end}}{{end}}{{range .}}{{"#, call, "}}{{end}}"].concat());
        assert!(set.render(&1).is_ok());
        assert_past("steps", set.render(&2));
    }
}

#[test]
fn a_render_inside_a_function_cannot_raise_the_budget() {
    let inner = with_steps(1_000_000, "{{range 1000}}{{end}}");
    let outer = Template::new("t").func("inner", move || inner.render(&()));
    let outer = outer.limits(limits(|limits| limits.steps = Some(100))).parse("{{inner}}").unwrap();
    assert_past("steps, 100", outer.render(&()));
}

#[test]
fn a_compiled_template_takes_a_budget_from_its_caller() {
    let budget = limits(|limits| (limits.steps, limits.bytes) = (Some(1000), Some(BYTES)));
    let page = template!(source = "{{tpl . 0}}", funcs = helpers);
    assert_eq!(with_limits(budget, || page.render("{{range 3}}x{{end}}")).unwrap(), "xxx");
    assert_past("steps", with_limits(budget, || page.render("{{range 1000000000}}{{end}}")));
    let doubling = template!(source = "{{$x := .}}{{range 64}}{{$x = print $x $x}}{{end}}");
    assert_past("bytes", with_limits(budget, || doubling.render("x")));
}
#[test]
fn the_variables_of_running_templates_count_as_bytes() {
    on_small_stack(|| assert_bounded_in_bytes(set(), &[r#"{{template "t"}}"#, &"{{$x := 0}}".repeat(10_000)].concat()));
}
