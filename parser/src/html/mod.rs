//! The HTML pass: gives each printed value the escapers that its place in the page needs.
//!
//! 1. [`outline`] flattens each definition to the steps that matter here: text, values, calls,
//!    forks and loops.
//! 2. A [`walk`] carries a [`context::Context`] along those steps. [`text`] moves it over literal
//!    text, helped by [`script`], [`style`] and [`entity`], and [`chain`] picks a value's escapers.
//! 3. [`flow`] follows the calls, with a walk for each context that a definition is called in.
//! 4. [`rewrite`] makes a definition of each of these instances.
//!
//! [`problem`] words whatever makes a page unsafe to escape.

mod chain;
mod context;
mod entity;
mod flow;
mod outline;
mod problem;
mod rewrite;
mod script;
mod style;
mod text;
mod walk;

pub(crate) use chain::parenthesised;

use crate::{Diagnostic, Program, Set};

/// The escaped form of `program`, in which each of `entries` starts and ends in plain HTML text.
///
/// Only the first entry is sure to run, so a problem in another is an error when that one does.
pub(crate) fn escape(program: &Program, entries: &[&str], set: &Set) -> Result<Program, Diagnostic> {
    let outlines: Vec<_> = program.definitions.iter().map(outline::of).collect();
    let mut flow = flow::Flow::new(program, &outlines, set);
    let mut pages = Vec::new();
    for definition in entries.iter().filter_map(|entry| program.position(entry)) {
        match flow.page(definition) {
            Err(diagnostic) if pages.is_empty() => return Err(diagnostic),
            outcome => pages.push((definition, outcome)),
        }
    }
    Ok(rewrite::program(program, flow.into_instances(), pages))
}
