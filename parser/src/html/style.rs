//! Follows CSS just far enough to tell code from strings, URLs and comments.

use precast_common::html::{Quote, is_space, unescape_css};

use super::context::{Context, Language, Style, UrlPart};
use super::problem::{Problem, Scanned};

/// Moves `context`, which is at `point`, over `text` as far as the next change.
pub(super) fn advance(context: &mut Context, point: Style, text: &str) -> Scanned {
    let change = match point {
        Style::Code => text.match_indices(['"', '\'', '/', '(']).find_map(|(at, _)| opening(text, at)),
        Style::String(quote) | Style::Url(quote) => {
            literal(&mut context.url, quote, text)?.map(|end| (Style::Code, end))
        }
        Style::BlockComment => text.find("*/").map(|at| (Style::Code, at + "*/".len())),
        Style::LineComment => text.find(['\n', '\r', '\x0c']).map(|at| (Style::Code, at)),
    };
    let (point, length) = change.unwrap_or((point, text.len()));
    context.language = Language::Style(point);
    Ok(length)
}

/// What opens at `at`, if anything, and where its inside starts.
fn opening(text: &str, at: usize) -> Option<(Style, usize)> {
    match &text.as_bytes()[at..] {
        [b'"', ..] => Some((Style::String(Quote::Double), at + 1)),
        [b'\'', ..] => Some((Style::String(Quote::Single), at + 1)),
        [b'/', b'*', ..] => Some((Style::BlockComment, at + 2)),
        [b'/', b'/', ..] => Some((Style::LineComment, at + 2)),
        [b'(', ..] if last_name(&text[..at]).eq_ignore_ascii_case("url") => {
            let inside = text[at + 1..].trim_start_matches(is_space);
            let (quote, inside) = (inside.strip_prefix('"').map(|rest| (Quote::Double, rest)))
                .or_else(|| inside.strip_prefix('\'').map(|rest| (Quote::Single, rest)))
                .unwrap_or((Quote::None, inside));
            Some((Style::Url(quote), text.len() - inside.len()))
        }
        _ => None,
    }
}

fn last_name(code: &str) -> &str {
    let is_in_name = |character: char| character.is_ascii_alphanumeric() || matches!(character, '-' | '_' | '\u{80}'..);
    let code = code.trim_end_matches(is_space);
    &code[code.trim_end_matches(is_in_name).len()..]
}

/// Where the string or URL ends, if it does in `text`.
fn literal(url: &mut UrlPart, quote: Quote, text: &str) -> Scanned<Option<usize>> {
    let closes = |character| match quote {
        Quote::Double => character == '"',
        Quote::Single => character == '\'',
        Quote::None => character == ')' || is_space(character),
    };
    let (mut characters, mut after_escapes) = (text.char_indices(), 0);
    let end = loop {
        match characters.next() {
            Some((at, '\\')) => {
                characters.next().ok_or((at, Problem::SplitEscape))?;
                after_escapes = characters.offset();
            }
            Some((at, character)) if closes(character) => break Some(at + 1),
            Some(_) => {}
            None => break None,
        }
    };
    // As in Go, the text between the last escape and a closing quote does not advance the URL's part.
    url.advance(&unescape_css(&text[..after_escapes]));
    if end.is_none() {
        url.advance(&text[after_escapes..]);
    }
    Ok(end)
}
