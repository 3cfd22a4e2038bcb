//! The context of a point in a page: its place in the markup, and in any script, style or URL there.

use std::fmt;

use precast_common::html::{Attribute, Element, Markup, Place, Quote, is_space};

use super::xml::Xml;

/// A point in the markup, and in the language that is embedded there. The default is plain text.
///
/// `url` and `slash` are reset only at the end of an attribute or element. Go does the same, and this affects both the
/// escapers that it picks and whether it finds that two branches end in the same context.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Context {
    pub markup: Markup,
    pub language: Language,
    pub url: UrlPart,
    pub slash: Slash,
    /// For each `${` that is open, outermost first, how many `{` are open inside it.
    pub interpolations: Vec<u32>,
}

/// What an attribute's value or an element's body is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Language {
    #[default]
    Plain,
    Url,
    Srcset,
    /// A `<meta>`'s content, outside any `url=`.
    Meta,
    MetaUrl,
    Script(Script),
    Style(Style),
    /// htmx's list of events, outside any filter.
    Trigger,
    /// A text that htmx runs if it starts with `js:`.
    Message,
    /// The markup of an XML document, throughout which [`Context::markup`] stays as it is.
    Xml(Xml),
}

/// A point in JavaScript.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Script {
    Code,
    /// A string, with the quote that opened it.
    String(char),
    Template,
    Regexp,
    BlockComment,
    /// A line comment, with the text that opened it.
    LineComment(&'static str),
}

/// A point in CSS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Style {
    Code,
    /// A string. It may well be a URL, as after `@import`, so it is treated as one.
    String(Quote),
    Url(Quote),
    BlockComment,
    LineComment,
}

/// The part of a URL that a point is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum UrlPart {
    #[default]
    Start,
    Path,
    /// The query or the fragment.
    Query,
    /// It depends on the branch taken.
    Unknown,
}

/// What a `/` would start in JavaScript.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Slash {
    #[default]
    Regexp,
    Division,
    /// It depends on the branch taken.
    Unknown,
}

impl UrlPart {
    pub fn advance(&mut self, text: &str) {
        if text.contains(['?', '#']) {
            *self = Self::Query;
        } else if *self == Self::Start && !text.chars().all(is_space) {
            *self = Self::Path;
        }
    }
}

impl Context {
    /// The context at the start of `markup`, before any of its embedded language has been read.
    pub fn entering(markup: Markup) -> Self {
        let language = match (markup.place, markup.element, markup.attribute) {
            (Place::Body, Element::Script, _) | (Place::Value(_), _, Attribute::Handler) => {
                Language::Script(Script::Code)
            }
            (Place::Body, Element::Style, _) | (Place::Value(_), _, Attribute::Style) => Language::Style(Style::Code),
            (Place::Value(_), _, Attribute::Url) => Language::Url,
            (Place::Value(_), _, Attribute::Srcset) => Language::Srcset,
            (Place::Value(_), _, Attribute::MetaContent) => Language::Meta,
            (Place::Value(_), _, Attribute::Trigger(_)) => Language::Trigger,
            (Place::Value(_), _, Attribute::Message) => Language::Message,
            _ => Language::Plain,
        };
        Self { markup, language, ..Self::default() }
    }

    pub fn is_text(&self) -> bool {
        self.markup.place == Place::Text && !matches!(self.language, Language::Xml(_))
    }

    /// The text that opened the comment that this point is in, if it is in one.
    pub fn comment_opener(&self) -> Option<&'static str> {
        match self.language {
            Language::Script(Script::BlockComment) | Language::Style(Style::BlockComment) => Some("/*"),
            Language::Script(Script::LineComment(opener)) => Some(opener),
            Language::Style(Style::LineComment) => Some("//"),
            _ => (self.markup.place == Place::Comment).then_some("<!--"),
        }
    }

    pub fn is_script_literal(&self) -> bool {
        matches!(self.language, Language::Script(Script::String(_) | Script::Template | Script::Regexp))
    }

    /// Whether this is in a tag, but neither in an attribute's name nor in its value.
    pub fn is_between_attribute_parts(&self) -> bool {
        matches!(self.markup.place, Place::Tag | Place::AfterName | Place::BeforeValue)
    }

    /// The context of a value written here. Between the parts of a tag, a value starts the next part.
    pub fn inside_value(&self) -> Self {
        let place = match self.markup.place {
            Place::Tag | Place::AfterName => Place::Name,
            Place::BeforeValue => Place::Value(Quote::None),
            _ => return self.clone(),
        };
        let mut context = Self::entering(Markup { place, ..self.markup });
        context.markup.attribute = Attribute::Plain;
        context
    }

    /// The context where two paths meet, if one describes both.
    pub fn merged(&self, other: &Self) -> Option<Self> {
        self.with_detail_unknown(other).or_else(|| self.inside_value().with_detail_unknown(&other.inside_value()))
    }

    /// If the two differ in only `url` or only `slash`, the context in which that detail is unknown. This is an error
    /// only if a later value or `/` depends on it.
    fn with_detail_unknown(&self, other: &Self) -> Option<Self> {
        if !self.is_same_construct(other) {
            return None;
        }
        match (self.url == other.url, self.slash == other.slash) {
            (true, true) => Some(self.clone()),
            (false, true) => Some(Self { url: UrlPart::Unknown, ..self.clone() }),
            (true, false) => Some(Self { slash: Slash::Unknown, ..self.clone() }),
            (false, false) => None,
        }
    }

    /// Whether the two differ by no more than a value, or part of one, written between them.
    pub fn is_alike(&self, other: &Self) -> bool {
        self.inside_value().is_same_construct(&other.inside_value())
    }

    fn is_same_construct(&self, other: &Self) -> bool {
        (self.markup, self.language, &self.interpolations) == (other.markup, other.language, &other.interpolations)
    }
}

/// Completes "this is in ...".
impl fmt::Display for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let construct = match self.language {
            Language::Xml(point) => return f.write_str(point.description()),
            Language::Plain | Language::Meta | Language::Trigger | Language::Message => "",
            Language::Url | Language::MetaUrl => "a URL in ",
            Language::Srcset => "a list of images in ",
            Language::Script(Script::Code) if !self.interpolations.is_empty() => "a `${...}` in ",
            Language::Script(Script::Code) => "JavaScript in ",
            Language::Script(Script::String(_)) => "a JavaScript string in ",
            Language::Script(Script::Template) => "a JavaScript template literal in ",
            Language::Script(Script::Regexp) => "a regular expression in ",
            Language::Script(Script::BlockComment | Script::LineComment(_)) => "a JavaScript comment in ",
            Language::Style(Style::Code) => "CSS in ",
            Language::Style(Style::String(_)) => "a CSS string in ",
            Language::Style(Style::Url(_)) => "a CSS `url(...)` in ",
            Language::Style(Style::BlockComment | Style::LineComment) => "a CSS comment in ",
        };
        f.write_str(construct)?;
        let Markup { place, element, attribute } = self.markup;
        f.write_str(match place {
            Place::Text => "text",
            Place::Comment => "an HTML comment",
            Place::Tag if element == Element::Other => "a tag",
            Place::Tag => return write!(f, "a `<{}>` tag", element.name()),
            Place::Name | Place::AfterName => match attribute {
                Attribute::Url | Attribute::Srcset => "the name of a URL attribute",
                Attribute::Handler => "the name of an event handler",
                Attribute::Style => "the name of a style attribute",
                _ => "an attribute's name",
            },
            Place::BeforeValue => "an attribute that has no value yet",
            Place::Value(Quote::Double) => "a double-quoted attribute",
            Place::Value(Quote::Single) => "a single-quoted attribute",
            Place::Value(Quote::None) => "an unquoted attribute",
            Place::Body => return write!(f, "a `<{}>` element", element.name()),
        })
    }
}
