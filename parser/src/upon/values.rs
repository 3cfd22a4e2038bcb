//! Lowers expressions to the shared tree.
//!
//! A plain path becomes members and indexes, which a build checks against the data's types. From its first `?.` on,
//! each step is a call into the runtime's `dialects`, since a struct may then lack the member.

use precast_common::{MissingKey, Span};

use super::lower::{Lowering, ROOT};
use super::scope::{Guard, LoopVariables, Meaning};
use super::syntax::{Expression, ExpressionKind, Step};
use crate::lowering::build::{call, constant, count, dialect_call, member_name, string, variable};
use crate::tree::{Arguments, Builtin, Constant, Expr, ExprKind, Function, Member};
use crate::{Code, Diagnostic};

const LOOP_MEMBERS: [&str; 3] = ["first", "index", "last"];

/// A call of the runtime's function `name`, which keeps the type of its one argument.
pub(super) fn typed_dialect_call(name: &'static str, value: Expr) -> Expr {
    let span = value.span;
    call(Function::TypedDialect(name), [value], span)
}

/// Whether `value` is a constant or `bool` that prints and tests in Go as it does in upon.
fn is_plain(value: &Expr) -> bool {
    matches!(
        value.kind,
        ExprKind::Constant(Constant::String(_) | Constant::Int(_) | Constant::Bool(_))
            | ExprKind::Call(Function::Builtin(Builtin::Not | Builtin::Eq), _)
    )
}

impl<'s> Lowering<'_, 's> {
    pub(super) fn printable(&mut self, expression: &Expression) -> Expr {
        self.adapted("upon_text", expression)
    }

    pub(super) fn condition(&mut self, expression: &Expression, negated: bool) -> Expr {
        let test = self.adapted("upon_truth", expression);
        if negated { call(Function::Builtin(Builtin::Not), [test], expression.span) } else { test }
    }

    fn adapted(&mut self, adapter: &'static str, expression: &Expression) -> Expr {
        let value = self.value(expression);
        if is_plain(&value) { value } else { call(Function::TypedDialect(adapter), [value], expression.span) }
    }

    /// An expression for `depth + 1`, which fails if that exceeds the limit on includes.
    pub(super) fn deeper(&self, depth: Expr) -> Expr {
        let span = depth.span;
        call(Function::TypedDialect("upon_deeper"), [depth, count(self.set.settings.limits.include_depth, span)], span)
    }

    pub(super) fn value(&mut self, Expression { kind, span, .. }: &Expression) -> Expr {
        match kind {
            ExpressionKind::Constant(value) => constant(value.clone(), *span),
            ExpressionKind::Path(steps) => self.path(steps, *span),
            ExpressionKind::Call(name, arguments) => self.call(*name, arguments, *span),
            ExpressionKind::List(items) => dialect_call("upon_new_list", self.values(items), *span),
            ExpressionKind::Map(entries) => dialect_call("upon_new_map", self.values(entries), *span),
        }
    }

    fn values(&mut self, expressions: &[Expression]) -> Vec<Expr> {
        expressions.iter().map(|expression| self.value(expression)).collect()
    }

    fn call(&mut self, name: Span, arguments: &[Expression], span: Span) -> Expr {
        if let Some(mistake) = self.wrong_call(name, arguments.len(), span) {
            return mistake;
        }
        // A bare constant would suit a parameter of any numeric type, but upon never converts numbers.
        let fixed = self.values(arguments).into_iter().map(|value| match value.kind {
            ExprKind::Constant(Constant::Int(_) | Constant::Float(_)) => typed_dialect_call("upon_number", value),
            _ => value,
        });
        call(Function::Custom(self.source.slice(name).to_owned()), fixed, span)
    }

    fn wrong_call(&self, name: Span, given: usize, span: Span) -> Option<Expr> {
        let (text, functions) = (self.source.slice(name), &self.set.settings.functions);
        let Some(signature) = functions.get(text) else {
            let mistake = Diagnostic::new(Code::UnknownFunction, format!("no function is named `{text}`"));
            let mistake = match functions.names().next() {
                None => mistake.with_help("upon has no built-in functions; supply your own with `funcs`".to_owned()),
                Some(_) => mistake.with_nearest(text, functions.names()),
            };
            return Some(Expr::mistake(mistake, name));
        };
        signature.arity.complaint(text, given).map(|complaint| Expr::mistake(complaint, span))
    }

    fn spelling(&self, steps: &[Step]) -> Vec<&'s str> {
        steps.iter().map(|step| self.source.slice(step.span)).collect()
    }

    /// The optional path that `condition` tests, perhaps through filters.
    pub(super) fn guard_of(&self, mut condition: &Expression) -> Option<Guard<'s>> {
        while let ExpressionKind::Call(_, arguments) = &condition.kind {
            condition = arguments.first()?;
        }
        let ExpressionKind::Path(steps) = &condition.kind else { return None };
        Some(self.spelling(&steps[..=steps.iter().position(|step| step.optional)?]))
    }

    /// The loop that `expression` names, if it is no more than that name.
    pub(super) fn whole_loop(&self, expression: &Expression) -> Option<LoopVariables> {
        let ExpressionKind::Path(steps) = &expression.kind else { return None };
        match self.scope.resolve(&self.spelling(steps)).0? {
            Meaning::Loop(counters) if steps.len() == 1 => Some(counters),
            _ => None,
        }
    }

    fn path(&mut self, steps: &[Step], span: Span) -> Expr {
        let (meaning, unguarded) = self.scope.resolve(&self.spelling(steps));
        let (start, taken) = match meaning {
            None => (variable(ROOT, span), 0),
            Some(Meaning::Value(value)) => (self.read(value, span), 1),
            Some(Meaning::Loop(counters)) => self.start_of_loop_path(counters, steps),
        };
        let steps = &steps[taken..];
        let checked = steps.iter().take(unguarded.saturating_sub(taken)).take_while(|step| !step.optional).count();
        let (checked, unchecked) = steps.split_at(checked);
        let mut value = checked.iter().fold(start, |receiver, step| self.checked_step(receiver, step));
        if !unchecked.is_empty() {
            value = unchecked.iter().fold(value, |receiver, step| self.unchecked_step(receiver, step));
            value = call(Function::TypedDialect("upon_or_none"), [value], span);
        }
        value
    }

    fn checked_step(&self, receiver: Expr, &Step { span, index, .. }: &Step) -> Expr {
        if let Some(index) = index {
            let list = call(Function::TypedDialect("upon_list"), [receiver], span);
            return call(Function::Builtin(Builtin::Index), [list, count(index, span)], span);
        }
        let member = Member {
            receiver,
            name: self.source.slice(span).to_owned(),
            arguments: Arguments::default(),
            missing_key: MissingKey::Error,
            nil_is_missing: false,
            on_moved_dot: false,
        };
        Expr::new(ExprKind::Member(Box::new(member)), span)
    }

    fn unchecked_step(&self, receiver: Expr, &Step { span, index, optional }: &Step) -> Expr {
        let mut arguments = vec![receiver, constant(Constant::Bool(optional), span)];
        match index {
            Some(index) => arguments.push(count(index, span)),
            None => arguments.extend(member_name(self.source.slice(span), span)),
        }
        call(Function::TypedDialect(if index.is_some() { "upon_item" } else { "upon_member" }), arguments, span)
    }

    /// For a path that starts with `loop`, the value of its first steps, and how many steps that value covers.
    fn start_of_loop_path(&mut self, counters: LoopVariables, steps: &[Step]) -> (Expr, usize) {
        let Some(&Step { span, index, optional }) = steps.get(1) else {
            let span = steps[0].span;
            let entries = LOOP_MEMBERS.map(|name| [string(name, span), self.loop_member(counters, name, span)]);
            return (dialect_call("upon_new_map", entries.into_iter().flatten(), span), 1);
        };
        let name = self.source.slice(span);
        if LOOP_MEMBERS.contains(&name) {
            return (self.loop_member(counters, name, span), 2);
        }
        if optional && index.is_none() && (counters.is_copy || steps.len() == 2) {
            return (constant(Constant::Nil, span), steps.len());
        }
        let help = Some("it has `first`, `index` and `last`".to_owned());
        (
            Expr::mistake(
                Diagnostic::new(Code::UnknownVariable, format!("`loop` has no member `{name}`")).with_help(help),
                span,
            ),
            steps.len(),
        )
    }

    fn loop_member(&mut self, counters: LoopVariables, name: &str, span: Span) -> Expr {
        let index = self.read(counters.index, span);
        match name {
            "first" => call(Function::Builtin(Builtin::Not), [index], span),
            "last" => call(Function::Builtin(Builtin::Eq), [index, self.read(counters.last_index, span)], span),
            _ => index,
        }
    }
}
