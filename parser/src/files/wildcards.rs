//! Matches one name in a path, as Go's `filepath.Match` does.
//!
//! It also accepts what shells accept and Go does not: `[!a]` negates, and a `]` at the start of a class or a `-` at
//! either end of one is an ordinary character.

use std::ops::RangeInclusive;
use std::str::Chars;

/// What a backslash does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Backslash {
    Escapes,
    IsLiteral,
}

pub struct Wildcards(Vec<Token>);

enum Token {
    /// Any number of characters.
    Star,
    /// One character, which must be in these ranges, or in none of them.
    Class { ranges: Vec<RangeInclusive<char>>, is_negated: bool },
}

type Parsed<T> = Result<T, &'static str>;

impl Wildcards {
    pub fn parse(pattern: &str, backslash: Backslash) -> Parsed<Self> {
        let (mut reader, mut tokens) = (Reader { rest: pattern.chars(), backslash }, Vec::new());
        while let Some(first) = reader.rest.next() {
            tokens.push(match first {
                '*' => Token::Star,
                '?' => Token::Class { ranges: Vec::new(), is_negated: true },
                '[' => reader.class()?,
                _ => {
                    reader.unescaped(first).map(|only| Token::Class { ranges: vec![only..=only], is_negated: false })?
                }
            });
        }
        Ok(Self(tokens))
    }

    pub fn matches(&self, name: &str) -> bool {
        let (mut tokens, mut rest) = (self.0.iter(), name.chars());
        // On a mismatch, backtrack to the latest star and let it take one more character. Earlier stars never need to.
        let mut after_star = None;
        loop {
            let fits = match tokens.next() {
                Some(Token::Star) => {
                    after_star = Some((tokens.clone(), rest.clone()));
                    true
                }
                Some(Token::Class { ranges, is_negated }) => {
                    rest.next().is_some_and(|next| ranges.iter().any(|range| range.contains(&next)) != *is_negated)
                }
                None if rest.as_str().is_empty() => return true,
                None => false,
            };
            if !fits {
                let Some((later_tokens, later_rest)) = &mut after_star else { return false };
                if later_rest.next().is_none() {
                    return false;
                }
                (tokens, rest) = (later_tokens.clone(), later_rest.clone());
            }
        }
    }
}

struct Reader<'p> {
    rest: Chars<'p>,
    backslash: Backslash,
}

impl Reader<'_> {
    fn eat(&mut self, wanted: char) -> bool {
        self.rest.as_str().starts_with(wanted) && self.rest.next().is_some()
    }

    fn unescaped(&mut self, character: char) -> Parsed<char> {
        match (character, self.backslash) {
            ('\\', Backslash::Escapes) => self.rest.next().ok_or("a name ends in a `\\`"),
            _ => Ok(character),
        }
    }

    /// Reads a character class, after its `[`.
    fn class(&mut self) -> Parsed<Token> {
        // To a shell `[!]` is a class that is never closed. Go reads it as the class of `!`, and so do we.
        let is_lone_mark = self.rest.as_str().strip_prefix("!]").is_some_and(|after| !after.contains(']'));
        let (is_negated, mut ranges) = (self.eat('^') || (!is_lone_mark && self.eat('!')), Vec::new());
        while ranges.is_empty() || !self.eat(']') {
            let first = self.member()?;
            let last = if !self.rest.as_str().starts_with("-]") && self.eat('-') { self.member()? } else { first };
            ranges.push(first..=last);
        }
        Ok(Token::Class { ranges, is_negated })
    }

    fn member(&mut self) -> Parsed<char> {
        let member = self.rest.next().ok_or("a `[` is never closed")?;
        self.unescaped(member)
    }
}
