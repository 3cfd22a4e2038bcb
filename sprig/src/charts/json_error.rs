//! Words a syntax error in JSON as Helm does. `fromJson` gives it as data, so it can end up in a manifest.

use precast::{Any, Context, Result, Value};

use crate::budget::Failure;
use crate::json;

/// Parses `text`. If it is malformed, a second pass finds the message that Helm would give.
pub fn read(context: Context<'_>, text: &str) -> Result<Value, Failure> {
    json::read(context, text).map_err(|failure| match failure {
        Failure::Invalid(reason) => {
            Failure::Invalid(Checker { context, rest: text }.document().err().unwrap_or(reason))
        }
        limit => limit,
    })
}

type Checked = Result<(), String>;

struct Checker<'t> {
    context: Context<'t>,
    rest: &'t str,
}

impl Checker<'_> {
    fn document(&mut self) -> Checked {
        // The closing marks of the arrays and objects that are open.
        let mut open = Vec::new();
        loop {
            if open.last() == Some(&b'}') {
                self.key()?;
            }
            self.skip_space();
            let closer = if self.eat("[") { Some(b']') } else { self.eat("{").then_some(b'}') };
            open.extend(closer);
            if closer.is_none() {
                self.scalar()?;
            }
            let mut is_first = closer.is_some();
            loop {
                self.skip_space();
                match open.last() {
                    None if self.rest.is_empty() => return Ok(()),
                    None => return self.refuse("after top-level value"),
                    Some(b']') if self.eat("]") => _ = open.pop(),
                    Some(b'}') if self.eat("}") => _ = open.pop(),
                    _ if is_first || self.eat(",") => break,
                    Some(b']') => return self.refuse("after array element"),
                    Some(_) => return self.refuse("after object key:value pair"),
                }
                is_first = false;
            }
        }
    }

    fn key(&mut self) -> Checked {
        self.skip_space();
        self.expect("\"", "looking for beginning of object key string")?;
        self.string()?;
        self.skip_space();
        self.expect(":", "after object key")
    }

    fn scalar(&mut self) -> Checked {
        if let Some(word) = ["true", "false", "null"].into_iter().find(|word| self.rest.starts_with(&word[..1])) {
            let mut letters = (0..word.len()).map(|at| &word[at..=at]);
            letters.try_for_each(|letter| self.expect(letter, &format!("in literal {word} (expecting '{letter}')")))
        } else if self.eat("\"") {
            self.string()
        } else if self.eat("-") || self.rest.starts_with(|it: char| it.is_ascii_digit()) {
            self.number()
        } else {
            self.refuse("looking for beginning of value")
        }
    }

    fn number(&mut self) -> Checked {
        if !self.eat("0") {
            self.digits()?;
        }
        if self.eat(".") {
            self.digits()?;
        }
        if self.eat("eE") {
            self.eat("+-");
            self.digits()?;
        }
        Ok(())
    }

    fn digits(&mut self) -> Checked {
        self.expect("0123456789", "in numeric literal")?;
        self.rest = self.rest.trim_start_matches(|it: char| it.is_ascii_digit());
        Ok(())
    }

    /// The rest of a string whose opening quote has been read.
    fn string(&mut self) -> Checked {
        loop {
            self.rest = self.rest.trim_start_matches(|it| !matches!(it, ..' ' | '"' | '\\'));
            let escape = self.rest;
            if !self.eat("\\") {
                return self.expect("\"", "in string");
            }
            let is_unicode = self.eat("u");
            let is_valid =
                if is_unicode { (0..4).all(|_| self.eat("0123456789abcdefABCDEF")) } else { self.eat("\"\\/bfnrt") };
            if !is_valid && !self.rest.is_empty() {
                let shown = String::from_iter(escape.chars().take(if is_unicode { 6 } else { 2 }));
                return Err(format!("invalid escape sequence `{shown}` in string"));
            }
        }
    }

    fn skip_space(&mut self) {
        self.rest = self.rest.trim_start_matches([' ', '\t', '\n', '\r']);
    }

    /// Takes the next character, if it is one of `choices`.
    fn eat(&mut self, choices: &str) -> bool {
        self.rest.strip_prefix(|it| choices.contains(it)).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, choices: &str, place: &str) -> Checked {
        if self.eat(choices) { Ok(()) } else { self.refuse(place) }
    }

    fn refuse(&self, place: &str) -> Checked {
        let Some(found) = self.rest.chars().next() else { return Err("unexpected end of JSON input".to_owned()) };
        let quoted = self.context.printf("%q", &[Any::new(found)]).unwrap_or_default();
        Err(format!("invalid character {quoted} {place}"))
    }
}
