//! Recognises `include "name" data`, which calls a template as directly as `template` does.

use precast_common::{Role, Span};

use crate::Set;
use crate::tree::{Constant, Expr, ExprKind, Function, Invoke, Node};

/// A call of a function that renders a template, with a constant for the template's name.
#[derive(Clone, Copy, Debug)]
pub struct Include<'t> {
    /// The name of the template. The set may lack it.
    pub name: &'t str,
    /// Where the name is in the source.
    pub span: Span,
    /// The template's argument.
    pub data: &'t Expr,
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
        (self.settings.functions.get(function)?.role == Some(Role::Include)).then_some(Include {
            name,
            span: *span,
            data,
        })
    }

    /// Turns `expr` into a direct call whose output is captured, if it includes a template that the set has.
    pub(crate) fn invoke_directly(&self, expr: &mut Expr) {
        let Some(Include { name, span, .. }) = self.include(expr).filter(|include| self.get(include.name).is_some())
        else {
            return;
        };
        let name = name.to_owned();
        if let ExprKind::Call(_, arguments) = &mut expr.kind {
            let invoke = Invoke { name, arguments: arguments.values.split_off(1), span };
            expr.kind = ExprKind::Capture(vec![Node::Invoke(invoke)]);
        }
    }
}
