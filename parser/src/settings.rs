use precast_common::{Attributes, Dialect, Escape, Limits, MissingKey, NameBy};

use crate::Signatures;
use crate::tree::Member;

/// The options that both back ends take.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The language of the sources.
    pub dialect: Dialect,
    /// Left and right delimiters in pairs; none for the dialect's own.
    pub delimiters: Vec<String>,
    /// The user's choice, which overrides the file's extension.
    pub escape: Option<Escape>,
    /// The libraries whose attributes HTML escaping knows.
    pub attributes: Vec<Attributes>,
    /// What an absent map key gives.
    pub missing_key: MissingKey,
    /// What a file's template is called.
    pub name_by: NameBy,
    /// The bounds on sources.
    pub limits: Limits,
    /// The custom functions.
    pub functions: Signatures,
}

impl Settings {
    /// The left and right delimiters of a Go template.
    #[inline]
    pub fn go_delimiters(&self) -> (&str, &str) {
        let delimiter = |index: usize| self.delimiters.get(index).map(String::as_str).filter(|text| !text.is_empty());
        (delimiter(0).unwrap_or("{{"), delimiter(1).unwrap_or("}}"))
    }

    /// Whether values are escaped for their places, as HTML or XML.
    #[inline]
    pub fn escapes(&self) -> bool {
        matches!(self.escape, Some(Escape::Html | Escape::Xml))
    }

    /// What an absent key gives at `member`. Go reads the option when it runs, so it also applies to
    /// what was parsed before it was set.
    #[inline]
    pub fn missing_key_for(&self, member: &Member) -> MissingKey {
        if member.missing_key == MissingKey::Default { self.missing_key } else { member.missing_key }
    }
}
