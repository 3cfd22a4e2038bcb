//! Wildcard patterns over paths, in the two syntaxes that Helm has.
//!
//! Matching follows every possibility at once and never backtracks, so no pattern takes exponential time.

use std::ops::RangeInclusive;
use std::str::Chars;

/// How deep `{a,{b,c}}` may nest.
const DEEPEST_CHOICE: usize = 32;

pub struct Pattern(Vec<Part>);

enum Part {
    Text(String),
    /// `?`
    Character,
    /// `[a-z]`
    Class {
        ranges: Vec<RangeInclusive<char>>,
        negated: bool,
    },
    /// `*`, which stays within one name.
    Name,
    /// `**`
    Anything,
    /// `{a,b}`
    Choice(Vec<Pattern>),
}

impl Pattern {
    /// The most memory that a pattern takes for each byte of its text.
    pub const BYTES: usize = 2 * size_of::<Part>();

    /// The syntax of `.helmignore` and `--show-only`, which is Go's `path.Match`: `*`, `?`, `[^a-z0-9]` and `\`.
    pub fn shell(pattern: &str) -> Option<Self> {
        let (mut parts, mut rest) = (Self(Vec::new()), pattern.chars());
        while let Some(character) = rest.next() {
            match character {
                '*' => parts.0.push(Part::Name),
                '?' => parts.0.push(Part::Character),
                '[' => parts.0.push(shell_class(&mut rest)?),
                '\\' => parts.push_text(rest.next()?),
                _ => parts.push_text(character),
            }
        }
        Some(parts)
    }

    /// The syntax of `.Files.Glob`, which adds `**` and `{a,b}`. A class is one range or a list, and `!` negates it.
    pub fn glob(pattern: &str) -> Option<Self> {
        Self::glob_within(&mut pattern.chars(), 0)
    }

    /// Parses a pattern that is inside `depth` pairs of braces. Inside any, it stops before the next `,` or `}`.
    fn glob_within(rest: &mut Chars<'_>, depth: usize) -> Option<Self> {
        let mut parts = Self(Vec::new());
        while !(depth > 0 && rest.as_str().starts_with([',', '}']))
            && let Some(character) = rest.next()
        {
            match character {
                '*' if eat(rest, '*') => parts.0.push(Part::Anything),
                '*' => parts.0.push(Part::Name),
                '?' => parts.0.push(Part::Character),
                '[' => parts.0.push(glob_class(rest)?),
                '{' if depth == DEEPEST_CHOICE => return None,
                '{' => {
                    let mut choices = vec![Self::glob_within(rest, depth + 1)?];
                    while rest.next() == Some(',') {
                        choices.push(Self::glob_within(rest, depth + 1)?);
                    }
                    parts.0.push(Part::Choice(choices));
                }
                '\\' => rest.next().into_iter().for_each(|escaped| parts.push_text(escaped)),
                _ => parts.push_text(character),
            }
        }
        Some(parts)
    }

    fn push_text(&mut self, character: char) {
        match self.0.last_mut() {
            Some(Part::Text(text)) => text.push(character),
            _ => self.0.push(Part::Text(character.into())),
        }
    }

    pub fn matches(&self, path: &str) -> bool {
        match self.0.as_slice() {
            // In Helm the texts before and after a lone `**` may overlap, so that `a/**/b` matches `a/b`.
            [Part::Text(start), Part::Anything, Part::Text(end)] => path.starts_with(start) && path.ends_with(end),
            [Part::Text(start), ..] if !path.starts_with(start) => false,
            [.., Part::Text(end)] if !path.ends_with(end) => false,
            _ => self.ends(path, vec![0]).last() == Some(&path.len()),
        }
    }

    /// The offsets in `path` at which a match can end that begins at one of `starts`. Both lists ascend.
    fn ends(&self, path: &str, mut starts: Vec<usize>) -> Vec<usize> {
        for part in &self.0 {
            let Some(&first) = starts.first() else { break };
            let after_one = |allows: &dyn Fn(char) -> bool| {
                let step =
                    |&at: &usize| path[at..].chars().next().filter(|&it| allows(it)).map(|it| at + it.len_utf8());
                starts.iter().filter_map(step).collect()
            };
            let onwards = (first..=path.len()).filter(|&at| path.is_char_boundary(at));
            starts = match part {
                Part::Text(text) => {
                    starts.iter().filter(|&&at| path[at..].starts_with(text)).map(|at| at + text.len()).collect()
                }
                Part::Character => after_one(&|it| it != '/'),
                Part::Class { ranges, negated } => {
                    after_one(&|it| ranges.iter().any(|range| range.contains(&it)) != *negated)
                }
                Part::Name => {
                    let mut is_open = false;
                    let is_reached = |&at: &usize| {
                        is_open = starts.binary_search(&at).is_ok() || (is_open && !path[..at].ends_with('/'));
                        is_open
                    };
                    onwards.filter(is_reached).collect()
                }
                Part::Anything => onwards.collect(),
                Part::Choice(choices) => {
                    let ends = choices.iter().flat_map(|choice| choice.ends(path, starts.clone()));
                    std::collections::BTreeSet::from_iter(ends).into_iter().collect()
                }
            };
        }
        starts
    }
}

fn eat(rest: &mut Chars<'_>, wanted: char) -> bool {
    rest.as_str().starts_with(wanted) && rest.next().is_some()
}

fn shell_class(rest: &mut Chars<'_>) -> Option<Part> {
    let bound = |rest: &mut Chars<'_>| match rest.next()? {
        '-' | ']' => None,
        '\\' => rest.next(),
        character => Some(character),
    };
    let (negated, mut ranges) = (eat(rest, '^'), Vec::new());
    while ranges.is_empty() || !eat(rest, ']') {
        let low = bound(rest)?;
        ranges.push(low..=if eat(rest, '-') { bound(rest)? } else { low });
    }
    Some(Part::Class { ranges, negated })
}

fn glob_class(rest: &mut Chars<'_>) -> Option<Part> {
    let (negated, mut ranges) = (eat(rest, '!'), Vec::new());
    if rest.clone().nth(1) == Some('-') {
        let (low, high) = (rest.next()?, rest.nth(1)?);
        return (low <= high && eat(rest, ']')).then(|| Part::Class { ranges: vec![low..=high], negated });
    }
    while !eat(rest, ']') {
        eat(rest, '\\');
        let member = rest.next()?;
        ranges.push(member..=member);
    }
    (!ranges.is_empty()).then_some(Part::Class { ranges, negated })
}

/// What follows the last `/` of `path`.
pub fn base_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}
