//! Finds what an expression can give.

use std::mem;

use precast_common::{Class, Span};

use super::value::{Case, Implication, Value};
use super::{Checker, FunctionTypes};
use crate::tree::{Arguments, Builtin, Captured, Constant, Expr, ExprKind, Function, Logic};

impl<'p, F: FunctionTypes> Checker<'p, F> {
    pub(super) fn expr(&mut self, expr: &'p Expr) -> Value<'p> {
        self.spend(1);
        self.depth += 1;
        let outer = mem::take(&mut self.excuses.in_action);
        let mut value = match &expr.kind {
            ExprKind::Constant(constant) => self.values.single(case(constant)),
            ExprKind::Variable(variable) => self.read(*variable),
            ExprKind::Assign(variable, value) => {
                let value = self.expr(value);
                self.write(*variable, value.clone());
                self.effects += 1;
                value
            }
            ExprKind::Member(member) => self.member(member, expr.span),
            ExprKind::Call(function, arguments) => self.call(function, arguments, expr),
            ExprKind::Logic(logic, operands) => {
                self.with_own_tests(|this| this.logic(*logic == Logic::Or, operands, this.tested == Some(expr.span)))
            }
            ExprKind::Capture(block, captured) => {
                self.block(block);
                self.values.known(if *captured == Captured::Html { Class::Html } else { Class::Text })
            }
            ExprKind::Fail(failure) => {
                // A refused failure is already a build error, so it needs no warning as well.
                if !failure.refused {
                    self.certain(expr.span, expr.span, failure.diagnostic.clone());
                }
                self.values.unknown()
            }
        };
        self.depth -= 1;
        value.is_tentative = self.excuses.in_action || self.excuses.cover(&value);
        self.excuses.in_action = outer || value.is_tentative;
        self.refined(value)
    }

    /// The value of `expr`, of which the truth is wanted.
    pub(super) fn condition(&mut self, expr: &'p Expr) -> Value<'p> {
        self.tested = Some(expr.span);
        let value = self.expr(expr);
        self.gaps.note_test(&value);
        value
    }

    pub(super) fn arguments(&mut self, arguments: &'p Arguments) -> Vec<Value<'p>> {
        arguments.values.iter().map(|argument| self.expr(argument)).collect()
    }

    fn call(&mut self, function: &'p Function, arguments: &'p Arguments, expr: &Expr) -> Value<'p> {
        let values = match function {
            Function::Builtin(Builtin::Not) => arguments.values.iter().map(|it| self.condition(it)).collect(),
            _ => self.arguments(arguments),
        };
        let call = Call { span: expr.span, arguments, values: &values };
        let result = match function {
            Function::Builtin(builtin) => self.builtin(*builtin, call),
            Function::Custom(name) => self.function(name, call),
            Function::Dialect(_) | Function::TypedDialect(_) => {
                let result = self.values.unknown();
                values.iter().for_each(|value| self.test_type(&result, value));
                result
            }
        };
        self.inherit_tests(&result, &values);
        result
    }

    /// Checks `or` if `decisive` is true, and otherwise `and`. `decisive` is the truth at which evaluation stops.
    fn logic(&mut self, decisive: bool, operands: &'p Arguments, is_tested: bool) -> Value<'p> {
        let (mut alternatives, mut values, mut exits) = (Vec::new(), Vec::new(), Vec::new());
        // A piped operand is evaluated first, so the others do not guard it.
        let mut piped = operands.values.last().filter(|_| operands.piped).map(|last| self.expr(last));
        let mut remaining = operands.values.as_slice();
        while let [operand, later @ ..] = remaining {
            let value = piped.take_if(|_| later.is_empty()).unwrap_or_else(|| {
                if later.is_empty() && !is_tested { self.expr(operand) } else { self.condition(operand) }
            });
            values.push(value.clone());
            exits.push(self.fork());
            if later.is_empty() || value.truth() == Some(decisive) {
                alternatives.extend(value.alternatives);
                let unevaluated = &later[..later.len() - usize::from(piped.is_some())];
                self.unreached(|this| unevaluated.iter().for_each(|operand| _ = this.expr(operand)));
                break;
            }
            alternatives.extend(value.when(decisive));
            self.assume(value.identity, !decisive);
            remaining = later;
        }
        self.state = self.join(exits);
        let result = self.values.any_of(alternatives);
        let identities = values.iter().map(|value| value.identity).collect();
        self.values.implications.insert(result.identity, Implication::Each(!decisive, identities));
        self.inherit_tests(&result, &values);
        result
    }
}

/// A call of a function or method, with its arguments evaluated.
#[derive(Clone, Copy)]
pub(super) struct Call<'c, 'p> {
    pub span: Span,
    pub arguments: &'p Arguments,
    pub values: &'c [Value<'p>],
}

fn case(constant: &Constant) -> Case<'_> {
    match constant {
        Constant::Missing | Constant::Nil => Case::NIL,
        Constant::Bool(value) => Case::Bool(*value),
        Constant::Int(value) => Case::Int(*value),
        Constant::Uint(_) => Case::Known(Class::OtherInt),
        Constant::Float(_) => Case::Known(Class::Float),
        Constant::Complex(..) => Case::Unknown,
        Constant::String(text) => Case::Text(text),
        Constant::Bytes(_) => Case::Known(Class::Text),
    }
}
