use super::{Attribute, is_space, starts_with_ignoring_case};
use crate::find_byte;

/// A point in an HTML document. The default is plain text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Markup {
    /// What kind of point it is.
    pub place: Place,
    /// The element whose start tag or body it is in.
    pub element: Element,
    /// The attribute whose name or value it is in.
    pub attribute: Attribute,
}

/// The kinds of point in an HTML document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Place {
    /// Between tags.
    #[default]
    Text,
    /// In `<!-- -->`.
    Comment,
    /// In a tag, where an attribute may start.
    Tag,
    /// In an attribute's name.
    Name,
    /// After an attribute's name, where `=` may follow.
    AfterName,
    /// After the `=`.
    BeforeValue,
    /// In an attribute's value.
    Value(Quote),
    /// In an element that holds no tags, and lasts until its own end tag.
    Body,
}

/// What surrounds an attribute's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Quote {
    Double,
    Single,
    None,
}

/// The elements that have rules of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "each is the element of that name")]
pub enum Element {
    #[default]
    Other,
    Meta,
    Script,
    Style,
    Textarea,
    Title,
}

/// The offset of a character that is not allowed in a tag. Browsers disagree about what such a tag means.
#[derive(Clone, Copy, Debug)]
pub struct Stray(pub usize);

impl Markup {
    /// Moves over `text` up to the next change of place, and gives the length moved.
    ///
    /// # Errors
    ///
    /// If a tag is malformed.
    #[inline]
    pub fn advance(&mut self, text: &str) -> Result<usize, Stray> {
        let spaces = || text.len() - text.as_bytes().trim_ascii_start().len();
        let change = match self.place {
            Place::Text => text.match_indices('<').find_map(|(at, _)| {
                let (opened, length) = Self::opening(&text[at..])?;
                Some((opened, at + length))
            }),
            Place::Comment => text.find("-->").map(|at| (Self::default(), at + "-->".len())),
            Place::Tag => self.in_tag(text, spaces())?,
            Place::Name => name_end(text, 0)?.map(|end| (self.at(Place::AfterName), end)),
            Place::AfterName => self.after_name(text, spaces()),
            Place::BeforeValue => self.before_value(text, spaces()),
            Place::Value(quote) => quote.find(text).map(|at| (self.in_same_tag(), at + quote.width())),
            Place::Body => self.element.find_end_tag(text).map(|at| (Self::default(), at)),
        };
        let (next, length) = change.unwrap_or((*self, text.len()));
        *self = next;
        Ok(length)
    }

    fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    fn in_same_tag(self) -> Self {
        Self { place: Place::Tag, element: self.element, attribute: Attribute::Plain }
    }

    /// The tag or comment that opens at the start of `text`, if one does, and the length of its opening.
    pub fn opening(text: &str) -> Option<(Self, usize)> {
        let is_end_tag = match text.as_bytes() {
            [b'<', b'!', b'-', b'-', ..] => return Some((Self::default().at(Place::Comment), "<!--".len())),
            [b'<', next, ..] => *next == b'/',
            _ => return None,
        };
        let start = 1 + usize::from(is_end_tag);
        let name = tag_name(&text[start..])?;
        let element = if is_end_tag { Element::Other } else { Element::named(name) };
        Some((Self { element, ..Self::default() }.in_same_tag(), start + name.len()))
    }

    fn in_tag(self, text: &str, start: usize) -> Result<Option<(Self, usize)>, Stray> {
        Ok(match text.as_bytes().get(start) {
            None => None,
            Some(b'=') => return Err(Stray(start)),
            Some(b'>') if self.element.has_raw_body() => Some((self.at(Place::Body), start + 1)),
            Some(b'>') => Some((Self::default(), start + 1)),
            Some(_) => {
                let (place, end) =
                    name_end(text, start)?.map_or((Place::Name, text.len()), |end| (Place::AfterName, end));
                Some((Self { place, attribute: Attribute::of(self.element, &text[start..end]), ..self }, end))
            }
        })
    }

    fn after_name(self, text: &str, start: usize) -> Option<(Self, usize)> {
        Some(match text.as_bytes().get(start)? {
            b'=' => (self.at(Place::BeforeValue), start + 1),
            _ => (self.in_same_tag(), start),
        })
    }

    fn before_value(self, text: &str, start: usize) -> Option<(Self, usize)> {
        let quote = match text.as_bytes().get(start)? {
            b'"' => Quote::Double,
            b'\'' => Quote::Single,
            _ => Quote::None,
        };
        Some((self.at(Place::Value(quote)), start + quote.width()))
    }
}

/// The tag name at the start of `text`: letters and digits, with single `-` or `:` between them.
fn tag_name(text: &str) -> Option<&str> {
    let bytes = text.as_bytes();
    let mut end = usize::from(bytes.first()?.is_ascii_alphabetic());
    while end > 0 && end < bytes.len() {
        end += match bytes[end..] {
            [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9', ..] => 1,
            [b'-' | b':', next, ..] if next.is_ascii_alphanumeric() => 2,
            _ => break,
        };
    }
    (end > 0).then(|| &text[..end])
}

/// Where the attribute name at `start` ends, unless it goes on past `text`.
fn name_end(text: &str, start: usize) -> Result<Option<usize>, Stray> {
    for (at, byte) in text.bytes().enumerate().skip(start) {
        match byte {
            b'"' | b'\'' | b'<' => return Err(Stray(at)),
            _ if matches!(byte, b'=' | b'>') || byte.is_ascii_whitespace() => return Ok(Some(at)),
            _ => {}
        }
    }
    Ok(None)
}

impl Quote {
    /// Where in `text` a value in these quotes ends.
    pub fn find(self, text: &str) -> Option<usize> {
        match self {
            Self::Double => find_byte(b'"', text.as_bytes()),
            Self::Single => find_byte(b'\'', text.as_bytes()),
            Self::None => text.find(|character| character == '>' || is_space(character)),
        }
    }

    fn width(self) -> usize {
        usize::from(self != Self::None)
    }
}

impl Element {
    /// All but [`Element::Other`].
    pub const SPECIAL: [Self; 5] = [Self::Meta, Self::Script, Self::Style, Self::Textarea, Self::Title];

    fn named(name: &str) -> Self {
        Self::SPECIAL.into_iter().find(|element| element.name().eq_ignore_ascii_case(name)).unwrap_or_default()
    }

    /// The tag name, which is empty for [`Element::Other`].
    pub fn name(self) -> &'static str {
        match self {
            Self::Other => "",
            Self::Meta => "meta",
            Self::Script => "script",
            Self::Style => "style",
            Self::Textarea => "textarea",
            Self::Title => "title",
        }
    }

    /// Whether its start tag leads to [`Place::Body`].
    #[inline]
    pub fn has_raw_body(self) -> bool {
        !matches!(self, Self::Other | Self::Meta)
    }

    /// Where in `text` its end tag starts.
    pub fn find_end_tag(self, text: &str) -> Option<usize> {
        let ends_here = |rest: &str| {
            starts_with_ignoring_case(rest, self.name())
                && rest[self.name().len()..].starts_with(['>', '/', ' ', '\t', '\n', '\x0c'])
        };
        text.match_indices('<').map(|(at, _)| at).find(|&at| text[at..].strip_prefix("</").is_some_and(ends_here))
    }
}
