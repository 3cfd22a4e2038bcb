//! The work inside a step is bounded too.

use std::collections::HashMap;

use precast::{Data, ErrorKind, Escape, Limits, Result, Template, template, with_limits};
use precast_sprig::helm;

use crate::{assert_past, limits, on_small_stack};

const WORK: &str = "steps and the work in them";
/// What the manual's limit on steps allows.
const ALLOWANCE: usize = 100_000 * 4096;

#[precast::funcs]
mod effort {
    use precast::{Context, Result};

    pub fn exert(context: Context<'_>, work: usize) -> Result<&'static str> {
        context.spend_work(work).map(|()| "")
    }
}

#[derive(Data)]
struct Host {
    text: String,
    map: HashMap<usize, usize>,
}

/// The budget that the manual suggests.
fn budget() -> Limits {
    limits(|limits| (limits.source_bytes, limits.steps, limits.bytes) = (64 << 10, Some(100_000), Some(16 << 20)))
}

fn set() -> Template {
    Template::new("t").funcs(helm::FUNCS).funcs(effort::FUNCS).limits(budget())
}

/// Renders `source` within the memory that the manual promises.
#[track_caller]
fn render(set: Template, source: &str) -> Result<String> {
    let host = Host { text: "x".repeat(1 << 20), map: (0..1000).map(|key| (key, 0)).collect() };
    let (set, mut result) = (set.parse(source).unwrap(), Ok(String::new()));
    let memory = allocation_counter::measure(|| result = set.render(&host));
    assert!(memory.bytes_max < 128 << 20, "{source:.200} held {} bytes", memory.bytes_max);
    assert!(memory.bytes_current < 16 << 20, "{source:.200} left {} bytes", memory.bytes_current);
    result
}

/// Checks that 200 turns of `body` are too much for a small part of the allowance, which keeps the test short.
#[track_caller]
fn assert_pays(set: Template, setup: &str, body: &str) {
    let spend = format!("{{{{exert {}}}}}", ALLOWANCE - (4 << 20));
    let source = |turns: &str| [setup, &spend, "{{range ", turns, "}}", body, "{{end}}"].concat();
    render(set.clone(), &source("0")).unwrap();
    assert_past(WORK, render(set, &source("200")).map(|_| body));
}

#[test]
fn the_limit_on_steps_sets_the_allowance() {
    let exert = |steps, work: usize| {
        let budget = limits(|limits| limits.steps = steps);
        with_limits(budget, || template!(source = "{{exert .}}", funcs = effort).render(&work))
    };
    assert!(exert(Some(100_000), ALLOWANCE).is_ok());
    assert_past(WORK, exert(Some(100_000), ALLOWANCE + 1));
    assert!(exert(Some(1), 64 << 20).is_ok());
    assert_past(WORK, exert(Some(1), (64 << 20) + 1));
    assert!(exert(None, usize::MAX).is_ok());
}

#[test]
fn a_long_body_pays_without_a_call() {
    let setup = "{{$d := dict}}{{$_ := set $d `a` $d}}{{define `many`}}{{if 0}}MANY{{end}}{{end}}";
    for body in [
        "{{$x := 0}}".repeat(1000),
        "{{if $}}{{end}}".repeat(1000),
        format!("{{{{$_ := or{}}}}}", " 0".repeat(1000)),
        format!("{{{{print{}}}}}", " ``".repeat(1000)),
        format!("{{{{if eq 1{}}}}}{{{{end}}}}", " 0".repeat(1000)),
        format!("{{{{$_ := $d{}}}}}", ".a".repeat(100)).repeat(10),
        "{{template `many`}}".to_owned(),
    ] {
        assert_pays(set(), &setup.replace("MANY", &"{{$x := 0}}".repeat(1000)), &body);
    }
}

#[test]
fn a_step_pays_for_what_it_reads() {
    let setup = "{{$s := repeat 200000 `0`}}{{$l := until 1000}}{{$d := split `` (repeat 1000 `a`)}}\
                 {{$v := semver (print `1.0.0-a` $s)}}{{$w := $v.SetMetadata ``}}{{$k := dict $s $}}{{$t := toStrings $l}}\
                 {{$f := print `.` (repeat 50000 `9`)}}{{$h := `2.4703282292062327208828e-324`}}\
                 {{$m := set (dict (print $s 1) 0) (print $s 2) 0}}";
    let loops = ["$d", "$.Map"].map(|map| format!("{{{{range {map}}}}}{{{{break}}}}{{{{end}}}}"));
    let calls = "eq $s $s; lt $s $s; index $d $s; printf `%.0[1]q` $s; eq $w $w; $v.Compare $v; has -1 $l; \
        deepEqual $s $s; has $s (list $s); compact $l | len; sortAlpha $t; values $k; hasKey $k $s; int $s; addf $s; \
        contains `1` $s; trimAll `0` $s; sha256sum $s; toDate `2006` $s; regexMatch `1` $s; regexMatch (print `(` .) ``; \
        printf `%.20e` 1e308; (now).Format $f; maxf $h $h $h; values $m";
    for body in calls.split("; ").map(|call| format!("{{{{$_ := {call}}}}}")).chain(loops) {
        assert_pays(set(), setup, &body);
    }
}

#[test]
fn an_escaper_pays_for_the_text_that_it_drops() {
    let setup = "{{$s := print (repeat 10000 `a`) `:(`}}";
    for body in ["<a {{$s}}>", "<a href='{{$s}}'>", "<a style='{{$s}}'>", "<img srcset='{{$s}}'>", "<!--{{list $s}}-->"]
    {
        assert_pays(set().escape(Escape::Html), setup, body);
    }
}

#[test]
fn a_search_pays_as_it_goes() {
    assert_pays(set(), "", "{{regexMatch `[a-z]{1,1000}@` $.Text}}");
    assert_pays(set(), "", "{{regexFindAll `.*[^x]|x` (trunc 1000 $.Text) -1 | len}}");
    assert_pays(set(), "", r"{{regexMatch `(?i)[\x00-\x{10ffff}]` ``}}");
    assert_pays(
        set(),
        "{{$l := list (list (float64 `NaN`))}}{{range 8}}{{$l = concat $l $l}}{{end}}",
        "{{uniq $l | len}}",
    );
}

#[test]
fn one_call_cannot_take_far_more_memory_than_the_budget() {
    for call in [
        "regexReplaceAll (repeat 12000 `(a?)`) `a` `$1`",
        r"regexMatch (repeat 600000 `\pL`) `a`",
        "semverCompare (repeat 7000000 `1 `) `1.0.0`",
        "fromJsonArray (print `[` (repeat 500000 `{\"a\":1},`) `0]`)",
        &format!("keys{}", " $d".repeat(1000)),
        &format!("list{}", " .Text".repeat(1000)),
        &format!("dict{}", " 0 .Text".repeat(1000)),
    ] {
        let result = render(set(), &["{{$d := dict .Text 0}}{{$_ := ", call, "}}"].concat());
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Limit, "{call:.80}");
    }
}

#[test]
fn a_recursion_pays_for_what_each_level_holds() {
    on_small_stack(|| {
        let spend = format!("{{{{exert {}}}}}", ALLOWANCE - (16 << 20));
        let cycle = "{{$d := dict}}{{range 2000}}{{$_ := set $d (print .) $d}}{{end}}";
        let wide = format!("{{{{define `a`}}}}{{{{print (include `a` 0){}}}}}{{{{end}}}}", " 0".repeat(10_000));
        for (setup, call) in
            [(cycle, "deepCopy $d"), (cycle, "toJson $d"), (cycle, "deepEqual $d $d"), (&wide, "include `a` 0")]
        {
            assert_past(WORK, render(set(), &[setup, &spend, "{{", call, "}}"].concat()).map(|_| call));
        }
    });
}

#[test]
fn ordinary_heavy_work_fits() {
    for (source, expected) in [
        ("{{$s := trunc 30000 .Text}}{{range 30000}}{{$_ := substr . . $s}}{{end}}", ""),
        ("{{$l := until 300}}{{range $l}}{{if not (has . $l)}}lost{{end}}{{end}}", ""),
        ("{{regexReplaceAll `(\\w+) ` (repeat 20000 `word `) `$1,` | len}}", "100000"),
        ("{{range 30000}}{{$_ := index $.Text .}}{{if eq $.Text ``}}empty{{end}}{{end}}", ""),
    ] {
        assert_eq!(render(set(), source).unwrap(), expected);
    }
}

#[test]
fn a_pattern_that_is_too_large_is_an_error_and_not_a_mismatch() {
    let source = "{{regexMatch (print (repeat 2000 `(?:`) `a` (repeat 2000 `)`)) `a`}}";
    assert_eq!(render(set(), source).unwrap_err().message(), "the pattern's groups nest more than 1000 deep");
}

#[test]
fn a_result_is_counted_before_it_outgrows_the_budget() {
    let source = "{{$t := toDate `MST` (print `+` (repeat 300000 `0`))}}{{$t.Format (repeat 4000 `MST`)}}";
    assert_past("bytes", render(set(), source));
}

#[test]
fn nothing_more_is_copied_once_the_budget_has_run_out() {
    let setup = "{{$d := split `,` .Text}}{{$k := keys (dict .Text 0)}}{{$v := semver (print `1.0.0-a` .Text)}}";
    for (function, argument) in [("print", "$d._0"), ("list", "($d)._0"), ("eq", "$v.Original"), ("concat", "$k")] {
        let source = format!("{setup}{{{{$_ := {function}{}}}}}", format!(" {argument}").repeat(1000));
        assert_past("bytes", render(set(), &source).map(|_| argument));
    }
}

#[test]
fn a_search_pays_for_preparing_what_it_looks_for() {
    for call in ["replace $s `` $s", "contains $s $s", "splitList $s $s"] {
        assert_pays(set(), "{{$s := repeat 2000 `a`}}", &format!("{{{{$_ := {call}}}}}"));
    }
}

#[test]
fn tpl_pays_for_all_that_it_translates_again() {
    const REDEFINING: &str = r#"{{tpl `{{define "b"}}c{{end}}{{template "a"}}` 0}}"#;
    let long = |piece: &str| piece.repeat(40_000 / piece.len());
    for action in [
        format!("printf `{}`", "%%".repeat(500)),
        format!("print \"{}\"", long(r"\xff")),
        format!("$.{}", long("a")),
        format!("template `{}`", long("a")),
    ] {
        let setup = ["{{define `a`}}{{if 0}}{{", &action, "}}{{end}}{{end}}{{define `b`}}b{{end}}"].concat();
        assert_pays(set(), &setup, REDEFINING);
    }
    let markup = ["{{define `a`}}{{if 0}}", &"<".repeat(1000), "{{end}}{{end}}{{define `b`}}b{{end}}"].concat();
    assert_pays(set().escape(Escape::Html), &markup, REDEFINING);
}

/// Copying the rest of the list on each turn would take far more bytes than the budget has.
#[test]
fn a_slice_of_a_functions_list_copies_no_items() {
    for list in ["until 5000", "splitList `` (repeat 5000 `a`)", "toStrings (until 5000)", "append (until 4999) $"] {
        for body in ["$l = slice $l 1", "$_ := slice $l ."] {
            let source = ["{{$l := ", list, "}}{{range 5000}}{{", body, "}}{{end}}"].concat();
            render(set(), &source).unwrap();
        }
    }
    let compiled = template!(source = "{{$l := until .}}{{range .}}{{$l = slice $l 1}}{{end}}{{len $l}}", funcs = helm);
    assert_eq!(with_limits(budget(), || compiled.render(&5000_isize)).unwrap(), "0");
}

#[test]
fn slices_of_lists_of_slices_are_dropped_on_a_small_stack() {
    let source = "{{$l := list}}{{range 20000}}{{$l = slice (list $ $l 2 3 4 5 6 7 8) 1}}{{end}}{{len $l}}";
    on_small_stack(|| assert_eq!(render(set(), source).unwrap(), "8"));
}
