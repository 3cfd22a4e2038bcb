//! The state of lowering one routine: its operations so far, and where each definition's variables and source lie.

use precast_common::Span;
use precast_parser::plan::{Edit, Edits, Plan};
use precast_parser::tree::{Definition, Variable};
use precast_parser::{Set, Source};

use super::dicts::UnmadeDict;
use super::{Host, inlining};
use crate::dynamic::code::{Ops, Routine};
use crate::error::Site;

/// Lowers one routine.
pub(super) struct Lowering<'t, 'l> {
    pub set: &'t Set,
    pub plan: &'t Plan,
    pub host: &'l Host<'l>,
    pub routine: &'l mut Routine<'t>,
    /// The positions in the plan of the instances that are called, and so need routines.
    pub called: &'l mut Vec<usize>,
    /// The definition being read: the routine's own, or one that is being inlined.
    pub current: Placed<'t>,
    /// For each slot, the slot that holds its value, which differs if its variable is an alias of another. Slots past
    /// the end of this list hold their own values.
    pub aliases: Vec<usize>,
    /// The unmade dicts that were passed to the definitions being inlined.
    pub dicts: Vec<UnmadeDict<'t>>,
    pub ops: Ops<'t>,
    /// The pending text, which the next operation will write before it acts.
    pub text: &'t str,
    /// How many loops are around the next operation.
    pub loops: usize,
    /// How many more nodes and expressions may be inlined.
    pub allowance: usize,
}

/// A definition, and its place in a routine.
pub(super) struct Placed<'t> {
    pub definition: &'t Definition,
    /// Its edits that have not been taken yet, if it is escaped.
    pub edits: Option<Edits<'t>>,
    /// The slot of its first variable.
    pub base: usize,
    /// Where its source starts in the routine's [joined sources](Routine::sources).
    pub offset: u32,
}

impl Placed<'_> {
    /// The slot after those of its variables.
    pub fn end(&self) -> usize {
        self.base + self.definition.variables.len()
    }
}

impl<'t, 'l> Lowering<'t, 'l> {
    /// Writes the `routine` for the instance at `position`.
    pub fn fill(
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
        let (aliases, dicts, ops, text) = Default::default();
        let mut lowering =
            Self { set, plan, host, routine, called, current, aliases, dicts, ops, text, loops: 0, allowance };
        lowering.routine.ops = lowering.body(&instance.definition.body);
    }

    pub fn slot(&self, Variable(index): Variable) -> usize {
        let own = self.current.base + index;
        self.aliases.get(own).copied().unwrap_or(own)
    }

    /// Makes `slot` an alias of `original`.
    pub fn alias(&mut self, slot: usize, original: usize) {
        self.aliases.extend(self.aliases.len()..self.routine.slots);
        self.aliases[slot] = original;
    }

    pub fn site(&self, span: Span) -> Site {
        (self.current.offset + span.start, self.current.offset + span.end)
    }

    /// The edit for what is at `span`, if the definition is escaped.
    pub fn edit(&mut self, span: Span) -> Option<&'t Edit> {
        self.current.edits.as_mut().map(|edits| edits.take(span))
    }

    /// Adds `source` to the routine's sources if it is new, and gives its offset. It is `None` if that overflows a
    /// site.
    pub fn offset_of(&mut self, source: &'t Source) -> Option<u32> {
        let is_other = |known: &&Source| !std::ptr::eq(*known, source);
        let offset: usize = self.routine.sources().take_while(is_other).map(|earlier| earlier.text.len() + 1).sum();
        u32::try_from(offset + source.text.len()).ok()?;
        if self.routine.sources().all(|known| is_other(&known)) {
            self.routine.inlined_sources.push(source);
        }
        offset.try_into().ok()
    }
}
