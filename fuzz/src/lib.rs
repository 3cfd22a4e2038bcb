//! What the fuzz targets share: data of every kind, a budget, and the checks on a result.

use std::collections::BTreeMap;

use precast::{Data, Dialect, Error, Limits, Template, Value};

/// A string in the data that no page may hold unescaped.
pub const HOSTILE: &str = "<zq7 on='\"&";

#[derive(Data)]
pub struct Sample {
    s: &'static str,
    i: i64,
    u: u8,
    f: f64,
    b: bool,
    list: Vec<i32>,
    map: BTreeMap<String, Vec<String>>,
    next: Option<Box<Sample>>,
    any: Value,
}

#[precast::methods]
impl Sample {
    fn copy(&self) -> Self {
        Self::new(None)
    }

    fn or<'a>(&'a self, other: &'a str) -> &'a str {
        if other.is_empty() { self.s } else { other }
    }

    fn forever(&self) -> impl Iterator<Item = u64> {
        0..
    }
}

impl Sample {
    fn new(next: Option<Box<Self>>) -> Self {
        let scalars = Value::list([Value::NIL, f64::NAN.into(), u64::MAX.into(), 1e-7_f32.into(), "é日🎉\0".into()]);
        Self {
            s: HOSTILE,
            i: i64::MIN,
            u: 200,
            f: -2.5,
            b: true,
            list: vec![1, 0, -3],
            map: [("k".to_owned(), vec!["x".to_owned(), String::new()])].into(),
            next,
            any: Value::map([("k", scalars), ("s", HOSTILE.into())]),
        }
    }
}

pub fn sample() -> Sample {
    Sample::new(Some(Box::new(Sample::new(None))))
}

/// An empty set with a budget small enough for thousands of renders a second.
pub fn budgeted() -> Template {
    let mut limits = Limits::default();
    (limits.steps, limits.bytes, limits.call_depth) = (Some(1000), Some(100_000), 50);
    limits.source_bytes = 64 << 10;
    Template::new("t").limits(limits)
}

/// Parses `input` into `set`, checks it and renders it. A form feed starts another source, `a` and then `b`.
pub fn run(set: Template, input: &str) -> Option<String> {
    let mut sources = ["t", "a", "b"].into_iter().zip(input.split('\x0c'));
    let set = sources.try_fold(set, |set, (name, source)| set.add_source(name, source)).map_err(show).ok()?;
    set.check().into_iter().for_each(show);
    let text = set.render(&sample()).map_err(show).ok()?;
    assert!(str::from_utf8(text.as_bytes()).is_ok(), "unsafe code wrote invalid UTF-8");
    Some(text)
}

/// Runs `input` in `dialect`. If it starts with a vertical tab, its first line holds the delimiters.
pub fn run_dialect(dialect: Dialect, input: &str) {
    let (delimiters, source) = input.strip_prefix('\x0b').and_then(|rest| rest.split_once('\n')).unwrap_or(("", input));
    let set = budgeted().dialect(dialect).delims(delimiters.split_terminator(','));
    run(set.func("f", |text: &str| text.to_uppercase()), source);
}

/// Writing an error quotes the source, which can go wrong too.
pub fn show(error: Error) {
    assert!(!format!("{error}{error:#}").is_empty());
}
