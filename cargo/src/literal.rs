//! Finds places in a Rust file: a token's start, and a part of a template that is written as a string.

use std::fs;
use std::path::Path;

use precast_common::{Location, Span};
use precast_parser::Source;
use precast_parser::check::schema::Origin;

/// A Rust file, and the offset of a token in it.
pub(crate) struct RustText {
    file: Source,
    offset: usize,
}

impl RustText {
    pub fn at(origin: &Origin, label: impl Fn(&Path) -> String) -> Option<Self> {
        let text = fs::read_to_string(&origin.path).ok()?;
        let line = text.split_inclusive('\n').take(origin.line.saturating_sub(1)).map(str::len).sum();
        let column: usize = text[line..].chars().take(origin.column.saturating_sub(1)).map(char::len_utf8).sum();
        Some(Self { file: Source::new(label(&origin.path), text), offset: line + column })
    }

    pub fn start(&self) -> Location {
        self.locate(0, 0)
    }

    /// Where `span` of `value` is written, if the token is a string with that value.
    pub fn within_literal(&self, value: &str, span: Span) -> Option<Location> {
        let written = &self.file.text[self.offset..];
        let [start, end] = [span.start, span.end].map(|offset| length_up_to(written, value.get(..offset as usize)?));
        Some(self.locate(start?, end?))
    }

    fn locate(&self, start: usize, end: usize) -> Location {
        self.file.locate(Span::new(self.offset + start, self.offset + end))
    }
}

/// How many bytes of `written` open a string and spell `prefix`.
fn length_up_to(written: &str, prefix: &str) -> Option<usize> {
    let raw = written.strip_prefix('r').map(|rest| rest.trim_start_matches('#'));
    let (mut rest, is_raw) = (raw.unwrap_or(written).strip_prefix('"')?, raw.is_some());
    for character in prefix.chars() {
        rest = if is_raw { rest } else { after_continuations(rest) };
        rest = match rest.strip_prefix('\\').filter(|_| !is_raw) {
            Some(escape) if escape.starts_with('u') => escape.split_once('}')?.1,
            Some(escape) => escape.get(if escape.starts_with('x') { 3.. } else { 1.. })?,
            None => rest.strip_prefix('\r').unwrap_or(rest).strip_prefix(character)?,
        };
    }
    Some(written.len() - if is_raw { rest } else { after_continuations(rest) }.len())
}

/// A backslash at the end of a line leaves out the white space after it.
fn after_continuations(mut rest: &str) -> &str {
    while let Some(after) = rest.strip_prefix('\\').filter(|after| after.starts_with(['\r', '\n'])) {
        rest = after.trim_start_matches([' ', '\t', '\r', '\n']);
    }
    rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_way_to_write_a_string_is_followed() {
        for (written, prefix) in [
            (r#""ab!""#, "ab"),
            (r#""\"é\u{1F600}\x41\n!""#, "\"é😀A\n"),
            ("\"a\\\n   b\\\r\n  !\"", "ab"),
            ("r##\"\\n\"\r\n!\"##", "\\n\"\n"),
        ] {
            assert_eq!(length_up_to(written, prefix), written.find('!'), "{written}");
        }
    }

    #[test]
    fn another_token_is_not_followed() {
        assert_eq!(length_up_to("shop, \"ab\"", "a"), None);
        assert_eq!(length_up_to("\"ab\"", "b"), None);
    }
}
