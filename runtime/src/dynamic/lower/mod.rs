//! Turns a linked tree into [`code`](super::code): [`ops`] its statements, and [`exprs`] its values.
//! [`inlining`] picks the templates that become part of their callers.

mod exprs;
mod inlining;
mod ops;

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use precast_common::Span;
use precast_parser::tree::Variable;
use precast_parser::{Program, Source};

use self::inlining::Inlining;
use super::code::{Callee, Code, Linked, Routine};
use crate::Limits;
use crate::error::Site;
use crate::output::SizeHint;

pub(super) fn lower(program: Program, functions: &BTreeMap<String, Callee>, limits: &Limits) -> Code {
    let routines = Linked::new(program, |program| {
        // A host that counts calls expects each to count.
        let counts_calls = limits.steps.is_some() || limits.call_depth < Limits::DEFAULT.call_depth;
        let inlining = &if counts_calls { Inlining::none() } else { Inlining::of(program) };
        let routines = program.definitions.iter().map(|definition| {
            let free = definition.variables.len();
            let whole = Whole { sources: RefCell::new(vec![&*definition.source]), slots: Cell::new(free) };
            let lowering =
                Lowering { program, functions, inlining, whole: &whole, parameters: &[], base: 0, free, offset: 0 };
            let ops = lowering.ops(&definition.body);
            Routine { sources: whole.sources.take(), slots: whole.slots.get(), ops }
        });
        routines.collect()
    });
    Code { routines, size_hint: SizeHint::default() }
}

/// What a routine needs, with the definitions that are written in it.
struct Whole<'t> {
    sources: RefCell<Vec<&'t Source>>,
    slots: Cell<usize>,
}

/// One definition within a routine.
#[derive(Clone, Copy)]
struct Lowering<'t, 'f> {
    program: &'t Program,
    functions: &'f BTreeMap<String, Callee>,
    inlining: &'f Inlining,
    whole: &'f Whole<'t>,
    /// The slots of its first variables, which may be its caller's.
    parameters: &'f [usize],
    /// Where the slots of its other variables are counted from.
    base: usize,
    /// The first slot that a definition inside it may take.
    free: usize,
    /// Where its source starts among the routine's.
    offset: u32,
}

impl Lowering<'_, '_> {
    fn slot(&self, Variable(index): Variable) -> usize {
        self.parameters.get(index).copied().unwrap_or(self.base + index)
    }

    fn site(&self, span: Span) -> Site {
        (self.offset + span.start, self.offset + span.end)
    }
}

impl<'t> Whole<'t> {
    /// Adds `source` if it is new, and tells where it starts, unless a site could not hold that.
    fn offset_of(&self, source: &'t Source) -> Option<u32> {
        let mut sources = self.sources.borrow_mut();
        let place = sources.iter().position(|known| std::ptr::eq(*known, source)).unwrap_or_else(|| {
            sources.push(source);
            sources.len() - 1
        });
        let offset: usize = sources[..place].iter().map(|earlier| earlier.text.len() + 1).sum();
        u32::try_from(offset + source.text.len()).and(offset.try_into()).ok()
    }
}
