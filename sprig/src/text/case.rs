//! Changes the case of words and identifiers.

use crate::go::split_while;
use crate::go::unicode::{is_letter, is_lower, is_punctuation, is_title, is_upper, to_lower, to_title, to_upper};

/// Applies `change` to the first character, and to each that follows one that `ends_word`.
pub fn change_initials(text: &str, ends_word: fn(char) -> bool, change: fn(char) -> char) -> String {
    let previous = std::iter::once(' ').chain(text.chars());
    text.chars().zip(previous).map(|(this, previous)| if ends_word(previous) { change(this) } else { this }).collect()
}

pub fn ends_title_word(character: char) -> bool {
    character.is_whitespace() || (character.is_ascii() && !character.is_ascii_alphanumeric() && character != '_')
}

pub fn swapped(text: &str) -> String {
    let swap = |character| match character {
        _ if is_upper(character) || is_title(character) => to_lower(character),
        _ if is_lower(character) => to_upper(character),
        _ => character,
    };
    let previous = std::iter::once(' ').chain(text.chars());
    let swap_after = |(this, previous): (char, char)| match previous.is_whitespace() && is_lower(this) {
        true => to_title(this),
        false => swap(this),
    };
    text.chars().zip(previous).map(swap_after).collect()
}

fn is_connector(character: char) -> bool {
    matches!(character, '-' | '_') || character.is_whitespace()
}

/// What becomes of a capital inside a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Capitals {
    Lower,
    /// The capital stays, unless only capitals precede it in the word. This is Sprig 3.3's rule.
    Keep,
}

/// Turns `http_server` into `HttpServer`. Of several `-`, `_` or spaces between two words, only the last is dropped.
pub fn camel(text: &str, capitals: Capitals) -> String {
    let (leading, words) = split_while(text, is_connector);
    let mut result = leading.to_owned();
    if words.is_empty() {
        // If the text is nothing but connectors, Sprig writes the last one twice.
        result.extend(leading.chars().last());
    }
    let (mut previous, mut is_acronym) = (None, false);
    for character in words.chars() {
        let starts_word = !is_connector(character) && previous.is_none_or(is_connector);
        if starts_word && previous.is_some() {
            result.pop();
        }
        is_acronym = (starts_word || is_acronym) && is_upper(character);
        result.push(match character {
            _ if starts_word => to_upper(character),
            _ if is_acronym || capitals == Capitals::Lower => to_lower(character),
            _ => character,
        });
        previous = Some(character);
    }
    result
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    Connectors,
    Punctuation,
    /// An acronym, or a capital and the lower-case letters after it.
    Capitalised,
    Lowercase,
    Number,
    Other,
}

/// Whether `character` is a letter other than a Han ideograph, which Sprig does not count as part of a word.
fn is_alphabetic(character: char) -> bool {
    is_letter(character)
        && !matches!(character, '\u{3400}'..='\u{4d85}' | '\u{4e00}'..='\u{9fcc}' | '\u{20000}'..='\u{2b81d}')
}

fn is_small(character: char) -> bool {
    is_alphabetic(character) && !is_upper(character)
}

/// The kind and length of the word that starts `text`.
fn first_word(text: &str) -> Option<(Word, usize)> {
    let first = text.chars().next()?;
    let run = |test: fn(char) -> bool| first.len_utf8() + split_while(&text[first.len_utf8()..], test).0.len();
    Some(match first {
        _ if is_connector(first) => (Word::Connectors, run(is_connector)),
        _ if is_punctuation(first) => (Word::Punctuation, run(is_punctuation)),
        _ if is_upper(first) => {
            let (capitals, after) = split_while(text, is_upper);
            let length = match capitals.char_indices().last() {
                Some((0, _)) => run(is_small),
                // The last capital belongs to the next word: `HTTP`, `Server`.
                Some((last, _)) if after.starts_with(is_small) => last,
                _ => capitals.len(),
            };
            (Word::Capitalised, length)
        }
        _ if is_small(first) => (Word::Lowercase, run(is_small)),
        _ if first.is_numeric() => (Word::Number, run(char::is_numeric)),
        _ => {
            let is_other =
                |next| !(is_connector(next) || is_alphabetic(next) || next.is_numeric() || is_punctuation(next));
            (Word::Other, run(is_other))
        }
    })
}

/// Turns `HTTPServer` into `http_server`, with `connector` between the words.
///
/// A number joins the word before it (`Bld4`), unless lower-case letters follow. Then it starts a
/// quantity (`2m3s`), which runs on through all further numbers and lower-case letters.
pub fn connected(text: &str, connector: char) -> String {
    let mut result = String::with_capacity(text.len());
    let (mut rest, mut previous, mut in_quantity) = (text, Word::Connectors, false);
    while let Some((kind, length)) = first_word(rest) {
        let word;
        (word, rest) = rest.split_at(length);
        let continues_quantity = in_quantity && matches!(kind, Word::Lowercase | Word::Number);
        let after_gap = matches!(previous, Word::Connectors | Word::Punctuation);
        let is_suffix = kind == Word::Number && !after_gap && !rest.starts_with(is_small);
        if !(after_gap || continues_quantity || is_suffix || matches!(kind, Word::Connectors | Word::Punctuation)) {
            result.push(connector);
        }
        match kind {
            Word::Connectors => result.extend(word.chars().map(|_| connector)),
            Word::Capitalised => result.extend(word.chars().map(|it| if is_upper(it) { to_lower(it) } else { it })),
            _ => result.push_str(word),
        }
        (previous, in_quantity) = (kind, continues_quantity || kind == Word::Number);
    }
    result
}
