//! Sources that are large or deep.

use precast::{Escape, Limits, Template, Value};

use crate::{assert_past, limits, nest, on_small_stack, set};

const DEEPEST: usize = Limits::DEFAULT.nesting;

/// Each way for Go's syntax to nest, `depth` levels deep.
pub fn nested_sources(depth: usize) -> Vec<String> {
    let action = |inside: String| ["{{", &inside, "}}"].concat();
    let blocks: String = (0..depth).map(|level| format!("{{{{block \"{level}\" .}}}}")).collect();
    vec![
        action(nest("(", "1", ")", depth)),
        action(nest("(print ", "1", ")", depth)),
        action(nest("(and 1 ", "1", ")", depth)),
        action(nest("($x := ", "1", ")", depth)),
        action(nest("(1 | or 0 ", "1", ")", depth / 2)),
        action(nest("", "1", " | print", depth)),
        action(nest("", "or $", ".Key", depth) + " 1"),
        nest("{{if 1}}", "1", "{{end}}", depth),
        nest("{{if 0}}{{else}}", "1", "{{end}}", depth),
        nest("{{with $x := 1}}", "{{.}}", "{{end}}", depth),
        nest("{{range 1}}", "1", "{{end}}", depth),
        nest("{{range 0}}{{else}}", "1", "{{end}}", depth),
        blocks + "1" + &"{{end}}".repeat(depth),
    ]
}

fn no_data() -> Value {
    Value::map([("other", 0)])
}

#[test]
fn the_deepest_sources_allowed_render() {
    on_small_stack(|| {
        for source in nested_sources(DEEPEST) {
            for escape in [Escape::None, Escape::Html] {
                let set = set().escape(escape).parse(&source).unwrap();
                assert_eq!(set.render(&no_data()).unwrap(), "1", "{source}");
                assert!(set.check().is_empty());
            }
        }
    });
}

#[test]
fn deeper_sources_are_refused() {
    on_small_stack(|| {
        for source in [2 * DEEPEST + 2, 200_000].into_iter().flat_map(nested_sources) {
            assert_past("nesting", set().parse(source));
        }
    });
}

#[test]
fn the_macro_refuses_them_too() {
    on_small_stack(|| {
        for source in nested_sources(200_000) {
            // syn reads a raw string far faster than one with escapes.
            let expansion = precast_codegen::macros::template(format!("source = r#\"{source}\"#").parse().unwrap());
            let expansion = expansion.to_string();
            assert!(expansion.contains("compile_error") && expansion.contains("the limit on nesting"), "{expansion}");
            assert!(expansion.len() < 1000, "the excerpt is cut short");
        }
    });
}

#[test]
fn chains_inside_parentheses_add_up() {
    on_small_stack(|| {
        for link in [" | print", ".Key"] {
            let chains = nest("(", "$", &format!("{})", link.repeat(DEEPEST / 2)), DEEPEST / 2);
            assert_past("nesting", set().parse(["{{", &chains, "}}"].concat()));
        }
    });
}

#[test]
fn each_break_in_the_else_of_a_range_is_a_level() {
    on_small_stack(|| {
        let source = |breaks| {
            ["{{range 1}}{{range 0}}{{else}}", &"{{if 0}}{{break}}{{end}}x".repeat(breaks), "{{end}}{{end}}"].concat()
        };
        assert_eq!(set().parse(source(100)).unwrap().render(&()).unwrap(), "x".repeat(100));
        assert_past("nesting", set().parse(source(20_000)));
    });
}

#[test]
fn length_is_not_nesting() {
    on_small_stack(|| {
        let render = |source: String| set().parse(source).unwrap().render(&4999).unwrap();
        let arms = |keyword: &str| -> String {
            (1..=5000).map(|n| format!("{{{{else {keyword} $n := eq . {n}}}}}{n}")).collect()
        };
        assert_eq!(render(["{{if 0}}", &arms("if"), "{{end}}"].concat()), "4999");
        assert_eq!(render(["{{with 0}}", &arms("with"), "{{end}}"].concat()), "4999");
        assert_eq!(render(["{{or", &" 0".repeat(50_000), " .}}"].concat()), "4999");
        assert_eq!(render(["{{eq .", &" 0".repeat(50_000), " .}}"].concat()), "true");
        assert_eq!(render("{{$x := .}}".repeat(50_000) + "{{$x}}"), "4999");
    });
}

#[test]
fn a_host_can_set_the_nesting() {
    let parse = |depth| set().limits(limits(|limits| limits.nesting = 3)).parse(nest("{{if 1}}", "", "{{end}}", depth));
    assert!(parse(3).is_ok());
    assert_eq!(parse(4).unwrap_err().to_string(), "t:1:27: this is past the limit on nesting, 3 levels");
}

#[test]
fn a_host_can_set_the_source_size() {
    let small = || Template::new("t").limits(limits(|limits| limits.source_bytes = 4));
    assert!(small().parse("1234").is_ok());
    assert_eq!(small().parse("12345").unwrap_err().to_string(), "t is larger than the limit on source size, 4 bytes");
    assert_past("source size", Template::new("t").parse(" ".repeat(Limits::DEFAULT.source_bytes + 1)));
}
