//! The limits hold in upon, mtemplate and Go 1.4's language.

use precast::{Dialect, Limits, Result, Template, Value};

use crate::{assert_past, limits, nest, nesting, on_small_stack};

fn set(dialect: Dialect) -> Template {
    Template::new("t").dialect(dialect).func("f", |value: Value| value)
}

/// `a` leads to itself, as a map and through a list.
fn data() -> Value {
    let map = Value::map([("n", 1)]);
    for (key, value) in [("a", map.clone()), ("list", Value::list([map.clone()]))] {
        precast::Any::new(&map).insert(key, value).unwrap();
    }
    map
}

/// Each way for these dialects to nest, `depth` levels deep.
fn nested_sources(depth: usize) -> Vec<(Dialect, String)> {
    let with = |value: String| ["{% with ", &value, " as x %}1{% endwith %}"].concat();
    let upon = [
        with(nest("(", "n", ")", depth)),
        with(nest("f(", "n", ")", depth)),
        with(nest("[", "n", "]", depth)),
        with(nest("{\"k\": ", "n", " }", depth)),
        with(nest("", "n", " | f", depth)),
        with(nest("", "a", ".a", depth)),
        with(nest("", "a", "?.a", depth)),
        with(nest("(", "n", " | f | f)", depth / 3)),
        nest("{% if n %}", "1", "{% endif %}", depth),
        nest("{% if not n %}{% else %}", "1", "{% endif %}", depth),
        nest("{% for x in list %}", "1", "{% endfor %}", depth),
        nest("{% with n as x %}", "1", "{% endwith %}", depth),
    ];
    let mtemplate = [
        nest("{.section a}", "1", "{.end}", depth),
        nest("{.repeated section list}", "{!n}", "{.alternates with},{.end}", depth),
        nest("{.section absent}{.or}", "1", "{.end}", depth),
        nest("{.block b}", "", "{.end}", depth) + "1",
        nest("", "{!n", "|html", depth) + "}",
    ];
    let legacy = nesting::nested_sources(depth).into_iter().map(|source| (Dialect::GoLegacy, source));
    let others = upon.map(|source| (Dialect::Upon, source)).into_iter();
    others.chain(mtemplate.map(|source| (Dialect::Mtemplate, source))).chain(legacy).collect()
}

fn render(dialect: Dialect, source: &str) -> Result<String> {
    set(dialect).parse(source)?.render(&data())
}

#[test]
fn the_deepest_sources_allowed_render() {
    on_small_stack(|| {
        for (dialect, source) in nested_sources(Limits::DEFAULT.nesting - 2) {
            assert_eq!(render(dialect, &source).unwrap(), "1", "{source}");
        }
    });
}

#[test]
fn deeper_sources_are_refused() {
    on_small_stack(|| {
        for (dialect, source) in nested_sources(200_000) {
            assert_past("nesting", render(dialect, &source).map(|_| &source[..40]));
        }
    });
}

#[test]
fn length_is_not_nesting() {
    on_small_stack(|| {
        let chain = ["{% if not n %}", &"{% else if not n %}".repeat(5000), "{% else %}last{% endif %}"].concat();
        assert_eq!(render(Dialect::Upon, &chain).unwrap(), "last");
        assert_eq!(render(Dialect::Mtemplate, &["{!n", &" n".repeat(4999), "}"].concat()).unwrap(), "1".repeat(5000));
    });
}

#[test]
fn endless_and_long_chains_of_includes_stop() {
    on_small_stack(|| {
        assert_past("", render(Dialect::Upon, r#"{% include "t" %}"#));
        for link in ["{.include #}", "{.parent #}"] {
            let source = |number: usize| link.replace('#', &(number + 1).to_string());
            let chain = (0..5000).try_fold(set(Dialect::Mtemplate), |set, n| set.add_source(n.to_string(), source(n)));
            assert_past("", chain.unwrap().add_source("5000", "end").unwrap().entry("0").render(&()));
        }
    });
}

#[test]
fn includes_that_double_draw_on_the_budget() {
    for (dialect, link) in [(Dialect::Upon, "{% include \"#\" %}"), (Dialect::Mtemplate, "{.include #}")] {
        let set = set(dialect).limits(limits(|limits| limits.steps = Some(10_000)));
        let source = |number: usize| link.replace('#', &(number + 1).to_string()).repeat(2);
        let chain = (0..50).try_fold(set, |set, number| set.add_source(number.to_string(), source(number)));
        assert_past("steps", chain.unwrap().add_source("50", "x").unwrap().entry("0").render(&data()));
    }
}

#[test]
fn inserting_a_map_that_holds_itself_is_an_error() {
    on_small_stack(|| assert_past("stack", render(Dialect::Mtemplate, "{!a}")));
}

#[test]
fn sources_grow_in_proportion() {
    for (dialect, unit) in [
        (Dialect::Upon, "{% for x in list %}{{ x?.n | f }}{% endfor %}{% if ?.n %}text{% endif %}\n"),
        (Dialect::Mtemplate, "{.repeated section list}{!n|html}{.end}{.block b}text{.end}{x}\n"),
    ] {
        let cost = |count| allocation_counter::measure(|| drop(render(dialect, &unit.repeat(count)).unwrap()));
        assert!(cost(1000).bytes_total <= 21 * cost(100).bytes_total, "{unit}");
    }
}
