//! Finds what an expression can give.

use precast_common::{Class, Span};

use super::Checker;
use super::value::{Case, Implication, Value};
use crate::tree::{Arguments, Captured, Constant, Expr, ExprKind, Function, Logic};

impl<'p> Checker<'p> {
    pub(super) fn expr(&mut self, expr: &'p Expr) -> Value<'p> {
        self.spend(1);
        self.depth += 1;
        let value = match &expr.kind {
            ExprKind::Constant(constant) => self.values.single(case(constant)),
            ExprKind::Variable(variable) => self.read(*variable),
            ExprKind::Assign(variable, value) => {
                let value = self.expr(value);
                self.write(*variable, value.clone());
                value
            }
            ExprKind::Member(member) => self.member(member, expr.span),
            ExprKind::Call(function, arguments) => self.call(function, arguments, expr),
            ExprKind::Logic(logic, operands) => self.logic(*logic == Logic::Or, operands),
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
        self.refined(value)
    }

    pub(super) fn arguments(&mut self, arguments: &'p Arguments) -> Vec<Value<'p>> {
        arguments.values.iter().map(|argument| self.expr(argument)).collect()
    }

    fn call(&mut self, function: &'p Function, arguments: &'p Arguments, expr: &Expr) -> Value<'p> {
        let values = self.arguments(arguments);
        let call = Call { span: expr.span, arguments, values: &values };
        match function {
            Function::Builtin(builtin) => self.builtin(*builtin, call),
            Function::Custom(name) => self.function(name, call),
            Function::Dialect(_) | Function::TypedDialect(_) => {
                self.inspect(&values);
                self.values.unknown()
            }
        }
    }

    /// Notes that the template may have tested the types of `values`. From here on they count as unknown.
    pub(super) fn inspect(&mut self, values: &[Value<'p>]) {
        self.values.lose_track_of(values.iter().flat_map(Value::cases));
        self.spend(self.state.inspected.len());
        if self.steps_left > 0 {
            self.state.inspected.extend(values.iter().map(|value| value.identity));
        }
    }

    /// Checks `or` if `decisive` is true, and otherwise `and`. `decisive` is the truth at which evaluation stops.
    fn logic(&mut self, decisive: bool, operands: &'p Arguments) -> Value<'p> {
        let (mut alternatives, mut identities, mut exits) = (Vec::new(), Vec::new(), Vec::new());
        // A piped operand is evaluated first, so the others do not guard it.
        let mut piped = operands.values.last().filter(|_| operands.piped).map(|last| self.expr(last));
        let mut remaining = operands.values.as_slice();
        while let [operand, later @ ..] = remaining {
            let value = piped.take_if(|_| later.is_empty()).unwrap_or_else(|| self.expr(operand));
            identities.push(value.identity);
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
        self.values.implications.insert(result.identity, Implication::Each(!decisive, identities));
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
