//! What the behaviour tests share: running one template through both back ends.

#[cfg(doctest)]
mod manual;

use precast::Result;

/// Renders a source compiled and interpreted, checks that the two agree, and gives the result.
///
/// After the data come `template!`'s options, then `=>` and the same as calls on `Template`:
/// `both!("{{.}}", &data, escape = html => .escape(Escape::Html))`.
///
/// Most callers look for a failure, so the build's checks are off unless `check = warn;` comes first.
#[macro_export]
macro_rules! both {
    (check = $check:ident; $source:literal, $data:expr $(, $($option:ident = $value:tt),+ => $($calls:tt)+)?) => {
        $crate::agreed(
            ::precast::template!(source = $source, check = $check $($(, $option = $value)+)?).render($data),
            ::precast::Template::new("source") $($($calls)+)? .parse($source).and_then(|set| set.render($data)),
        )
    };
    ($($arguments:tt)+) => {
        $crate::both!(check = off; $($arguments)+)
    };
}

/// Checks that both back ends render a source as `$expected`. Options are as for [`both!`].
///
/// The build must find nothing to warn of, unless `check = off;` comes first.
#[macro_export]
macro_rules! assert_renders {
    (check = $check:ident; $source:literal, $data:expr, $expected:expr $(, $($options:tt)+)?) => {
        assert_eq!($crate::both!(check = $check; $source, $data $(, $($options)+)?).unwrap(), $expected)
    };
    ($($arguments:tt)+) => {
        $crate::assert_renders!(check = warn; $($arguments)+)
    };
}

/// Checks that both back ends fail with the one-line error `$expected`. Options are as for [`both!`].
#[macro_export]
macro_rules! assert_fails {
    ($source:literal, $data:expr, $expected:expr $(, $($options:tt)+)?) => {
        assert_eq!($crate::both!($source, $data $(, $($options)+)?).unwrap_err().to_string(), $expected)
    };
}

/// The result of both back ends, which must be the same down to an error's position and advice.
#[track_caller]
pub fn agreed(compiled: Result<String>, dynamic: Result<String>) -> Result<String> {
    assert_eq!(format!("{compiled:?}"), format!("{dynamic:?}"), "compiled (left) and dynamic (right) disagree");
    compiled
}
