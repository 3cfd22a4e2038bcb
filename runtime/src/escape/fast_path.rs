use precast_common::Escaper;

use super::Alphabet;
use crate::data::Trust;

/// What a chain of escapers comes to, for the values that a cursor writes by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FastPath {
    Verbatim,
    /// Between tags, where trusted HTML passes too.
    Html,
    Escaped(Alphabet),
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
            [UrlScheme, UrlPath, Attribute] => Self::Escaped(Alphabet::Link),
            [UrlPath, Attribute] => Self::Escaped(Alphabet::Url),
            [UrlQuery] | [UrlQuery, Attribute] => Self::Escaped(Alphabet::Query),
            [JsString] => Self::Escaped(Alphabet::JsString),
            [JsTemplate] => Self::Escaped(Alphabet::JsTemplate),
            [JsValue] => Self::Escaped(Alphabet::JsValue),
            [JsValue, Attribute] => Self::Escaped(Alphabet::JsValueInAttribute),
            [CssValue | UnquotedAttribute] | [CssValue, Attribute] => Self::Integers,
            _ => Self::General,
        }
    }

    /// What the chain comes to for a string with this trust. Only `Verbatim` and `Escaped` can write it.
    #[inline(always)]
    pub fn for_string(self, trust: Option<Trust>) -> Self {
        use Alphabet::*;
        match (self, trust) {
            (Self::Html, Some(Trust::Html)) | (Self::Escaped(JsValue), Some(Trust::Js)) => Self::Verbatim,
            (Self::Html, _) | (Self::Escaped(JsValueInAttribute), Some(Trust::Js)) => Self::Escaped(Markup),
            (Self::Escaped(Link), Some(Trust::Url)) => Self::Escaped(Url),
            (Self::Escaped(Markup), Some(Trust::Html))
            | (Self::Escaped(Query), Some(Trust::Url))
            | (Self::Escaped(JsString | JsValue | JsValueInAttribute), Some(Trust::JsStr)) => Self::General,
            _ => self,
        }
    }

    /// Whether this is a JavaScript expression, where a number or a boolean has a space on each side.
    #[inline(always)]
    pub fn is_js_value(self) -> bool {
        matches!(self, Self::Escaped(Alphabet::JsValue | Alphabet::JsValueInAttribute))
    }

    /// Whether booleans, and floats without an exponent, pass unchanged.
    #[inline(always)]
    pub fn keeps_scalars(self) -> bool {
        !matches!(self, Self::Integers | Self::General) && !self.is_js_value()
    }
}
