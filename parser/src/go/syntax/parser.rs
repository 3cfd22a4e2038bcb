//! Reads text and actions, pairs each block with its `end`, and picks up again after a mistake.

use precast_common::Span;

use super::lexer::Lexer;
use super::{Flow, Interrupt, Listener, Statement, Token, TokenKind, hints, name_length};
use crate::go::literal;
use crate::{Diagnostic, Settings, Source};

/// The words that have a meaning of their own at the start of an action.
pub const KEYWORDS: [&str; 10] =
    ["if", "else", "end", "with", "range", "define", "template", "block", "break", "continue"];

/// Tells `listener` what is in `source`, until the source ends or the listener stops it.
pub(crate) fn parse(source: &Source, settings: &Settings, listener: &mut impl Listener) -> Flow {
    let token = Token { kind: TokenKind::Text, span: Span::default() };
    Parser { source, settings, listener, lexer: Lexer::new(source, settings), token, spaced: false, blocks: Vec::new() }
        .source()
}

pub(super) struct Parser<'s, L> {
    pub source: &'s Source,
    settings: &'s Settings,
    pub listener: &'s mut L,
    pub lexer: Lexer<'s>,
    /// The next token of the action, which the listener has not heard of yet.
    pub token: Token,
    /// Whether white space precedes it, which tells `.A .B` from `.A.B`.
    pub spaced: bool,
    blocks: Vec<OpenBlock>,
}

#[derive(Clone, Copy)]
struct OpenBlock {
    statement: Statement,
    keyword: Span,
    takes_else: bool,
    /// Whether a mistake has been reported that also explains a missing `end` or a second `else`.
    excused: bool,
}

fn excuse(blocks: &mut [OpenBlock]) {
    blocks.iter_mut().for_each(|block| block.excused = true);
}

impl<L: Listener> Parser<'_, L> {
    fn source(&mut self) -> Flow {
        loop {
            let (text, open) = self.lexer.text_and_open();
            if text.span.end > text.span.start {
                self.listener.token(text);
                self.listener.text(text.span);
            }
            let Some(open) = open else { return self.close_blocks() };
            self.listener.token(open);
            let parsed = if self.lexer.at_comment() { self.comment() } else { self.action() };
            match parsed {
                Ok(()) => self.listener.token(self.token),
                Err(Interrupt::Mistake) => self.recover(),
                Err(Interrupt::Stop) => return parsed,
            }
            self.listener.finish(Span { start: open.span.start, end: self.token.span.end })?;
        }
    }

    fn close_blocks(&mut self) -> Flow {
        let end = Span::new(self.source.text.len(), self.source.text.len());
        while let Some(OpenBlock { keyword, excused, .. }) = self.blocks.pop() {
            self.listener.start(Statement::End, end);
            if !excused {
                let message = format!("this `{}` is never closed with `end`", self.source.slice(keyword));
                self.listener.unbalanced(*self.source.syntax_error(keyword, message))?;
            }
            self.listener.finish(end)?;
        }
        Ok(())
    }

    #[cold]
    fn recover(&mut self) {
        let (skipped, close) = self.lexer.skip_action(self.token.span.start);
        self.token = close.unwrap_or(skipped);
        [Some(skipped), close].into_iter().flatten().for_each(|token| self.listener.token(token));
        if close.is_none() && skipped.span.end as usize == self.source.text.len() {
            excuse(&mut self.blocks);
        }
    }

    fn comment(&mut self) -> Flow {
        self.listener.start(Statement::Comment, self.lexer.open);
        let [comment, close] = self.lexer.comment().map_err(|mistake| self.unreadable(self.lexer.open, *mistake))?;
        self.listener.token(comment);
        self.token = close;
        Ok(())
    }

    /// Reads an action up to its right delimiter.
    fn action(&mut self) -> Flow {
        self.token = match self.lexer.next() {
            Ok(first) => first,
            Err(mistake) => return Err(self.unreadable_start(*mistake)),
        };
        let span = self.token.span;
        let keyword = if self.token.kind == TokenKind::Word { self.keyword(self.source.slice(span)) } else { None };
        let Some(keyword) = keyword else {
            self.listener.start(Statement::Pipeline, span);
            return self.pipeline(1);
        };
        let statement = self.start(keyword, span);
        if statement == Statement::Stray {
            return Err(self.stray(span));
        }
        if let (Statement::Define, [around @ .., _]) = (statement, &mut self.blocks[..])
            && around.last().is_some_and(|block| !block.excused)
        {
            // More often than not, it is the `end` of the definition before that is missing.
            excuse(around);
            self.listener.unbalanced(*self.source.syntax_error(span, "`define` is only allowed at the top level"))?;
        }
        self.bump(TokenKind::Keyword)?;
        match statement {
            Statement::If | Statement::With => self.pipeline(1),
            Statement::Range => self.pipeline(2),
            Statement::ElseIf if self.blocks.last().is_some_and(|block| self.is_at(block.keyword)) => {
                self.bump(TokenKind::Keyword)?;
                self.pipeline(1)
            }
            Statement::Define | Statement::Block | Statement::Template => {
                self.template_name()?;
                let has_argument = statement == Statement::Block
                    || (statement == Statement::Template && self.token.kind != TokenKind::Close);
                if has_argument { self.pipeline(1) } else { self.expect_close() }
            }
            _ => self.expect_close(),
        }
    }

    /// Whether the next token is spelled as the text at `span`.
    fn is_at(&self, span: Span) -> bool {
        self.source.slice(self.token.span) == self.source.slice(span)
    }

    /// The statement that `word` starts. Go added `break` and `continue` late, so a custom function of either name
    /// hides them.
    #[inline]
    pub fn keyword(&self, word: &str) -> Option<Statement> {
        Some(match word {
            "if" => Statement::If,
            "else" => Statement::Else,
            "end" => Statement::End,
            "with" => Statement::With,
            "range" => Statement::Range,
            "define" => Statement::Define,
            "template" => Statement::Template,
            "block" => Statement::Block,
            "break" if !self.settings.functions.contains_key(word) => Statement::Break,
            "continue" if !self.settings.functions.contains_key(word) => Statement::Continue,
            _ => return None,
        })
    }

    /// Starts an action whose keyword has just been read, and opens, continues or closes its block.
    fn start(&mut self, statement: Statement, keyword: Span) -> Statement {
        let statement = match (statement, self.blocks.last_mut()) {
            (Statement::End, _) => self.blocks.pop().map_or(Statement::Stray, |_| statement),
            (Statement::Else, Some(block)) if block.takes_else => {
                let is_alone = matches!(self.lexer.clone().next(), Ok(Token { kind: TokenKind::Close, .. }));
                block.takes_else = !is_alone && block.statement != Statement::Range;
                block.excused |= !is_alone && !block.takes_else;
                if block.takes_else { Statement::ElseIf } else { statement }
            }
            (Statement::Else, _) => Statement::Stray,
            _ => statement,
        };
        if statement.opens_block() {
            let takes_else = !matches!(statement, Statement::Define | Statement::Block);
            self.blocks.push(OpenBlock { statement, keyword, takes_else, excused: false });
        }
        self.listener.start(statement, keyword);
        statement
    }

    #[cold]
    fn stray(&mut self, keyword: Span) -> Interrupt {
        let message = match self.blocks.last() {
            None => format!("this `{}` has no block to belong to", self.source.slice(keyword)),
            Some(block) if block.excused => return Interrupt::Mistake,
            Some(block) => {
                let (opener, line) = (self.source.slice(block.keyword), self.source.locate(block.keyword).line);
                format!("expected `end` for the `{opener}` on line {line}, found `else`")
            }
        };
        self.listener.unbalanced(*self.source.syntax_error(keyword, message)).err().unwrap_or(Interrupt::Mistake)
    }

    fn template_name(&mut self) -> Flow {
        let Token { kind, span } = self.token;
        let name = (kind == TokenKind::String).then(|| literal::string(self.source.slice(span))).flatten();
        let name = name.ok_or_else(|| self.unexpected("a template's name in quotes"))?;
        self.listener.template_name(name, span);
        self.bump(TokenKind::TemplateName)
    }

    pub fn expect_close(&mut self) -> Flow {
        if self.token.kind == TokenKind::Close { Ok(()) } else { Err(self.unexpected("the end of the action")) }
    }

    /// Takes the next token as one of `kind`.
    #[inline(always)]
    pub fn bump(&mut self, kind: TokenKind) -> Flow {
        let taken = self.token.span;
        self.listener.token(Token { kind, span: taken });
        self.token = self.lexer.next().map_err(|mistake| self.unreadable(taken, *mistake))?;
        self.spaced = self.token.span.start > taken.end;
        Ok(())
    }

    /// Reports that the first token of an action cannot be read. `{{-if .A}}` still opens a block, so that its `end`
    /// is no second mistake.
    #[cold]
    fn unreadable_start(&mut self, mistake: Diagnostic) -> Interrupt {
        let open = self.lexer.open;
        let inside = self.source.text[open.end as usize..].trim_start_matches(['-', ' ']);
        let start = self.source.text.len() - inside.len();
        let word = Span::new(start, start + name_length(inside));
        self.start(self.keyword(self.source.slice(word)).unwrap_or(Statement::Pipeline), word);
        self.unreadable(open, mistake)
    }

    /// Reports that no token can be read after the one at `taken`.
    #[cold]
    fn unreadable(&mut self, taken: Span, mistake: Diagnostic) -> Interrupt {
        self.token = Token { kind: TokenKind::Unparsed, span: Span { start: taken.end, end: taken.end } };
        self.report(mistake)
    }

    #[cold]
    pub fn unexpected(&mut self, expected: &str) -> Interrupt {
        let found = self.source.slice(self.token.span).trim();
        self.fail(self.token.span, format!("expected {expected}, found `{found}`"))
    }

    #[cold]
    pub fn fail(&mut self, span: Span, message: impl Into<String>) -> Interrupt {
        self.report(*self.source.syntax_error(span, message))
    }

    fn report(&mut self, mut mistake: Diagnostic) -> Interrupt {
        if let (None, Some(range)) = (&mistake.help, mistake.range()) {
            mistake.help = hints::hint(&self.source.text, range.start, &self.lexer);
        }
        self.listener.mistake(mistake).err().unwrap_or(Interrupt::Mistake)
    }
}
