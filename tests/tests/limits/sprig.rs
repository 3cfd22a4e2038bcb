//! The limits hold through Sprig's and Helm's functions.

use precast::{Data, Template, template};
use precast_sprig::helm;
use precast_tests::assert_renders;

use crate::budget::assert_bounded_in_bytes;
use crate::{assert_past, limits, nest, on_small_stack};

/// What walks all of `$x`.
const WALKS: [&str; 14] = [
    "toJson $x",
    "toPrettyJson $x",
    "toRawJson $x",
    "toYaml $x",
    "toString $x",
    "quote $x",
    "cat $x",
    "deepCopy $x",
    "join `` (list $x)",
    "toStrings (list $x)",
    "sortAlpha (list $x)",
    "uniq (list $x)",
    "dict $x 0",
    "merge (dict `k` (dict `k` (dict))) $x $x | toJson",
];

#[derive(Data)]
struct Item {
    id: usize,
}

fn set() -> Template {
    Template::new("t").funcs(helm::FUNCS)
}

#[test]
fn one_call_cannot_make_a_huge_value() {
    let text = "(repeat 100000 `a `)";
    for call in [
        "repeat 100000000 `x`",
        "until 100000000",
        "untilStep 0 -100000000 -1",
        "seq 100000000",
        "indent 100000000 `x`",
        "nindent 10000 (repeat 10000 \"\\n\")",
        "randAlpha 100000000",
        "randBytes 100000000",
        "replace `a` TEXT TEXT",
        "regexReplaceAll `a` TEXT TEXT",
        "regexReplaceAllLiteral `a` TEXT TEXT",
        "regexReplaceAll `.+` TEXT (repeat 10000 `$0`)",
        "wrapWith 1 TEXT TEXT",
        "join TEXT (until 1000)",
    ] {
        assert_bounded_in_bytes(set(), &format!("{{{{$_ := {}}}}}", call.replace("TEXT", text)));
    }
}

#[test]
fn without_a_budget_an_impossible_size_is_still_an_error() {
    for call in ["repeat 9000000000000000000 `xx`", "until 9000000000000000000", "indent 9000000000000000000 `x`"] {
        assert!(set().parse(["{{", call, "}}"].concat()).unwrap().render(&()).is_err(), "{call}");
    }
}

#[test]
fn a_variable_cannot_double_without_bound() {
    for (start, doubled) in [
        ("`x`", "cat $x $x"),
        ("`x`", "repeat 2 $x"),
        ("`x`", "quote $x"),
        ("`x`", "b64enc $x"),
        ("`x`", "toJson $x"),
        ("`x`", "replace `x` `xx` $x"),
        ("`.`", "regexQuoteMeta $x"),
        ("list 0", "concat $x $x"),
        ("list 0", "deepCopy (list $x $x)"),
        ("list `x` `y`", "splitList `` (join `,` $x)"),
        ("10", "addf $x 1 | toString | repeat 100000 | len | until"),
    ] {
        assert_bounded_in_bytes(
            set(),
            &format!("{{{{$x := {start}}}}}{{{{range 200}}}}{{{{$x = {doubled}}}}}{{{{end}}}}"),
        );
    }
}

#[test]
fn walking_a_dict_that_holds_itself_is_an_error() {
    on_small_stack(|| {
        for walk in WALKS {
            let source = ["{{$x := dict}}{{$_ := set $x `k` $x}}{{$_ := ", walk, "}}"].concat();
            assert!(set().parse(source).unwrap().render(&()).is_err(), "{walk}");
        }
        assert_past("", template!(source = "{{$x := dict}}{{set $x `k` $x | toJson}}", funcs = helm).render(&()));
        assert_past("", template!(source = "{{$x := dict}}{{set $x `k` $x | deepCopy}}", funcs = helm).render(&()));
    });
}

#[test]
fn comparing_or_merging_dicts_that_hold_themselves_ends() {
    on_small_stack(|| {
        for call in ["deepEqual $x $y", "has $x (list $y)", "merge $x $y", "mergeOverwrite $x $x"] {
            let source =
                ["{{$x := dict}}{{$y := dict}}{{$_ := set $x `k` $x}}{{$_ := set $y `k` $y}}{{$_ := ", call, "}}"];
            assert_past("stack", set().parse(source.concat()).unwrap().render(&()));
        }
    });
}

#[test]
fn walking_a_very_deep_dict_is_an_error() {
    on_small_stack(|| {
        let deep = (0..50_000).fold(precast::Value::NIL, |inner, _| precast::Value::map([("k", inner)]));
        for walk in WALKS {
            let source = ["{{$x := .}}{{$_ := ", walk, "}}"].concat();
            assert!(set().parse(source).unwrap().render(&deep).is_err(), "{walk}");
        }
    });
}

#[test]
fn walking_a_dict_that_shares_its_parts_draws_on_the_budget() {
    on_small_stack(|| {
        for walk in WALKS {
            let source = ["{{$x := dict}}{{range 60}}{{$x = dict `k` $x `l` $x}}{{end}}{{$_ := ", walk, "}}"].concat();
            assert_bounded_in_bytes(set(), &source);
            let set = set().limits(limits(|limits| limits.steps = Some(1000)));
            assert_past("steps", set.parse(&source).unwrap().render(&()));
        }
    });
}

#[test]
fn deep_documents_and_patterns_do_not_overflow() {
    on_small_stack(|| {
        for (call, text) in [
            ("fromJson .", nest("[", "", "]", 200_000)),
            ("fromYaml .", nest("{a: ", "0", "}", 200_000)),
            ("fromYamlArray .", nest("- ", "0", "", 200_000)),
            ("regexMatch . ``", nest("(", "a", ")", 200_000)),
        ] {
            let result = set().parse(["{{", call, " | toString | contains `[[[`}}"].concat()).unwrap().render(&text);
            assert_ne!(result.ok().as_deref(), Some("true"), "{call}");
        }
    });
}

#[test]
fn yaml_aliases_draw_on_the_budget() {
    let levels: String = (1..40).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)).collect();
    assert_bounded_in_bytes(set(), &format!("{{{{fromYaml `a0: &a0 x\n{levels}` | toJson}}}}"));
}

#[test]
fn gathering_borrowed_items_is_not_nesting() {
    on_small_stack(|| {
        assert_renders!(
            "{{$l := list}}{{$d := dict}}{{range .}}{{$l = append $l .}}{{$d = dict `last` . `rest` $d | default 0}}{{end}}\
             {{(last $l).Id}} {{$d.rest.last.Id}}",
            &Vec::from_iter((0..1100).map(|id| Item { id })),
            "1099 1098",
            funcs = helm => .funcs(helm::FUNCS)
        );
    });
}

#[test]
fn include_and_tpl_stop_recursing_and_share_the_budget() {
    on_small_stack(|| {
        assert_past("", template!(source = r#"{{include "source" . | indent 2}}"#, funcs = helm).render(&()));
        assert_past("", template!(source = "{{tpl . .}}", funcs = helm).render("{{tpl . .}}"));
        assert_past("", set().parse(r#"{{include "t" . | indent 2}}"#).unwrap().render(&()));
        assert_past("", set().parse("{{tpl . .}}").unwrap().render("{{tpl . .}}"));
        assert_bounded_in_bytes(set(), "{{range 100}}{{$_ := tpl `{{len (repeat 100000 \"x\")}}` 0}}{{end}}");
    });
}
