//! Finds the mistakes that a template can hold and still parse: wrong types, missing members and bad formats.
//!
//! The pass follows each value from where it comes from to where it is used, through variables, dicts and calls. It
//! sees no Rust types, so what it cannot settle is a [`Question`]. Either `precast-codegen` puts that to rustc, or
//! `schema` answers it from types that are data.
//!
//! - `answerer` is the choice between those two.
//! - `checker` holds the state of the pass.
//! - `value` is what the pass knows of a value, and `state` what it knows at one point of a template.
//! - `flow` walks statements and `exprs` expressions.
//! - `members`, `builtins`, `compare`, `printf`, `functions` and `roles` each check one kind of expression.
//! - `variants` and `type_tests` follow what a template's tests tell of an enum's variant and of a value's type.
//! - `entries` follows a value through `get`, `merge` and the like.
//! - `function_type` is what is known of a custom function's signature.
//! - `needs` checks a value against what an operation accepts, and `gaps` tracks data that a template was not given.
//!   `elsewhere` reads what the rest of the set does with that data, `options` checks what may be `None`, and
//!   `exposure` what is written whole.
//! - `question` defines the results, and `report` gives each mistake one message. `tentative` says which
//!   mistakes stay warnings under `strict`.

mod answerer;
mod builtins;
mod checker;
mod compare;
mod elsewhere;
mod entries;
mod exposure;
mod exprs;
mod flow;
mod function_type;
mod functions;
mod gaps;
mod members;
mod needs;
mod options;
mod printf;
mod question;
mod report;
mod roles;
#[cfg(feature = "schema")]
pub mod schema;
mod state;
mod tentative;
mod type_tests;
mod value;
mod variants;

use std::collections::HashSet;

use precast_common::Dialect;

pub use self::answerer::{Answers, Read, Types};
use self::checker::{Checker, Frame, Site, SiteKey};
pub use self::function_type::{FunctionType, FunctionTypes, Written};
pub use self::question::{Callee, Check, Evidence, MOST_POSITIONS, Probe, ProbeId, Probes, Question, Selection};
use crate::{Program, Set};

/// The pass assumes that a dict is constant until it sees the dict go where it could be changed. It then starts again
/// without that assumption. After this many restarts, no dict counts as constant.
const RESTARTS: usize = 2;

/// What the pass is asked to do.
#[derive(Clone, Copy)]
pub struct Request<'p, F> {
    /// Whether to report what may fail, and not only what is sure to.
    pub strict: bool,
    /// Who answers the questions.
    pub types: Types<'p>,
    /// The [`FunctionType`] of a custom function, where it is known.
    pub function_type: F,
}

/// What the pass found.
#[derive(Debug, Default)]
pub struct Analysis {
    /// The types that the checks ask about.
    pub probes: Probes,
    /// The possible mistakes, in the order in which the template reaches them.
    pub checks: Vec<Check>,
    /// The members that the template reads, if the types are [known](Types::Known).
    pub reads: Vec<Read>,
    /// The values that go where the pass cannot follow, as to `toYaml`, so that any part of them may be read.
    pub wholes: Vec<ProbeId>,
    /// How many steps the last run of the pass took.
    pub steps: usize,
}

impl Set {
    /// Checks `program`, which this set has linked.
    pub fn analyse(&self, program: &Program, request: Request<'_, impl FunctionTypes>) -> Analysis {
        let (mut analysis, allowances) = (Analysis::default(), self.allowances());
        // The other dialects test and look up values through functions of their own, which the pass cannot see into.
        if matches!(self.settings.dialect, Dialect::Go | Dialect::GoLegacy) {
            let mut changeable = Some(HashSet::new());
            for restarts in 0.. {
                let mut checker = Checker::new(program, &self.settings, allowances, request, changeable);
                checker.entry();
                let Some(more) = checker.values.more_changeable() else {
                    analysis = checker.finish(self);
                    break;
                };
                changeable = (restarts < RESTARTS).then_some(more);
            }
        }
        let of_set = self.redefinitions().chain(self.layout_warnings(program)).chain(self.dropped_conditions(program));
        for mut warning in of_set.filter(|it| !allowances.silence(it)) {
            warning.severity = warning.code.level().severity(request.strict);
            analysis.checks.push(Check::certain(warning));
        }
        analysis
    }
}
