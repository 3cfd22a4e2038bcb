//! Contextual escaping, through both back ends. Expected output is Go's unless a test says otherwise.

/// Renders a source as HTML in both back ends, which must agree.
macro_rules! html {
    ($source:literal, $data:expr) => {
        precast_tests::both!($source, $data, escape = html => .escape(precast::Escape::Html))
    };
}

macro_rules! assert_html {
    ($source:literal, $data:expr, $expected:expr) => {
        assert_eq!(html!($source, $data).unwrap(), $expected)
    };
}

mod contexts;
mod control;
mod errors;
mod libraries;
mod structure;
mod trusted;
mod xml;

/// A set for sources that are made at run time, or that a build would refuse.
fn page(source: &str) -> precast::Template {
    precast::Template::new("page").escape(precast::Escape::Html).parse(source).unwrap()
}
