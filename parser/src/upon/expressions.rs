//! Parses filters, calls, literals and paths.

use precast_common::Span;

use super::lexer::Token;
use super::lexer::TokenKind::{self, Keyword, Symbol};
use super::syntax::{Expression, ExpressionKind, Step};
use super::{Parsed, Parser, literal};
use crate::tree::Constant;

impl Parser<'_> {
    /// A value and the filters that it is piped through.
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        let mut value = self.operand()?;
        while self.eat(Symbol('|'))?.is_some() {
            let name = self.expect(TokenKind::Name, "a filter's name")?;
            let (mut span, mut arguments, mut separator) = (name, vec![value], ':');
            while self.eat(Symbol(separator))?.is_some() {
                let argument = self.operand()?;
                (span, separator) = (span.to(argument.span), ',');
                arguments.push(argument);
            }
            value = self.finish(ExpressionKind::Call(name, arguments), span)?;
        }
        Ok(value)
    }

    fn finish(&self, kind: ExpressionKind, span: Span) -> Parsed<Expression> {
        let height = match &kind {
            ExpressionKind::Constant(_) => 0,
            ExpressionKind::Path(steps) => steps.len() - 1,
            ExpressionKind::Call(_, parts) | ExpressionKind::List(parts) | ExpressionKind::Map(parts) => {
                1 + parts.iter().map(|part| part.height).max().unwrap_or(0)
            }
        };
        self.check_height(height, span).map(|()| Expression { kind, span, height })
    }

    fn operand(&mut self) -> Parsed<Expression> {
        let first = self.next()?;
        match first.kind {
            Symbol('(' | '[' | '{') => self.bracketed(first),
            TokenKind::Name if self.eat(Symbol('('))?.is_some() => self.bracketed(first),
            TokenKind::Name | TokenKind::OptionalDot | Symbol('.') => self.path(first),
            _ => self.constant(first),
        }
    }

    /// What follows the bracket `first`, or a function's name and its parenthesis.
    fn bracketed(&mut self, first: Token) -> Parsed<Expression> {
        let closer = match first.kind {
            Symbol('[') => ']',
            Symbol('{') => '}',
            _ => ')',
        };
        self.deepen(first.span)?;
        if first.kind == Symbol('(') {
            let inner = self.expression()?;
            self.depth -= 1;
            return self.expect(Symbol(closer), "`)`").map(|_| inner);
        }
        let mut parts = Vec::new();
        let span = first.span.to(self.parts(closer, &mut parts)?);
        self.depth -= 1;
        let kind = match closer {
            ']' => ExpressionKind::List(parts),
            '}' => ExpressionKind::Map(parts),
            _ => ExpressionKind::Call(first.span, parts),
        };
        self.finish(kind, span)
    }

    /// Parses up to `closer`, and returns where that is. A list or a map may have a comma after its last part, but a
    /// call may not.
    fn parts(&mut self, closer: char, parts: &mut Vec<Expression>) -> Parsed<Span> {
        loop {
            if (closer != ')' || parts.is_empty())
                && let Some(end) = self.eat(Symbol(closer))?
            {
                return Ok(end);
            }
            if closer == '}' {
                self.key(parts)?;
            }
            parts.push(self.operand()?);
            if self.eat(Symbol(','))?.is_none() {
                return self.end_of_parts(closer);
            }
        }
    }

    fn key(&mut self, parts: &mut Vec<Expression>) -> Parsed<()> {
        let span = self.expect(TokenKind::String, "a key in quotes")?;
        parts.push(self.constant(Token { kind: TokenKind::String, span })?);
        self.expect(Symbol(':'), "`:`").map(drop)
    }

    fn end_of_parts(&mut self, closer: char) -> Parsed<Span> {
        let token = self.next()?;
        if token.kind == Symbol(closer) {
            return Ok(token.span);
        }
        let mut error = self.unexpected(token, &format!("`,` or `{closer}`"));
        error.help = match token.kind {
            Symbol('|') => Some("put a value and its filters in parentheses".to_owned()),
            TokenKind::Close if closer == '}' => Some("leave a space after a map's `}`".to_owned()),
            _ => None,
        };
        Err(error)
    }

    fn path(&mut self, first: Token) -> Parsed<Expression> {
        let mut steps = vec![match first.kind {
            TokenKind::Name => Step { span: first.span, index: None, optional: false },
            _ => self.step(first)?,
        }];
        let name = self.source.slice(steps[0].span);
        if !self.bound.contains(&name) {
            self.free_names.insert(name);
        }
        while matches!(self.peek()?.kind, TokenKind::OptionalDot | Symbol('.')) {
            let dot = self.next()?;
            steps.push(self.step(dot)?);
        }
        let span = steps.iter().fold(first.span, |span, step| span.to(step.span));
        self.finish(ExpressionKind::Path(steps), span)
    }

    fn step(&mut self, dot: Token) -> Parsed<Step> {
        let token @ Token { kind, span } = self.next()?;
        let too_large = |_| self.source.syntax_error(span, "this index is too large");
        let index = match kind {
            TokenKind::Name => None,
            TokenKind::Index => Some(self.source.slice(span).parse().map_err(too_large)?),
            _ => return Err(self.unexpected(token, "a name or an index")),
        };
        Ok(Step { span, index, optional: dot.kind == TokenKind::OptionalDot })
    }

    fn constant(&mut self, first: Token) -> Parsed<Expression> {
        let mut span = first.span;
        let constant = match first.kind {
            Keyword("true") => Constant::Bool(true),
            Keyword("false") => Constant::Bool(false),
            TokenKind::String => Constant::String(literal::string(self.source, span)?),
            TokenKind::Number => self.number(span, false)?,
            Symbol(sign @ ('+' | '-')) => {
                let digits = self.expect(TokenKind::Number, "a number")?;
                span = span.to(digits);
                self.number(digits, sign == '-')?
            }
            _ => return Err(self.unexpected(first, "a value")),
        };
        self.finish(ExpressionKind::Constant(constant), span)
    }

    fn number(&self, span: Span, negative: bool) -> Parsed<Constant> {
        let text = self.source.slice(span);
        literal::number(text, negative).ok_or_else(|| {
            let mut error = self.source.syntax_error(span, format!("`{text}` is not a number"));
            error.help = text.ends_with('-').then(|| "leave a space before a `-` that trims".to_owned());
            error
        })
    }
}
