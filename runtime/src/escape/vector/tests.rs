//! Compares every kernel with a simple, separate implementation of each alphabet.
//!
//! Inputs and outputs are heap blocks of exactly their size, so that valgrind sees any access beyond them.

use super::dispatch::*;
use super::{Alphabet, OVERSHOOT};
use crate::escape::url::is_harmless;

fn all_kernels() -> Vec<(&'static str, &'static Kernels)> {
    #[cfg(target_arch = "x86_64")]
    let vectors = [("sse2", &SSE2)].into_iter().chain(avx2().map(|kernels| ("avx2", kernels)));
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    let vectors = [("neon", &NEON)];
    #[cfg(not(any(
        target_arch = "x86_64",
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    )))]
    let vectors = [];
    [("portable", &PORTABLE)].into_iter().chain(vectors).collect()
}

fn expected(text: &str, alphabet: Alphabet) -> Vec<u8> {
    let quoted = || format!("\"{}\"", in_script(text, "&<>", &[('"', '"'), ('\x08', 'b')]));
    match alphabet {
        Alphabet::Link => bytewise(if is_harmless(text) { text } else { "#ZgotmplZ" }, Alphabet::Url),
        Alphabet::JsString => in_script(text, "\"&'+<>`", &[('/', '/')]).into(),
        Alphabet::JsTemplate => in_script(text, "\"&'+<>`${}", &[('/', '/')]).into(),
        Alphabet::JsValue => quoted().into(),
        Alphabet::JsValueInAttribute => bytewise(&quoted(), Alphabet::Markup),
        _ => bytewise(text, alphabet),
    }
}

/// Escapes for a script. Characters in `numbered` become `\u` escapes, and a pair `(c, n)` in `named` turns `c` into
/// `\n`.
fn in_script(text: &str, numbered: &str, named: &[(char, char)]) -> String {
    let named = [named, &[('\t', 't'), ('\n', 'n'), ('\x0c', 'f'), ('\r', 'r'), ('\\', '\\')]].concat();
    let escaped = |character: char| match named.iter().find(|pair| pair.0 == character) {
        Some((_, name)) => format!("\\{name}"),
        None if matches!(character, ..' ' | '\u{2028}' | '\u{2029}') || numbered.contains(character) => {
            format!("\\u{:04x}", u32::from(character))
        }
        None => character.to_string(),
    };
    text.chars().map(escaped).collect()
}

fn bytewise(text: &str, alphabet: Alphabet) -> Vec<u8> {
    let (text, mut out) = (text.as_bytes(), Vec::new());
    for (index, &byte) in text.iter().enumerate() {
        let is_encoded = || text[index + 1..].iter().take(2).filter(|digit| digit.is_ascii_hexdigit()).count() == 2;
        let is_kept = byte.is_ascii_alphanumeric() || b"-._~".contains(&byte);
        match (alphabet, byte) {
            (Alphabet::Markup | Alphabet::HtmlFunction | Alphabet::Url, b'&') => out.extend(b"&amp;"),
            (Alphabet::Markup | Alphabet::Url, b'+') => out.extend(b"&#43;"),
            (Alphabet::Url, b'%') if is_encoded() => out.push(byte),
            (Alphabet::Url, _) if b"!#$*,/:;=?@[]".contains(&byte) => out.push(byte),
            (Alphabet::Url | Alphabet::Query, _) if !is_kept => out.extend(format!("%{byte:02x}").bytes()),
            (_, 0) => out.extend("\u{fffd}".bytes()),
            (_, b'"' | b'\'') => out.extend(format!("&#{byte};").bytes()),
            (_, b'<') => out.extend(b"&lt;"),
            (_, b'>') => out.extend(b"&gt;"),
            _ => out.push(byte),
        }
    }
    out
}

/// What `kernel` writes, starting `offset` bytes into a buffer that has exactly the room that its contract asks for.
fn run(kernel: Kernel, text: &str, spare: usize, offset: usize) -> Option<Vec<u8>> {
    const FENCE: u8 = 0xff;
    let mut buffer = vec![FENCE; offset + text.len() + spare + OVERSHOOT];
    // SAFETY: the buffer has the room.
    let end = unsafe { kernel(buffer.as_mut_ptr().add(offset), text, spare) };
    assert!(buffer[..offset].iter().all(|&byte| byte == FENCE));
    Some(buffer[offset..end?.addr().get() - buffer.as_ptr().addr()].to_vec())
}

fn check(text: &str, offset: usize) {
    let placed = [&" ".repeat(offset), text].concat().into_boxed_str();
    let text = &placed[offset..];
    for alphabet in Alphabet::ALL {
        let wanted = expected(text, alphabet);
        let growth = wanted.len().saturating_sub(text.len());
        for (name, kernels) in all_kernels() {
            let kernel = select(kernels, text, alphabet);
            assert_eq!(run(kernel, text, growth, offset).as_ref(), Some(&wanted), "{name} {alphabet:?} {text:?}");
            if growth > 0 {
                let cramped = run(kernel, text, growth - 1, offset);
                assert!(cramped.is_none_or(|found| found == wanted), "{name} {alphabet:?} {text:?}");
            }
        }
    }
}

fn letters(length: usize) -> String {
    ('a'..='z').cycle().take(length).collect()
}

#[test]
fn every_length_and_alignment() {
    let mixed =
        "a<b>é&\"東'+\0 %41%4z\u{2028}/c?d=e, and then a long stretch with nothing at all to mend in it".repeat(2);
    for length in 0..=140 {
        for offset in (length % 4..32).step_by(4) {
            let start = mixed.floor_char_boundary(offset);
            check(&mixed[start..mixed.floor_char_boundary(offset + length)], offset);
        }
        check(&letters(length), length % 32);
        check(&"\"".repeat(length), length % 32);
    }
}

#[test]
fn a_special_byte_at_every_place() {
    for length in 1..=100 {
        for place in 0..length {
            let mut text = letters(length);
            text.replace_range(place..=place, ["<", "%", "&"][length % 3]);
            check(&text, place % 32);
        }
    }
}

#[test]
fn every_byte_in_every_kind_of_block() {
    for character in
        ('\0'..='\u{17f}').chain(['\u{7ff}', '\u{2028}', '\u{2029}', '\u{2026}', '\u{3028}', '\u{ffff}', '\u{10ffff}'])
    {
        for (before, after) in [(0, 0), (3, 5), (20, 3), (30, 70), (31, 70), (9, 70), (70, 9)] {
            check(&format!("{}{character}{}", letters(before), letters(after)), 0);
        }
    }
}

#[test]
fn a_string_grows_to_hold_any_text() {
    for length in [0, 1, 17, 100, 5000] {
        let mut out = String::from("é");
        push_escaped(&mut out, &"&".repeat(length), Alphabet::Markup);
        assert_eq!(out, format!("é{}", "&amp;".repeat(length)));
    }
}
