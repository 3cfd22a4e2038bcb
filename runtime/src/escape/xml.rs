//! Escapers for XML. Each writes U+FFFD for a character that XML does not allow, not even as a reference.

use super::substitute::{Stops, substitute};

static MARKUP: Stops = Stops::of("\"&'<>\u{ffff}").and_controls();

pub(super) fn text(out: &mut String, text: &str) {
    substitute(out, text, &MARKUP, |out, character, _| match character {
        '\t' | '\n' => out.push(character),
        _ => push_reference(out, character),
    });
}

/// A parser reads a tab or a line break in an attribute as a space, unless it is a reference.
pub(super) fn attribute(out: &mut String, text: &str) {
    substitute(out, text, &MARKUP, |out, character, _| push_reference(out, character));
}

/// Puts the `>` of a `]]>` into a section of its own. What is before the value may end in `]]` too.
pub(super) fn cdata(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::of(">\u{ffff}").and_controls();
    substitute(out, text, &STOPS, |out, character, after| {
        let before = &text[..text.len() - after.len() - character.len_utf8()];
        if character == '>' && (matches!(before, "" | "]") || before.ends_with("]]")) {
            out.push_str("]]><![CDATA[");
        }
        out.push(allowed(character));
    });
}

/// Keeps hyphens apart with spaces, including any that the template has on either side.
pub(super) fn comment(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::of("-");
    if text.is_empty() || text.starts_with('-') {
        out.push(' ');
    }
    substitute(out, text, &STOPS, |out, _, after| {
        out.push_str(if after.is_empty() || after.starts_with('-') { "- " } else { "-" });
    });
}

fn push_reference(out: &mut String, character: char) {
    out.push_str(match character {
        '\t' => "&#x9;",
        '\n' => "&#xA;",
        '\r' => "&#xD;",
        '"' => "&#34;",
        '&' => "&amp;",
        '\'' => "&#39;",
        '<' => "&lt;",
        '>' => "&gt;",
        _ => return out.push(allowed(character)),
    });
}

fn allowed(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'.. => character,
        _ => char::REPLACEMENT_CHARACTER,
    }
}
