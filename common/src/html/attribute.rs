use super::Element;
use crate::find_byte;

/// What an attribute's value holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Attribute {
    /// Text.
    #[default]
    Plain,
    /// A URL.
    Url,
    /// A list of image URLs.
    Srcset,
    /// JavaScript.
    Handler,
    /// CSS.
    Style,
    /// The language of a `<script>`.
    ScriptType,
    /// A `<meta>`'s content, which may hold a URL to go to.
    MetaContent,
    /// htmx's list of events, with how many `[` are open. Inside them is JavaScript.
    Trigger(u8),
    /// Text that htmx runs as JavaScript if it starts with `js:`.
    Message,
}

impl Attribute {
    /// What the attribute called `name` holds on `element`.
    pub fn of(element: Element, name: &str) -> Self {
        if name.bytes().any(|byte| byte.is_ascii_uppercase() || !byte.is_ascii()) {
            return Self::of_lowercase(element, &String::from_iter(lowercase(name)));
        }
        Self::of_lowercase(element, name)
    }

    fn of_lowercase(element: Element, name: &str) -> Self {
        match (element, name) {
            (Element::Script, "type") => Self::ScriptType,
            (Element::Meta, "content") => Self::MetaContent,
            (_, name) => match (
                name.strip_prefix("data-"),
                find_byte(b':', name.as_bytes()).map(|at| (&name[..at], &name[at + 1..])),
            ) {
                (None, Some(("xmlns", _))) => Self::Url,
                // Scripts often copy `data-href` to `href`, and `xlink:href` is itself a link, so the prefix is
                // ignored.
                (Some(bare), _) | (None, Some((_, bare))) => Self::by_bare_name(bare),
                (None, None) => Self::by_bare_name(name),
            },
        }
    }

    fn by_bare_name(name: &str) -> Self {
        match name {
            "style" => Self::Style,
            "srcset" => Self::Srcset,
            "srcdoc" | "srclang" => Self::Plain,
            "action" | "archive" | "background" | "cite" | "classid" | "codebase" | "data" | "formaction" | "href"
            | "icon" | "longdesc" | "manifest" | "poster" | "profile" | "usemap" | "xmlns" => Self::Url,
            _ if name.starts_with("on") => Self::Handler,
            _ if name.as_bytes().array_windows().any(|hint| matches!(hint, b"src" | b"uri" | b"url")) => Self::Url,
            _ => Self::Plain,
        }
    }
}

/// Whether untrusted data may be used as the attribute name `name`, which is in lower case.
pub fn is_inert_attribute(name: &str) -> bool {
    /// These hold text, but change how a page loads, runs or is submitted.
    const INFLUENTIAL: &str = "async challenge charset content crossorigin defer enctype form formenctype formmethod \
        formnovalidate keytype language method novalidate pattern rel sandbox srcdoc type value";
    !name.is_empty()
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && Attribute::by_bare_name(name) == Attribute::Plain
        && !INFLUENTIAL.split(' ').any(|influential| influential == name)
}

/// `text` in lower case. As in Go, each character maps to exactly one.
pub fn lowercase(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter_map(|character| character.to_lowercase().next())
}
