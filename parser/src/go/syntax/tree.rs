//! Keeps the parser's events.

use std::ops::Range;

use precast_common::Span;

use super::{Flow, Interrupt, Listener, REPORTED_MISTAKES, Statement, Token, TokenKind, parse};
use crate::{Diagnostic, Settings, Source};

/// Everything in one source, whether or not it has mistakes.
#[derive(Clone, Debug, Default)]
pub struct Syntax {
    /// Each byte of the source is in exactly one of these, and none is empty.
    pub tokens: Vec<Token>,
    /// In the order of the source. A block that is never closed has an `end` without tokens after all the others.
    pub actions: Vec<Action>,
}

/// An action or a comment.
#[derive(Clone, Debug)]
pub struct Action {
    /// What it does.
    pub statement: Statement,
    /// From its left delimiter to its right.
    pub span: Span,
    /// Its indexes in [`Syntax::tokens`].
    pub tokens: Range<usize>,
    /// The name that it defines or calls, and the string that spells it.
    pub template: Option<(String, Span)>,
    /// How many blocks are around it. An `else` or `end` is as deep as the action that opens its block.
    pub depth: usize,
    /// The index of the action that opens the block which it is in, continues or ends.
    pub opener: Option<usize>,
    /// For an action that opens a block, the index of its `end`.
    pub end: Option<usize>,
    /// Whether it has a syntax error.
    pub is_broken: bool,
}

impl Syntax {
    /// Reads `source` with the delimiters of `settings`.
    pub fn new(source: &Source, settings: &Settings) -> Self {
        let mut recorder = Recorder::default();
        let stopped = parse(source, settings, &mut recorder).is_err();
        recorder.fill(if stopped { TokenKind::Unparsed } else { TokenKind::Trimmed }, source.text.len() as u32);
        recorder.syntax
    }

    /// The tokens of `action`, with its delimiters and without white space.
    pub fn tokens_of(&self, action: &Action) -> impl DoubleEndedIterator<Item = Token> + Clone {
        self.tokens[action.tokens.clone()].iter().copied().filter(|token| token.kind != TokenKind::Space)
    }
}

#[derive(Default)]
struct Recorder {
    syntax: Syntax,
    /// The action being read.
    action: Option<Action>,
    /// The indexes of the actions whose blocks are open.
    openers: Vec<usize>,
    mistakes: usize,
}

impl Recorder {
    /// Adds a token of `kind` for the bytes up to `end` that have none yet.
    fn fill(&mut self, kind: TokenKind, end: u32) {
        let start = self.syntax.tokens.last().map_or(0, |last| last.span.end);
        if start < end {
            self.syntax.tokens.push(Token { kind, span: Span { start, end } });
        }
    }
}

impl Listener for Recorder {
    fn token(&mut self, Token { kind, span }: Token) {
        self.fill(if self.action.is_some() { TokenKind::Space } else { TokenKind::Trimmed }, span.start);
        self.fill(kind, span.end);
    }

    fn start(&mut self, statement: Statement, keyword: Span) {
        let is_missing = statement == Statement::End && keyword.start == keyword.end;
        let first = self.syntax.tokens.len() - usize::from(!is_missing);
        let is_outside = matches!(statement, Statement::ElseIf | Statement::Else | Statement::End);
        self.action = Some(Action {
            statement,
            span: keyword,
            tokens: first..first,
            template: None,
            depth: self.openers.len() - usize::from(is_outside),
            opener: self.openers.last().copied(),
            end: None,
            is_broken: is_missing || statement == Statement::Stray,
        });
    }

    fn template_name(&mut self, name: String, span: Span) {
        if let Some(action) = &mut self.action {
            action.template = Some((name, span));
        }
    }

    fn mistake(&mut self, _: Diagnostic) -> Flow {
        self.action.iter_mut().for_each(|action| action.is_broken = true);
        self.mistakes += 1;
        if self.mistakes < REPORTED_MISTAKES { Ok(()) } else { Err(Interrupt::Stop) }
    }

    fn finish(&mut self, span: Span) -> Flow {
        let Some(action) = self.action.take() else { return Ok(()) };
        let Syntax { tokens, actions } = &mut self.syntax;
        if action.statement.opens_block() {
            self.openers.push(actions.len());
        } else if let Some(opener) = self.openers.pop_if(|_| action.statement == Statement::End) {
            actions[opener].end = Some(actions.len());
        }
        actions.push(Action { span, tokens: action.tokens.start..tokens.len(), ..action });
        Ok(())
    }
}
