//! The chains of escapers that generated code names, each with its fast path worked out during the build.

use precast_common::Escaper::{self, *};

use super::FastPath;

/// A chain of escapers in a compiled template.
pub struct Chain {
    pub(crate) escapers: &'static [Escaper],
    pub(crate) fast_path: FastPath,
}

impl Chain {
    /// The chain of these escapers, in the order in which they apply.
    pub const fn new(escapers: &'static [Escaper]) -> Self {
        Self { escapers, fast_path: FastPath::of(escapers) }
    }
}

// The commonest chains have names, because rustc checks a name faster than a list written out at each action.

/// No escapers.
pub const VERBATIM: &Chain = &Chain::new(&[]);
/// For text between tags.
pub const HTML: &Chain = &Chain::new(&[Html]);
/// For a quoted attribute.
pub const ATTRIBUTE: &Chain = &Chain::new(&[Attribute]);
/// For the start of a URL in a quoted attribute.
pub const URL: &Chain = &Chain::new(&[UrlScheme, UrlPath, Attribute]);
/// For the path of such a URL.
pub const URL_PATH: &Chain = &Chain::new(&[UrlPath, Attribute]);
/// For the query of such a URL.
pub const URL_QUERY: &Chain = &Chain::new(&[UrlQuery, Attribute]);
