//! Rewrites a pattern from Go's syntax to that of `regex-syntax`.
//!
//! The two look alike, but in Go's `\d`, `\w`, `\s` and `\b` know only ASCII, there are `\Q` and octal escapes, a stray
//! `{` is a literal, and a class has no operators. Go also refuses much that the crate allows.

mod characters;

use super::cost::ClassCost;
use crate::go::{split_digits, split_while};

/// The most that counted repetitions, one inside another, may multiply to.
const MOST_REPEATS: u32 = 1000;

type Outcome<T> = Result<T, String>;

#[derive(Default)]
pub struct Rewritten {
    pub pattern: String,
    /// The named groups, with their numbers. In `pattern` they have only the numbers.
    pub names: Vec<(String, usize)>,
    /// How deep its groups nest.
    pub depth: usize,
    pub classes: ClassCost,
    /// Whether the pattern names a Unicode script that Go knows and `regex-syntax` may not.
    pub has_new_script: bool,
}

pub fn rewrite(source: &str) -> Outcome<Rewritten> {
    let mut rewriter = Rewriter { rest: source, ..Rewriter::default() };
    while !rewriter.rest.is_empty() {
        rewriter.item()?;
    }
    if rewriter.open.is_empty() { Ok(rewriter.out) } else { Err("a `(` is never closed".to_owned()) }
}

#[derive(Default)]
struct Rewriter<'s> {
    rest: &'s str,
    out: Rewritten,
    groups: usize,
    /// How often the innermost part of the last item is repeated, or `None` if there is no item to repeat.
    repeats: Option<u32>,
    /// Where the last item ends in the output. In `a(?i)*` Go repeats the `a`, so the operator is inserted here, before
    /// the flags.
    item_end: usize,
    /// For each open group, the highest value of `repeats` inside it.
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

    fn set_repeats(&mut self, repeats: u32) {
        (self.repeats, self.item_end) = (Some(repeats), self.out.pattern.len());
        if let Some(highest) = self.open.last_mut() {
            *highest = repeats.max(*highest);
        }
    }

    fn item(&mut self) -> Outcome<()> {
        self.out.classes.start_item();
        if let Some((operator, count)) = repetition(self.rest) {
            return self.repeat(operator, count);
        }
        if self.eat(r"\Q") {
            let quoted;
            (quoted, self.rest) = self.rest.split_once(r"\E").unwrap_or((self.rest, ""));
            for character in quoted.chars() {
                self.literal(character.into());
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
                self.out.classes.add_alternative();
                self.repeats = None;
                return Ok(());
            }
            Some('[') => self.class()?,
            Some(special @ ('.' | '^' | '$')) => self.out.pattern.push(special),
            Some('\\') => self.escape().map(|code| self.literal(code))?,
            Some(character) => self.literal(character.into()),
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
        let flags = self.out.pattern.split_off(self.item_end);
        self.put(operator);
        if self.eat("?") {
            self.put("?");
        }
        self.set_repeats(repeats);
        self.put(&flags);
        repetition(self.rest).map_or(Ok(()), |(second, _)| Err(format!("`{second}` cannot follow `{operator}`")))
    }

    fn assertion(&mut self) -> bool {
        let spellings = [(r"\A", r"\A"), (r"\z", r"\z"), (r"\b", r"(?-u:\b)"), (r"\B", r"(?-u:\B)")];
        spellings.iter().find(|(go, _)| self.eat(go)).map(|(_, rust)| self.put(rust)).is_some()
    }

    /// Reads the start of a group, after its `(`.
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

    /// Reads flags, after their `(?`.
    fn flags(&mut self) -> Outcome<()> {
        let is_flag = |flag| "imsU".contains(flag);
        let (set, rest) = split_while(self.rest, is_flag);
        let negation = rest.strip_prefix('-').filter(|rest| rest.starts_with(is_flag));
        let cleared;
        (cleared, self.rest) = negation.map_or(("", rest), |rest| split_while(rest, is_flag));
        if set.contains('i') {
            self.out.classes.fold_case();
        }
        // Go lets a flag be repeated, but `regex-syntax` does not.
        let mut flags: String = "imsU".chars().filter(|&flag| set.contains(flag) && !cleared.contains(flag)).collect();
        flags.extend(negation.map(|_| '-').into_iter().chain("imsU".chars().filter(|&flag| cleared.contains(flag))));
        match self.next() {
            Some(':') => self.open_group(&format!("(?{flags}:")),
            Some(')') if flags.is_empty() => {}
            Some(')') => self.put(&format!("(?{flags})")),
            _ => return Err("after `(?` Go allows only a name or the flags `i`, `m`, `s` and `U`".to_owned()),
        }
        Ok(())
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
