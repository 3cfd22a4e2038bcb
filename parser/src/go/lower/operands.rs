//! Lowers terms, and the members that are chained to them.

use precast_common::{MissingKey, Span};

use super::Lowering;
use super::scope::Scope;
use crate::go::literal;
use crate::go::syntax::{Flow, Token, TokenKind, operator_hint};
use crate::tree::{Arguments, Constant, Expr, ExprKind, Member, Variable};
use crate::{Code, Diagnostic};

/// A term and the members chained to it.
pub(super) struct Operand {
    pub form: Form,
    pub span: Span,
    /// What `reached` was before it.
    pub outer_reached: usize,
}

pub(super) enum Form {
    /// A function's name, which may yet get arguments.
    Function,
    /// A chain whose last member may yet get arguments.
    Member(Expr),
    Variable(Expr),
    Parenthesised(Expr),
    /// A constant or dot, which has no members and cannot follow a `|`.
    Literal(Expr),
    /// A mistake, of which nothing more is to be said.
    Refused(Expr),
}

impl Lowering<'_> {
    #[inline]
    pub(super) fn start_operand(&mut self, Token { kind, span }: Token) -> Flow {
        let outer_reached = self.start_part();
        let dot = self.scope.dot;
        let form = match kind {
            TokenKind::Dot => Form::Literal(Expr::new(ExprKind::Variable(dot), span)),
            TokenKind::Field => {
                let receiver = Expr::new(ExprKind::Variable(dot), span);
                self.member_of(receiver, span, !self.scope.is_from_range(dot), dot != Scope::DATA)
            }
            TokenKind::Variable => self.variable(span)?,
            TokenKind::Word => Form::Function,
            _ => self.constant(kind, span)?,
        };
        self.operand = Some(Operand { form, span, outer_reached });
        Ok(())
    }

    fn constant(&mut self, kind: TokenKind, span: Span) -> Flow<Form> {
        let text = self.slice(span);
        let (value, what) = match kind {
            TokenKind::Number => (literal::number(text), "number, or is out of range"),
            TokenKind::Character => (literal::character(text), "character"),
            TokenKind::String => (literal::string_constant(text), "string"),
            _ => (Some(if text == "nil" { Constant::Nil } else { Constant::Bool(text == "true") }), text),
        };
        if let Some(value) = value {
            return Ok(Form::Literal(Expr::new(ExprKind::Constant(value), span)));
        }
        let (before, rest) = self.source.text.split_at(span.start as usize);
        let help = operator_hint(before, rest).filter(|_| self.pipeline.head.is_some());
        let mistake = Diagnostic::new(Code::Syntax, format!("`{text}` is not a valid {what}")).with_help(help);
        // `.A + 1` is no call of `.A`, so nothing else in the action is judged.
        self.mistakes.action_is_broken |= mistake.help.is_some();
        self.refuse(span, mistake).map(Form::Refused)
    }

    /// Chains the member at `field` to the operand.
    pub(super) fn chain(&mut self, field: Span) -> Flow {
        self.enclose(1, field)?;
        let Some(Operand { form, span, outer_reached }) = self.operand.take() else { return Ok(()) };
        let nil_is_missing = match &form {
            Form::Variable(Expr { kind: ExprKind::Variable(variable), .. }) => !self.scope.is_from_range(*variable),
            Form::Variable(_) | Form::Parenthesised(_) => true,
            _ => false,
        };
        let receiver = match form {
            Form::Literal(_) => self.refuse_member(span, field)?,
            form => self.value_of(form, span)?,
        };
        let form = self.member_of(receiver, field, nil_is_missing, false);
        self.operand = Some(Operand { form, span: span.to(field), outer_reached });
        Ok(())
    }

    #[cold]
    fn refuse_member(&mut self, literal: Span, field: Span) -> Flow<Expr> {
        let text = self.slice(literal);
        let position = text.strip_prefix('.').filter(|digits| digits.parse::<usize>().is_ok());
        let help = position.map(|position| format!("for an item, write `(index . {position}){}`", self.slice(field)));
        self.refuse(field, Diagnostic::new(Code::Syntax, format!("`{text}` has no members")).with_help(help))
    }

    #[inline]
    fn member_of(&self, receiver: Expr, field: Span, nil_is_missing: bool, on_moved_dot: bool) -> Form {
        let name = Span { start: field.start + 1, end: field.end };
        let member = Member {
            receiver,
            name: self.slice(name).to_owned(),
            arguments: Arguments::default(),
            missing_key: MissingKey::Default,
            nil_is_missing,
            on_moved_dot,
        };
        Form::Member(Expr::new(ExprKind::Member(Box::new(member)), field))
    }

    /// The value of the operand at `span`, which gets no arguments.
    #[inline]
    pub(super) fn value_of(&mut self, form: Form, span: Span) -> Flow<Expr> {
        match form {
            Form::Function => self.call(span, Arguments::default(), span),
            Form::Member(expr)
            | Form::Variable(expr)
            | Form::Parenthesised(expr)
            | Form::Literal(expr)
            | Form::Refused(expr) => Ok(expr),
        }
    }

    /// Whether an argument may be a nil that Go passes as no value.
    pub(super) fn unwraps_nil(&self, form: &Form) -> bool {
        let (Form::Variable(expr) | Form::Parenthesised(expr) | Form::Literal(expr)) = form else { return false };
        match &expr.kind {
            ExprKind::Constant(constant) => *constant == Constant::Nil,
            ExprKind::Variable(variable) => {
                matches!(form, Form::Parenthesised(_)) || !self.scope.is_from_range(*variable)
            }
            _ => true,
        }
    }

    fn variable(&mut self, span: Span) -> Flow<Form> {
        let name = self.slice(span);
        match self.scope.resolve(name) {
            Some(Some(variable)) => Ok(Form::Variable(Expr::new(ExprKind::Variable(variable), span))),
            Some(None) => Ok(Form::Variable(self.undeclared(span))),
            None => {
                let mistake = Diagnostic::new(Code::UnknownVariable, format!("no variable is named `{name}`"));
                self.refuse(span, mistake.with_nearest(name, self.scope.names())).map(Form::Refused)
            }
        }
    }

    fn undeclared(&self, span: Span) -> Expr {
        let name = self.slice(span);
        let mistake = Diagnostic::new(Code::UnknownVariable, format!("`{name}` is not declared here"));
        let help = format!("declare it earlier, in this block or one around it, with `{name} := ...`");
        Expr::mistake(mistake.with_help(help), span)
    }

    pub(super) fn declare(&mut self, target: Span, from_range: bool) -> Variable {
        let variable = self.scope.allocate(self.slice(target).trim_start_matches('$').to_owned(), from_range);
        self.scope.bind(self.slice(target), Some(variable));
        variable
    }

    pub(super) fn assignment(&mut self, target: Span, from_range: bool, value: Expr) -> Expr {
        let Some(variable) = self.scope.resolve(self.slice(target)).flatten() else {
            return self.undeclared(target);
        };
        self.scope.assign(variable, from_range);
        Expr::new(ExprKind::Assign(variable, Box::new(value)), target)
    }
}
