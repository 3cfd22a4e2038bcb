//! Shows a line of a text with its neighbours. In YAML the mistake is often a line or two above where it is noticed.

use std::fmt;

const LINES_BEFORE: usize = 4;
const LINES_AFTER: usize = 2;

/// The most characters of a line that are shown.
const WIDTH: usize = 160;

/// A place in a text. The line and the column count from 1.
pub struct Place<'t> {
    pub file: &'t str,
    pub text: &'t str,
    pub line: usize,
    pub column: usize,
}

impl<'t> Place<'t> {
    /// The place at byte `offset` of `text`.
    pub fn at(file: &'t str, text: &'t str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let column = 1 + before.rsplit('\n').next().unwrap_or_default().chars().count();
        Self { file, text, line: 1 + before.matches('\n').count(), column }
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { file, text, line, column } = *self;
        write!(f, "--> {file}:{line}:{column}")?;
        let last = (line + LINES_AFTER).min(text.lines().count()).max(line);
        let gutter = last.to_string().len();
        // If the column is far to the right, every line is cut at the same place, so that they stay aligned.
        let hidden = if column > WIDTH { column - WIDTH / 2 } else { 0 };
        let lines = (1..=last).zip(text.lines().chain(std::iter::repeat("")));
        for (number, content) in lines.skip(line.saturating_sub(LINES_BEFORE + 1)) {
            // A tab is shown as an arrow. It would misplace the caret, and in YAML it is often the mistake itself.
            let shown = content.chars().skip(hidden).take(WIDTH).map(|it| if it == '\t' { '→' } else { it });
            write!(f, "\n{}", format!("{number:gutter$} | {}", String::from_iter(shown)).trim_end())?;
            if number == line {
                write!(f, "\n{:gutter$} | {:>indent$}", "", "^", indent = column - hidden)?;
            }
        }
        Ok(())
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
