//! The scalars that start with `|` or `>`.

use super::Result;
use super::cursor::Cursor;
use super::scalar::fold;

/// What becomes of the line breaks after the last line of text.
#[derive(Clone, Copy)]
enum Chomping {
    Strip,
    Keep,
}

#[derive(Default)]
struct Header {
    is_folded: bool,
    /// If this is `None`, a single line break is kept.
    chomping: Option<Chomping>,
    /// How much further than its parent the text is indented.
    extra_indent: Option<isize>,
}

impl Cursor<'_> {
    /// The block scalar in a collection that starts at the column `parent`.
    pub fn block_scalar(&mut self, parent: isize) -> Result<String> {
        let header = self.header()?;
        let (mut text, mut empty_lines) = (String::new(), String::new());
        let stated = header.extra_indent.map(|extra| parent.max(0) + extra);
        let widest = self.skip_indentation(stated, &mut empty_lines)?;
        let indent = stated.unwrap_or(widest.max(parent + 1).max(1));
        let (mut last_break, mut last_folds) = ("", false);
        while self.column() == indent && self.byte(0) != 0 {
            // A line that is indented further than the others keeps the breaks on both sides.
            let folds = header.is_folded && !matches!(self.byte(0), b' ' | b'\t');
            if folds && last_folds {
                fold(&mut text, last_break, &empty_lines);
            } else {
                text.extend([last_break, &empty_lines]);
            }
            text.push_str(self.take_line());
            (last_break, last_folds) = (self.take_break().unwrap_or_default(), folds);
            empty_lines.clear();
            self.skip_indentation(Some(indent), &mut empty_lines)?;
        }
        match header.chomping {
            Some(Chomping::Strip) => {}
            None => text.push_str(last_break),
            Some(Chomping::Keep) => text.extend([last_break, &empty_lines]),
        }
        self.in_margin = true;
        Ok(text)
    }

    fn header(&mut self) -> Result<Header> {
        let mut header = Header { is_folded: self.byte(0) == b'>', ..Header::default() };
        loop {
            self.offset += 1;
            match (self.byte(0), header.chomping, header.extra_indent) {
                (b'-', None, _) => header.chomping = Some(Chomping::Strip),
                (b'+', None, _) => header.chomping = Some(Chomping::Keep),
                (b'0', _, None) => return Err(self.malformed("found an indentation indicator equal to 0")),
                (digit @ b'1'..=b'9', _, None) => header.extra_indent = Some((digit - b'0').into()),
                _ => break,
            }
        }
        if !self.finish_line() {
            return Err(self.malformed("did not find expected comment or line break"));
        }
        self.take_break();
        Ok(header)
    }

    /// Moves past empty lines, which it adds to `breaks`, and past the next line's indentation, which is at most
    /// `indent`. Gives the widest indentation that it saw.
    fn skip_indentation(&mut self, indent: Option<isize>, breaks: &mut String) -> Result<isize> {
        let (indent, mut widest) = (indent.unwrap_or(isize::MAX), 0);
        loop {
            while self.column() < indent && self.eat(b' ') {}
            widest = widest.max(self.column());
            if self.column() < indent && self.byte(0) == b'\t' {
                return Err(self.malformed("found a tab character where an indentation space is expected"));
            }
            let Some(line_break) = self.take_break() else { return Ok(widest) };
            breaks.push_str(line_break);
        }
    }
}
