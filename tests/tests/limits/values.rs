//! Values that are very deep, or hold themselves.

use precast::{Any, Data, Escape, Value, template};
use precast_tests::assert_renders;

use crate::{assert_past, helpers, on_small_stack, set};

const DEEP: usize = 200_000;

#[derive(Data)]
struct Link {
    next: Value,
}

#[derive(Data)]
struct Day {
    number: i64,
}

#[precast::methods]
impl Day {
    fn next(&self) -> Self {
        Self { number: self.number + 1 }
    }
}

fn deep(wrap: fn(Value) -> Value) -> Value {
    (0..DEEP).fold(Value::NIL, |inner, _| wrap(inner))
}

fn deep_values() -> [Value; 3] {
    [
        deep(|inner| Value::list([inner])),
        deep(|inner| Value::map([("next", inner)])),
        deep(|next| Value::new(Link { next })),
    ]
}

fn map_that_holds_itself() -> Value {
    let map = Value::map([("n", 1)]);
    Any::new(&map).insert("self", map.clone()).unwrap();
    map
}

/// Checks that both back ends stop at `$limit`.
macro_rules! assert_both_past {
    ($limit:literal, $source:literal, $data:expr) => {
        assert_past($limit, template!(source = $source, funcs = helpers).render($data));
        assert_past($limit, set().parse($source).unwrap().render($data));
    };
}

#[test]
fn printing_a_deep_or_endless_value_is_an_error() {
    on_small_stack(|| {
        for value in deep_values().into_iter().chain([map_that_holds_itself()]) {
            assert_both_past!("stack", "{{.}}", &value);
            assert_both_past!("stack", "{{print .}}", &value);
            assert_both_past!("stack", r#"{{printf "%v" .}}"#, &value);
            assert_both_past!("stack", "{{html .}}", &value);
            for page in ["<p>{{.}}", "<a href='/{{.}}'>", "<script>f({{.}})</script>"] {
                assert_past("stack", set().escape(Escape::Html).parse(page).unwrap().render(&value));
            }
            for text in [value.to_string(), format!("{value:?}")] {
                assert!(text.contains("%!(the render is past the limit on stack"));
            }
        }
    });
}

#[test]
fn comparing_deep_structs_is_an_error() {
    on_small_stack(|| {
        let pair = [(); 2].map(|()| deep(|next| Value::new(Link { next })));
        assert_both_past!("stack", "{{eq (index . 0) (index . 1)}}", &pair);
    });
}

#[test]
fn a_map_that_holds_itself_can_be_read() {
    assert_renders!("{{.self.self.n}} {{len .self}}", &map_that_holds_itself(), "1 2");
}

#[test]
fn deep_values_are_cloned_and_dropped() {
    on_small_stack(|| {
        for value in deep_values() {
            let copy = Any::new(&value).to_value().unwrap();
            drop(value);
            assert!(Any::from(copy.clone()).is_true());
        }
    });
}

#[test]
fn deep_values_that_borrow_are_cloned_and_dropped() {
    on_small_stack(|| {
        let day = Day { number: 1 };
        let value = (0..DEEP).fold(Any::new(&day), |inner, _| Any::list([Any::map([("next", inner)])]));
        assert_past("stack", value.clone().to_value());
        assert!(value.to_string().contains("the limit on stack"));
    });
}

#[test]
fn a_template_can_build_and_drop_deep_values() {
    on_small_stack(|| {
        for leaf in [Any::new(1), Any::new(&Day { number: 1 })] {
            assert_renders!(
                r#"{{$x := .}}{{range 100000}}{{$x = list (entry "next" $x)}}{{end}}{{len $x}}"#,
                &leaf,
                "1",
                funcs = helpers => .funcs(helpers::FUNCS)
            );
        }
    });
}

#[test]
fn a_template_can_make_a_map_hold_itself() {
    on_small_stack(|| {
        assert_both_past!("stack", r#"{{$d := entry "day" .}}{{store $d "self" $d}}{{$d}}"#, &Day { number: 1 });
    });
}

#[test]
fn results_that_hold_their_arguments_nest_only_so_deep() {
    on_small_stack(|| {
        let source = "{{$x := .}}{{range 100000}}{{$x = wrap (list $x)}}{{end}}";
        assert_past("results that hold one another", set().parse(source).unwrap().render(&1));
        assert_both_past!("results that hold one another", "{{$x := .}}{{range 100000}}{{$x = wrap $x}}{{end}}", &1);
    });
}

#[test]
fn results_that_borrow_nothing_do_not_nest() {
    on_small_stack(|| {
        assert_renders!(
            "{{$d := .}}{{range 100000}}{{$d = $d.Next}}{{end}}{{$d.Number}}",
            &Day { number: 0 },
            "100000"
        );
    });
}
