//! The manual's pages, so that their Rust examples run as doctests.

macro_rules! pages {
    ($($module:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $module {}
    )*};
}

pages! {
    readme: "README.md",
    building: "docs/building.md",
    data: "docs/data.md",
    functions: "docs/functions.md",
    go_legacy: "docs/go-legacy.md",
    html: "docs/html.md",
    language: "docs/language.md",
    limits: "docs/limits.md",
    mtemplate: "docs/mtemplate.md",
    sprig: "docs/sprig.md",
    times: "docs/times.md",
    upon: "docs/upon.md",
}
