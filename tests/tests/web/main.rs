//! What a web application needs, through both back ends.

/// Checks that both back ends render an HTML source with `precast::web` as `$expected`, and that the build is silent.
macro_rules! renders {
    ($source:literal, $data:expr, $expected:expr) => {
        precast_tests::assert_renders!(
            $source, $data, $expected,
            funcs = [precast::web], escape = html => .funcs(precast::web::FUNCS).escape(precast::Escape::Html)
        )
    };
}

/// Checks that both fail with the error `$expected`.
macro_rules! fails {
    ($source:literal, $data:expr, $expected:expr) => {
        precast_tests::assert_fails!($source, $data, $expected, funcs = [precast::web] => .funcs(precast::web::FUNCS))
    };
}

mod arithmetic;
mod components;
mod layouts;
mod names;
mod near_misses;
mod sites;
