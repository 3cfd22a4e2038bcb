//! Recognises `include "name" data` and `render "name" data`, which call a template as directly as `template` does.

use precast_common::{Role, Span};

use crate::Set;
use crate::tree::{Captured, Constant, Expr, ExprKind, Function, Invoke, Node};

/// A call of a function that renders a template, with a constant for the template's name.
#[derive(Clone, Copy, Debug)]
pub struct Include<'t> {
    /// The name of the template. The set may lack it.
    pub name: &'t str,
    /// Where the name is in the source.
    pub span: Span,
    /// The template's argument.
    pub data: &'t Expr,
    /// The kind of string that the call gives.
    pub captured: Captured,
}

impl Set {
    /// The parts of `expr`, if it includes a template by a constant name.
    #[inline]
    pub fn include<'t>(&self, expr: &'t Expr) -> Option<Include<'t>> {
        let ExprKind::Call(Function::Custom(function), arguments) = &expr.kind else { return None };
        let [Expr { kind: ExprKind::Constant(Constant::String(name)), span }, data] = arguments.values.as_slice()
        else {
            return None;
        };
        let captured = match self.settings.functions.get(function)?.role? {
            Role::Include => Captured::Text,
            Role::Render => Captured::Html,
            _ => return None,
        };
        Some(Include { name, span: *span, data, captured })
    }

    /// Turns `expr` into a direct call whose output is captured, if it includes a template that the set has.
    pub(crate) fn invoke_directly(&self, expr: &mut Expr) {
        let Some(Include { name, span, captured, .. }) =
            self.include(expr).filter(|include| self.get(include.name).is_some())
        else {
            return;
        };
        let name = name.to_owned();
        if let ExprKind::Call(_, arguments) = &mut expr.kind {
            let invoke = Invoke { name, arguments: arguments.values.split_off(1), span };
            expr.kind = ExprKind::Capture(vec![Node::Invoke(invoke)], captured);
        }
    }
}
