//! Parses text, tags and the blocks that they open.

use precast_common::Span;

use super::lexer::Token;
use super::lexer::TokenKind::{self, Keyword, Symbol};
use super::syntax::{Branch, For, Include, Statement, With};
use super::{Parsed, Parser, literal};
use crate::Diagnostic;

const BLOCK_WORDS: [&str; 8] = ["if", "else", "endif", "for", "endfor", "with", "endwith", "include"];

impl<'s> Parser<'s> {
    pub(super) fn top_level(&mut self) -> Parsed<Vec<Statement>> {
        let mut body = Vec::new();
        match self.statements(&mut body)? {
            Token { kind: Keyword(word), span } => {
                Err(self.source.syntax_error(span, format!("this `{word}` has no block to belong to")))
            }
            _ => Ok(body),
        }
    }

    /// Parses up to the end of the source or a word that ends a body, and returns that token.
    fn statements(&mut self, body: &mut Vec<Statement>) -> Parsed<Token> {
        loop {
            let token = self.next()?;
            match token.kind {
                TokenKind::Text => body.push(Statement::Text(token.span)),
                TokenKind::OpenPrint => self.print(body)?,
                TokenKind::OpenBlock => {
                    let word = self.next()?;
                    if let Keyword("else" | "endif" | "endfor" | "endwith") = word.kind {
                        return Ok(word);
                    }
                    self.block(word, body)?;
                }
                _ => return Ok(token),
            }
        }
    }

    fn print(&mut self, body: &mut Vec<Statement>) -> Parsed<()> {
        body.push(Statement::Print(self.expression()?));
        self.close_tag()
    }

    fn block(&mut self, word: Token, body: &mut Vec<Statement>) -> Parsed<()> {
        match word.kind {
            Keyword("if") => self.conditional(word.span, body),
            Keyword("for") => self.for_loop(word.span, body),
            Keyword("with") => self.with(word.span, body),
            Keyword("include") => self.include(body),
            _ => Err(self.unknown_block(word)),
        }
    }

    fn unknown_block(&self, word: Token) -> Box<Diagnostic> {
        let error = self.unexpected(word, "`if`, `for`, `with` or `include`");
        Box::new(match self.source.slice(word.span) {
            "elif" | "elsif" | "elseif" => error.with_help("write `else if`".to_owned()),
            other => error.with_nearest(other, BLOCK_WORDS),
        })
    }

    fn close_tag(&mut self) -> Parsed<()> {
        let token = self.next()?;
        if token.kind == TokenKind::Close {
            return Ok(());
        }
        let mut error = self.unexpected(token, "the end of the tag");
        let text = self.source.slice(token.span);
        let is_operator = matches!(text, "=" | "!" | "<" | ">" | "+" | "-" | "*" | "/" | "&" | "and" | "or");
        error.help = is_operator.then(|| "upon has no operators; call a function instead".to_owned());
        Err(error)
    }

    /// Ends the tag and parses a body in which `names` are bound. Returns what ended it.
    fn body(&mut self, opener: Span, names: &[&'s str], body: &mut Vec<Statement>) -> Parsed<Token> {
        self.close_tag()?;
        self.deepen(opener)?;
        self.bound.extend(names);
        let closer = self.statements(body)?;
        self.bound.truncate(self.bound.len() - names.len());
        self.depth -= 1;
        Ok(closer)
    }

    /// Checks that `closer` ends the block that `opener` began.
    fn end(&mut self, opener: Span, closer: Token) -> Parsed<()> {
        let keyword = self.source.slice(opener);
        match closer.kind {
            Keyword(word) if word.strip_prefix("end") == Some(keyword) => self.close_tag(),
            Keyword(word) => {
                let line = self.source.locate(opener).line;
                let message = format!("expected `end{keyword}` for the `{keyword}` on line {line}, found `{word}`");
                Err(self.source.syntax_error(closer.span, message))
            }
            _ => Err(self.source.syntax_error(opener, format!("this `{keyword}` is never closed with `end{keyword}`"))),
        }
    }

    fn conditional(&mut self, opener: Span, block: &mut Vec<Statement>) -> Parsed<()> {
        let (mut branches, mut otherwise) = (Vec::new(), Vec::new());
        let closer = loop {
            let negated = self.eat(Keyword("not"))?.is_some();
            let mut branch = Branch { negated, condition: self.expression()?, body: Vec::new() };
            let closer = self.body(opener, &[], &mut branch.body)?;
            branches.push(branch);
            if closer.kind != Keyword("else") {
                break closer;
            }
            if self.eat(Keyword("if"))?.is_none() {
                break self.body(opener, &[], &mut otherwise)?;
            }
        };
        block.push(Statement::If(branches, otherwise));
        self.end(opener, closer)
    }

    fn for_loop(&mut self, opener: Span, block: &mut Vec<Statement>) -> Parsed<()> {
        let (mut key, mut item) = (None, self.expect(TokenKind::Name, "a variable's name")?);
        if self.eat(Symbol(','))?.is_some() {
            (key, item) = (Some(item), self.expect(TokenKind::Name, "a variable's name")?);
        }
        self.expect(Keyword("in"), "`in`")?;
        let mut statement = Box::new(For { key, item, over: self.expression()?, body: Vec::new() });
        let names = [self.source.slice(key.unwrap_or(item)), self.source.slice(item), "loop"];
        let closer = self.body(opener, &names, &mut statement.body)?;
        block.push(Statement::For(statement));
        self.end(opener, closer)
    }

    fn with(&mut self, opener: Span, block: &mut Vec<Statement>) -> Parsed<()> {
        let value = self.expression()?;
        self.expect(Keyword("as"), "`as`")?;
        let name = self.expect(TokenKind::Name, "a variable's name")?;
        let mut statement = Box::new(With { value, name, body: Vec::new() });
        let closer = self.body(opener, &[self.source.slice(name)], &mut statement.body)?;
        block.push(Statement::With(statement));
        self.end(opener, closer)
    }

    fn include(&mut self, block: &mut Vec<Statement>) -> Parsed<()> {
        let span = self.expect(TokenKind::String, "a template's name in quotes")?;
        let name = literal::string(self.source, span)?;
        let root = self.eat(Keyword("with"))?.map(|_| self.expression()).transpose()?;
        if root.is_none() {
            self.shares_scope_with.insert(name.clone());
        }
        block.push(Statement::Include(Box::new(Include { name, span, root })));
        self.close_tag()
    }
}
