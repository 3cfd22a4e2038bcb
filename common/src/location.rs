use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// The most characters of a long line shown before the caret, over it, and after it.
const CONTEXT: usize = 72;
/// rustc shows a tab as four spaces; doing the same keeps the caret in place inside its notes.
const TAB: &str = "    ";

/// A range of bytes in one template source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// One past the last byte.
    pub end: u32,
}

impl Span {
    /// The span from `start` to `end`. Offsets saturate at `u32::MAX`, which the limit on source size keeps real ones
    /// below.
    pub fn new(start: usize, end: usize) -> Self {
        let narrow = |offset: usize| u32::try_from(offset).unwrap_or(u32::MAX);
        Self { start: narrow(start), end: narrow(end) }
    }

    /// The same bytes, for slicing.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The smallest span that covers both.
    #[must_use]
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// A span as a line and a column, with the text around it. `Display` shows the source line and a caret.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    /// The name of the template source.
    pub template: String,
    /// The file's path as the user would write it, or the name if there is no file.
    pub label: String,
    /// The bytes that it stands for.
    pub span: Span,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// The spanned text, as far as it lies on the first line.
    pub expression: String,
    before: String,
    after: String,
}

impl Location {
    /// Finds `span` in `text`.
    pub fn new(template: &str, label: &str, text: &str, span: Span) -> Self {
        let start = text.floor_char_boundary(span.start as usize);
        let start = start - usize::from(text[..start].ends_with('\r') && text[start..].starts_with('\n'));
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let rest = text[start..].split('\n').next().unwrap_or_default();
        let rest = rest.strip_suffix('\r').unwrap_or(rest);
        let length = rest.floor_char_boundary((span.end as usize).saturating_sub(start));
        let before = &text[line_start..start];
        Self {
            template: template.to_owned(),
            label: label.to_owned(),
            span,
            line: text[..line_start].split('\n').count(),
            column: before.chars().count() + 1,
            expression: head(&rest[..length]),
            before: tail(before),
            after: head(&rest[length..]),
        }
    }

    /// `file:line:column`.
    pub fn position(&self) -> String {
        format!("{}:{}:{}", self.label, self.line, self.column)
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [before, expression, after] = &[&self.before, &self.expression, &self.after].map(|part| visible(part));
        let gutter = " ".repeat(self.line.to_string().len());
        let indent = " ".repeat(width(before));
        let caret = "^".repeat(width(expression).max(1));
        writeln!(f, "--> {}", self.position())?;
        writeln!(f, "{}", format!("{} | {before}{expression}{after}", self.line).trim_end())?;
        write!(f, "{gutter} | {indent}{caret}")
    }
}

/// The width of `text` in a terminal's columns.
///
/// This and the functions below have a shortcut for ordinary text. The macro prepares an error message for every member
/// in a template, and it runs unoptimised.
fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

fn head(text: &str) -> String {
    if text.len() <= CONTEXT {
        return text.to_owned();
    }
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}

fn tail(text: &str) -> String {
    if text.len() <= CONTEXT {
        return text.to_owned();
    }
    match text.char_indices().nth_back(CONTEXT) {
        Some((cut, last_hidden)) => format!("...{}", &text[cut + last_hidden.len_utf8()..]),
        None => text.to_owned(),
    }
}

/// Replaces the characters that would move a terminal's cursor, break the line or reverse its direction.
fn visible(text: &str) -> String {
    let mut unseen = text.as_bytes();
    while let [b' '..=b'~', rest @ ..] = unseen {
        unseen = rest;
    }
    if unseen.is_empty() {
        return text.to_owned();
    }
    let disturbs = |character: char| {
        character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.replace('\t', TAB).replace(disturbs, "\u{fffd}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn caret_allows_for_tabs_and_wide_characters() {
        let location = Location::new("t", "dir/t", "one\r\n\t日本{{.X}}\r\n", Span::new(14, 16));
        assert_eq!(location.to_string(), "--> dir/t:2:6\n2 |     日本{{.X}}\n  |           ^^");
    }

    #[test]
    fn caret_allows_for_accents_and_joined_emoji() {
        let text = "e\u{301}👩\u{200d}💻{{.X}}";
        let location = Location::new("t", "t", text, Span::new(text.len() - 4, text.len() - 2));
        assert_eq!(location.to_string(), format!("--> t:1:8\n1 | {text}\n  |      ^^"));
    }

    #[test]
    fn crlf_is_one_line_end() {
        let location = Location::new("t", "t", "ab\r\ncd", Span::new(3, 6));
        assert_eq!(location.to_string(), "--> t:1:3\n1 | ab\n  |   ^");
    }

    #[test]
    fn control_characters_are_not_passed_on() {
        let location = Location::new("t", "t", "\x1b[2J\u{202e}x", Span::new(7, 8));
        assert_eq!(location.to_string(), "--> t:1:6\n1 | \u{fffd}[2J\u{fffd}x\n  |      ^");
    }

    #[test]
    fn span_past_the_end_points_at_the_end() {
        let location = Location::new("t", "t", "ab", Span::new(9, 12));
        assert_eq!(location.to_string(), "--> t:1:3\n1 | ab\n  |   ^");
    }
}
