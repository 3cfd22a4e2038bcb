//! Rewrites a pattern from Go's syntax to that of the `regex` crate.
//!
//! They look alike, but Go's `\d`, `\w`, `\s` and `\b` know only ASCII, it has `\Q` and octal escapes,
//! a stray `{` is a literal, and a class has no operators. It also refuses much that the crate allows.

use std::fmt::Write;

use crate::go::{split_digits, split_while};

/// The most that counted repetitions, one inside another, may multiply to.
const MOST_REPEATS: u32 = 1000;

const POSIX_CLASSES: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "word",
    "xdigit",
];

type Outcome<T> = Result<T, String>;

#[derive(Default)]
pub struct Rewritten {
    pub pattern: String,
    /// The named groups, with their numbers. In `pattern` they have only the numbers.
    pub names: Vec<(String, usize)>,
    /// How deep its groups nest.
    pub depth: usize,
}

pub fn rewrite(source: &str) -> Outcome<Rewritten> {
    let mut rewriter = Rewriter { rest: source, ..Rewriter::default() };
    while !rewriter.rest.is_empty() {
        rewriter.item()?;
    }
    Ok(rewriter.out)
}

#[derive(Default)]
struct Rewriter<'s> {
    rest: &'s str,
    out: Rewritten,
    groups: usize,
    /// How often the innermost part of the last item is repeated, or `None` if there is no item to repeat.
    repeats: Option<u32>,
    /// The highest of those counts in each open group.
    open: Vec<u32>,
}

impl Rewriter<'_> {
    fn next(&mut self) -> Option<char> {
        let next = self.rest.chars().next()?;
        self.rest = &self.rest[next.len_utf8()..];
        Some(next)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn put(&mut self, text: &str) {
        self.out.pattern.push_str(text);
    }

    fn literal(&mut self, character: char) {
        let _ = write!(self.out.pattern, r"\x{{{:x}}}", u32::from(character));
    }

    fn set_repeats(&mut self, repeats: u32) {
        self.repeats = Some(repeats);
        if let Some(highest) = self.open.last_mut() {
            *highest = repeats.max(*highest);
        }
    }

    fn item(&mut self) -> Outcome<()> {
        if let Some((operator, count)) = repetition(self.rest) {
            return self.repeat(operator, count);
        }
        if self.eat(r"\Q") {
            let quoted;
            (quoted, self.rest) = self.rest.split_once(r"\E").unwrap_or((self.rest, ""));
            for character in quoted.chars() {
                self.literal(character);
                self.set_repeats(1);
            }
            return Ok(());
        }
        if self.named_class()? || self.assertion() {
            self.set_repeats(1);
            return Ok(());
        }
        match self.next() {
            Some('(') => return self.group(),
            Some(')') => {
                let repeats = self.open.pop().ok_or("a `)` closes nothing")?;
                self.put(")");
                self.set_repeats(repeats);
                return Ok(());
            }
            Some('|') => {
                self.put("|");
                self.repeats = None;
                return Ok(());
            }
            Some('[') => self.class()?,
            Some(special @ ('.' | '^' | '$')) => self.out.pattern.push(special),
            Some('\\') => self.escape().map(|character| self.literal(character))?,
            Some(character) => self.literal(character),
            None => {}
        }
        self.set_repeats(1);
        Ok(())
    }

    fn repeat(&mut self, operator: &str, count: u32) -> Outcome<()> {
        let inner = self.repeats.ok_or_else(|| format!("`{operator}` has nothing to repeat"))?;
        let repeats = inner.saturating_mul(count);
        if repeats > MOST_REPEATS {
            return Err(format!("`{operator}` repeats more than {MOST_REPEATS} times"));
        }
        self.eat(operator);
        self.put(operator);
        if self.eat("?") {
            self.put("?");
        }
        self.set_repeats(repeats);
        repetition(self.rest).map_or(Ok(()), |(second, _)| Err(format!("`{second}` cannot follow `{operator}`")))
    }

    fn assertion(&mut self) -> bool {
        let spellings = [(r"\A", r"\A"), (r"\z", r"\z"), (r"\b", r"(?-u:\b)"), (r"\B", r"(?-u:\B)")];
        spellings.iter().find(|(go, _)| self.eat(go)).map(|(_, rust)| self.put(rust)).is_some()
    }

    /// After a `(`.
    fn group(&mut self) -> Outcome<()> {
        if self.eat("?P<") || self.eat("?<") {
            let (name, rest) = split_while(self.rest, |it| it == '_' || it.is_ascii_alphanumeric());
            self.rest = rest.strip_prefix('>').filter(|_| !name.is_empty()).ok_or("a group's name is malformed")?;
            self.out.names.push((name.to_owned(), self.groups + 1));
        } else if self.eat("?") {
            return self.flags();
        }
        self.groups += 1;
        self.open_group("(");
        Ok(())
    }

    fn open_group(&mut self, opening: &str) {
        self.put(opening);
        self.open.push(1);
        self.out.depth = self.out.depth.max(self.open.len());
        self.repeats = None;
    }

    /// After a `(?`.
    fn flags(&mut self) -> Outcome<()> {
        let is_flag = |flag| "imsU".contains(flag);
        let (set, rest) = split_while(self.rest, is_flag);
        let negation = rest.strip_prefix('-').filter(|rest| rest.starts_with(is_flag));
        let cleared;
        (cleared, self.rest) = negation.map_or(("", rest), |rest| split_while(rest, is_flag));
        // The crate wants each flag once at most.
        let mut flags: String = "imsU".chars().filter(|&flag| set.contains(flag) && !cleared.contains(flag)).collect();
        flags.extend(negation.map(|_| '-').into_iter().chain("imsU".chars().filter(|&flag| cleared.contains(flag))));
        match self.next() {
            Some(':') => self.open_group(&format!("(?{flags}:")),
            Some(')') => {
                // Flags are no item, so an operator after them repeats what precedes them.
                repetition(self.rest).map_or(Ok(()), |(operator, count)| self.repeat(operator, count))?;
                if !flags.is_empty() {
                    self.put(&format!("(?{flags})"));
                }
            }
            _ => return Err("after `(?` Go allows only a name or the flags `i`, `m`, `s` and `U`".to_owned()),
        }
        Ok(())
    }

    /// After a `[`.
    fn class(&mut self) -> Outcome<()> {
        let opening = if self.eat("^") { "[^" } else { "[" };
        self.put(opening);
        loop {
            if !self.posix_class()? && !self.named_class()? {
                self.class_member()?;
                if !self.rest.starts_with("-]") && self.eat("-") {
                    self.put("-");
                    self.class_member()?;
                }
            }
            if self.eat("]") {
                self.put("]");
                return Ok(());
            }
        }
    }

    fn class_member(&mut self) -> Outcome<()> {
        let member = match self.next().ok_or("a `[` is never closed")? {
            '\\' => self.escape()?,
            member => member,
        };
        self.literal(member);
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
        self.put(&format!("[:{name}:]"));
        Ok(true)
    }

    /// Reads a class such as `\d` or `\p{Greek}`, if one comes next.
    fn named_class(&mut self) -> Outcome<bool> {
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
        self.put(&format!("[{negation}{members}]"));
        Ok(true)
    }

    /// After a `\p`. Also tells whether the name starts with `^`.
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
        Ok((format!(r"\p{{{bare}}}"), bare.len() < name.len()))
    }

    /// After a `\`.
    fn escape(&mut self) -> Outcome<char> {
        let start = self.rest;
        let octal = start.bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
        let letter = self.next().ok_or(r"it ends in a `\`")?;
        let (digits, radix) = match letter {
            // A single digit would be a backreference.
            _ if letter == '0' || octal > 1 => (start.split_at_checked(octal), 8),
            'x' if self.eat("{") => (self.rest.split_once('}'), 16),
            'x' => (self.rest.split_at_checked(2), 16),
            'a' => return Ok('\u{7}'),
            'f' => return Ok('\u{c}'),
            'n' => return Ok('\n'),
            'r' => return Ok('\r'),
            't' => return Ok('\t'),
            'v' => return Ok('\u{b}'),
            _ if letter.is_ascii() && !letter.is_ascii_alphanumeric() => return Ok(letter),
            _ => (None, 0),
        };
        let decoded = digits.filter(|(digits, _)| !digits.starts_with('+')).and_then(|(digits, rest)| {
            self.rest = rest;
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)
        });
        decoded.ok_or_else(|| format!(r"the escape `\{letter}` is unknown or malformed"))
    }
}

/// The repetition operator that starts `text`, and its highest count, or 1 if it has none.
fn repetition(text: &str) -> Option<(&str, u32)> {
    if text.starts_with(['*', '+', '?']) {
        return Some((&text[..1], 1));
    }
    let count = |digits: &str| match digits.as_bytes() {
        [] | [b'0', _, ..] => None,
        _ => Some(digits.parse().unwrap_or(u32::MAX)),
    };
    let (least, rest) = split_digits(text.strip_prefix('{')?);
    let (most, rest) = rest.strip_prefix(',').map_or(("", rest), split_digits);
    let highest = count(least)?.max(if most.is_empty() { 0 } else { count(most)? });
    Some((&text[..text.len() - rest.strip_prefix('}')?.len()], highest))
}
