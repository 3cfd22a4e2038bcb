//! Writes JSON.

use precast::{Any, Context, Result};

use super::Tree;
use crate::budget::{Buffer, Failure};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Compact,
    /// An item a line, indented by two spaces.
    Pretty,
    /// Compact, with `<`, `>` and `&` left as they are.
    Raw,
}

pub fn write(context: Context<'_>, value: &Any<'_>, style: Style) -> Result<String, Failure> {
    let mut writer = Writer { out: Buffer::new(context), style };
    writer.value(&Tree::new(context, value)?, 0)?;
    Ok(writer.out.finish())
}

struct Writer<'r> {
    out: Buffer<'r>,
    style: Style,
}

impl Writer<'_> {
    fn value(&mut self, tree: &Tree, depth: usize) -> Result<()> {
        self.out.context().nested(|| match tree {
            Tree::Null => self.out.push_str("null"),
            Tree::Bool(value) => self.out.push_str(if *value { "true" } else { "false" }),
            Tree::Number(digits) => self.out.push_str(digits),
            Tree::Text(text) => self.string(text),
            Tree::List(items) => self.members(["[", "]"], items.iter().map(|item| (None, item)), depth),
            Tree::Object(entries) => {
                self.members(["{", "}"], entries.iter().map(|(key, value)| (Some(key.as_str()), value)), depth)
            }
        })
    }

    fn members<'t>(
        &mut self,
        [open, close]: [&str; 2],
        members: impl Iterator<Item = (Option<&'t str>, &'t Tree)>,
        depth: usize,
    ) -> Result<()> {
        self.out.push_str(open)?;
        let mut members = members.peekable();
        while let Some((key, value)) = members.next() {
            self.new_line(depth + 1)?;
            if let Some(key) = key {
                self.string(key)?;
                self.out.push_str(if self.style == Style::Pretty { ": " } else { ":" })?;
            }
            self.value(value, depth + 1)?;
            if members.peek().is_some() { self.out.push_str(",") } else { self.new_line(depth) }?;
        }
        self.out.push_str(close)
    }

    fn new_line(&mut self, depth: usize) -> Result<()> {
        if self.style == Style::Pretty {
            self.out.push_str("\n")?;
            self.out.push_spaces(2 * depth)?;
        }
        Ok(())
    }

    fn string(&mut self, text: &str) -> Result<()> {
        self.out.push_str("\"")?;
        let mut written = 0;
        for (at, character) in text.char_indices() {
            let escape = match character {
                '"' => "\\\"",
                '\\' => "\\\\",
                '\u{8}' => "\\b",
                '\u{c}' => "\\f",
                '\n' => "\\n",
                '\r' => "\\r",
                '\t' => "\\t",
                '<' | '>' | '&' if self.style == Style::Raw => continue,
                ..' ' | '<' | '>' | '&' | '\u{2028}' | '\u{2029}' => &format!("\\u{:04x}", u32::from(character)),
                _ => continue,
            };
            self.out.push_str(&text[written..at])?;
            self.out.push_str(escape)?;
            written = at + character.len_utf8();
        }
        self.out.push_str(&text[written..])?;
        self.out.push_str("\"")
    }
}
