use precast_common::{Dialect, Escape, Limits, MissingKey};

use crate::Signatures;

/// The options that both back ends take.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The language of the sources.
    pub dialect: Dialect,
    /// Left and right delimiters in pairs; none for the dialect's own.
    pub delimiters: Vec<String>,
    /// The user's choice, which overrides the file's extension.
    pub escape: Option<Escape>,
    /// What an absent map key gives.
    pub missing_key: MissingKey,
    /// The bounds on sources.
    pub limits: Limits,
    /// The custom functions.
    pub functions: Signatures,
}
