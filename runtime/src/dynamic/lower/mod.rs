//! Turns the definitions of a plan into [`code`](super::code).
//!
//! [`ops`] lowers statements, [`conditions`] branches, [`exprs`] values, and [`calls`] calls of templates.
//! [`inlining`] makes small templates part of their callers, and [`dicts`] then passes their arguments without making
//! a map. They all work on the [`state`] of one routine.

mod calls;
mod conditions;
mod dicts;
mod exprs;
mod inlining;
mod ops;
mod state;

use std::sync::Arc;

use precast_parser::Set;
use precast_parser::plan::Plan;

use self::state::{Lowering, Placed};
use super::code::{Callee, Code, Linked, Origin, Routine};
use crate::output::SizeHint;

/// What lowering must know of the [`Template`](super::Template) that will run the code.
pub(super) struct Host<'h> {
    /// The set in which calls by name are looked up at run time.
    pub set: &'h Set,
    pub functions: &'h [Callee],
    /// Whether small templates may be inlined into their callers.
    pub inlines: bool,
    /// Whether the code adds a [`Mark`](super::Mark) for each text and action.
    pub marks: bool,
}

/// The code for a `plan` of `set`.
pub(super) fn lower(set: Arc<Set>, plan: Plan, host: &Host<'_>) -> Code {
    let linked = Linked::new(Origin { set, plan }, |Origin { set, plan }| {
        let mut routines = Box::from_iter(plan.instances.iter().map(|instance| Routine::empty(&instance.definition)));
        let mut entries = plan.entries.iter().flatten().copied();
        let mut called = Vec::new();
        // An instance that is only ever inlined stays empty.
        while let Some(position) = called.pop().or_else(|| entries.next()) {
            if routines[position].ops.is_empty() {
                Lowering::fill(&mut routines[position], position, set, plan, host, &mut called);
            }
        }
        routines
    });
    Code { linked, size_hint: SizeHint::default() }
}
