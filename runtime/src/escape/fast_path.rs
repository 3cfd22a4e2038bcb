use precast_common::Escaper;

use super::Alphabet;
use crate::data::{Trust, View};

/// The combined effect of a chain of escapers on strings and scalars, which lets a cursor write them in one pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FastPath {
    /// The effect on a string that is not trusted.
    strings: Strings,
    pub scalars: Scalars,
    /// Whether the chain is the one for text between tags, which lets trusted HTML through unchanged.
    keeps_html: bool,
}

/// What a chain does to a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strings {
    Kept,
    Escaped(Alphabet),
    /// There is no shortcut: the escapers must run one by one.
    General,
}

impl Strings {
    /// Whether a string may be cut between any two characters, and each piece printed by itself.
    pub fn is_piecewise(self) -> bool {
        matches!(self, Self::Kept) || matches!(self, Self::Escaped(alphabet) if alphabet.is_piecewise())
    }
}

/// What a chain does to integers, booleans and floats without an exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scalars {
    Kept,
    IntegersKept,
    /// Integers and booleans get a space on each side, as JavaScript expressions.
    Spaced,
    /// There is no shortcut: the escapers must run one by one.
    General,
}

impl FastPath {
    /// The fast path of the empty chain.
    pub const VERBATIM: Self = Self::of(&[]);

    #[inline]
    pub const fn of(chain: &[Escaper]) -> Self {
        use Escaper::*;
        use Strings::Escaped;
        let (strings, scalars) = match chain {
            [] => (Strings::Kept, Scalars::Kept),
            [Html | Rcdata | Attribute] => (Escaped(Alphabet::Markup), Scalars::Kept),
            [HtmlFunction] => (Escaped(Alphabet::HtmlFunction), Scalars::Kept),
            [UrlScheme, UrlPath, Attribute] => (Escaped(Alphabet::Link), Scalars::Kept),
            [UrlPath, Attribute] => (Escaped(Alphabet::Url), Scalars::Kept),
            [UrlQuery] | [UrlQuery, Attribute] => (Escaped(Alphabet::Query), Scalars::Kept),
            [JsString] => (Escaped(Alphabet::JsString), Scalars::Kept),
            [JsTemplate] => (Escaped(Alphabet::JsTemplate), Scalars::Kept),
            [JsValue] => (Escaped(Alphabet::JsValue), Scalars::Spaced),
            [JsValue, Attribute] => (Escaped(Alphabet::JsValueInAttribute), Scalars::Spaced),
            [CssValue | UnquotedAttribute] | [CssValue, Attribute] => (Strings::General, Scalars::IntegersKept),
            [XmlText | XmlAttribute | XmlCdata] => (Strings::General, Scalars::Kept),
            _ => (Strings::General, Scalars::General),
        };
        Self { strings, scalars, keeps_html: matches!(chain, [Html]) }
    }

    /// Whether this alone writes `view`, given room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn covers(self, view: &View<'_>) -> bool {
        match view {
            View::Str(_) => !matches!(self.strings, Strings::General),
            View::Int(..) | View::Uint(..) => !matches!(self.scalars, Scalars::General),
            View::Bool(_) => matches!(self.scalars, Scalars::Kept | Scalars::Spaced),
            _ => false,
        }
    }

    /// What the chain does to a string with this trust.
    #[inline(always)]
    pub fn strings(self, trust: Option<Trust>) -> Strings {
        use Alphabet::*;
        use Strings::*;
        let Some(trust) = trust else { return self.strings };
        match (trust, self.strings) {
            (Trust::Html, _) if self.keeps_html => Kept,
            (Trust::Js, Escaped(JsValue)) => Kept,
            (Trust::Js, Escaped(JsValueInAttribute)) => Escaped(Markup),
            (Trust::Url, Escaped(Link)) => Escaped(Url),
            (Trust::Html, Escaped(Markup))
            | (Trust::Url, Escaped(Query))
            | (Trust::JsStr, Escaped(JsString | JsValue | JsValueInAttribute)) => General,
            (_, untrusted) => untrusted,
        }
    }
}
