//! Lists the members, functions and templates that an entry uses, for a program that must know them before it renders.
//!
//! [`trace`] follows the data through variables, loops and calls of templates, and [`results`] through
//! calls of functions. [`origin`] says where in the data a value may have come from.

mod origin;
mod results;
mod trace;

use std::collections::BTreeSet;

use crate::{Diagnostic, Set};

/// What a template, and every template that it calls, uses on any of its branches.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Uses {
    /// The fields, methods and keys, as paths from the data such as `.User` and `.User.Name`.
    ///
    /// `[]` stands for any item of a list or map, as in `.Messages[].Role`. A key that is no
    /// identifier is quoted, as in `.Labels["app.kubernetes.io/name"]`. A path starts with `?` if it
    /// starts at a value that cannot be traced to the data, such as the result of a function.
    pub members: BTreeSet<String>,
    /// The functions that are called, Go's predefined ones among them.
    pub functions: BTreeSet<String>,
    /// The templates that are called by a constant name, whether or not the set has them.
    pub templates: BTreeSet<String>,
}

impl Set {
    /// What the template called `entry` uses.
    pub fn uses(&self, entry: &str) -> Result<Uses, Diagnostic> {
        self.entry(entry)?;
        trace::uses(self, entry)
    }
}
