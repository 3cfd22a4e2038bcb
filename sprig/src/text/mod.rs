//! String functions. Widths and positions count bytes, as in Go.
//!
//! `case` changes the case of words and identifiers, `fit` shortens and wraps text, `search` finds and splits it, and
//! `binary` keeps the bytes that are not UTF-8.

mod binary;
pub mod case;
mod fit;
mod search;

use std::collections::BTreeMap;

use precast::{Any, Context, Error, GoString, Kind, Result};

use crate::budget::charge;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use std::collections::{BTreeMap, BTreeSet};

    use precast::{Any, Context, Error, GoString, Rest, Result, Value};

    use super::binary::{as_lossy, keeping_bytes};
    use super::search::{occurrences, pieces, replaced};
    use super::{case, fit, indented, non_negative, numbered, present};
    use crate::arguments::{Bytes, Int, Text};
    use crate::budget::{charge, charge_characters, charge_parsing, charge_scanning, joined};
    use crate::cast::{printed_bytes, to_binary};
    use crate::go::unicode;
    use crate::lists::Strings;

    pub fn hello() -> &'static str {
        "Hello!"
    }

    pub fn trim(context: Context<'_>, text: Text<'_>) -> Result<GoString> {
        charge_scanning(context, text.bytes.len())?;
        keeping_bytes(context, [text], |[text]| Ok(text.trim().to_owned()))
    }

    #[func(rename = "trimAll", rename = "trimall")]
    pub fn trim_all(context: Context<'_>, characters: &str, text: Text<'_>) -> Result<GoString> {
        charge_parsing(context, characters.len() + text.bytes.len())?;
        let mut unwanted = BTreeSet::new();
        unwanted.extend(characters.chars());
        // As in Go, a U+FFFD among `characters` also trims every byte that is not UTF-8.
        let is_unwanted = |character| unwanted.contains(&if text.is_utf8() { character } else { as_lossy(character) });
        keeping_bytes(context, [text], |[text]| Ok(text.trim_matches(is_unwanted).to_owned()))
    }

    #[func(rename = "trimPrefix")]
    pub fn trim_prefix(Bytes(prefix): Bytes<'_>, Bytes(text): Bytes<'_>) -> GoString {
        text.strip_prefix(prefix).unwrap_or(text).to_vec().into()
    }

    #[func(rename = "trimSuffix")]
    pub fn trim_suffix(Bytes(suffix): Bytes<'_>, Bytes(text): Bytes<'_>) -> GoString {
        text.strip_suffix(suffix).unwrap_or(text).to_vec().into()
    }

    pub fn contains(context: Context<'_>, Bytes(part): Bytes<'_>, Bytes(text): Bytes<'_>) -> Result<bool> {
        Ok(occurrences(context, part, text)?.next().is_some())
    }

    #[func(rename = "hasPrefix")]
    pub fn has_prefix(Bytes(prefix): Bytes<'_>, Bytes(text): Bytes<'_>) -> bool {
        text.starts_with(prefix)
    }

    #[func(rename = "hasSuffix")]
    pub fn has_suffix(Bytes(suffix): Bytes<'_>, Bytes(text): Bytes<'_>) -> bool {
        text.ends_with(suffix)
    }

    pub fn upper(text: &str) -> String {
        if text.is_ascii() { text.to_ascii_uppercase() } else { text.chars().map(unicode::to_upper).collect() }
    }

    pub fn lower(text: &str) -> String {
        if text.is_ascii() { text.to_ascii_lowercase() } else { text.chars().map(unicode::to_lower).collect() }
    }

    pub fn title(text: &str) -> String {
        case::change_initials(text, case::ends_title_word, unicode::to_title)
    }

    pub fn untitle(text: &str) -> String {
        case::change_initials(text, char::is_whitespace, unicode::to_lower)
    }

    pub fn swapcase(context: Context<'_>, text: &str) -> Result<String> {
        charge_characters(context, text.len()).map(|()| case::swapped(text))
    }

    pub fn camelcase(text: &str) -> String {
        case::camel(text, case::Capitals::Lower)
    }

    pub fn snakecase(context: Context<'_>, text: &str) -> Result<String> {
        charge_characters(context, text.len()).map(|()| case::connected(text, '_'))
    }

    pub fn kebabcase(context: Context<'_>, text: &str) -> Result<String> {
        charge_characters(context, text.len()).map(|()| case::connected(text, '-'))
    }

    /// Sprig reads each byte as a Latin-1 character, here and in `initials`.
    pub fn nospace(context: Context<'_>, text: &str) -> Result<String> {
        charge(context, text.len())?;
        let characters = text.bytes().map(char::from);
        if !characters.clone().any(char::is_whitespace) {
            return Ok(text.to_owned());
        }
        Ok(characters.filter(|character| !character.is_whitespace()).collect())
    }

    pub fn initials(context: Context<'_>, text: &str) -> Result<String> {
        charge_scanning(context, text.len())?;
        let words = text.as_bytes().split(|&byte| char::from(byte).is_whitespace());
        Ok(words.filter_map(|word| word.first().copied().map(char::from)).collect())
    }

    /// The first `length` bytes, or the last if it is negative.
    pub fn trunc(Int(length): Int, Bytes(bytes): Bytes<'_>) -> Value {
        let kept = length.unsigned_abs().min(bytes.len());
        Value::string(if length < 0 { &bytes[bytes.len() - kept..] } else { &bytes[..kept] })
    }

    pub fn substr(Int(start): Int, Int(end): Int, Bytes(text): Bytes<'_>) -> Result<Value> {
        let range = match (usize::try_from(start), usize::try_from(end)) {
            (Ok(start), end) => Some(start..end.unwrap_or(usize::MAX).min(text.len())),
            (Err(_), end) => end.ok().map(|end| 0..end),
        };
        let part = range.and_then(|range| text.get(range));
        part.map(Value::string)
            .ok_or_else(|| Error::new(format!("{start} to {end} is no range of {} bytes", text.len())))
    }

    pub fn abbrev(Int(width): Int, text: &str) -> String {
        fit::abbreviated(text, 0, width)
    }

    pub fn abbrevboth(Int(start): Int, Int(width): Int, text: &str) -> String {
        fit::abbreviated(text, start, width)
    }

    pub fn wrap(context: Context<'_>, Int(width): Int, text: &str) -> Result<GoString> {
        charge_scanning(context, text.len())?;
        joined(context, fit::lines(text, width, fit::LongWords::Keep).map(Ok), "\n")
    }

    #[func(rename = "wrapWith")]
    pub fn wrap_with(context: Context<'_>, Int(width): Int, separator: &str, text: &str) -> Result<GoString> {
        charge_scanning(context, text.len())?;
        let separator = if separator.is_empty() { "\n" } else { separator };
        joined(context, fit::lines(text, width, fit::LongWords::Cut).map(Ok), separator)
    }

    pub fn repeat(context: Context<'_>, Int(count): Int, Bytes(text): Bytes<'_>) -> Result<GoString> {
        let count = non_negative(count)?;
        charge(context, text.len().saturating_mul(count))?;
        Ok(text.repeat(count).into())
    }

    pub fn indent(context: Context<'_>, Int(width): Int, text: Text<'_>) -> Result<GoString> {
        keeping_bytes(context, [text], |[text]| indented(context, "", width, text))
    }

    pub fn nindent(context: Context<'_>, Int(width): Int, text: Text<'_>) -> Result<GoString> {
        keeping_bytes(context, [text], |[text]| indented(context, "\n", width, text))
    }

    pub fn replace(context: Context<'_>, old: Bytes<'_>, new: Bytes<'_>, text: Bytes<'_>) -> Result<GoString> {
        replaced(context, old.0, new.0, text.0).map(GoString::from)
    }

    pub fn plural(one: &str, many: &str, Int(count): Int) -> String {
        if count == 1 { one } else { many }.to_owned()
    }

    #[func(write)]
    pub fn quote(context: Context<'_>, values: Rest<Any<'_>>) -> Result<GoString> {
        let quoted = |value: &Any<'_>| match value.as_str() {
            Some(_) => context.printf("%q", std::slice::from_ref(value)),
            None => context.printf("%q", &[Any::new(GoString::from(to_binary(context, value)?.into_owned()))]),
        };
        joined(context, present(&values).map(quoted), " ")
    }

    #[func(write)]
    pub fn squote(context: Context<'_>, values: Rest<Any<'_>>) -> Result<GoString> {
        joined(context, present(&values).map(|value| Ok([b"'", &*printed_bytes(context, value)?, b"'"].concat())), " ")
    }

    #[func(write)]
    pub fn cat(context: Context<'_>, values: Rest<Any<'_>>) -> Result<GoString> {
        joined(context, present(&values).map(|value| printed_bytes(context, value)), " ")
    }

    #[func(rename = "toString", write)]
    pub fn to_string(context: Context<'_>, value: &Any<'_>) -> Result<GoString> {
        to_binary(context, value).map(|bytes| bytes.into_owned().into())
    }

    #[func(write)]
    pub fn join(context: Context<'_>, Bytes(separator): Bytes<'_>, list: Any<'_>) -> Result<GoString> {
        let items = list.items().unwrap_or_else(|| vec![list]);
        joined(context, present(&items).map(|item| to_binary(context, item)), separator)
    }

    #[func(rename = "splitList")]
    pub fn split_list(context: Context<'_>, separator: Bytes<'_>, text: Bytes<'_>) -> Result<Value> {
        pieces(context, separator.0, -1, text.0).map(Strings::of_bytes)
    }

    pub fn split(context: Context<'_>, separator: Bytes<'_>, text: Bytes<'_>) -> Result<BTreeMap<String, GoString>> {
        splitn(context, separator, Int(-1), text)
    }

    pub fn splitn(
        context: Context<'_>,
        separator: Bytes<'_>,
        Int(most): Int,
        text: Bytes<'_>,
    ) -> Result<BTreeMap<String, GoString>> {
        pieces(context, separator.0, most, text.0).map(numbered)
    }
}

/// The values that are not nil.
pub fn present<'v, 'a>(values: &'v [Any<'a>]) -> impl Iterator<Item = &'v Any<'a>> {
    values.iter().filter(|value| value.kind() != Kind::Nil)
}

pub fn non_negative(count: isize) -> Result<usize> {
    count.try_into().map_err(|_| Error::new(format!("the count cannot be negative, but is {count}")))
}

fn indented(context: Context<'_>, before: &str, width: isize, text: &str) -> Result<String> {
    let width = non_negative(width)?;
    let size = text.split('\n').count().saturating_mul(width).saturating_add(before.len() + text.len());
    charge(context, size)?;
    let mut result = String::with_capacity(size);
    for (index, line) in text.split('\n').enumerate() {
        result.push_str(if index == 0 { before } else { "\n" });
        result.extend(std::iter::repeat_n(' ', width));
        result.push_str(line);
    }
    Ok(result)
}

fn numbered(pieces: Vec<&[u8]>) -> BTreeMap<String, GoString> {
    pieces.iter().enumerate().map(|(index, piece)| (format!("_{index}"), piece.to_vec().into())).collect()
}
