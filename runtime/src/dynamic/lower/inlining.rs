//! Inlines small templates into their callers, so that a call needs no frame of its own.

use std::mem;

use precast_parser::Part;
use precast_parser::plan::Edits;
use precast_parser::tree::{self, Definition, ExprKind, Node};

use super::{Lowering, Placed};
use crate::dynamic::code::{Action, Target};

/// The most nodes and expressions that one inlined call may add, counting all that it calls in turn.
const LARGEST: usize = 100;
/// The higher limit for a call where inlining also avoids making a [dict](super::dicts), which saves far more.
const LARGEST_WITH_DICT: usize = 1000;
/// The most nodes and expressions that may be inlined into one routine.
pub(super) const ALLOWANCE: usize = 5000;
/// The most levels of nesting that an inlined call may add. A recursive template always exceeds this.
const DEEPEST: usize = 40;

/// A definition that may be inlined, with its edits if it is escaped.
pub(super) type Callee<'t> = (&'t Definition, Option<Edits<'t>>);

/// The running count of a callee's nodes and expressions.
struct Tally {
    size: usize,
    largest: usize,
    fits: bool,
}

impl<'t> Lowering<'t, '_> {
    /// Inlines the call of `target` with `arguments` if that is worth doing, and tells whether it was.
    pub(super) fn inline(&mut self, target: Target<'t>, arguments: &'t [tree::Expr]) -> bool {
        let dicts = self.dicts.len();
        let Some(callee) = self.place(target, arguments) else { return false };
        let body = &callee.definition.body;
        let outer = mem::replace(&mut self.current, callee);
        self.block(body);
        self.current = outer;
        // The next callee takes the same slots.
        self.aliases.truncate(self.current.end());
        self.dicts.truncate(dicts);
        true
    }

    /// Decides whether to inline a call. If so, it gives the callee its slots and stores the arguments in them.
    #[inline(never)]
    fn place(&mut self, target: Target<'t>, arguments: &'t [tree::Expr]) -> Option<Placed<'t>> {
        // A template that is called by name already has code that the whole set shares, so a copy pays only in a loop.
        if self.allowance == 0 || (self.loops == 0 && matches!(target, Target::Named(..))) {
            return None;
        }
        let callee = self.callee(target)?;
        let dict = self.constant_dict(arguments);
        let size = self.measure(callee.clone(), if dict.is_some() { LARGEST_WITH_DICT } else { LARGEST })?;
        let dict = dict.filter(|_| self.only_reads(callee.clone(), tree::Variable(0)));
        if dict.is_none() && size > LARGEST {
            return None;
        }
        let (definition, edits) = callee;
        let base = self.current.end() + dict.map_or(0, |dict| dict.entries.len());
        let placed = Placed { definition, edits, base, offset: self.offset_of(&definition.source)? };
        self.routine.slots = self.routine.slots.max(placed.end());
        // Inline nothing in the arguments. One that captures a block could inline another callee into these same slots.
        let allowance = mem::take(&mut self.allowance);
        match dict {
            Some(dict) => self.pass_entries(dict, base),
            None => self.pass(arguments, base),
        }
        self.allowance = allowance;
        Some(placed)
    }

    /// Gives `arguments` to the parameters that start at the slot `base`.
    fn pass(&mut self, arguments: &'t [tree::Expr], base: usize) {
        for (parameter, argument) in (base..).zip(arguments) {
            if let ExprKind::Variable(original) = argument.kind {
                self.alias(parameter, self.slot(original));
            } else {
                let value = self.expr(argument);
                self.push(Action::Let(parameter, value));
            }
        }
    }

    fn callee(&self, target: Target<'t>) -> Option<Callee<'t>> {
        match target {
            Target::Planned(position) => {
                let instance = &self.plan.instances[position];
                Some((&instance.definition, instance.edits()))
            }
            // Under HTML escaping, a template called by name is a page whose edits are in another plan.
            Target::Named(..) if self.current.edits.is_some() => None,
            Target::Named(name, _) => Some((self.set.get(name)?.definition()?, None)),
        }
    }

    /// The callee of `invoke`, in a definition whose remaining edits are `edits`.
    pub(super) fn callee_of(&self, invoke: &'t tree::Invoke, edits: &mut Option<Edits<'t>>) -> Option<Callee<'t>> {
        self.callee(self.resolve(&invoke.name, edits.as_mut().map(|edits| edits.take(invoke.span)))?)
    }

    /// The number of nodes and expressions in a callee and all that it invokes, or `None` if it is too large or too
    /// deep.
    fn measure(&mut self, callee: Callee<'t>, largest: usize) -> Option<usize> {
        let mut tally = Tally { size: 1, largest, fits: true };
        self.measure_callee(callee, 0, &mut tally);
        // A callee that is refused also uses up the allowance, which bounds the time spent measuring large ones.
        self.allowance = self.allowance.saturating_sub(tally.size);
        tally.fits.then_some(tally.size)
    }

    fn measure_callee(&self, (definition, mut edits): Callee<'t>, depth: usize, tally: &mut Tally) {
        definition.body.iter().for_each(|node| self.measure_part(Part::Node(node), depth, &mut edits, tally));
    }

    fn measure_part(&self, part: Part<'t>, depth: usize, edits: &mut Option<Edits<'t>>, tally: &mut Tally) {
        tally.size += 1;
        tally.fits &= tally.size <= tally.largest && depth < DEEPEST;
        if !tally.fits {
            return;
        }
        if let Part::Node(Node::Invoke(invoke)) = part
            && let Some(callee) = self.callee_of(invoke, edits)
        {
            self.measure_callee(callee, depth + 1, tally);
        }
        part.children(|child| self.measure_part(child, depth + 1, edits, tally));
    }
}
