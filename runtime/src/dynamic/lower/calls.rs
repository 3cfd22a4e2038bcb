//! Lowers calls of templates.

use precast_common::{Escaper, Span};
use precast_parser::plan::Edit;
use precast_parser::tree::{self, Captured};
use precast_parser::{Include, keeps_html};

use super::Lowering;
use crate::dynamic::code::{Action, Expr, Inclusion, Invocation, Target};

impl<'t> Lowering<'t, '_> {
    pub(super) fn invoke(&mut self, tree::Invoke { name, arguments, span }: &'t tree::Invoke) {
        let Some(target) = self.target(name, *span) else { return };
        if !self.inline(target, arguments) {
            self.call_template(target, arguments, *span);
        }
    }

    #[inline(never)]
    fn call_template(&mut self, target: Target<'t>, arguments: &'t [tree::Expr], span: Span) {
        let invocation = self.invocation(target, arguments, span);
        self.push(Action::Invoke(invocation));
    }

    /// Lowers the printing of `value` to a plain call, if it is a `render` whose output `chain` would not change.
    pub(super) fn printed_render(&mut self, value: &'t tree::Expr, chain: &[Escaper]) -> Option<()> {
        let Include { name, span, data, captured: Captured::Html } = self.set.include(value)? else { return None };
        self.set.get(name).filter(|_| keeps_html(chain))?;
        let target = self.target(name, span)?;
        // It is not inlined, because the measure of what may be inlined does not follow a `render`.
        self.call_template(target, std::slice::from_ref(data), span);
        Some(())
    }

    #[inline(never)]
    pub(super) fn include(&mut self, Include { name, span, data, captured }: Include<'t>, call: Span) -> Expr<'t> {
        let site = self.site(call);
        let included = |invocation| Expr::Include(Box::new(Inclusion { invocation, name, captured, site }));
        // The HTML pass has no edit for a template that is not defined, nor for anything in its argument.
        if self.current.edits.is_some() && self.set.get(name).is_none() {
            let edits = self.current.edits.take();
            let invocation = self.invocation(Target::Named(name, None), std::slice::from_ref(data), span);
            self.current.edits = edits;
            return included(invocation);
        }
        match self.target(name, span) {
            Some(target) => included(self.invocation(target, std::slice::from_ref(data), span)),
            None => Expr::Missing,
        }
    }

    /// Where the call of `name` at `span` goes, or `None` if the call is unreachable.
    fn target(&mut self, name: &'t str, span: Span) -> Option<Target<'t>> {
        let edit = self.edit(span);
        self.resolve(name, edit)
    }

    /// Where a call of `name` goes, given the HTML pass's `edit` for it, if any.
    pub(super) fn resolve(&self, name: &'t str, edit: Option<&Edit>) -> Option<Target<'t>> {
        let named = || Target::Named(name, self.host.set.position(name));
        match edit {
            Some(Edit::Call(position)) => Some(Target::Planned(*position)),
            Some(Edit::CallPage) => Some(named()),
            None => Some(self.plan.position(name).map_or_else(named, Target::Planned)),
            Some(_) => None,
        }
    }

    fn invocation(&mut self, target: Target<'t>, arguments: &'t [tree::Expr], span: Span) -> Invocation<'t> {
        if let Target::Planned(position) = target {
            self.called.push(position);
        }
        Invocation { target, arguments: self.exprs(arguments), site: self.site(span) }
    }
}
