//! [`Funcs`], the table of a module's functions that `#[funcs]` makes for the interpreter.

use std::fmt;

use precast_common::Role;

use super::Context;
use crate::{Any, Result};

/// The functions of a module marked [`#[funcs]`](macro@crate::funcs), which finds them in its `FUNCS`.
///
/// `template!` takes the module itself (`funcs = helpers`), and a dynamic set this value
/// (`.funcs(helpers::FUNCS)`).
///
/// ```
/// #[precast::funcs]
/// mod helpers {
///     pub fn to_upper(text: &str) -> String {
///         text.to_uppercase()
///     }
/// }
///
/// fn main() {
///     assert_eq!(format!("{:?}", helpers::FUNCS), r#"{"to_upper", "toUpper"}"#);
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Funcs {
    entries: &'static [Entry],
    parts: &'static [Funcs],
    /// A line for each of `entries`, which only `precast-codegen` reads.
    signatures: &'static str,
}

/// One function under one name.
#[derive(Clone, Copy)]
pub struct Entry {
    pub name: &'static str,
    pub required: usize,
    pub variadic: bool,
    pub role: Option<Role>,
    /// Whether the function also answers to this name with case and underscores ignored.
    pub folds: bool,
    /// What the parser's checks know of its parameters and result.
    pub types: &'static str,
    pub call: for<'a> fn(&[Any<'a>], &Context<'a>) -> Result<Any<'a>>,
}

/// Makes a module's `FUNCS`. `parts` are those of the other modules whose functions it also offers.
pub const fn library(entries: &'static [Entry], parts: &'static [Funcs], signatures: &'static str) -> Funcs {
    Funcs { entries, parts, signatures }
}

impl Funcs {
    /// What `precast_codegen::Builder::funcs` must know of these functions. The format is not stable.
    pub fn signatures(&self) -> String {
        let mut lines = String::new();
        for (index, part) in self.parts.iter().enumerate() {
            lines.extend(part.signatures().lines().map(|line| format!("{index}/{line}\n")));
        }
        lines + self.signatures
    }

    /// The parts' entries and then its own, so that a later one replaces an earlier.
    pub(crate) fn entries(&self) -> Vec<&'static Entry> {
        self.parts.iter().flat_map(Self::entries).chain(self.entries).collect()
    }
}

impl fmt::Debug for Funcs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.entries().iter().map(|entry| entry.name)).finish()
    }
}
