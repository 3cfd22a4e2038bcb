//! Templates that call themselves and one another.

use precast::{Data, Escape, Limits, Value, template, with_limits};
use precast_tests::assert_renders;

use crate::nesting::nested_sources;
use crate::{assert_past, helpers, limits, nest, on_small_stack, set};

#[derive(Data)]
struct Tree {
    children: Vec<Tree>,
}

fn tree(depth: usize) -> Tree {
    (1..depth).fold(Tree { children: Vec::new() }, |child, _| Tree { children: vec![child] })
}

/// Leaves the stack as the only bound on recursion.
fn any_depth() -> Limits {
    limits(|limits| limits.call_depth = usize::MAX)
}

/// Checks that both back ends stop, at the default limits and at the one on stack alone.
macro_rules! assert_stops {
    ($source:literal, $data:expr) => {
        on_small_stack(|| {
            let compiled = template!(source = $source as "t", funcs = helpers);
            let dynamic = set().parse($source).unwrap();
            assert_past("", compiled.render($data));
            assert_past("", dynamic.render($data));
            assert_past("stack", with_limits(any_depth(), || compiled.render($data)));
            assert_past("stack", dynamic.limits(any_depth()).render($data));
        })
    };
}

#[test]
fn a_tree_200_levels_deep_renders() {
    on_small_stack(|| {
        let expected = nest("(", "", ")", 200);
        assert_renders!(r#"({{range .Children}}{{template "source" .}}{{end}})"#, &tree(200), expected);
        assert_renders!(
            r#"({{with .Children}}{{range .}}{{if .}}{{include "source" . | print}}{{end}}{{end}}{{end}})"#,
            &tree(200),
            expected,
            funcs = helpers => .funcs(helpers::FUNCS)
        );
        assert_renders!(
            r#"({{range .}}{{template "source" .}}{{end}})"#,
            &(1..200).fold(Value::list([0; 0]), |child, _| Value::list([child])),
            expected,
            escape = html => .escape(Escape::Html)
        );
    });
}

#[test]
fn endless_recursion_stops() {
    assert_stops!(r#"{{template "t" .}}"#, &());
    assert_stops!(r#"{{define "a"}}{{template "t" list .}}{{end}}{{template "a" entry "key" .}}"#, &tree(1));
    assert_stops!(r#"{{range 1}}{{with 1}}{{if .}}{{range 1}}{{template "t"}}{{end}}{{end}}{{end}}{{end}}"#, &());
}

#[test]
fn endless_recursion_through_functions_stops() {
    assert_stops!(r#"{{include "t" .}}"#, &());
    assert_stops!("{{include . .}}", &"t");
    assert_stops!("{{tpl . .}}", &"{{tpl . .}}");
}

#[test]
fn endless_recursion_through_the_deepest_bodies_stops() {
    on_small_stack(|| {
        let depth = Limits::DEFAULT.nesting - 1;
        for source in [
            nest("{{if 1}}", r#"{{template "t"}}"#, "{{end}}", depth),
            nest("{{range 1}}", r#"{{template "t"}}"#, "{{end}}", depth),
            ["{{", &nest("(print ", r#"(include "t" 0)"#, ")", depth), "}}"].concat(),
        ] {
            assert_past("", set().parse(&source).unwrap().render(&()));
            assert_past("stack", set().limits(any_depth()).parse(&source).unwrap().render(&()));
        }
    });
}

/// The worst case: the last call that the limit lets through parses, escapes and runs the deepest source.
#[test]
fn the_last_call_has_room_for_the_deepest_source() {
    on_small_stack(|| {
        let step = nest("{{if 1}}", r#"{{template "t" .}}"#, "{{end}}", 40);
        let set = set().limits(any_depth()).escape(Escape::Html);
        let set = set.parse(["{{tpl .source .}}", &step].concat()).unwrap();
        for source in nested_sources(Limits::DEFAULT.nesting) {
            assert_past("stack", set.render(&Value::map([("source", source)])));
        }
    });
}

#[test]
fn a_long_chain_of_templates_is_linked_in_a_loop() {
    on_small_stack(|| {
        let links: String =
            (0..20_000).map(|n| format!(r#"{{{{define "{n}"}}}}{{{{template "{}"}}}}{{{{end}}}}"#, n + 1)).collect();
        let source = links + r#"{{define "20000"}}end{{end}}{{template "0"}}"#;
        for escape in [Escape::None, Escape::Html] {
            assert_past("", set().escape(escape).parse(&source).unwrap().render(&()));
        }
    });
}

#[test]
fn a_host_can_set_the_call_depth() {
    let limits = limits(|limits| limits.call_depth = 20);
    let compiled = template!(source = r#"{{range .Children}}{{template "t" .}}{{end}}"# as "t");
    let dynamic = set().limits(limits).parse(r#"{{range .Children}}{{template "t" .}}{{end}}"#).unwrap();
    let error = r#"t:1:31: at `"t"`: the render is past the limit on call depth, 20 templates"#;
    assert_eq!(dynamic.render(&tree(22)).unwrap_err().to_string(), error);
    assert_eq!(with_limits(limits, || compiled.render(&tree(22))).unwrap_err().to_string(), error);
    assert!(dynamic.render(&tree(21)).is_ok());
    assert!(with_limits(limits, || compiled.render(&tree(21))).is_ok());
    assert!(compiled.render(&tree(22)).is_ok(), "the limits end with the closure");
}
