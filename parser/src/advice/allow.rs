//! Finds the comments `{{/* precast: allow */}}`, each of which silences the warnings on the next action.

use std::ops::Range;

use precast_common::{Code, Location, Source};

use crate::{Diagnostic, Set};

const MARK: &str = "precast:";

/// One such comment.
struct Allowance<'s> {
    /// The label of its source.
    label: &'s str,
    /// From the comment's end to the end of the next action.
    range: Range<usize>,
    /// The names of the codes that it silences, or none for all.
    codes: Vec<&'s str>,
}

/// Those of a whole set.
pub struct Allowances<'s>(Vec<Allowance<'s>>);

impl Set {
    /// What the set's comments silence.
    pub fn allowances(&self) -> Allowances<'_> {
        let (left, right) = self.settings.go_delimiters();
        let marked = self.sources().filter(|source| source.text.contains(MARK));
        Allowances(marked.flat_map(|source| in_source(source, left, right)).collect())
    }
}

impl Allowances<'_> {
    /// Whether a warning of `code` is silenced at `offset` of the source with this `label`.
    pub fn cover(&self, code: Code, label: &str, offset: u32) -> bool {
        self.0.iter().any(|allowance| {
            allowance.range.contains(&(offset as usize))
                && allowance.label == label
                && (allowance.codes.is_empty() || allowance.codes.contains(&code.name()))
        })
    }

    /// Whether `warning` is silenced, at its own place or at a call that leads there.
    pub fn silence(&self, warning: &Diagnostic) -> bool {
        let mut places = warning.location.as_deref().into_iter().chain(&warning.calls);
        places.any(|Location { label, span, .. }| self.cover(warning.code, label, span.start))
    }
}

fn in_source<'s>(source: &'s Source, left: &str, right: &str) -> Vec<Allowance<'s>> {
    let (mut found, mut waiting, mut at) = (Vec::<Allowance<'s>>::new(), 0, 0);
    while let Some(open) = source.text[at..].find(left) {
        let inside = &source.text[at + open + left.len()..];
        let comment = inside.trim_start_matches(['-', ' ', '\t', '\r', '\n']).strip_prefix("/*");
        let (comment, rest) = comment.and_then(|text| text.split_once("*/")).unzip();
        at = source.text.len() - after_action(rest.unwrap_or(inside), right).len();
        match comment {
            Some(text) => {
                found.extend(codes(text).map(|codes| Allowance { label: &source.label, range: at..at, codes }))
            }
            None => {
                found[waiting..].iter_mut().for_each(|allowance| allowance.range.end = at);
                waiting = found.len();
            }
        }
    }
    found
}

/// The text after the `right` that closes the action which `text` is inside.
fn after_action<'t>(mut text: &'t str, right: &str) -> &'t str {
    let mut quote = None;
    loop {
        if let (None, Some(rest)) = (quote, text.strip_prefix(right)) {
            return rest;
        }
        let mut characters = text.chars();
        match (characters.next(), quote) {
            (None, _) => return text,
            (Some('\\'), Some('"' | '\'')) => _ = characters.next(),
            (Some(opening @ ('"' | '\'' | '`')), None) => quote = Some(opening),
            (closing, _) if closing == quote => quote = None,
            _ => {}
        }
        text = characters.as_str();
    }
}

/// The codes that `comment` names, if it is an allowance. A reason may follow them, after a colon or dashes.
fn codes(comment: &str) -> Option<Vec<&str>> {
    let rest = comment.trim_start().strip_prefix(MARK)?.trim_start().strip_prefix("allow")?;
    let listed = rest.split(':').next()?.split("--").next()?;
    let words = listed.split(|it: char| it.is_whitespace() || ",()".contains(it)).filter(|word| !word.is_empty());
    (!rest.starts_with(char::is_alphanumeric)).then(|| words.collect())
}
