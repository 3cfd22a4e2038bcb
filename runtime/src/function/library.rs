//! [`Funcs`], the table of a module's functions that `#[funcs]` makes for the interpreter.

use std::fmt;

use precast_common::Role;
#[cfg(feature = "schema")]
use precast_parser::check::FunctionType;

use super::Context;
#[cfg(feature = "schema")]
use crate::data::{
    profile::describe::{DescribeCallable, Describer, Parameters, TypeId},
    typed::names::{Holds, OwnSignature},
};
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
    /// Whether it leaves the name to a function of an earlier library.
    pub yields: bool,
    /// What the parser's checks know of its parameters and result.
    pub types: &'static str,
    pub describing: Describing,
    pub call: for<'a> fn(&[Any<'a>], &Context<'a>) -> Result<Any<'a>>,
}

/// How a schema learns the types of a function that its text does not show. It is empty without that feature.
#[derive(Clone, Copy)]
pub struct Describing(#[cfg(feature = "schema")] Option<Describe>);

#[cfg(feature = "schema")]
type Describe = fn(&mut Describer) -> Option<(Parameters, TypeId)>;

impl Describing {
    pub const NONE: Self = Self(
        #[cfg(feature = "schema")]
        None,
    );

    /// For the function beside which `#[funcs]` has left the type `F`.
    #[cfg(feature = "schema")]
    pub const fn of<F: Holds<OwnSignature, Type: DescribeCallable>>() -> Self {
        Self(Some(F::Type::callable))
    }

    #[cfg(not(feature = "schema"))]
    pub const fn of<F>() -> Self {
        Self::NONE
    }
}

#[cfg(feature = "schema")]
impl Entry {
    /// What it takes and gives.
    pub(crate) fn described(&self, types: &mut Describer) -> Option<(Parameters, TypeId)> {
        let plain = || Some(FunctionType::read(self.types)?.described(self.variadic));
        self.describing.0.and_then(|describe| describe(types)).or_else(plain)
    }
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
