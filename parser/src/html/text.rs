//! Advances a context over a template's literal text, and [tidies](super::tidy) each piece of it on the way.

use std::ops::Range;

use precast_common::html::{Attribute, Element, Markup, Place, Quote, Stray, is_space, lowercase};
use precast_common::{Attributes, find_byte};

use super::context::{Context, Language, Script};
use super::problem::{Problem, Scanned};
use super::tidy::{Tidied, tidy};
use super::{entity, libraries, script, style};

/// The result of reading a text.
#[derive(Default)]
pub(super) struct Reading {
    /// The text to write in its place, if that differs.
    pub tidied: Option<String>,
    /// The offset of the last tag or HTML comment that it opens.
    pub last_tag: Option<usize>,
    /// The offset of the last string, comment or the like that it opens in a script or style sheet.
    pub last_literal: Option<usize>,
    /// Where the name of the last attribute that it opens is, with the space before it.
    pub last_attribute: Option<Range<usize>>,
}

impl Reading {
    /// Notes it if the `piece` of `text`, which led from `before` to `markup`, starts an attribute. If one of the
    /// `known` libraries reads that, `markup` gets its meaning.
    #[inline]
    fn note_attribute(
        &mut self,
        before: Place,
        markup: &mut Markup,
        text: &str,
        piece: Range<usize>,
        known: &[Attributes],
    ) {
        if before != Place::Tag || !matches!(markup.place, Place::Name | Place::AfterName) {
            return;
        }
        if !known.is_empty()
            && let Some(claim) = libraries::claim(text[piece.clone()].trim_ascii_start())
            && known.contains(&claim.library)
        {
            markup.attribute = claim.holds;
        }
        self.last_attribute = Some(piece);
    }
}

/// Moves `context` over all of `text`, on a page that uses the `known` libraries.
pub(super) fn read(context: &mut Context, text: &str, known: &[Attributes]) -> Scanned<Reading> {
    read_with(context, text, known, true)
}

/// [`read`], which tries [`skip_plain_markup`] before each general step only if it `skips`.
#[inline]
fn read_with(context: &mut Context, text: &str, known: &[Attributes], skips: bool) -> Scanned<Reading> {
    let mut reading = Reading::default();
    let mut tidied = Tidied::new(text);
    let mut end_tags = EndTags { text, next: Default::default() };
    let mut at = 0;
    while at < text.len() {
        if skips {
            let start = at;
            at = skip_plain_markup(context, text, at, known, &mut reading);
            tidied.push(&text[start..at]);
        }
        if at == text.len() {
            break;
        }
        let before = Context { interpolations: Vec::new(), ..*context };
        let length = match end_tags.next(context, at) {
            Some(end_tag) if end_tag == at => {
                *context = Context::default();
                0
            }
            end_tag => advance(context, &text[at..end_tag.unwrap_or(text.len())])
                .map_err(|(offset, problem)| (at + offset, problem))?,
        };
        reading.note_attribute(before.markup.place, &mut context.markup, text, at..at + length, known);
        let piece = &text[at..at + length];
        if at + length > 0 {
            tidy(&mut tidied, piece, &before, context);
        }
        if before.is_text() && !context.is_text() {
            reading.last_tag = piece.rfind('<').map(|offset| at + offset);
        }
        if before.language != context.language {
            reading.last_literal = Some(text.floor_char_boundary((at + length).saturating_sub(1)));
        }
        at += length;
    }
    Ok(Reading { tidied: tidied.finish(), ..reading })
}

/// Moves `context` over the markup that needs no tidying and leaves no other language open, which is
/// most of a page. It starts `at` an offset, and returns the one where it stops.
fn skip_plain_markup(
    context: &mut Context,
    text: &str,
    mut at: usize,
    known: &[Attributes],
    reading: &mut Reading,
) -> usize {
    let (mut markup, mut has_changed) = (context.markup, false);
    while at < text.len() && !markup.element.has_raw_body() && (has_changed || !context.is_script_literal()) {
        let mut next = markup;
        match markup.place {
            Place::Text => {
                at += find_byte(b'<', &text.as_bytes()[at..]).unwrap_or(text.len() - at);
                let Some((opened, length)) = Markup::opening(&text[at..]).filter(|found| found.0.place == Place::Tag)
                else {
                    break;
                };
                (next, reading.last_tag) = (opened, Some(at));
                at += length;
            }
            Place::Comment | Place::Body | Place::Value(Quote::None) => break,
            place => {
                let Ok(length) = next.advance(&text[at..]) else { break };
                let stays_in_value = next == markup && matches!(place, Place::Value(_));
                if stays_in_value && markup.attribute != Attribute::Plain {
                    break;
                }
                reading.note_attribute(place, &mut next, text, at..at + length, known);
                at += length;
            }
        }
        (markup, has_changed) = (next, true);
    }
    if has_changed {
        *context = Context::entering(markup);
    }
    at
}

/// Finds the end tag of a `<script>`, `<style>`, `<textarea>` or `<title>`. It keeps its results, so that no text is
/// searched twice.
struct EndTags<'t> {
    text: &'t str,
    /// For each element that has been looked for, what was found.
    next: Vec<(Element, Option<usize>)>,
}

impl EndTags<'_> {
    /// The offset of the first end tag from `start` on that would close the element of `context`.
    fn next(&mut self, context: &Context, start: usize) -> Option<usize> {
        let element = context.markup.element;
        // An end tag inside a script's literal or comment is escaped or dropped by tidying, so it does not end the
        // script.
        let is_shielded = matches!(context.markup.place, Place::Value(_))
            || matches!(context.language, Language::Script(point) if point != Script::Code);
        if is_shielded || !element.has_raw_body() {
            return None;
        }
        self.next.retain(|(_, found)| found.is_none_or(|at| at >= start));
        if let Some(&(_, found)) = self.next.iter().find(|known| known.0 == element) {
            return found;
        }
        let found = element.find_end_tag(&self.text[start..]).map(|offset| start + offset);
        self.next.push((element, found));
        found
    }
}

/// Moves `context` over `text` as far as the next change.
fn advance(context: &mut Context, text: &str) -> Scanned {
    match context.markup.place {
        Place::Body => embedded(context, text),
        Place::Value(quote) => attribute_value(context, quote, text),
        _ => markup(context, text),
    }
}

fn markup(context: &mut Context, text: &str) -> Scanned {
    let mut markup = context.markup;
    let length = markup.advance(text).map_err(|Stray(at)| (at, Problem::StrayInTag(text.as_bytes()[at].into())))?;
    *context = Context::entering(markup);
    Ok(length)
}

fn attribute_value(context: &mut Context, quote: Quote, text: &str) -> Scanned {
    let end = quote.find(text);
    let value = &text[..end.unwrap_or(text.len())];
    if quote == Quote::None
        && let Some(at) = value.find(['"', '\'', '`', '<', '='])
    {
        return Err((at, Problem::StrayInValue(value.as_bytes()[at].into())));
    }
    if end.is_some() {
        if context.markup.attribute == Attribute::ScriptType && !is_script_type(value) {
            context.markup.element = Element::Other;
        }
        return markup(context, text);
    }
    let decoded = entity::decode(value);
    let mut at = 0;
    while at < decoded.len() {
        let in_source = |offset| if decoded.len() == value.len() { at + offset } else { 0 };
        at += embedded(context, &decoded[at..]).map_err(|(offset, problem)| (in_source(offset), problem))?;
    }
    Ok(text.len())
}

/// Moves `context` through the language of an attribute's value or an element's body.
fn embedded(context: &mut Context, text: &str) -> Scanned {
    if let (Language::Script(Script::Code), Attribute::Trigger(open)) = (context.language, context.markup.attribute) {
        return libraries::filter(context, open, text);
    }
    let change = match context.language {
        Language::Script(point) => return script::advance(context, point, text),
        Language::Style(point) => return style::advance(context, point, text),
        Language::Trigger => return Ok(libraries::trigger(context, text)),
        Language::Message => return Ok(libraries::message(context, text)),
        Language::Plain | Language::Xml(_) => None,
        Language::Url | Language::Srcset => {
            context.url.advance(text);
            None
        }
        Language::Meta => after_url_key(text).map(|length| (Language::MetaUrl, length)),
        Language::MetaUrl => text.find(';').map(|at| (Language::Meta, at + 1)),
    };
    let (language, length) = change.unwrap_or((context.language, text.len()));
    context.language = language;
    Ok(length)
}

/// The end of the first `url=`, as in `<meta http-equiv="refresh" content="5; url=/next">`.
fn after_url_key(text: &str) -> Option<usize> {
    text.match_indices('=').map(|(at, _)| at + 1).find(|&end| {
        let key = text[..end - 1].trim_end_matches(is_space).as_bytes();
        key.last_chunk::<3>().is_some_and(|last| last.eq_ignore_ascii_case(b"url"))
    })
}

/// Whether a `<script>` of this type holds JavaScript or JSON. Any other is taken to hold HTML.
fn is_script_type(value: &str) -> bool {
    let essence: String = lowercase(value.split(';').next().unwrap_or_default().trim()).collect();
    match essence.split_once('/') {
        None => matches!(essence.as_str(), "" | "module"),
        Some(("application" | "text", "javascript" | "ecmascript" | "x-javascript" | "x-ecmascript"))
        | Some(("application", "json" | "ld+json") | ("text", "jscript" | "livescript")) => true,
        Some(("text", name)) => matches!(name.strip_prefix("javascript1.").map(str::as_bytes), Some([b'0'..=b'5'])),
        Some(_) => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads every sequence of four pieces, split into two texts, with and without the shortcut.
    #[test]
    fn skipping_plain_markup_changes_nothing() {
        let pieces: Vec<_> =
            r#"x|<|<a |<a href="|<a id='|<a onclick="'|<meta content=|<script>|</script>|<title |<!--|-->|=|"|'|>|?"#
                .split('|')
                .collect();
        for number in 0..pieces.len().pow(4) {
            let chosen = [0, 1, 2, 3].map(|place| pieces[number / pieces.len().pow(place) % pieces.len()]);
            let (first, second) = chosen.split_at(number % 4);
            let (mut quick, mut plain) = (Context::default(), Context::default());
            for text in [first.concat(), second.concat()] {
                match (read(&mut quick, &text, &[]), read_with(&mut plain, &text, &[], false)) {
                    (Ok(left), Ok(right)) => {
                        assert_eq!(
                            (&quick, left.tidied, left.last_tag),
                            (&plain, right.tidied, right.last_tag),
                            "{chosen:?}"
                        );
                    }
                    (left, right) => {
                        assert_eq!(left.err().map(|error| error.0), right.err().map(|error| error.0), "{chosen:?}");
                        break;
                    }
                }
            }
        }
    }
}
