//! The front end for Go's template syntax.
//!
//! [`lexer`] cuts text from actions and actions into tokens, with the searches in [`scan`], and
//! [`literal`] reads constants.
//! [`control`] parses blocks and [`pipeline`] expressions, both resolving names through [`scope`].
//! The dialect `go-legacy` is this one with elision in the lexer, and the calls in `legacy`.

mod control;
mod functions;
#[cfg(feature = "go-legacy")]
mod legacy;
mod lexer;
mod literal;
mod pipeline;
mod scan;
mod scope;

use std::collections::BTreeMap;
use std::sync::Arc;

use precast_common::Span;

use self::lexer::{Lexer, Token, TokenKind};
use self::scope::Scope;
use crate::tree::Definition;
use crate::{Diagnostic, Settings, Source};

/// Boxed, to keep the frames of the recursive descent small.
type Parsed<T> = Result<T, Box<Diagnostic>>;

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

struct Parser<'s> {
    source: &'s Arc<Source>,
    settings: &'s Settings,
    lexer: Lexer<'s>,
    peeked: Option<Token>,
    scope: Scope<'s>,
    depth: usize,
    /// The depth in the tree of the deepest part of what is being parsed.
    reached: usize,
    definitions: Vec<Definition>,
    /// Where each `define` and `block` is among the definitions.
    places: BTreeMap<String, usize>,
}

impl<'s> Parser<'s> {
    #[inline]
    fn peek(&mut self) -> Parsed<Token> {
        if let Some(token) = self.peeked {
            return Ok(token);
        }
        let token = self.lexer.next()?;
        self.peeked = Some(token);
        Ok(token)
    }

    #[inline]
    fn next(&mut self) -> Parsed<Token> {
        self.peeked.take().map_or_else(|| self.lexer.next(), Ok)
    }

    fn eat(&mut self, kind: TokenKind) -> Parsed<Option<Token>> {
        Ok(if self.peek()?.kind == kind { self.peeked.take() } else { None })
    }

    fn text(&self, span: Span) -> &'s str {
        self.source.slice(span)
    }

    /// Goes one level deeper. The caller restores `depth`.
    fn deepen(&mut self, span: Span) -> Parsed<()> {
        self.depth += 1;
        self.reached = self.reached.max(self.depth);
        self.enclose(0, span)
    }

    /// Starts something that may yet be enclosed. The caller restores `reached` to at least the result.
    fn start_part(&mut self) -> usize {
        std::mem::replace(&mut self.reached, self.depth)
    }

    /// Puts `levels` around all of the current part, as a `|` or a `.Member` does after the fact.
    fn enclose(&mut self, levels: usize, span: Span) -> Parsed<()> {
        self.reached += levels;
        let limit = self.settings.limits.nesting;
        if self.reached > limit {
            return Err(self.source.too_deep(span, limit));
        }
        Ok(())
    }

    fn error(&self, span: Span, message: impl Into<String>) -> Box<Diagnostic> {
        self.source.syntax_error(span, message)
    }

    fn unexpected(&self, token: Token, expected: &str) -> Box<Diagnostic> {
        self.error(token.span, format!("expected {expected}, found `{}`", self.text(token.span).trim()))
    }
}
