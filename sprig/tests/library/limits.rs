//! Values that are huge, deep or endless give errors.

use precast::{ErrorKind, Limits};

use crate::render;

const WALKS: [&str; 9] = [
    "toJson $v",
    "toPrettyJson $v",
    "toYaml $v",
    "toString $v",
    "quote $v",
    "deepCopy $v",
    "deepEqual $v $v",
    "uniq (list $v)",
    "mergeOverwrite $v $v",
];

fn assert_past_budget(source: &str) {
    let mut limits = Limits::default();
    limits.bytes = Some(1 << 20);
    let error = precast::with_limits(limits, || render(source)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{source}: {error}");
}

#[test]
fn a_huge_result_is_refused_even_without_a_budget() {
    for call in
        ["repeat N `ab`", "until N", "untilStep N 0 -1", "seq 2 1 M", "indent N `a`", "randAlpha N", "randBytes N"]
    {
        let call = call.replace('N', &isize::MAX.to_string()).replace('M', &(isize::MAX - 1).to_string());
        let error = render(&format!("{{{{{call}}}}}")).unwrap_err();
        assert_eq!(error.message(), "this would take more than 256 MiB, the most for one call", "{call}");
    }
}

#[test]
fn results_that_multiply_count_against_the_budget() {
    for call in [
        "replace `` $s $s",
        "wrapWith 1 $s $s",
        "join $s (until 2000)",
        "regexReplaceAll `` $s $s",
        "regexReplaceAll `` $s (repeat 2000 `$9`)",
        "nindent 2000 (replace `a` \"\\n\" $s)",
    ] {
        assert_past_budget(&format!("{{{{$s := repeat 2000 `a`}}}}{{{{$_ := {call}}}}}"));
    }
    assert_past_budget("{{$l := list 1}}{{range 60}}{{$l = concat $l $l}}{{end}}");
}

#[test]
fn a_dict_that_holds_itself_ends_every_walk() {
    for walk in WALKS {
        let error = render(&format!("{{{{$v := dict}}}}{{{{$_ := set $v `v` $v}}}}{{{{{walk}}}}}")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{walk}: {error}");
    }
}

#[test]
fn a_part_held_many_times_over_counts_each_time() {
    for walk in WALKS {
        assert_past_budget(&format!(
            "{{{{$v := dict}}}}{{{{range 60}}}}{{{{$v = dict `a` $v `b` $v}}}}{{{{end}}}}{{{{{walk}}}}}"
        ));
    }
}

#[test]
fn yaml_aliases_count_each_time() {
    let levels: String = (1..40).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1)).collect();
    assert_past_budget(&format!("{{{{fromYaml `a0: &a0 1\n{levels}`}}}}"));
}

#[test]
fn deep_documents_are_refused() {
    assert_eq!(render("{{repeat 100000 `- ` | fromYaml | keys}}").unwrap(), "[Error]");
    assert_eq!(render("{{repeat 100000 `[` | fromYaml | keys}}").unwrap(), "[Error]");
    assert_eq!(render("{{repeat 100000 `[` | mustFromJson}}").unwrap_err().kind(), ErrorKind::Execute);
}

#[test]
fn nested_patterns_compile_at_the_end_of_the_stack() {
    // Each level brings patterns of its own, so that none comes from the cache.
    let source = "{{define `r`}}{{range list 6 50}}\
                  {{$_ := mustRegexMatch (print $ (repeat . `(a|b`) (repeat . `)*`)) `a`}}\
                  {{end}}{{include `r` (add1 $)}}{{end}}{{include `r` 0}}";
    assert_eq!(render(source).unwrap_err().kind(), ErrorKind::Limit);
    let too_deep = "{{mustRegexMatch (print (repeat 9999 `(`) (repeat 9999 `)`)) `a`}}";
    assert_eq!(render(too_deep).unwrap_err().kind(), ErrorKind::Execute);
}

#[test]
fn extreme_times_do_not_overflow() {
    let source = "{{$n := 9223372036854775807}}{{$t := (toDate `` ``).AddDate $n $n $n}}\
                  {{$t.Sub (toDate `` ``)}} {{toJson $t | quote}} {{dateInZone `05` $n `Asia/Tokyo`}}";
    assert_eq!(render(source).unwrap(), r#"2562047h47m16.854775807s "" 07"#);
}
