//! The parts of a pattern that match one character: literals, escapes and classes.

use std::fmt::Write;
use std::ops::RangeInclusive;

use super::{Outcome, Rewriter};
use crate::go::split_while;

const POSIX_CLASSES: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "word",
    "xdigit",
];

/// The scripts that Unicode 17 added.
const NEW_SCRIPTS: [&str; 4] = ["beriaerfe", "sidetic", "taiyo", "tolongsiki"];

/// A class that matches nothing. It replaces surrogates, which Go lets a pattern name although no text can hold one.
const NOTHING: &str = r"[^\x00-\x{10ffff}]";
const SURROGATES: RangeInclusive<u32> = 0xd800..=0xdfff;

impl Rewriter<'_> {
    pub(super) fn literal(&mut self, code: u32) {
        if SURROGATES.contains(&code) {
            return self.put(NOTHING);
        }
        let _ = write!(self.out.pattern, r"\x{{{code:x}}}");
    }

    /// Reads a class, after its `[`.
    pub(super) fn class(&mut self) -> Outcome<()> {
        let opening = if self.eat("^") { "[^" } else { "[" };
        self.put(opening);
        loop {
            if !self.posix_class()? && !self.named_class()? {
                let first = self.class_member()?;
                let last = if !self.rest.starts_with("-]") && self.eat("-") { self.class_member()? } else { first };
                self.range(first, last)?;
            }
            if self.eat("]") {
                self.put("]");
                return Ok(());
            }
        }
    }

    fn class_member(&mut self) -> Outcome<u32> {
        match self.next().ok_or("a `[` is never closed")? {
            '\\' => self.escape(),
            member => Ok(member.into()),
        }
    }

    fn range(&mut self, first: u32, last: u32) -> Outcome<()> {
        let width = last.checked_sub(first).ok_or("a range in a class ends before it starts")?;
        self.out.classes.add_range(width as usize);
        let first = if SURROGATES.contains(&first) { SURROGATES.end() + 1 } else { first };
        let last = if SURROGATES.contains(&last) { SURROGATES.start() - 1 } else { last };
        if first > last {
            self.put(NOTHING);
        } else {
            let _ = write!(self.out.pattern, r"\x{{{first:x}}}-\x{{{last:x}}}");
        }
        Ok(())
    }

    /// Reads a class such as `[:alpha:]`, if one comes next.
    fn posix_class(&mut self) -> Outcome<bool> {
        let Some(rest) = self.rest.strip_prefix("[:") else { return Ok(false) };
        let (name, rest) = split_while(rest, |it| it == '^' || it.is_alphanumeric());
        let Some(rest) = rest.strip_prefix(":]") else { return Ok(false) };
        if !POSIX_CLASSES.contains(&name.strip_prefix('^').unwrap_or(name)) {
            return Err(format!("there is no class `[:{name}:]`"));
        }
        self.rest = rest;
        if name.starts_with('^') {
            self.out.classes.add_complement();
        }
        self.put(&format!("[:{name}:]"));
        Ok(true)
    }

    /// Reads a class such as `\d` or `\p{Greek}`, if one comes next.
    pub(super) fn named_class(&mut self) -> Outcome<bool> {
        let [b'\\', letter, ..] = *self.rest.as_bytes() else { return Ok(false) };
        let members = match letter.to_ascii_lowercase() {
            b'd' => Some("0-9"),
            b's' => Some(r"\t\n\f\r "),
            b'w' => Some("0-9A-Za-z_"),
            b'p' => None,
            _ => return Ok(false),
        };
        self.rest = &self.rest[2..];
        let (members, inverted) = members.map_or_else(|| self.property(), |members| Ok((members.to_owned(), false)))?;
        let negation = if letter.is_ascii_uppercase() != inverted { "^" } else { "" };
        if !negation.is_empty() {
            self.out.classes.add_complement();
        }
        self.put(&format!("[{negation}{members}]"));
        Ok(true)
    }

    /// Reads a Unicode property, after its `\p`. Gives it in the crate's syntax, and whether a `^` negates it.
    fn property(&mut self) -> Outcome<(String, bool)> {
        let name = if self.eat("{") {
            let name;
            (name, self.rest) = self.rest.split_once('}').ok_or(r"a `\p{` is never closed")?;
            name.to_owned()
        } else {
            String::from_iter(self.next())
        };
        let bare = name.strip_prefix('^').unwrap_or(&name);
        if !bare.chars().all(|it| it.is_ascii_alphabetic() || "_- ".contains(it)) {
            return Err(format!("there is no class `{name}`"));
        }
        self.out.classes.add_property();
        let loose = bare.replace(['_', '-', ' '], "").to_ascii_lowercase();
        self.out.has_new_script |= NEW_SCRIPTS.contains(&loose.as_str());
        let members = match loose.as_str() {
            "cs" | "surrogate" => NOTHING.to_owned(),
            _ => format!(r"\p{{{bare}}}"),
        };
        Ok((members, bare.len() < name.len()))
    }

    /// Reads an escape after its `\`, and gives the code point.
    pub(super) fn escape(&mut self) -> Outcome<u32> {
        let start = self.rest;
        let octal = start.bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
        let letter = self.next().ok_or(r"it ends in a `\`")?;
        let (digits, radix) = match letter {
            // A single digit would be a backreference.
            _ if letter == '0' || octal > 1 => (start.split_at_checked(octal), 8),
            'x' if self.eat("{") => (self.rest.split_once('}'), 16),
            'x' => (self.rest.split_at_checked(2), 16),
            'a' => return Ok(0x07),
            'f' => return Ok(0x0c),
            'n' => return Ok(0x0a),
            'r' => return Ok(0x0d),
            't' => return Ok(0x09),
            'v' => return Ok(0x0b),
            _ if letter.is_ascii() && !letter.is_ascii_alphanumeric() => return Ok(letter.into()),
            _ => (None, 0),
        };
        let decoded = digits.filter(|(digits, _)| !digits.starts_with('+')).and_then(|(digits, rest)| {
            self.rest = rest;
            u32::from_str_radix(digits, radix).ok().filter(|&code| code <= char::MAX.into())
        });
        decoded.ok_or_else(|| format!(r"the escape `\{letter}` is unknown or malformed"))
    }
}
