//! The HTML pass: gives each printed value the escapers that its place in the page needs.
//!
//! 1. [`outline`] flattens each definition to the steps that matter here: text, values, calls,
//!    forks and loops.
//! 2. A [`walk`] carries a [`context::Context`] along those steps. [`text`] moves it over literal
//!    text, helped by [`script`], [`style`] and [`entity`], and [`tidy`] drops that text's comments.
//!    [`chain`] picks a value's escapers.
//! 3. [`flow`] follows the calls, which [`callees`] looks up, with a walk for each context that a
//!    definition is called in. The result is a [`Plan`].
//! 4. For the generator, [`rewrite`] makes a definition of each of the plan's instances.
//!
//! [`libraries`] adds the attributes of htmx and Alpine. For an XML document, [`xml`] takes the place of `text`.
//! [`problem`] holds the messages for pages that cannot be escaped safely, and [`warnings`] those for a missing option.

mod callees;
mod chain;
mod context;
mod entity;
mod flow;
mod libraries;
mod outline;
mod problem;
mod rewrite;
mod script;
mod style;
mod text;
mod tidy;
mod walk;
mod warnings;
mod xml;

pub(crate) use chain::parenthesised;

use self::callees::Callees;
use self::flow::Flow;
use crate::plan::Plan;
use crate::{Diagnostic, Program, Set};

impl Set {
    /// The plan that runs each of `entries` as a page: a template that starts and ends in plain HTML text.
    ///
    /// `is_page` names the templates that are already known to be pages. A call of one from plain text is not followed.
    pub fn plan_pages(&self, entries: &[&str], is_page: &dyn Fn(&str) -> bool) -> Plan {
        let callees = Callees::new(self, entries);
        let mut flow = Flow::new(&callees, is_page);
        let entries = entries.iter().map(|entry| flow.page(entry)).collect();
        flow.into_plan(entries)
    }
}

/// The escaped program that runs each of `entries` as a page.
///
/// Only the first entry is sure to run, so a problem in another entry is reported only if that entry is run.
pub(crate) fn program(set: &Set, entries: &[&str]) -> Result<Program, Diagnostic> {
    let plan = set.plan_pages(entries, &|_| false);
    match plan.entries.first() {
        Some(Err(diagnostic)) => Err(diagnostic.clone()),
        _ => Ok(rewrite::program(set, &plan, entries)),
    }
}
