//! The state of the parser, and its ways to read tokens and to limit nesting.

use std::collections::BTreeSet;
use std::sync::Arc;

use precast_common::Span;

use super::lexer::{Lexer, Token, TokenKind};
use super::syntax::Template;
use crate::{Diagnostic, Settings, Source};

/// The error is boxed to keep the stack frames of the recursive descent small.
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(crate) fn parse(source: &Arc<Source>, settings: &Settings) -> Parsed<Template> {
    let mut parser = Parser {
        source,
        lexer: Lexer::new(source, &settings.delimiters)?,
        peeked: None,
        depth: 0,
        nesting_limit: settings.limits.nesting,
        bound: Vec::new(),
        free_names: BTreeSet::new(),
        shares_scope_with: BTreeSet::new(),
    };
    let body = parser.top_level()?;
    Ok(Template {
        source: Arc::clone(source),
        body,
        free_names: parser.free_names.into_iter().map(str::to_owned).collect(),
        shares_scope_with: parser.shares_scope_with,
    })
}

pub(super) struct Parser<'s> {
    pub source: &'s Source,
    pub lexer: Lexer<'s>,
    pub peeked: Option<Token>,
    pub depth: usize,
    pub nesting_limit: usize,
    /// The names that the blocks around this point bind.
    pub bound: Vec<&'s str>,
    pub free_names: BTreeSet<&'s str>,
    pub shares_scope_with: BTreeSet<String>,
}

impl Parser<'_> {
    pub fn peek(&mut self) -> Parsed<Token> {
        let token = self.next()?;
        self.peeked = Some(token);
        Ok(token)
    }

    pub fn next(&mut self) -> Parsed<Token> {
        self.peeked.take().map_or_else(|| self.lexer.next(), Ok)
    }

    pub fn eat(&mut self, kind: TokenKind) -> Parsed<Option<Span>> {
        Ok(if self.peek()?.kind == kind { self.peeked.take().map(|token| token.span) } else { None })
    }

    pub fn expect(&mut self, kind: TokenKind, expected: &str) -> Parsed<Span> {
        let token = self.next()?;
        if token.kind == kind { Ok(token.span) } else { Err(self.unexpected(token, expected)) }
    }

    /// Goes one level deeper. The caller restores `depth`.
    pub fn deepen(&mut self, span: Span) -> Parsed<()> {
        self.depth += 1;
        self.check_height(0, span)
    }

    /// Checks that a tree of `height` levels fits at this depth.
    pub fn check_height(&self, height: usize, span: Span) -> Parsed<()> {
        if self.depth + height > self.nesting_limit {
            return Err(self.source.too_deep(span, self.nesting_limit));
        }
        Ok(())
    }

    pub fn unexpected(&self, token: Token, expected: &str) -> Box<Diagnostic> {
        let found = self.source.slice(token.span);
        let kind = if let TokenKind::Keyword(_) = token.kind { "the reserved word " } else { "" };
        self.source.syntax_error(token.span, format!("expected {expected}, found {kind}`{found}`"))
    }
}
