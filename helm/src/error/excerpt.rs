//! Shows a line of a text with its neighbours. In YAML the mistake is often a line or two above where it is noticed.

use std::{fmt, iter};

use precast_common::{Location, Span};

const LINES_BEFORE: usize = 4;
const LINES_AFTER: usize = 2;

/// The most characters of a line that are shown.
const WIDTH: usize = 160;

/// A place in a text. The line and the column count from 1.
pub struct Position<'t> {
    pub file: &'t str,
    pub text: &'t str,
    pub line: usize,
    pub column: usize,
}

impl<'t> Position<'t> {
    /// The place at byte `offset` of `text`.
    pub fn at(file: &'t str, text: &'t str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let column = 1 + before.rsplit('\n').next().unwrap_or_default().chars().count();
        Self { file, text, line: 1 + before.matches('\n').count(), column }
    }

    pub fn location(&self) -> Location {
        let line: usize = self.text.split_inclusive('\n').take(self.line.saturating_sub(1)).map(str::len).sum();
        let offset = line + self.text[line..].chars().take(self.column - 1).map(char::len_utf8).sum::<usize>();
        Location::new(self.file, self.file, self.text, Span::new(offset, offset))
    }

    /// The lines around the place, each after a line break. `margin` labels a line by its number.
    pub fn excerpt(&self, margin: impl Fn(usize) -> String) -> String {
        let Self { text, line, column, .. } = *self;
        let numbers =
            line.saturating_sub(LINES_BEFORE).max(1)..=(line + LINES_AFTER).min(text.lines().count()).max(line);
        let gutter = numbers.clone().map(|number| margin(number).chars().count()).max().unwrap_or_default();
        // If the column is far to the right, every line is cut at the same place, so that they stay aligned.
        let hidden = if column > WIDTH { column - WIDTH / 2 } else { 0 };
        let (lines, mut excerpt) = (text.lines().chain(iter::repeat("")).skip(numbers.start() - 1), String::new());
        for (number, content) in numbers.zip(lines) {
            // A tab is shown as an arrow. It would misplace the caret, and in YAML it is often the mistake itself.
            let shown = content.chars().skip(hidden).take(WIDTH).map(|it| if it == '\t' { '→' } else { it });
            excerpt += format!("\n{:>gutter$} | {}", margin(number), String::from_iter(shown)).trim_end();
            if number == line {
                excerpt += &format!("\n{:gutter$} | {:>indent$}", "", "^", indent = column - hidden);
            }
        }
        excerpt
    }
}

impl fmt::Display for Position<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--> {}:{}:{}{}", self.file, self.line, self.column, self.excerpt(|number| number.to_string()))
    }
}

/// `text` with U+FFFD for each character that would move a terminal's cursor or change the direction of its text.
pub fn visible(text: &str) -> String {
    let disturbs = |character: char| match character {
        '\n' | '\t' => false,
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => true,
        _ => character.is_control(),
    };
    text.replace("\r\n", "\n").replace(disturbs, "\u{fffd}")
}
