//! The dialects other than Go's, each through both back ends. [`limits`] has large and deep sources.

/// Renders named sources, the first of which is the entry, compiled and interpreted. Options are as for `both!`.
macro_rules! both_sets {
    (
        [$entry:literal = $first:literal $(, $name:literal = $source:literal)* $(,)?], $data:expr,
        $($option:ident = $value:tt),+ => $($calls:tt)+
    ) => {
        precast_tests::agreed(
            precast::template!(source = $first as $entry $(, source = $source as $name)* $(, $option = $value)+)
                .render($data),
            precast::Template::new($entry) $($calls)+
                .add_source($entry, $first)
                $(.and_then(|set| set.add_source($name, $source)))*
                .and_then(|set| set.render($data)),
        )
    };
}

mod go_legacy;
mod limits;
mod mtemplate;
mod upon;

use precast::{Dialect, Error, ErrorKind, Template};

/// Checks that each source is a syntax error with that one-line message.
#[track_caller]
fn assert_syntax_errors(dialect: Dialect, cases: &[(&str, &str)]) {
    for &(source, expected) in cases {
        let error = Template::new("t").dialect(dialect).parse(source).expect_err(source);
        assert_eq!((error.kind(), error.to_string().as_str()), (ErrorKind::Parse, expected), "for {source:?}");
    }
}

/// The error of rendering a set whose first source is the entry.
fn render_error(dialect: Dialect, sources: &[(&str, &str)]) -> Error {
    let set =
        sources.iter().try_fold(Template::new("").dialect(dialect), |set, (name, text)| set.add_source(*name, text));
    set.unwrap().render(&()).unwrap_err()
}
