//! The state of the parser, and its ways to read tokens and to limit nesting.

use std::collections::BTreeMap;
use std::sync::Arc;

use precast_common::Span;

use super::lexer::{Lexer, Token, TokenKind};
use super::scope::Scope;
use crate::tree::Definition;
use crate::{Diagnostic, Settings, Source};

/// The error is boxed to keep the stack frames of the recursive descent small.
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// The definitions in `source`, its top level among them.
pub(crate) fn parse(source: &Arc<Source>, settings: &Settings) -> Result<Vec<Definition>, Diagnostic> {
    let mut parser = Parser {
        source,
        settings,
        lexer: Lexer::new(source, settings),
        peeked: None,
        scope: Scope::new(),
        depth: 0,
        reached: 0,
        definitions: Vec::new(),
        places: BTreeMap::new(),
    };
    parser.top_level().map_err(|diagnostic| *diagnostic)?;
    Ok(parser.definitions)
}

pub(super) struct Parser<'s> {
    pub source: &'s Arc<Source>,
    pub settings: &'s Settings,
    pub lexer: Lexer<'s>,
    pub peeked: Option<Token>,
    pub scope: Scope<'s>,
    pub depth: usize,
    /// The greatest depth in the tree that the expression or block being parsed has reached so far.
    pub reached: usize,
    pub definitions: Vec<Definition>,
    /// Where each `define` and `block` is among the definitions.
    pub places: BTreeMap<String, usize>,
}

impl<'s> Parser<'s> {
    #[inline]
    pub fn peek(&mut self) -> Parsed<Token> {
        if let Some(token) = self.peeked {
            return Ok(token);
        }
        let token = self.lexer.next()?;
        self.peeked = Some(token);
        Ok(token)
    }

    #[inline]
    pub fn next(&mut self) -> Parsed<Token> {
        self.peeked.take().map_or_else(|| self.lexer.next(), Ok)
    }

    pub fn eat(&mut self, kind: TokenKind) -> Parsed<Option<Token>> {
        Ok(if self.peek()?.kind == kind { self.peeked.take() } else { None })
    }

    pub fn text(&self, span: Span) -> &'s str {
        self.source.slice(span)
    }

    /// Goes one level deeper. The caller restores `depth`.
    pub fn deepen(&mut self, span: Span) -> Parsed<()> {
        self.depth += 1;
        self.reached = self.reached.max(self.depth);
        self.enclose(0, span)
    }

    /// Starts measuring the depth of a new part of the tree, and returns the earlier measure. When the part ends, the
    /// caller raises `reached` to that again.
    pub fn start_part(&mut self) -> usize {
        std::mem::replace(&mut self.reached, self.depth)
    }

    /// Adds `levels` to the depth of the current part, and checks the limit. A `|` or a `.Member` does this, because
    /// it wraps what has already been parsed.
    pub fn enclose(&mut self, levels: usize, span: Span) -> Parsed<()> {
        self.reached += levels;
        let limit = self.settings.limits.nesting;
        if self.reached > limit {
            return Err(self.source.too_deep(span, limit));
        }
        Ok(())
    }

    pub fn error(&self, span: Span, message: impl Into<String>) -> Box<Diagnostic> {
        self.source.syntax_error(span, message)
    }

    pub fn unexpected(&self, token: Token, expected: &str) -> Box<Diagnostic> {
        self.error(token.span, format!("expected {expected}, found `{}`", self.text(token.span).trim()))
    }
}
