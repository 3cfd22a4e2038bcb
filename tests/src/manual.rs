//! The manual's pages, so that their Rust examples run as doctests.
//!
//! The guide is a whole crate, so `tests/builds/guide.rs` follows it instead. precast-helm runs the page on charts.

macro_rules! pages {
    ($($module:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $module {}
    )*};
}

pages! {
    readme: "README.md",
    building: "docs/building.md",
    checks: "docs/checks.md",
    data: "docs/data.md",
    from_go: "docs/from-go.md",
    functions: "docs/functions.md",
    go_legacy: "docs/go-legacy.md",
    html: "docs/html.md",
    language: "docs/language.md",
    limits: "docs/limits.md",
    mtemplate: "docs/mtemplate.md",
    schemas: "docs/schemas.md",
    sprig: "docs/sprig.md",
    times: "docs/times.md",
    upon: "docs/upon.md",
    web: "docs/web.md",
}
