//! Parses pipelines, commands and operands.

use precast_common::{MissingKey, Span};

use super::functions::refuse_overflow;
use super::lexer::{Token, TokenKind};
use super::scope::Scope;
use super::{Parsed, Parser, literal};
use crate::html;
use crate::tree::{Arguments, Constant, Expr, ExprKind, Member, Node, Variable};
use crate::{Code, Diagnostic};

/// A value, and the variables that it is given to.
pub(super) struct Pipeline {
    pub targets: Vec<Span>,
    /// `=` rather than `:=`.
    pub assigns: bool,
    pub value: Expr,
}

enum Operand {
    /// A function's name, which may yet get arguments.
    Function(Span),
    /// A chain whose last member may yet get arguments.
    Member(Expr),
    /// A variable or a pipeline in parentheses.
    Value(Expr),
    /// A constant or dot, which has no members and cannot follow a `|`.
    Literal(Expr),
}

impl Parser<'_> {
    /// Parses up to and including `closer`.
    pub(super) fn pipeline(&mut self, most_targets: usize, closer: TokenKind) -> Parsed<Pipeline> {
        let (targets, assigns) = self.targets(most_targets)?;
        for &target in &targets {
            if self.scope.resolve(self.text(target)).is_none() {
                self.scope.bind(self.text(target), None);
            }
        }
        let outer = self.start_part();
        let mut value = self.command(None)?;
        while let Some(pipe) = self.eat(TokenKind::Pipe)? {
            if self.peek()?.kind == closer {
                break;
            }
            self.enclose(1, pipe.span)?;
            value = self.command(Some(value))?;
        }
        self.reached = self.reached.max(outer);
        match self.next()? {
            token if token.kind == closer => Ok(Pipeline { targets, assigns, value }),
            token if closer == TokenKind::RightParen => Err(self.unexpected(token, "`)`")),
            token => Err(self.unexpected(token, "the end of the action")),
        }
    }

    /// Reads `$a :=`, `$a =` or `$a, $b :=`, if that is how the pipeline starts.
    fn targets(&mut self, most: usize) -> Parsed<(Vec<Span>, bool)> {
        let mut targets = Vec::new();
        while self.peek()?.kind == TokenKind::Variable {
            if !self.lexer.may_declare() {
                return Ok((targets, false));
            }
            let after = self.lexer.clone().next()?;
            if !matches!(after.kind, TokenKind::Declare | TokenKind::Assign | TokenKind::Comma) {
                return Ok((targets, false));
            }
            targets.push(self.next()?.span);
            self.next()?;
            if after.kind != TokenKind::Comma {
                return Ok((targets, after.kind == TokenKind::Assign));
            }
            if targets.len() == most {
                return Err(self.error(after.span, "too many variables: `range` takes two, and anything else one"));
            }
        }
        if targets.is_empty() {
            return Ok((targets, false));
        }
        let token = self.next()?;
        Err(self.unexpected(token, "a second variable"))
    }

    fn command(&mut self, piped: Option<Expr>) -> Parsed<Expr> {
        let (head, mut span) = self.operand()?;
        if piped.is_none() && ends_command(self.peek()?) && matches!(head, Operand::Member(_)) {
            return self.value_of(head);
        }
        let mut arguments = Arguments { piped: piped.is_some(), ..Arguments::default() };
        loop {
            let token = self.peek()?;
            if ends_command(token) {
                break;
            }
            if !token.spaced {
                return Err(self.unexpected(token, "a space"));
            }
            let (operand, operand_span) = self.operand()?;
            span = span.to(operand_span);
            if self.unwraps_nil(&operand, token) {
                arguments.nil_is_missing.push(arguments.values.len());
            }
            // A `Vec` would allocate for four values at once, but most calls have one or two arguments.
            if arguments.values.is_empty() {
                let is_last = ends_command(self.peek()?);
                arguments.values.reserve_exact(if is_last { 1 } else { 3 } + usize::from(arguments.piped));
            }
            arguments.values.push(self.value_of(operand)?);
        }
        if let Some(piped) = piped {
            arguments.nil_is_missing.push(arguments.values.len());
            arguments.values.reserve_exact(1);
            arguments.values.push(piped);
        }
        self.apply(head, arguments, span)
    }

    /// Whether `operand`, which starts at `first`, may be a nil that Go passes as no value.
    fn unwraps_nil(&self, operand: &Operand, first: Token) -> bool {
        let (Operand::Value(expr) | Operand::Literal(expr)) = operand else { return false };
        match &expr.kind {
            ExprKind::Constant(constant) => *constant == Constant::Nil,
            ExprKind::Variable(variable) => first.kind == TokenKind::LeftParen || !self.scope.is_from_range(*variable),
            _ => true,
        }
    }

    fn apply(&self, head: Operand, arguments: Arguments, span: Span) -> Parsed<Expr> {
        match head {
            Operand::Function(name) => self.call(name, arguments, span),
            Operand::Member(mut expr) => {
                if let (ExprKind::Member(member), [_, ..]) = (&mut expr.kind, &*arguments.values) {
                    member.arguments = arguments;
                }
                Ok(expr)
            }
            Operand::Literal(expr) if arguments.piped => Err(self
                .error(expr.span, format!("`{}` is no function, so nothing can be piped to it", self.text(expr.span)))),
            Operand::Literal(Expr { kind: ExprKind::Constant(Constant::Nil), span }) => {
                Ok(Expr::failure(Diagnostic::new(Code::WrongType, "`nil` can only be an argument"), span))
            }
            Operand::Literal(mut expr) | Operand::Value(mut expr) if arguments.values.is_empty() => {
                refuse_overflow(&mut expr);
                Ok(expr)
            }
            Operand::Literal(expr) | Operand::Value(expr) => {
                let message = format!("`{}` is no function, so it takes no arguments", self.text(expr.span));
                Ok(Expr::mistake(Diagnostic::new(Code::ArgumentCount, message), span))
            }
        }
    }

    fn value_of(&self, operand: Operand) -> Parsed<Expr> {
        match operand {
            Operand::Function(name) => self.call(name, Arguments::default(), name),
            Operand::Member(expr) | Operand::Value(expr) | Operand::Literal(expr) => Ok(expr),
        }
    }

    /// A term and the members chained to it, with the span of the whole.
    fn operand(&mut self) -> Parsed<(Operand, Span)> {
        let first = self.next()?;
        let outer = self.start_part();
        let (mut operand, mut span) = match first.kind {
            TokenKind::LeftParen => self.parenthesised(first.span)?,
            _ => (self.term(first)?, first.span),
        };
        while let field @ Token { kind: TokenKind::Field, spaced: false, .. } = self.peek()? {
            self.next()?;
            self.enclose(1, field.span)?;
            let nil_is_missing = match &operand {
                Operand::Literal(_) => {
                    return Err(self.error(field.span, format!("`{}` has no members", self.text(span))));
                }
                Operand::Value(Expr { kind: ExprKind::Variable(variable), .. })
                    if first.kind == TokenKind::Variable =>
                {
                    !self.scope.is_from_range(*variable)
                }
                Operand::Value(_) => true,
                Operand::Function(_) | Operand::Member(_) => false,
            };
            operand = self.member(self.value_of(operand)?, field.span, nil_is_missing, false);
            span = span.to(field.span);
        }
        self.reached = self.reached.max(outer);
        Ok((operand, span))
    }

    fn parenthesised(&mut self, open: Span) -> Parsed<(Operand, Span)> {
        self.deepen(open)?;
        let Pipeline { targets, assigns, mut value } = self.pipeline(1, TokenKind::RightParen)?;
        self.depth -= 1;
        if let Some(&target) = targets.first() {
            if !assigns {
                let variable = self.declare(target, false);
                self.scope.hoisted.push(Node::Let(variable, Expr::new(ExprKind::Constant(Constant::Missing), target)));
            }
            value = self.assignment(target, value);
        }
        Ok((Operand::Value(html::parenthesised(value)), open.to(self.lexer.last_byte())))
    }

    #[inline]
    fn member(&self, receiver: Expr, field: Span, nil_is_missing: bool, on_moved_dot: bool) -> Operand {
        let name = Span { start: field.start + 1, end: field.end };
        let member = Member {
            receiver,
            name: self.text(name).to_owned(),
            arguments: Arguments::default(),
            missing_key: MissingKey::Default,
            nil_is_missing,
            on_moved_dot,
        };
        Operand::Member(Expr::new(ExprKind::Member(Box::new(member)), field))
    }

    fn term(&self, token: Token) -> Parsed<Operand> {
        let Token { kind, span, .. } = token;
        let text = self.text(span);
        let dot = Expr::new(ExprKind::Variable(self.scope.dot), span);
        let constant = |value: Option<Constant>, what: &str| match value {
            Some(value) => Ok(Operand::Literal(Expr::new(ExprKind::Constant(value), span))),
            None => Err(self.error(span, format!("`{text}` is not a valid {what}"))),
        };
        match kind {
            TokenKind::Dot => Ok(Operand::Literal(dot)),
            TokenKind::Field => {
                Ok(self.member(dot, span, !self.scope.is_from_range(self.scope.dot), self.scope.dot != Scope::DATA))
            }
            TokenKind::Variable => self.variable(span).map(Operand::Value),
            TokenKind::Number => constant(literal::number(text), "number, or is out of range"),
            TokenKind::Character => constant(literal::character(text), "character"),
            TokenKind::String => constant(literal::string_constant(text), "string"),
            TokenKind::Word if text == "nil" => constant(Some(Constant::Nil), text),
            TokenKind::Word if text == "true" || text == "false" => {
                constant(Some(Constant::Bool(text == "true")), text)
            }
            TokenKind::Word if !self.is_keyword(text) => Ok(Operand::Function(span)),
            _ => Err(self.unexpected(token, "a value")),
        }
    }

    /// Whether `word` is a keyword. Go added `break` and `continue` late, so a custom function of either name hides
    /// them.
    pub(super) fn is_keyword(&self, word: &str) -> bool {
        match word {
            "if" | "else" | "end" | "with" | "range" | "define" | "template" | "block" => true,
            "break" | "continue" => !self.settings.functions.contains_key(word),
            _ => false,
        }
    }

    fn variable(&self, span: Span) -> Parsed<Expr> {
        let name = self.text(span);
        match self.scope.resolve(name) {
            Some(Some(variable)) => Ok(Expr::new(ExprKind::Variable(variable), span)),
            Some(None) => Ok(self.undeclared(span)),
            None => {
                let error = Diagnostic::new(Code::UnknownVariable, format!("no variable is named `{name}`"));
                Err(Box::new(error.at(self.source, span).with_nearest(name, self.scope.names())))
            }
        }
    }

    fn undeclared(&self, span: Span) -> Expr {
        let name = self.text(span);
        let help = format!("declare it earlier, in this block or one around it, with `{name} := ...`");
        Expr::mistake(
            Diagnostic::new(Code::UnknownVariable, format!("`{name}` is not declared here")).with_help(help),
            span,
        )
    }

    pub(super) fn declare(&mut self, target: Span, from_range: bool) -> Variable {
        let variable = self.scope.allocate(self.text(target).trim_start_matches('$').to_owned(), from_range);
        self.scope.bind(self.text(target), Some(variable));
        variable
    }

    pub(super) fn assignment(&mut self, target: Span, value: Expr) -> Expr {
        let Some(variable) = self.scope.resolve(self.text(target)).flatten() else {
            return self.undeclared(target);
        };
        self.scope.slots[variable.0].assigned = true;
        Expr::new(ExprKind::Assign(variable, Box::new(value)), target)
    }
}

fn ends_command(token: Token) -> bool {
    matches!(token.kind, TokenKind::Pipe | TokenKind::Close | TokenKind::RightParen)
}
