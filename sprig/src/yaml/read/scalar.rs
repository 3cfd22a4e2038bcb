//! Plain and quoted scalars, which may be folded over several lines.

use std::borrow::Cow;

use super::cursor::Cursor;
use super::{Fault, Result};

/// Adds what a run of line breaks stands for. A single `\n` becomes a space, and of several the first is dropped.
pub fn fold(text: &mut String, first_break: &str, later_breaks: &str) {
    match (first_break, later_breaks) {
        ("\n", "") => text.push(' '),
        ("\n", _) => text.push_str(later_breaks),
        _ => text.extend([first_break, later_breaks]),
    }
}

impl<'t> Cursor<'t> {
    /// Reads a scalar without quotes. Its further lines must be indented by more than `indent`, unless it is in a flow
    /// collection.
    pub fn plain_scalar(&mut self, indent: isize) -> Result<Cow<'t, str>> {
        let mut text = Cow::Borrowed(self.plain_line());
        self.in_margin = false;
        while let Some(first_break) = self.take_break() {
            let later_breaks = self.take_empty_lines(indent)?;
            self.in_margin = true;
            if (self.flow_depth == 0 && self.column() <= indent) || self.at_document_marker() {
                break;
            }
            let line = self.plain_line();
            if line.is_empty() {
                break;
            }
            self.in_margin = false;
            fold(text.to_mut(), first_break, &later_breaks);
            text.to_mut().push_str(line);
        }
        Ok(text)
    }

    /// The part of a plain scalar that is on this line. The cursor moves past the blanks after it.
    fn plain_line(&mut self) -> &'t str {
        let (start, mut end) = (self.offset, self.offset);
        loop {
            match self.byte(0) {
                b' ' | b'\t' => {
                    self.offset += 1;
                    continue;
                }
                b'#' if self.offset == start || self.offset > end => break,
                b':' if self.is_gap(1) => break,
                b',' | b'?' | b'[' | b']' | b'{' | b'}' if self.flow_depth > 0 => break,
                0 | b'\n' | b'\r' | 0xc2 | 0xe2 if self.at_line_end() => break,
                _ => self.offset += 1,
            }
            end = self.offset;
        }
        &self.text[start..end]
    }

    /// Moves to the next character that is not white space, and gives the line breaks on the way.
    fn take_empty_lines(&mut self, indent: isize) -> Result<String> {
        let mut breaks = String::new();
        loop {
            self.take_while(|byte| byte == b' ');
            if self.byte(0) == b'\t' && self.column() <= indent {
                return Err(self.malformed("found a tab character that violates indentation"));
            }
            self.take_blanks();
            let Some(line_break) = self.take_break() else { return Ok(breaks) };
            breaks.push_str(line_break);
        }
    }

    pub fn quoted_scalar(&mut self) -> Result<Cow<'t, str>> {
        let quote = self.byte(0);
        self.offset += 1;
        self.in_margin = false;
        let mut text = String::new();
        loop {
            if self.at_document_marker() {
                return Err(self.malformed("found unexpected document indicator"));
            }
            let start = self.offset;
            while !(self.byte(0) == quote || (self.byte(0), quote) == (b'\\', b'"') || self.at_line_end()) {
                self.offset += 1;
            }
            let run = self.since(start);
            if let Some(first_break) = self.take_break() {
                text.push_str(run.trim_end_matches([' ', '\t']));
                fold(&mut text, first_break, &self.take_empty_lines(-1)?);
            } else if self.eat(b'\\') {
                text.push_str(run);
                self.escape(&mut text)?;
            } else if !self.eat(quote) {
                return Err(self.malformed("found unexpected end of stream"));
            } else if quote == b'\'' && self.eat(quote) {
                text.extend([run, "'"]);
            } else {
                return Ok(if text.is_empty() { run.into() } else { (text + run).into() });
            }
        }
    }

    /// Adds what follows a backslash to `text`.
    fn escape(&mut self, text: &mut String) -> Result<()> {
        if self.take_break().is_some() {
            text.push_str(&self.take_empty_lines(-1)?);
            return Ok(());
        }
        let letter = self.byte(0);
        self.offset += 1;
        text.push(match letter {
            b'0' => '\0',
            b'a' => '\u{7}',
            b'b' => '\u{8}',
            b't' => '\t',
            b'n' => '\n',
            b'v' => '\u{b}',
            b'f' => '\u{c}',
            b'r' => '\r',
            b'e' => '\u{1b}',
            b'N' => '\u{85}',
            b'_' => '\u{a0}',
            b'L' => '\u{2028}',
            b'P' => '\u{2029}',
            b' ' | b'\t' | b'"' | b'\'' | b'\\' => letter.into(),
            b'x' => self.code_point(2)?,
            b'u' => self.code_point(4)?,
            b'U' => self.code_point(8)?,
            _ => return Err(Fault::token(self.offset - r"\?".len(), "found unknown escape character")),
        });
        Ok(())
    }

    fn code_point(&mut self, digits: usize) -> Result<char> {
        let code = (0..digits).try_fold(0, |code, at| Some(code << 4 | char::from(self.byte(at)).to_digit(16)?));
        let code = code.ok_or_else(|| self.malformed("did not find expected hexdecimal number"))?;
        self.offset += digits;
        char::from_u32(code).ok_or_else(|| self.malformed("found invalid Unicode character escape code"))
    }
}
