//! Lays out a YAML document in block style.

use precast::{Any, Context, Result};

use super::order::sorted;
use super::plain::{Plain, meaning};
use super::style::{self, Style, is_break};
use crate::budget::Buffer;
use crate::json::Tree;

const INDENT: usize = 2;

/// A string is folded at its first space past this column.
const WIDTH: usize = 80;

/// A longer key is set on lines of its own, after `?`.
const LONGEST_SIMPLE_KEY: usize = 128;

/// Helm has two writers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// That of `toYaml`, which folds long strings and sets a list at the indentation of its key.
    Compact,
    /// That of `toYamlPretty`, which folds nothing and indents lists.
    Pretty,
}

/// The document, without its last line break.
pub fn write(context: Context<'_>, tree: &Tree, layout: Layout) -> Result<String> {
    let mut writer = Writer { out: Buffer::new(context), layout, column: 0, line_is_taken: false };
    writer.node(tree, if is_block(tree) { 0 } else { INDENT })?;
    let mut text = writer.out.finish();
    if text.ends_with('\n') {
        text.pop();
    }
    Ok(text)
}

fn is_block(tree: &Tree) -> bool {
    match tree {
        Tree::List(items) => !items.is_empty(),
        Tree::Object(entries) => !entries.is_empty(),
        _ => false,
    }
}

struct Writer<'r> {
    out: Buffer<'r>,
    layout: Layout,
    column: usize,
    /// Whether the line holds more than indentation and marks such as `- `.
    line_is_taken: bool,
}

impl Writer<'_> {
    /// Writes from the current column. Further lines start at `indent`.
    fn node(&mut self, tree: &Tree, indent: usize) -> Result<()> {
        self.out.context().nested(|| match tree {
            Tree::Null => self.put("null"),
            Tree::Bool(value) => self.put(if *value { "true" } else { "false" }),
            Tree::Number(digits) if self.layout == Layout::Pretty => self.put(digits),
            Tree::Number(digits) => self.number(digits),
            Tree::Text(text) => self.string(text, Some(indent)),
            Tree::List(items) if items.is_empty() => self.put("[]"),
            Tree::List(items) => items.iter().try_for_each(|item| self.marked("- ", item, indent)),
            Tree::Object(entries) if entries.is_empty() => self.put("{}"),
            Tree::Object(entries) => {
                sorted(entries, self.layout).iter().try_for_each(|(key, value)| self.entry(key, value, indent))
            }
        })
    }

    fn marked(&mut self, mark: &str, tree: &Tree, indent: usize) -> Result<()> {
        self.go_to(indent)?;
        self.put(mark)?;
        self.line_is_taken = false;
        self.node(tree, indent + INDENT)
    }

    fn entry(&mut self, key: &str, value: &Tree, indent: usize) -> Result<()> {
        if key.len() > LONGEST_SIMPLE_KEY || key.contains(is_break) {
            self.marked("? ", &Tree::Text(key.to_owned()), indent)?;
            return self.marked(": ", value, indent);
        }
        self.go_to(indent)?;
        self.string(key, None)?;
        if !is_block(value) {
            self.put(": ")?;
            return self.node(value, indent + INDENT);
        }
        self.put(":")?;
        self.line_break('\n')?;
        let is_flush = matches!(value, Tree::List(_)) && self.layout == Layout::Compact;
        self.node(value, if is_flush { indent } else { indent + INDENT })
    }

    /// Helm goes through JSON, so a whole float becomes an integer if one can hold it.
    fn number(&mut self, digits: &str) -> Result<()> {
        match meaning(digits) {
            Plain::Integer(integer) => self.put(&integer.to_string()),
            Plain::Float(float) => self.put(&Any::new(float).to_string()),
            _ => self.put(digits),
        }
    }

    /// Writes a string whose further lines start at `indent`. A key has no `indent`, and stays on one line.
    fn string(&mut self, text: &str, indent: Option<usize>) -> Result<()> {
        let style = style::choose(text, self.layout);
        let quote = match style {
            Style::Literal => return self.literal(text, indent.unwrap_or(INDENT)),
            Style::Plain => "",
            Style::SingleQuoted => "'",
            Style::DoubleQuoted => "\"",
        };
        self.put(quote)?;
        for (at, character) in text.char_indices() {
            let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
            let is_inner_space = character == ' ' && !before.is_empty() && !after.is_empty() && !before.ends_with(' ');
            match (indent.filter(|_| self.layout == Layout::Compact), style) {
                (Some(indent), _) if is_inner_space && self.column > WIDTH && !after.starts_with(' ') => {
                    self.go_to(indent)?;
                }
                // A reader would drop the next space as indentation.
                (Some(indent), Style::DoubleQuoted) if is_inner_space && self.column > WIDTH => {
                    self.go_to(indent)?;
                    self.put("\\")?;
                }
                (_, Style::DoubleQuoted) => match style::escape(character) {
                    Some(escape) => self.put(&escape)?,
                    None => self.character(character, indent.filter(|_| !before.is_empty()))?,
                },
                (_, Style::SingleQuoted) if character == '\'' => {
                    self.character(character, indent)?;
                    self.put("'")?;
                }
                _ => self.character(character, indent.filter(|_| !before.is_empty()))?,
            }
        }
        self.put(quote)
    }

    fn literal(&mut self, text: &str, indent: usize) -> Result<()> {
        self.put(if text.starts_with(|first| first == ' ' || is_break(first)) { "|2" } else { "|" })?;
        self.put(match text.strip_suffix(is_break) {
            None => "-",
            Some(body) if body.is_empty() || body.ends_with(is_break) => "+",
            Some(_) => "",
        })?;
        self.line_break('\n')?;
        text.chars().try_for_each(|character| self.character(character, Some(indent)))
    }

    /// Writes one character. A line is indented just before its first one, so that an empty line gets no spaces.
    fn character(&mut self, character: char, indent: Option<usize>) -> Result<()> {
        if is_break(character) {
            return self.line_break(character);
        }
        if let (0, Some(indent)) = (self.column, indent) {
            self.go_to(indent)?;
        }
        self.put(character.encode_utf8(&mut [0; 4]))
    }

    /// Moves to the column `indent`, on a new line if this one already has content.
    fn go_to(&mut self, indent: usize) -> Result<()> {
        if self.line_is_taken {
            self.line_break('\n')?;
        }
        self.out.push_spaces(indent.saturating_sub(self.column))?;
        self.column = indent;
        Ok(())
    }

    fn line_break(&mut self, character: char) -> Result<()> {
        (self.column, self.line_is_taken) = (0, false);
        self.out.push_str(character.encode_utf8(&mut [0; 4]))
    }

    fn put(&mut self, text: &str) -> Result<()> {
        self.column += text.chars().count();
        self.line_is_taken |= !text.is_empty();
        self.out.push_str(text)
    }
}
