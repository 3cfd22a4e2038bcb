use std::thread;

use precast::{Any, Dialect, ErrorKind, Escape, Limits, Result, Template, Value};

/// Parses and renders on a stack of 2 MiB.
fn render(dialect: Dialect, sources: Vec<(String, String)>) -> Result<String> {
    let work = move || {
        let mut limits = Limits::default();
        limits.source_bytes = 1 << 20;
        let set = Template::new("")
            .limits(limits)
            .dialect(dialect)
            .escape(Escape::Html)
            .func("same", |text: &str| text.to_owned());
        let data = Value::map([("a", Value::list([1]))]);
        Any::new(&data).insert("me", data.clone())?;
        let text = sources.into_iter().try_fold(set, |set, (name, text)| set.add_source(name, text))?.render(&data);
        Any::new(&data).remove("me").and(text)
    };
    thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap()
}

fn render_one(dialect: Dialect, source: String) -> Result<String> {
    render(dialect, vec![("t".to_owned(), source)])
}

/// Each is a start, what opens a level, the middle, what closes a level, and an end.
const NESTINGS: [(Dialect, [&str; 5]); 15] = [
    (Dialect::Upon, ["", "{% if a %}", "x", "{% endif %}", ""]),
    (Dialect::Upon, ["", "{% for x in a %}", "x", "{% endfor %}", ""]),
    (Dialect::Upon, ["", "{% with a as a %}", "x", "{% endwith %}", ""]),
    (Dialect::Upon, ["{{ ", "(", "\"x\"", ")", " }}"]),
    (Dialect::Upon, ["{{ ", "same(", "\"x\"", ")", " }}"]),
    (Dialect::Upon, ["{{ \"x\"", "", "", " | same", " }}"]),
    (Dialect::Upon, ["{% if ", "[", "1", "]", " %}x{% endif %}"]),
    (Dialect::Upon, ["{% if ", "{\"k\": ", "1", " }", " %}x{% endif %}"]),
    (Dialect::Upon, ["{% if me", ".me", "", "", " %}x{% endif %}"]),
    (Dialect::Upon, ["{% if me", "?.me", "", "", " %}x{% endif %}"]),
    (Dialect::Mtemplate, ["", "{.section me}", "x", "{.end}", ""]),
    (Dialect::Mtemplate, ["", "{.repeated section a}", "x", "{.end}", ""]),
    (Dialect::Mtemplate, ["x", "{.block b}", "", "{.end}", ""]),
    (Dialect::Mtemplate, ["x{! a.none", "|same", "", "", "}"]),
    (Dialect::GoLegacy, ["{{", "(and 1 ", "\"x\"", ")", "}}"]),
];

#[test]
fn nesting_works_up_to_the_limit_and_is_an_error_past_it() {
    for (dialect, parts @ [start, open, middle, close, end]) in NESTINGS {
        let nested =
            |levels| render_one(dialect, [start, &open.repeat(levels), middle, &close.repeat(levels), end].concat());
        assert_eq!(nested(Limits::DEFAULT.nesting).unwrap(), "x", "{parts:?}");
        assert_eq!(nested(30_000).unwrap_err().kind(), ErrorKind::Limit, "{parts:?}");
    }
}

#[test]
fn filters_inside_parentheses_add_up() {
    let chain = " | same".repeat(100);
    let error = render_one(Dialect::Upon, format!("{{{{ (\"x\"{chain}){chain} }}}}")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn long_flat_sources_need_no_stack() -> Result<()> {
    let chain = "{% else if not ?.a %}".repeat(10_000);
    assert_eq!(render_one(Dialect::Upon, format!("{{% if false %}}{chain}{{% else %}}x{{% endif %}}"))?, "x");
    assert_eq!(render_one(Dialect::Mtemplate, format!("{{! {}a.none}}x", "me.".repeat(10_000)))?, "x");
    assert_eq!(render_one(Dialect::Mtemplate, "{# one line}".repeat(50_000))?, "");
    Ok(())
}

#[test]
fn includes_that_multiply_are_an_error() {
    let level = |n: usize| {
        let include = format!("{{% include \"{}\" %}}", n + 1);
        (n.to_string(), format!("{include}{{% with 1 as v{n} %}}{include}{{% endwith %}}"))
    };
    let last = ("40".to_owned(), (0..40).map(|n| format!("{{{{ ?.v{n} }}}}")).collect());
    let error = render(Dialect::Upon, (0..40).map(level).chain([last]).collect()).unwrap_err();
    assert_eq!(error.message(), "the templates include one another in too many different ways");
}

#[test]
fn long_chains_of_mtemplates_are_an_error() {
    for form in ["{.include NEXT}", "{.section a}{.include NEXT}{.end}", "{.parent NEXT}"] {
        let link = |n: usize| (n.to_string(), form.replace("NEXT", &(n + 1).to_string()));
        let sources = (0..2_000).map(link).chain([("2000".to_owned(), String::new())]).collect();
        assert_eq!(render(Dialect::Mtemplate, sources).unwrap_err().kind(), ErrorKind::Limit, "{form}");
    }
}
