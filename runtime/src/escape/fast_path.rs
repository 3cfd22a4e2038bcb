use precast_common::Escaper;

use super::{Alphabet, url};

/// What a chain of escapers comes to, for the values that a cursor writes by itself.
///
/// Plain numbers and booleans pass unchanged along every fast path but the last two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FastPath {
    Verbatim,
    /// Between tags, where trusted HTML passes too.
    Html,
    Escaped(Alphabet),
    /// At the start of a URL in an attribute, where the scheme must be harmless.
    Link,
    /// Only the chain itself will do, except for an integer, which passes unchanged.
    Integers,
    /// Only the chain itself will do.
    General,
}

impl FastPath {
    /// In compiled code the chain is a constant, and so then is the fast path.
    #[inline(always)]
    pub fn of(chain: &[Escaper]) -> Self {
        use Escaper::*;
        match chain {
            [] => Self::Verbatim,
            [Html] => Self::Html,
            [Rcdata | Attribute] => Self::Escaped(Alphabet::Markup),
            [HtmlFunction] => Self::Escaped(Alphabet::HtmlFunction),
            [UrlScheme, UrlPath, Attribute] => Self::Link,
            [UrlPath, Attribute] => Self::Escaped(Alphabet::Url),
            [UrlQuery] | [UrlQuery, Attribute] => Self::Escaped(Alphabet::Query),
            [CssValue | JsString | JsTemplate]
            | [CssValue | JsString | JsTemplate, Attribute]
            | [UnquotedAttribute] => Self::Integers,
            _ => Self::General,
        }
    }

    /// The alphabet that does all that the chain would do to an untrusted `text`.
    #[inline(always)]
    pub fn alphabet(self, text: &str) -> Option<Alphabet> {
        match self {
            Self::Html => Some(Alphabet::Markup),
            Self::Escaped(alphabet) => Some(alphabet),
            Self::Link => url::is_harmless(text).then_some(Alphabet::Url),
            Self::Verbatim | Self::Integers | Self::General => None,
        }
    }

    /// Whether floats and booleans pass unchanged.
    #[inline(always)]
    pub fn keeps_scalars(self) -> bool {
        !matches!(self, Self::Integers | Self::General)
    }
}
