//! Checks each action and nests them into sections and blocks.

use std::sync::Arc;

use precast_common::Span;

use super::Parsed;
use super::lexer::{Lexer, Token, split};
use super::syntax::{Action, Formatter, Insert, Section, Template};
use crate::{Code, Diagnostic, Settings, Source};

const FORMATTERS: [(&str, Formatter); 4] =
    [("", Formatter::Str), ("str", Formatter::Str), ("html", Formatter::Html), ("urlsafe", Formatter::UrlSafe)];

/// Each directive, and how it is written.
const DIRECTIVES: [(&str, &str); 13] = [
    (".section", ".section field"),
    (".repeated", ".repeated section field"),
    (".alternates", ".alternates with"),
    (".or", ".or"),
    (".end", ".end"),
    (".include", ".include template"),
    (".parent", ".parent template"),
    (".child", ".child name"),
    (".block", ".block name"),
    (".meta-left", ".meta-left"),
    (".meta-right", ".meta-right"),
    (".space", ".space"),
    (".tab", ".tab"),
];

/// The construct that directly contains a list of actions.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    TopOrBlock,
    Section,
    Repeated,
}

pub(super) fn parse(source: &Arc<Source>, settings: &Settings) -> Parsed<Template> {
    let lexer = Lexer::new(source, &settings.delimiters)?;
    let mut parser = Parser { source, settings, lexer, depth: 0, parent: None, includes: Vec::new() };
    let mut body = Vec::new();
    if let Some(closer) = parser.actions(Within::TopOrBlock, &mut body)? {
        return Err(source.syntax_error(closer, format!("this `{}` has no section to belong to", source.slice(closer))));
    }
    Ok(Template { source: Arc::clone(source), body, parent: parser.parent, includes: parser.includes })
}

struct Parser<'s> {
    source: &'s Source,
    settings: &'s Settings,
    lexer: Lexer<'s>,
    depth: usize,
    parent: Option<Span>,
    includes: Vec<Span>,
}

impl Parser<'_> {
    /// Parses up to the end of the source, or to an `.end`, `.or` or `.alternates`, which it returns.
    fn actions(&mut self, within: Within, body: &mut Vec<Action>) -> Parsed<Option<Span>> {
        loop {
            match self.lexer.next()? {
                Token::Text(span) => body.push(Action::Text(self.source.slice(span).to_owned(), span)),
                Token::Insert(span, words) => body.push(Action::Insert(self.insert(span, words)?)),
                Token::Directive(name, words) => match (self.source.slice(name), words.as_slice()) {
                    (".end" | ".or", _) => return Ok(Some(name)),
                    (".alternates", &[with]) if self.source.slice(with) == "with" => return Ok(Some(name)),
                    (".section", &[field]) => self.section(name, field, Within::Section, body)?,
                    (".repeated", &[section, field]) if self.source.slice(section) == "section" => {
                        self.section(name, field, Within::Repeated, body)?;
                    }
                    (".block", &[block]) if within == Within::TopOrBlock => self.block(name, block, body)?,
                    _ => body.extend(self.simple_directive(name, &words, within)?),
                },
                Token::End => return Ok(None),
            }
        }
    }

    fn nested(&mut self, opener: Span, within: Within, body: &mut Vec<Action>) -> Parsed<Option<Span>> {
        self.depth += 1;
        self.check_height(0, opener)?;
        let closer = self.actions(within, body)?;
        self.depth -= 1;
        Ok(closer)
    }

    fn check_height(&self, height: usize, span: Span) -> Parsed<()> {
        let limit = self.settings.limits.nesting;
        if self.depth + height > limit { Err(self.source.too_deep(span, limit)) } else { Ok(()) }
    }

    fn section(&mut self, opener: Span, field: Span, within: Within, body: &mut Vec<Action>) -> Parsed<()> {
        let source = self.source;
        let is = |closer: Option<Span>, word| closer.is_some_and(|closer| source.slice(closer) == word);
        let mut section = Box::new(Section { field, repeated: within == Within::Repeated, ..Section::default() });
        let mut closer = self.nested(opener, within, &mut section.body)?;
        if section.repeated && is(closer, ".alternates") {
            closer = self.nested(opener, within, &mut section.separator)?;
        }
        if is(closer, ".or") {
            closer = self.nested(opener, within, &mut section.otherwise)?;
        }
        body.push(Action::Section(section));
        self.end(opener, closer)
    }

    fn block(&mut self, opener: Span, name: Span, body: &mut Vec<Action>) -> Parsed<()> {
        let mut inside = Vec::new();
        let closer = self.nested(opener, Within::TopOrBlock, &mut inside)?;
        body.push(Action::Block(name, inside));
        // The end of the source closes a block.
        if closer.is_some() { self.end(opener, closer) } else { Ok(()) }
    }

    fn end(&self, opener: Span, closer: Option<Span>) -> Parsed<()> {
        let directive = self.source.slice(opener);
        let Some(closer) = closer else {
            return Err(self.source.syntax_error(opener, format!("this `{directive}` is never closed with `.end`")));
        };
        let found = self.source.slice(closer);
        if found == ".end" {
            return Ok(());
        }
        let line = self.source.locate(opener).line;
        Err(self
            .source
            .syntax_error(closer, format!("expected `.end` for the `{directive}` on line {line}, found `{found}`")))
    }

    /// A directive that opens and closes nothing.
    fn simple_directive(&mut self, name: Span, words: &[Span], within: Within) -> Parsed<Option<Action>> {
        let text = |text: &str| Some(Action::Text(text.to_owned(), name));
        Ok(match (self.source.slice(name), words) {
            (".meta-left", _) => text(self.lexer.left),
            (".meta-right", _) => text(self.lexer.right),
            (".space", _) => text(" "),
            (".tab", _) => text("\t"),
            (".include", _) if within == Within::Repeated => {
                let mut error = self.source.syntax_error(name, "`.include` cannot stand directly in a `.repeated`");
                error.help = Some("put it in a `.section @`".to_owned());
                return Err(error);
            }
            (directive @ (".parent" | ".child" | ".block"), _) if within != Within::TopOrBlock => {
                return Err(self.source.syntax_error(name, format!("`{directive}` cannot stand in a section")));
            }
            (".include", &[template]) => {
                self.includes.push(template);
                Some(Action::Include(template))
            }
            (".include" | ".block", [_, _, ..]) => None,
            (".parent", &[template, ..]) => {
                self.parent = Some(template);
                None
            }
            (".child", &[slot]) => Some(Action::Child(slot)),
            (".child", _) => Some(Action::Child(Span { start: name.end, ..name })),
            _ => return Err(self.malformed(name)),
        })
    }

    fn malformed(&self, name: Span) -> Box<Diagnostic> {
        let (word, Lexer { left, right, .. }) = (self.source.slice(name), &self.lexer);
        if let Some((_, form)) = DIRECTIVES.iter().find(|directive| directive.0 == word) {
            return self.source.syntax_error(name, format!("this must be written as `{left}{form}{right}`"));
        }
        let error = self.source.syntax_error(name, format!("`{word}` is not a directive"));
        let error = error.with_help(format!("to insert a field, write `{left}! field{right}`"));
        Box::new(error.with_nearest(word, DIRECTIVES.map(|directive| directive.0)))
    }

    fn insert(&self, span: Span, mut fields: Vec<Span>) -> Parsed<Insert> {
        let last = fields.pop().ok_or_else(|| self.source.syntax_error(span, "this names no field to insert"))?;
        let mut parts = split(self.source, last, &['|']);
        fields.extend(parts.next());
        let formatters: Vec<_> = parts.map(|name| Ok((self.formatter(name)?, name))).collect::<Parsed<_>>()?;
        self.check_height(formatters.len(), last).map(|()| Insert { fields, formatters })
    }

    /// Resolves a formatter's name. A custom function hides a predefined formatter.
    fn formatter(&self, span: Span) -> Parsed<Formatter> {
        let (name, custom) = (self.source.slice(span), &self.settings.functions);
        if custom.contains_key(name) {
            return Ok(Formatter::Custom);
        }
        FORMATTERS.iter().find(|formatter| formatter.0 == name).map(|formatter| formatter.1).ok_or_else(|| {
            let error = Diagnostic::new(Code::UnknownFunction, format!("no formatter is named `{name}`"));
            let names = custom.names().chain(FORMATTERS.map(|known| known.0));
            Box::new(error.at(self.source, span).with_nearest(name, names))
        })
    }
}
