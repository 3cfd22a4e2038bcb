//! Chooses how a string is written.

use super::Layout;
use super::plain::is_ambiguous;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    SingleQuoted,
    DoubleQuoted,
    /// An indented block after `|`.
    Literal,
}

/// The style in which Helm writes `text`, which is the simplest that reads back as the same string.
pub fn choose(text: &str, layout: Layout) -> Style {
    let has_pair = |test: fn(char, char) -> bool| text.chars().zip(text.chars().skip(1)).any(|(a, b)| test(a, b));
    let allows_tabs = layout == Layout::Pretty && text.contains('\n');
    if !text.chars().all(|it| is_printable(it) || (it == '\t' && allows_tabs))
        || has_pair(|this, next| this == ' ' && is_break(next))
    {
        Style::DoubleQuoted
    } else if text.contains('\n') {
        if text.ends_with(' ') { Style::DoubleQuoted } else { Style::Literal }
    } else if is_ambiguous(text) || has_pair(|this, next| is_break(this) && next == ' ') {
        Style::DoubleQuoted
    } else if looks_like_syntax(text) || text.starts_with(' ') || text.ends_with(' ') || text.contains(is_break) {
        Style::SingleQuoted
    } else {
        Style::Plain
    }
}

fn looks_like_syntax(text: &str) -> bool {
    text.starts_with(|first| "#,[]{}&*!|>'\"%@`".contains(first))
        || ["---", "...", "- ", "? "].iter().any(|start| text.starts_with(start))
        || matches!(text, "-" | "?")
        || text.contains(": ")
        || text.ends_with(':')
        || text.contains(" #")
}

pub fn is_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether Helm writes `character` unescaped. It escapes tabs and everything past U+FFFF, such as emoji.
fn is_printable(character: char) -> bool {
    matches!(character, '\n' | ' '..='~' | '\u{a0}'..='\u{fffd}') && character != '\u{feff}'
}

/// How `character` is written between double quotes, if not as itself.
pub fn escape(character: char) -> Option<String> {
    let code = u32::from(character);
    let letter = match character {
        '\0' => '0',
        '\u{7}' => 'a',
        '\u{8}' => 'b',
        '\t' => 't',
        '\n' => 'n',
        '\u{b}' => 'v',
        '\u{c}' => 'f',
        '\r' => 'r',
        '\u{1b}' => 'e',
        '\u{85}' => 'N',
        '\u{2028}' => 'L',
        '\u{2029}' => 'P',
        '"' | '\\' => character,
        _ if is_printable(character) => return None,
        ..='\u{ff}' => return Some(format!("\\x{code:02X}")),
        ..='\u{ffff}' => return Some(format!("\\u{code:04X}")),
        _ => return Some(format!("\\U{code:08X}")),
    };
    Some(format!("\\{letter}"))
}
