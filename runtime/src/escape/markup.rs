//! Escapers for HTML itself. The commonest one, for text and quoted attributes, is in `vector`.

use std::fmt::Write;

use precast_common::html::{Element, Markup, Place, is_inert_attribute, lowercase};

use super::substitute::{Stops, push_hex, substitute};
use super::{REFUSED, Writer, push_markup};

/// Escapes for an attribute's value without quotes, where white space and some punctuation would end the value.
pub(super) fn unquoted(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::of("\0\t\n\x0b\x0c\r \"&'+<=>`\u{ffff}");
    substitute(out, text, &STOPS, |out, character, _| match character {
        '&' | '<' | '>' => push_markup(out, character.encode_utf8(&mut [0])),
        '\0' => out.push_str("&#xfffd;"),
        '\u{fdd0}'..='\u{fdef}' | '\u{fff0}'..='\u{ffff}' => {
            push_hex(out, "&#x", character, 4);
            out.push(';');
        }
        '\u{80}'.. => out.push(character),
        _ => _ = write!(out, "&#{};", u32::from(character)),
    });
}

pub(super) fn attribute_name(out: &mut String, text: &str) {
    let start = out.len();
    out.extend(lowercase(text));
    if !is_inert_attribute(&out[start..]) {
        out.replace_range(start.., REFUSED);
    }
}

/// Escapes trusted HTML with `write`, but keeps each `&`, so that character references still work.
pub(super) fn keeping_entities(out: &mut String, html: &str, write: Writer) {
    for (index, part) in html.split('&').enumerate() {
        if index > 0 {
            out.push('&');
        }
        write(out, part);
    }
}

/// Strips the tags from trusted HTML and escapes the text that is left with `write`, for use in an attribute.
pub(super) fn without_tags(out: &mut String, html: &str, write: Writer) {
    let (mut markup, mut rest) = (Markup::default(), html);
    while !rest.is_empty() {
        let before = markup;
        let Ok(length) = markup.advance(rest) else { return };
        let (mut piece, after) = rest.split_at(length);
        // Cut off the start of the tag that ends this piece. If that is the whole input, as in `a<b`, Go keeps it.
        if markup != before && length < html.len() {
            piece = piece.rsplit_once('<').map_or(piece, |(text, _)| text);
        }
        if let (Place::Text, _) | (Place::Body, Element::Textarea | Element::Title) = (before.place, before.element) {
            keeping_entities(out, piece, write);
        }
        rest = after;
    }
}
