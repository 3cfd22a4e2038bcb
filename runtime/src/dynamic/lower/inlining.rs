//! Makes a small template part of its caller, so that the call needs no frame of its own.

use std::mem;

use precast_parser::Part;
use precast_parser::plan::Edits;
use precast_parser::tree::{self, Definition, ExprKind, Node};

use super::{Lowering, Placed};
use crate::dynamic::code::{Action, Target};

/// The most nodes and expressions that one inlined call may bring, with all that it calls in turn.
const HEAVIEST: usize = 100;
/// The same for a call whose [dict](super::dicts) then need not be made, which saves far more.
const HEAVIEST_WITH_DICT: usize = 1000;
/// The same for all the calls of one routine.
pub(super) const ALLOWANCE: usize = 5000;
/// The most levels of nesting that an inlined call may add. A recursion always has more.
const DEEPEST: usize = 40;

/// A definition that may be inlined, with its edits if it is escaped.
pub(super) type Callee<'t> = (&'t Definition, Option<Edits<'t>>);

/// What has been seen of a callee.
struct Scale {
    weight: usize,
    heaviest: usize,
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
        self.meanings.truncate(self.current.end());
        self.dicts.truncate(dicts);
        true
    }

    /// Finds a callee its place in the routine, and gives it its arguments.
    #[inline(never)]
    fn place(&mut self, target: Target<'t>, arguments: &'t [tree::Expr]) -> Option<Placed<'t>> {
        // A template that is called by name is lowered once for the whole set, so a second copy pays only in a loop.
        if self.allowance == 0 || (self.loops == 0 && matches!(target, Target::Named(..))) {
            return None;
        }
        let callee = self.callee(target)?;
        let dict = self.constant_dict(arguments);
        let weight = self.weigh(callee.clone(), if dict.is_some() { HEAVIEST_WITH_DICT } else { HEAVIEST })?;
        let dict = dict.filter(|_| self.only_reads(callee.clone()));
        if dict.is_none() && weight > HEAVIEST {
            return None;
        }
        let (definition, edits) = callee;
        let base = self.current.end() + dict.map_or(0, |dict| dict.entries.len());
        let placed = Placed { definition, edits, base, offset: self.offset_of(&definition.source)? };
        self.routine.slots = self.routine.slots.max(placed.end());
        // An argument that captures a block could inline another callee, which would take these same slots.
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
                self.rename(parameter, self.slot(original));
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
            // The edits for a page are in another plan.
            Target::Named(..) if self.current.edits.is_some() => None,
            Target::Named(name, _) => Some((self.set.get(name)?.definition()?, None)),
        }
    }

    /// What `invoke` calls, in a definition that has these `edits` left.
    pub(super) fn callee_of(&self, invoke: &'t tree::Invoke, edits: &mut Option<Edits<'t>>) -> Option<Callee<'t>> {
        self.callee(self.resolve(&invoke.name, edits.as_mut().map(|edits| edits.take(invoke.span)))?)
    }

    /// The number of parts in a callee and in all that it invokes, unless it is too heavy or too deep.
    fn weigh(&mut self, callee: Callee<'t>, heaviest: usize) -> Option<usize> {
        let mut scale = Scale { weight: 1, heaviest, fits: true };
        self.weigh_callee(callee, 0, &mut scale);
        // A refusal is charged too, so that weighing a large callee again and again cannot take long.
        self.allowance = self.allowance.saturating_sub(scale.weight);
        scale.fits.then_some(scale.weight)
    }

    fn weigh_callee(&self, (definition, mut edits): Callee<'t>, depth: usize, scale: &mut Scale) {
        definition.body.iter().for_each(|node| self.weigh_part(Part::Node(node), depth, &mut edits, scale));
    }

    fn weigh_part(&self, part: Part<'t>, depth: usize, edits: &mut Option<Edits<'t>>, scale: &mut Scale) {
        scale.weight += 1;
        scale.fits &= scale.weight <= scale.heaviest && depth < DEEPEST;
        if !scale.fits {
            return;
        }
        if let Part::Node(Node::Invoke(invoke)) = part
            && let Some(callee) = self.callee_of(invoke, edits)
        {
            self.weigh_callee(callee, depth + 1, scale);
        }
        part.children(|child| self.weigh_part(child, depth + 1, edits, scale));
    }
}
