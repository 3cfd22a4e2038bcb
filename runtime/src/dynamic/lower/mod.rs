//! Turns the definitions of a plan into [`code`](super::code).
//!
//! [`ops`] lowers statements, [`conditions`] branches, [`exprs`] values, and [`calls`] calls of templates.
//! [`inlining`] makes small templates part of their callers, and [`dicts`] then spares them the map of their arguments.

mod calls;
mod conditions;
mod dicts;
mod exprs;
mod inlining;
mod ops;

use std::sync::Arc;

use precast_common::Span;
use precast_parser::plan::{Edit, Edits, Plan};
use precast_parser::tree::{Definition, Variable};
use precast_parser::{Set, Source};

use self::dicts::UnmadeDict;
use super::code::{Callee, Code, Linked, Ops, Origin, Routine};
use crate::error::Site;
use crate::output::SizeHint;

/// What lowering must know of the [`Template`](super::Template) that will run the code.
pub(super) struct Host<'h> {
    /// The set in which calls by name are looked up at run time.
    pub set: &'h Set,
    pub functions: &'h [Callee],
    /// Whether a small template may become part of its caller.
    pub inlines: bool,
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

/// The making of one routine.
struct Lowering<'t, 'l> {
    set: &'t Set,
    plan: &'t Plan,
    host: &'l Host<'l>,
    routine: &'l mut Routine<'t>,
    /// The positions in the plan of the instances that are called, and so need routines.
    called: &'l mut Vec<usize>,
    /// The definition being read: the routine's own, or one that is being inlined.
    current: Placed<'t>,
    /// For each slot, the one that holds its value. That is another if its variable only renames one.
    /// It is only as long as the last such slot needs.
    meanings: Vec<usize>,
    /// The dicts that the definitions being inlined were given.
    dicts: Vec<UnmadeDict<'t>>,
    ops: Ops<'t>,
    /// What the next operation writes first.
    text: &'t str,
    /// How many loops are around the next operation.
    loops: usize,
    /// How many more nodes and expressions may be inlined.
    allowance: usize,
}

/// A definition, and its place in a routine.
struct Placed<'t> {
    definition: &'t Definition,
    /// Its edits that have not been taken yet, if it is escaped.
    edits: Option<Edits<'t>>,
    /// The slot of its first variable.
    base: usize,
    /// Where its source starts among the routine's.
    offset: u32,
}

impl Placed<'_> {
    /// The slot after those of its variables.
    fn end(&self) -> usize {
        self.base + self.definition.variables.len()
    }
}

impl<'t, 'l> Lowering<'t, 'l> {
    /// Writes the `routine` for the instance at `position`.
    fn fill(
        routine: &'l mut Routine<'t>,
        position: usize,
        set: &'t Set,
        plan: &'t Plan,
        host: &'l Host<'l>,
        called: &'l mut Vec<usize>,
    ) {
        let instance = &plan.instances[position];
        let current = Placed { definition: &instance.definition, edits: instance.edits(), base: 0, offset: 0 };
        let allowance = if host.inlines { inlining::ALLOWANCE } else { 0 };
        let (meanings, dicts, ops, text) = Default::default();
        let mut lowering =
            Self { set, plan, host, routine, called, current, meanings, dicts, ops, text, loops: 0, allowance };
        lowering.routine.ops = lowering.body(&instance.definition.body);
    }

    fn slot(&self, Variable(index): Variable) -> usize {
        let own = self.current.base + index;
        self.meanings.get(own).copied().unwrap_or(own)
    }

    /// Makes reading `slot` read `original`.
    fn rename(&mut self, slot: usize, original: usize) {
        self.meanings.extend(self.meanings.len()..self.routine.slots);
        self.meanings[slot] = original;
    }

    fn site(&self, span: Span) -> Site {
        (self.current.offset + span.start, self.current.offset + span.end)
    }

    /// The edit for what is at `span`, if the definition is escaped.
    fn edit(&mut self, span: Span) -> Option<&'t Edit> {
        self.current.edits.as_mut().map(|edits| edits.take(span))
    }

    /// Adds `source` to the routine's if it is new, and tells where it starts, unless a site could not hold that.
    fn offset_of(&mut self, source: &'t Source) -> Option<u32> {
        let is_other = |known: &&Source| !std::ptr::eq(*known, source);
        let offset: usize = self.routine.sources().take_while(is_other).map(|earlier| earlier.text.len() + 1).sum();
        u32::try_from(offset + source.text.len()).ok()?;
        if self.routine.sources().all(|known| is_other(&known)) {
            self.routine.inlined_sources.push(source);
        }
        offset.try_into().ok()
    }
}
