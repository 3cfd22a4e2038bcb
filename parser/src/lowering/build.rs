//! Shorthands for building the expressions of the shared tree.

use precast_common::{Span, exact_key, folded_key};

use crate::tree::{Arguments, Constant, Expr, ExprKind, Function, Slot, Variable};

pub(crate) fn constant(value: Constant, span: Span) -> Expr {
    Expr::new(ExprKind::Constant(value), span)
}

pub(crate) fn string(text: &str, span: Span) -> Expr {
    constant(Constant::String(text.to_owned()), span)
}

pub(crate) fn count(value: usize, span: Span) -> Expr {
    constant(Constant::Int(value.try_into().unwrap_or(i64::MAX)), span)
}

pub(crate) fn variable(variable: Variable, span: Span) -> Expr {
    Expr::new(ExprKind::Variable(variable), span)
}

pub(crate) fn call(function: Function, values: impl IntoIterator<Item = Expr>, span: Span) -> Expr {
    Expr::new(
        ExprKind::Call(function, Box::new(Arguments { values: values.into_iter().collect(), ..Arguments::default() })),
        span,
    )
}

/// A call of the function `name` in the runtime's `dialects` module.
pub(crate) fn dialect_call(name: &'static str, values: impl IntoIterator<Item = Expr>, span: Span) -> Expr {
    call(Function::Dialect(name), values, span)
}

/// A member's name as three arguments: its text and its two hashes, so that no render has to compute them.
pub(crate) fn member_name(name: &str, span: Span) -> [Expr; 3] {
    let key = |key| constant(Constant::Uint(key), span);
    [string(name, span), key(folded_key(name)), key(exact_key(name))]
}

/// Adds a variable to `slots`.
pub(crate) fn allocate(slots: &mut Vec<Slot>, name: &str) -> Variable {
    slots.push(Slot { name: name.to_owned().into(), assigned: false });
    Variable(slots.len() - 1)
}
