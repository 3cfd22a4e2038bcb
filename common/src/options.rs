/// How printed values are escaped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Escape {
    /// Not at all, as in Go's `text/template`.
    None,
    /// By their place in the page, as in Go's `html/template`.
    Html,
    /// By their place in an XML document, such as a feed, a sitemap or an SVG image.
    Xml,
}

/// The ways to escape, under the names that `template!` takes.
pub const ESCAPES: &[(&str, Escape)] = &[("html", Escape::Html), ("xml", Escape::Xml), ("none", Escape::None)];

/// A library whose attributes hold URLs, JSON or scripts, which Go's HTML escaping takes for plain text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Attributes {
    /// htmx's `hx-get`, `hx-vals`, `hx-on:click` and the rest.
    Htmx,
    /// Alpine's `x-data`, `@click`, `:class` and the rest.
    Alpine,
}

/// Those libraries, under the names that `template!` takes.
pub const ATTRIBUTES: &[(&str, Attributes)] = &[("htmx", Attributes::Htmx), ("alpine", Attributes::Alpine)];

/// What `.Key` gives on a map without that key: Go's `missingkey` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MissingKey {
    /// No value, which prints as `<no value>`.
    #[default]
    Default,
    /// The zero value of the map's element type.
    Zero,
    /// An error.
    Error,
}

/// What a file's template is called, unless it is given a name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NameBy {
    /// `row.html` for `templates/posts/row.html`, as in Go.
    #[default]
    BaseName,
    /// `posts/row.html`: the path below the folder `templates`, or the whole path of a file that is in no such folder.
    Path,
    /// `posts/row`: the same without the extension.
    PathWithoutExtension,
}

/// What a build does about a mistake that Go would find only on reaching it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Check {
    /// The build prints a warning.
    #[default]
    Warn,
    /// The build fails. It also fails for what only may go wrong, such as a member of an `Option` that nothing guards.
    Strict,
    /// The build does not look for such mistakes.
    Off,
}

/// The language that a template is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Go's `text/template` and `html/template`.
    #[default]
    Go,
    /// The Jinja-like syntax of the `upon` crate. It needs the cargo feature `upon`.
    Upon,
    /// `mtemplate`'s sections, formatters and parents. It needs the cargo feature `mtemplate`.
    Mtemplate,
    /// Go 1.4's language as `alecthomas/template` has it. It needs the cargo feature `go-legacy`.
    GoLegacy,
}

/// The dialects, under the names that `template!` takes.
pub const DIALECTS: &[(&str, Dialect)] = &[
    ("go", Dialect::Go),
    ("upon", Dialect::Upon),
    ("mtemplate", Dialect::Mtemplate),
    ("go_legacy", Dialect::GoLegacy),
];

/// Bounds on the resources that a template may use. Exceeding one is an error that names the limit.
///
/// Change the fields of `Limits::default()`, and give it to `Template::limits` or `with_limits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most bytes in one source. The default is 64 MiB.
    pub source_bytes: usize,
    /// How deep blocks and expressions may nest in one template. The default is 150.
    pub nesting: usize,
    /// How many templates may be running inside one another. The default is 1,000.
    pub call_depth: usize,
    /// How many upon templates may be active at once, counting the entry. The default is 64.
    pub include_depth: usize,
    /// The most stack that one render may use, in bytes. The default is 1,400 KiB.
    pub stack_bytes: usize,
    /// The most loop iterations and calls in one render, which also bounds the work in them. The default is no bound.
    pub steps: Option<u64>,
    /// The most bytes of output and intermediate values in one render. The default is no bound.
    pub bytes: Option<u64>,
}

impl Limits {
    /// The defaults, for use in constants.
    pub const DEFAULT: Self = Self {
        source_bytes: 64 << 20,
        nesting: 150,
        call_depth: 1000,
        include_depth: 64,
        stack_bytes: 1400 << 10,
        steps: None,
        bytes: None,
    };
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}
