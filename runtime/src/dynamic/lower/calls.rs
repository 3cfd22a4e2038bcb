//! Lowers calls of templates. A small callee is inlined, which spares the call a frame of its own.

use precast_common::Span;
use precast_parser::plan::{Edit, Edits};
use precast_parser::tree::{self, Definition, Node};
use precast_parser::{Include, Part};

use super::{Lowering, Placed};
use crate::dynamic::code::{Action, Expr, Invocation, Target};

/// The most nodes and expressions that one inlined call may bring, with all that it calls in turn.
/// This also bounds the nesting that inlining adds.
const HEAVIEST: usize = 100;
/// The same for all the calls of one routine.
pub(super) const ALLOWANCE: usize = 5000;

/// A definition that may be inlined, with its edits if it is escaped.
type Callee<'t> = (&'t Definition, Option<Edits<'t>>);

impl<'t> Lowering<'t, '_> {
    pub(super) fn invoke(&mut self, tree::Invoke { name, arguments, span }: &'t tree::Invoke) {
        let Some(target) = self.target(name, *span) else { return };
        match self.inlinable(target) {
            Some(placed) => self.inline(placed, arguments),
            None => {
                let invocation = self.invocation(target, arguments, *span);
                self.push(Action::Invoke(invocation));
            }
        }
    }

    #[inline(never)]
    pub(super) fn include(&mut self, Include { name, span, data }: Include<'t>) -> Expr<'t> {
        // The HTML pass has no edit for a template that is not defined, nor for anything in its argument.
        if self.current.edits.is_some() && self.set.get(name).is_none() {
            let edits = self.current.edits.take();
            let invocation = self.invocation(Target::Named(name, None), std::slice::from_ref(data), span);
            self.current.edits = edits;
            return Expr::Include(Box::new(invocation));
        }
        match self.target(name, span) {
            Some(target) => Expr::Include(Box::new(self.invocation(target, std::slice::from_ref(data), span))),
            None => Expr::Missing,
        }
    }

    /// Where the call of `name` at `span` goes, unless it can never run.
    fn target(&mut self, name: &'t str, span: Span) -> Option<Target<'t>> {
        let edit = self.edit(span);
        self.resolve(name, edit)
    }

    fn resolve(&self, name: &'t str, edit: Option<&Edit>) -> Option<Target<'t>> {
        match edit {
            Some(Edit::Call(position)) => Some(Target::Planned(*position)),
            None if let Some(position) = self.plan.position(name) => Some(Target::Planned(position)),
            Some(Edit::CallPage) | None => Some(Target::Named(name, self.host.set.position(name))),
            Some(_) => None,
        }
    }

    fn invocation(&mut self, target: Target<'t>, arguments: &'t [tree::Expr], span: Span) -> Invocation<'t> {
        if let Target::Planned(position) = target {
            self.called.push(position);
        }
        Invocation { target, arguments: self.exprs(arguments), site: self.site(span) }
    }

    fn callee(&self, target: Target<'t>) -> Option<Callee<'t>> {
        match target {
            Target::Planned(position) => {
                let instance = &self.plan.instances[position];
                Some((&instance.definition, instance.edits()))
            }
            // Inlining a page would leave its values unescaped.
            Target::Named(..) if self.current.edits.is_some() => None,
            Target::Named(name, _) => Some((self.set.get(name)?.definition()?, None)),
        }
    }

    /// The place for `target` in this routine, if it is worth inlining.
    #[inline(never)]
    fn inlinable(&mut self, target: Target<'t>) -> Option<Placed<'t>> {
        // A template that is called by name is lowered once for the whole set, so a second copy pays only in a loop.
        if self.allowance == 0 || (self.loops == 0 && matches!(target, Target::Named(..))) {
            return None;
        }
        let (definition, edits) = self.callee(target)?;
        let mut weight = 0;
        self.weigh((definition, edits.clone()), &mut weight);
        // A refusal is charged too, so that weighing a large callee again and again cannot take long.
        self.allowance = self.allowance.saturating_sub(weight);
        if weight > HEAVIEST {
            return None;
        }
        let base = self.current.base + self.current.definition.variables.len();
        let offset = self.offset_of(&definition.source)?;
        self.routine.slots = self.routine.slots.max(base + definition.variables.len());
        Some(Placed { definition, edits, base, offset })
    }

    /// Adds the parts of a callee and of all that it invokes to `weight`. It stops following calls
    /// past [`HEAVIEST`], which a recursion always passes.
    fn weigh(&self, (definition, mut edits): Callee<'t>, weight: &mut usize) {
        let mut callees = Vec::new();
        *weight += 1;
        Part::walk_block(&definition.body, &mut |part| {
            *weight += 1;
            if let Part::Node(Node::Invoke(invoke)) = part {
                callees.push(invoke);
            }
        });
        for invoke in callees {
            let target = self.resolve(&invoke.name, edits.as_mut().map(|edits| edits.take(invoke.span)));
            if let Some(callee) = target.filter(|_| *weight <= HEAVIEST).and_then(|target| self.callee(target)) {
                self.weigh(callee, weight);
            }
        }
    }

    fn inline(&mut self, callee: Placed<'t>, arguments: &'t [tree::Expr]) {
        self.pass(callee.base, arguments);
        let body = &callee.definition.body;
        self.within(callee, |lowering| lowering.block(body));
    }

    /// Gives `arguments` to the parameters of an inlined callee, which start at the slot `base`.
    #[inline(never)]
    fn pass(&mut self, base: usize, arguments: &'t [tree::Expr]) {
        // An argument that captures a block could inline another callee, which would take these same slots.
        let allowance = std::mem::take(&mut self.allowance);
        for (parameter, argument) in (base..).zip(arguments) {
            match self.expr(argument) {
                Expr::Variable(original) => self.rename(parameter, original),
                value => _ = self.push(Action::Let(parameter, value)),
            }
        }
        self.allowance = allowance;
    }
}
