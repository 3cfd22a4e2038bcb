//! Escapers for JavaScript. No result holds a character that could end a script or an attribute.

use super::substitute::{Stops, substitute};
use super::{Alphabet, json, push_escaped};
use crate::data::View;
use crate::{Data, Result};

/// Writes a value that is not a string as a JavaScript expression.
pub(super) fn value(out: &mut String, value: &dyn Data) -> Result<()> {
    if let View::Display(form) = value.printed() {
        return json::displayed(out, value, form);
    }
    // Spaces keep a word or a number from joining its neighbours, as in `x-{{.}}` with -1.
    let is_bare = !matches!(
        value.view(),
        View::Str(_) | View::Trusted(..) | View::List(_) | View::Map(_) | View::Struct(_) | View::Time(_)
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
    Ok(())
}

/// Escapes trusted text for the inside of a string. Its backslashes already start escapes, so they are kept.
pub(super) fn trusted_string(out: &mut String, text: &str) {
    for (index, part) in text.split('\\').enumerate() {
        if index > 0 {
            out.push('\\');
        }
        push_escaped(out, part, Alphabet::JsString);
    }
}

/// Escapes `text` for the inside of a regular expression, so that it matches literally.
pub(super) fn regexp(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::of("\"&'+/<>\u{2028}\\$()*-.?[]^{|}").and_controls();
    if text.is_empty() {
        // `//` would start a comment.
        return out.push_str("(?:)");
    }
    substitute(out, text, &STOPS, |out, character, _| match character {
        '$' | '(' | ')' | '*' | '-' | '.' | '?' | '[' | ']' | '^' | '{' | '|' | '}' => out.extend(['\\', character]),
        _ => push_escaped(out, character.encode_utf8(&mut [0; 4]), Alphabet::JsString),
    });
}
