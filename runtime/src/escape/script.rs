//! Values in JavaScript. No result holds a character that could end a script or an attribute.

use super::json;
use super::substitute::{Stops, push_hex, substitute};
use crate::data::{Trust, View};
use crate::{Data, Result};

/// An expression.
pub(super) fn value(out: &mut String, value: &dyn Data) -> Result<()> {
    match value.printed() {
        View::Trusted(code, Trust::Js) => out.push_str(code),
        View::Trusted(text, Trust::JsStr) => out.extend(["\"", text, "\""]),
        View::Display(form) => json::displayed(out, form),
        _ => {
            // Spaces keep a word or a number from joining its neighbours, as in `x-{{.}}` with -1.
            let is_bare = !matches!(
                value.view(),
                View::Str(_) | View::Trusted(..) | View::List(_) | View::Map(_) | View::Struct(_)
            );
            let (start, space) = (out.len(), if is_bare { " " } else { "" });
            out.push_str(space);
            match json::value(out, value) {
                Ok(()) => out.push_str(space),
                Err(json::Refusal::Limit(error)) => return Err(error),
                Err(json::Refusal::Unsupported(what)) => {
                    out.truncate(start);
                    out.extend([" /* json: unsupported ", &what, " */null "]);
                }
            }
        }
    }
    Ok(())
}

/// The inside of a string in either quotes.
pub(super) fn string(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::of("\"&'+/<>`\u{2028}\\").and_controls();
    substitute(out, text, &STOPS, escape);
}

/// The same, for text whose backslashes are escapes already.
pub(super) fn trusted_string(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::of("\"&'+/<>`\u{2028}").and_controls();
    substitute(out, text, &STOPS, escape);
}

/// The inside of a template literal.
pub(super) fn template(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::of("\"&'+/<>`\u{2028}\\${}").and_controls();
    substitute(out, text, &STOPS, escape);
}

/// The inside of a regular expression that is to match `text`.
pub(super) fn regexp(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::of("\"&'+/<>\u{2028}\\$()*-.?[]^{|}").and_controls();
    if text.is_empty() {
        // `//` would start a comment.
        return out.push_str("(?:)");
    }
    substitute(out, text, &STOPS, |out, character, rest| match character {
        '$' | '(' | ')' | '*' | '-' | '.' | '?' | '[' | ']' | '^' | '{' | '|' | '}' => out.extend(['\\', character]),
        _ => escape(out, character, rest),
    });
}

#[inline]
pub(super) fn escape(out: &mut String, character: char, _rest: &str) {
    match character {
        '\t' => out.push_str(r"\t"),
        '\n' => out.push_str(r"\n"),
        '\x0c' => out.push_str(r"\f"),
        '\r' => out.push_str(r"\r"),
        '/' => out.push_str(r"\/"),
        '\\' => out.push_str(r"\\"),
        // The last two end a line in JavaScript.
        ..'\u{80}' | '\u{2028}' | '\u{2029}' => push_hex(out, r"\u", character, 4),
        _ => out.push(character),
    }
}
