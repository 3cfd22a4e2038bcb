//! Follows JavaScript just far enough to tell code from strings, regular expressions and comments.

use precast_common::html::starts_with_ignoring_case;

use super::context::{Context, Language, Script, Slash};
use super::problem::{Problem, Scanned};

pub(super) const LINE_ENDS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];
/// The most `${` that may be open at once. Contexts are copied at each branch, so they must stay small.
pub(super) const DEEPEST_INTERPOLATION: usize = 64;

/// The openers of a line comment. Browsers accept three besides `//`.
const LINE_COMMENTS: [&str; 4] = ["//", "<!--", "-->", "#!"];
const KEYWORDS_BEFORE_OPERAND: &str =
    "break case continue delete do else finally in instanceof return throw try typeof void yield";

/// Moves `context`, which is at `point`, over the next token or so of `text`.
pub(super) fn advance(context: &mut Context, point: Script, text: &str) -> Scanned {
    let change = match point {
        Script::Code => code(context, text)?,
        Script::String(quote) => string(context, quote, text)?,
        Script::Template => template(context, text)?,
        Script::Regexp => regexp(context, text)?,
        Script::BlockComment => text.find("*/").map(|at| (Script::Code, at + "*/".len())),
        Script::LineComment(_) => text.find(LINE_ENDS).map(|at| (Script::Code, at)),
    };
    let (point, length) = change.unwrap_or((point, text.len()));
    context.language = Language::Script(point);
    Ok(length)
}

/// The next state of the script and the number of bytes up to it, or `None` if the text ends first.
type Change = Scanned<Option<(Script, usize)>>;

fn code(context: &mut Context, text: &str) -> Change {
    let at = text.find(['"', '\'', '`', '/', '{', '}', '<', '-', '#']).unwrap_or(text.len());
    let (plain, rest) = text.split_at(at);
    context.slash = slash_after(plain).unwrap_or(context.slash);
    if let Some(opener) = LINE_COMMENTS.into_iter().find(|opener| rest.starts_with(opener)) {
        return Ok(Some((Script::LineComment(opener), at + opener.len())));
    }
    if rest.starts_with("/*") {
        return Ok(Some((Script::BlockComment, at + "/*".len())));
    }
    let Some(sign) = rest.chars().next() else { return Ok(None) };
    let (point, slash) = match (sign, context.slash) {
        ('"' | '\'', _) => (Script::String(sign), Slash::Regexp),
        ('`', _) => (Script::Template, Slash::Regexp),
        ('/', Slash::Regexp) => (Script::Regexp, Slash::Regexp),
        ('/', Slash::Division) => (Script::Code, Slash::Regexp),
        ('/', Slash::Unknown) => return Err((at, Problem::AmbiguousSlash)),
        ('{' | '}', slash) => match ends_interpolation(&mut context.interpolations, sign) {
            true => (Script::Template, slash),
            false => (Script::Code, Slash::Regexp),
        },
        ('#', _) => {
            // A private name is an operand even if it is spelled as a keyword.
            context.slash = Slash::Division;
            return Ok(Some((Script::Code, text.len() - rest[1..].trim_start_matches(is_in_word).len())));
        }
        (_, slash) => (Script::Code, slash),
    };
    context.slash = slash;
    Ok(Some((point, at + 1)))
}

/// Counts `brace`, and says whether it is the one that closes the innermost `${`.
fn ends_interpolation(interpolations: &mut Vec<u32>, brace: char) -> bool {
    match (interpolations.last_mut(), brace) {
        (None, _) => {}
        (Some(0), '}') => return interpolations.pop().is_some(),
        (Some(open), '}') => *open -= 1,
        (Some(open), _) => *open += 1,
    }
    false
}

/// What a `/` would start after `code`, judging by its last token, or `None` if `code` is blank.
fn slash_after(code: &str) -> Option<Slash> {
    let code = code.trim_end_matches(is_blank);
    let mut backwards = code.chars().rev();
    let wants_operand = match backwards.next()? {
        // After `++` an operand has just ended, while after `+` one must follow.
        '+' => backwards.take_while(|&sign| sign == '+').count().is_multiple_of(2),
        '.' => !backwards.next().is_some_and(|digit| digit.is_ascii_digit()),
        last if ",>=*%&|^?!~([:;".contains(last) => true,
        _ => {
            let (before, word) = code.split_at(code.trim_end_matches(is_in_word).len());
            KEYWORDS_BEFORE_OPERAND.split(' ').any(|keyword| keyword == word)
                && !before.trim_end_matches(is_blank).ends_with('.')
        }
    };
    Some(if wants_operand { Slash::Regexp } else { Slash::Division })
}

fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '$' | '_')
}

fn is_blank(character: char) -> bool {
    character == '\u{feff}' || (character.is_whitespace() && character != '\u{85}')
}

/// The offset of the first character that no backslash escapes and that `stops` accepts.
fn find_unescaped(text: &str, mut stops: impl FnMut(usize, char) -> bool) -> Scanned<Option<usize>> {
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        if character == '\\' {
            characters.next().ok_or((at, Problem::SplitEscape))?;
        } else if stops(at, character) {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

fn end_of_operand(context: &mut Context, last: usize) -> (Script, usize) {
    context.slash = Slash::Division;
    (Script::Code, last + 1)
}

fn string(context: &mut Context, quote: char, text: &str) -> Change {
    Ok(find_unescaped(text, |_, character| character == quote)?.map(|last| end_of_operand(context, last)))
}

fn template(context: &mut Context, text: &str) -> Change {
    let Some(at) = find_unescaped(text, |at, character| character == '`' || text[at..].starts_with("${"))? else {
        return Ok(None);
    };
    if text[at..].starts_with('`') {
        return Ok(Some((Script::Code, at + 1)));
    }
    if context.interpolations.len() == DEEPEST_INTERPOLATION {
        return Err((at, Problem::DeepInterpolation));
    }
    context.interpolations.push(0);
    context.slash = Slash::Regexp;
    Ok(Some((Script::Code, at + "${".len())))
}

fn regexp(context: &mut Context, text: &str) -> Change {
    let mut class = None;
    let end = find_unescaped(text, |at, character| {
        match character {
            '[' => class = class.or(Some(at)),
            ']' => class = None,
            _ => {}
        }
        let is_in_end_tag = || text[..at].ends_with('<') && starts_with_ignoring_case(&text[at..], "/script");
        character == '/' && class.is_none() && !is_in_end_tag()
    })?;
    match class {
        Some(at) => Err((at, Problem::SplitClass)),
        None => Ok(end.map(|last| end_of_operand(context, last))),
    }
}
