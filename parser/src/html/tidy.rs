//! Changes a template's own text where Go does: comments are dropped, and a `<` that a value could
//! turn into a tag is escaped.

use std::ptr;

use precast_common::html::{Place, starts_with_ignoring_case};

use super::context::{Context, Language, Script, Style};
use super::script;

/// The text that replaces `original`. Most texts stay as they are, so nothing is copied until one differs.
pub(super) struct Tidied<'t> {
    original: &'t str,
    /// How much of `original` has been pushed unchanged.
    kept: usize,
    changed: Option<String>,
}

impl<'t> Tidied<'t> {
    pub fn new(original: &'t str) -> Self {
        Self { original, kept: 0, changed: None }
    }

    #[inline]
    pub fn push(&mut self, piece: &str) {
        let is_next_part = ptr::eq(piece.as_ptr(), self.original.as_ptr().wrapping_add(self.kept))
            && self.kept + piece.len() <= self.original.len();
        match &mut self.changed {
            Some(changed) => changed.push_str(piece),
            None if is_next_part || piece.is_empty() => self.kept += piece.len(),
            None => self.changed = Some([&self.original[..self.kept], piece].concat()),
        }
    }

    /// The whole text, if it differs from the original.
    pub fn finish(self) -> Option<String> {
        self.changed.or_else(|| (self.kept < self.original.len()).then(|| self.original[..self.kept].to_owned()))
    }
}

/// Appends the text to write for `piece`, which leads from the context `before` to the context `after`.
pub(super) fn tidy(out: &mut Tidied<'_>, piece: &str, before: &Context, after: &Context) {
    let dropped_comment = |context: &Context| match context.markup.place {
        Place::Value(_) => None,
        _ => context.comment_opener(),
    };
    if dropped_comment(before).is_some() {
        // A comment separates tokens, so it leaves a space. In JavaScript it leaves a line end if it held one, as that
        // may end a statement.
        return out.push(match before.language {
            Language::Script(Script::BlockComment) if piece.contains(script::LINE_ENDS) => "\n",
            Language::Script(Script::BlockComment) | Language::Style(Style::BlockComment) => " ",
            _ => "",
        });
    }
    let piece = dropped_comment(after).and_then(|opener| piece.strip_suffix(opener)).unwrap_or(piece);
    if before.is_script_literal() {
        let derails_parser =
            |rest: &str| ["script", "/script", "!--"].iter().any(|tag| starts_with_ignoring_case(rest, tag));
        replace_angles(out, piece, r"\x3C", derails_parser);
    } else if matches!(before.markup.place, Place::Text | Place::Body) && before.language == Language::Plain {
        let tag_start = (after.markup.place == Place::Tag).then(|| piece.rfind('<')).flatten();
        let (text, tag) = piece.split_at(tag_start.unwrap_or(piece.len()));
        replace_angles(out, text, "&lt;", |rest| !starts_with_ignoring_case(rest, "!doctype"));
        out.push(tag);
    } else {
        out.push(piece);
    }
}

/// Appends `text`, with `replacement` for each `<` before something that `applies` accepts.
fn replace_angles(out: &mut Tidied<'_>, text: &str, replacement: &str, applies: impl Fn(&str) -> bool) {
    let mut copied = 0;
    for (at, _) in text.match_indices('<').filter(|(at, _)| applies(&text[at + 1..])) {
        out.push(&text[copied..at]);
        out.push(replacement);
        copied = at + 1;
    }
    out.push(&text[copied..]);
}
