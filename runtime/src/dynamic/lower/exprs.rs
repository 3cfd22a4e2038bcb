//! Resolves the names in expressions.

use std::iter;

use precast_common::Diagnostic;
use precast_common::Span;
use precast_parser::check::{FunctionType, Written};
use precast_parser::tree::{self, Builtin, Constant, ExprKind, Function, Logic};

use super::Lowering;
use super::dicts::absent_entry;
use crate::data::value::{Repr, string_value};
use crate::data::{IntType, Name, literals};
use crate::dynamic::code::{Arguments, Call, Callee, Conversion, Expr, Member, Step};
use crate::error::Site;
use crate::{Any, Value, dialects, escape, format};

/// The failure for calling an unknown function. The parser checks every function's name, so this can only happen in a
/// template that was added from another set.
fn unresolved(name: &str, site: Site) -> Expr<'static> {
    let diagnostic =
        Diagnostic::new(precast_common::Code::UnknownFunction, format!("`{name}` is not defined in this set"));
    Expr::Fail(Box::new(tree::Failure { diagnostic, refused: false }), site)
}

/// Whether `expr` is a variable, or a chain of members without arguments from one.
pub(super) fn is_path(mut expr: &tree::Expr) -> bool {
    while let ExprKind::Member(member) = &expr.kind
        && member.arguments.values.is_empty()
    {
        expr = &member.receiver;
    }
    matches!(expr.kind, ExprKind::Variable(_))
}

impl<'t> Lowering<'t, '_> {
    pub(super) fn expr(&mut self, expr: &'t tree::Expr) -> Expr<'t> {
        match &expr.kind {
            ExprKind::Constant(value) => constant(value),
            ExprKind::Variable(variable) => self.variable(self.slot(*variable)),
            ExprKind::Assign(variable, value) => Expr::Assign(self.slot(*variable), Box::new(self.expr(value))),
            ExprKind::Member(member) => self.member(member, expr.span),
            ExprKind::Call(function, arguments) => match (self.set.include(expr), self.indexed_entry(expr)) {
                (Some(include), _) => self.include(include, expr.span),
                (_, Some(slot)) => Expr::Variable(slot),
                _ => self.call(function, arguments, expr.span),
            },
            ExprKind::Logic(logic, operands) => Expr::Logic(*logic == Logic::Or, self.arguments(operands, &|_| None)),
            ExprKind::Capture(body, captured) => Expr::Capture(self.body(body), *captured),
            ExprKind::Fail(failure) => Expr::Fail(failure.clone(), self.site(expr.span)),
        }
    }

    pub(super) fn exprs(&mut self, values: &'t [tree::Expr]) -> Box<[Expr<'t>]> {
        let mut lowered = Vec::with_capacity(values.len());
        for value in values {
            lowered.push(self.expr(value));
        }
        lowered.into()
    }

    fn variable(&self, slot: usize) -> Expr<'t> {
        self.unmade_dict(slot).map_or(Expr::Variable(slot), |dict| self.make(dict))
    }

    fn member(&mut self, member: &'t tree::Member, span: Span) -> Expr<'t> {
        if let Some(path) = self.path(member, span) {
            return path;
        }
        let (receiver, step) = (self.expr(&member.receiver), self.step(member, span));
        Expr::Member(Box::new(Member { receiver, step, arguments: self.arguments(&member.arguments, &untyped) }))
    }

    /// The chain of members that ends in `last`, if it starts at a variable and has no arguments.
    #[inline(never)]
    fn path(&self, last: &'t tree::Member, span: Span) -> Option<Expr<'t>> {
        let links = iter::successors(Some((last, span)), |(member, _)| match &member.receiver.kind {
            ExprKind::Member(earlier) => Some((earlier, member.receiver.span)),
            _ => None,
        });
        let (mut first, mut count) = ((last, span), 0);
        for link in links.clone() {
            if !link.0.arguments.values.is_empty() {
                return None;
            }
            (first, count) = (link, count + 1);
        }
        let ExprKind::Variable(variable) = first.0.receiver.kind else { return None };
        let mut slot = self.slot(variable);
        if let Some(dict) = self.unmade_dict(slot) {
            match (dict.slot_of(&first.0.name), count) {
                (Some(entry), 1) => return Some(Expr::Variable(entry)),
                (Some(entry), _) => (slot, count) = (entry, count - 1),
                (None, 1) => return absent_entry(self.set.settings.missing_key_for(last)),
                (None, _) => return None,
            }
        }
        let mut rest = Vec::with_capacity(count - 1);
        for (member, span) in links {
            let step = self.step(member, span);
            if rest.len() == count - 1 {
                rest.reverse();
                return Some(Expr::Path(slot, step, rest.into()));
            }
            rest.push(step);
        }
        None
    }

    #[inline]
    fn step(&self, member: &'t tree::Member, span: Span) -> Step<'t> {
        let &tree::Member { nil_is_missing, on_moved_dot, .. } = member;
        let missing_key = self.set.settings.missing_key_for(member);
        Step {
            name: Name { missing_key, nil_is_missing, on_moved_dot, ..Name::new(&member.name) },
            site: self.site(span),
        }
    }

    fn call(&mut self, function: &Function, arguments: &'t tree::Arguments, span: Span) -> Expr<'t> {
        let site = self.site(span);
        if let (Function::Dialect(name) | Function::TypedDialect(name), [operand]) = (function, &*arguments.values)
            && let (Some(can_skip), Some(function)) = (dialects::skip_test(name), dialects::find(name))
        {
            return Expr::Conversion(Box::new(Conversion { operand: self.expr(operand), can_skip, function, site }));
        }
        if let (Function::Builtin(Builtin::Len), [operand]) = (function, &*arguments.values) {
            return Expr::Length(Box::new(self.expr(operand)), site);
        }
        let arguments = match function {
            Function::Custom(name) if self.may_take_trusted_text(name, arguments) => {
                self.arguments(arguments, &untyped)
            }
            Function::Custom(_) => self.arguments(arguments, &untyped_number),
            _ => self.arguments(arguments, &|_| None),
        };
        self.call_of(function, arguments, site)
    }

    pub(super) fn call_of(&self, function: &Function, arguments: Arguments<'t>, site: Site) -> Expr<'t> {
        match self.function(function) {
            Ok(callee) => Expr::Call(Box::new(Call { callee, arguments, site })),
            Err(name) => unresolved(name, site),
        }
    }

    fn function<'n>(&self, function: &'n Function) -> Result<Callee, &'n str> {
        Ok(match function {
            Function::Builtin(Builtin::Print) => Callee::Printer(format::print),
            Function::Builtin(Builtin::Printf) => Callee::Printer(format::printf),
            Function::Builtin(Builtin::Println) => Callee::Printer(format::println),
            Function::Builtin(Builtin::Html) => Callee::Printer(escape::html),
            Function::Builtin(Builtin::Js) => Callee::Printer(escape::js),
            Function::Builtin(Builtin::Urlquery) => Callee::Printer(escape::urlquery),
            Function::Builtin(builtin) => Callee::Builtin(*builtin),
            Function::Dialect(name) | Function::TypedDialect(name) => {
                Callee::Dialect(dialects::find(name).ok_or(*name)?)
            }
            Function::Custom(name) => {
                let (position, _) = self.set.settings.functions.find(name).ok_or(name.as_str())?;
                self.host.functions[position].clone()
            }
        })
    }

    /// Whether a string among `arguments` may go to a parameter of a trusted type.
    fn may_take_trusted_text(&self, name: &str, arguments: &tree::Arguments) -> bool {
        let is_text = |index: usize| arguments.values.get(index).is_some_and(|value| value.as_text().is_some());
        let has_text_from = |start| (start..arguments.values.len()).any(is_text);
        if !has_text_from(0) {
            return false;
        }
        let callee = self.set.settings.functions.find(name).map(|(position, _)| &self.host.functions[position]);
        let Some(Callee::Library(entry)) = callee else { return true };
        let Some(FunctionType { parameters, .. }) = FunctionType::read(entry.types) else { return true };
        let takes_text = |index| if index + 1 == parameters.len() { has_text_from(index) } else { is_text(index) };
        parameters.iter().enumerate().any(|(index, parameter)| *parameter == Written::Other && takes_text(index))
    }

    /// Lowers the arguments of a call. A literal for which `untyped` gives an expression stays an untyped constant,
    /// which suits any parameter of its kind. A piped literal has already got its default type.
    fn arguments(
        &mut self,
        arguments: &'t tree::Arguments,
        untyped: &dyn Fn(&'t tree::Expr) -> Option<Expr<'t>>,
    ) -> Arguments<'t> {
        let tree::Arguments { values, piped, nil_is_missing } = arguments;
        let mut lowered = Vec::with_capacity(values.len());
        for (index, value) in values.iter().enumerate() {
            let is_piped = *piped && index + 1 == values.len();
            let literal = if is_piped { None } else { untyped(value) };
            lowered.push(literal.unwrap_or_else(|| self.expr(value)));
        }
        Arguments { values: lowered.into(), piped: *piped, nil_is_missing }
    }
}

fn untyped(expr: &tree::Expr) -> Option<Expr<'_>> {
    expr.as_text().map(Expr::Literal).or_else(|| untyped_number(expr))
}

fn untyped_number(expr: &tree::Expr) -> Option<Expr<'_>> {
    let number: Any<'_> = match expr.kind {
        ExprKind::Constant(Constant::Int(value)) => literals::untyped_int(value.into()),
        ExprKind::Constant(Constant::Uint(value)) => literals::untyped_int(value.into()),
        ExprKind::Constant(Constant::Float(value)) => literals::untyped_float(value),
        _ => return None,
    };
    number.to_value().ok().map(Expr::Constant)
}

fn constant(constant: &Constant) -> Expr<'_> {
    Expr::Constant(match *constant {
        Constant::Missing => return Expr::Missing,
        Constant::String(ref text) => return Expr::Text(text),
        Constant::Bytes(ref bytes) => string_value(bytes),
        Constant::Nil => Value::NIL,
        Constant::Bool(value) => value.into(),
        Constant::Int(value) => Value(Repr::Int(value, IntType::Int)),
        Constant::Uint(value) => value.into(),
        Constant::Float(value) => value.into(),
        Constant::Complex(real, imaginary) => Value(Repr::Complex(real, imaginary)),
    })
}
