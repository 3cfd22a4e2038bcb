//! Parses the `path=value` lists of `--set` and the similar flags.

use std::fmt;

use precast::Value;
use serde::Deserialize;

use super::DEEPEST;
use super::json::{self, Numbers};

/// Helm's bounds on a path. A dot that follows an index does not count.
const MOST_DOTS: usize = 30;
const LARGEST_INDEX: usize = 65_536;

/// How the values are written.
pub enum Syntax<'f> {
    /// As text up to a comma or as `{a,b}`, with `\` to escape. The function makes a value of each text.
    Text(&'f mut dyn FnMut(&str) -> Result<Value, String>),
    Json(Numbers),
    /// As one string, which is all the text after the `=`.
    Literal,
}

pub enum Step {
    Key(String),
    Index(usize),
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => f.write_str(key),
            Self::Index(index) => write!(f, "[{index}]"),
        }
    }
}

pub struct Assignment {
    /// The keys and indexes before the `=`. The first is always a key.
    pub path: Vec<Step>,
    /// This is `None` if the text ends after a `.` or an index. Helm accepts such a path, and sets nothing.
    pub value: Option<Value>,
    /// Whether the text stops where a key or its value should come. Helm then adds no new item to a list on the path.
    pub is_cut_short: bool,
}

pub struct Assignments<'t, 'f> {
    rest: &'t str,
    syntax: Syntax<'f>,
}

impl Iterator for Assignments<'_, '_> {
    type Item = Result<Assignment, String>;

    fn next(&mut self) -> Option<Self::Item> {
        (!self.rest.is_empty()).then(|| self.assignment())
    }
}

impl<'t, 'f> Assignments<'t, 'f> {
    pub fn new(text: &'t str, syntax: Syntax<'f>) -> Self {
        Self { rest: text, syntax }
    }

    fn assignment(&mut self) -> Result<Assignment, String> {
        let (path, has_value) = self.path()?;
        let lacks_text = self.rest.is_empty() && matches!(self.syntax, Syntax::Text(_));
        let is_cut_short = !has_value || (lacks_text && matches!(path.last(), Some(Step::Key(_))));
        Ok(Assignment { path, value: has_value.then(|| self.value()).transpose()?, is_cut_short })
    }

    /// The path, and whether `=` ends it.
    fn path(&mut self) -> Result<(Vec<Step>, bool), String> {
        let stops = if matches!(self.syntax, Syntax::Literal) { "=[." } else { "=[.," };
        let (mut path, mut dots) = (Vec::new(), 0);
        loop {
            let (key, mut stop) = self.until(stops);
            if stop == Some(',') || (stop.is_none() && !key.is_empty()) {
                return Err(format!("the key `{key}` has no `=` and no value"));
            }
            dots += usize::from(stop == Some('.'));
            path.push(Step::Key(key));
            while stop == Some('[') && path.len() <= DEEPEST {
                let (digits, Some(_)) = self.until("]") else {
                    // The text ends inside an index. The last key is replaced by an empty one, which sets nothing.
                    path.truncate(path.iter().rposition(|step| matches!(step, Step::Key(_))).unwrap_or(0));
                    path.push(Step::Key(String::new()));
                    return Ok((path, false));
                };
                let index = digits.parse().ok().filter(|&index| index <= LARGEST_INDEX);
                path.push(Step::Index(index.ok_or(format!("`{digits}` is no index from 0 to {LARGEST_INDEX}"))?));
                let stray;
                (stray, stop) = self.until("=[.");
                if !stray.is_empty() {
                    return Err(format!("`{stray}` follows an index, where `=`, `.` or `[` should"));
                }
            }
            if dots > MOST_DOTS || path.len() > DEEPEST {
                return Err("the path is too deep".to_owned());
            }
            if stop != Some('.') {
                return Ok((path, stop.is_some()));
            }
        }
    }

    fn value(&mut self) -> Result<Value, String> {
        match self.syntax {
            Syntax::Literal => Ok(std::mem::take(&mut self.rest).into()),
            Syntax::Json(numbers) => self.json(numbers),
            Syntax::Text(_) if self.rest.is_empty() => Ok("".into()),
            Syntax::Text(_) if self.rest.starts_with('{') => self.list(),
            Syntax::Text(_) => {
                let text = self.until(",").0;
                self.converted(&text)
            }
        }
    }

    fn list(&mut self) -> Result<Value, String> {
        self.eat('{');
        let mut items = Vec::new();
        loop {
            let (text, Some(stop)) = self.until(",}") else { return Err("a list lacks its `}`".to_owned()) };
            items.push(self.converted(&text)?);
            if stop == '}' {
                self.eat(',');
                return Ok(Value::list(items));
            }
        }
    }

    fn converted(&mut self, text: &str) -> Result<Value, String> {
        if let Syntax::Text(convert) = &mut self.syntax { convert(text) } else { Ok(text.into()) }
    }

    fn json(&mut self, numbers: Numbers) -> Result<Value, String> {
        self.rest = self.rest.trim_start();
        if self.rest.is_empty() || self.eat(',') {
            return Ok(Value::NIL);
        }
        // serde_json reads one byte at a time, so what is left in `unread` tells where the value ends.
        let mut unread = self.rest.as_bytes();
        let json = serde_json::Value::deserialize(&mut serde_json::Deserializer::from_reader(&mut unread));
        let json = json.map_err(|error| format!("a value is not JSON: {error}"))?;
        // To find the end of a number, serde_json has read one byte past it.
        let read = self.rest.len() - unread.len();
        let overran = json.is_number() && !self.rest.as_bytes()[read - 1].is_ascii_digit();
        self.rest = self.rest[read - usize::from(overran)..].trim_start();
        self.eat(',');
        json::to_value(&json, numbers, 0)
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    /// Reads up to the first of `stops` that is not escaped. Gives the text, and that character if there is one.
    fn until(&mut self, stops: &str) -> (String, Option<char>) {
        let (mut text, mut characters) = (String::new(), self.rest.chars());
        let stop = loop {
            match characters.next() {
                Some('\\') if !matches!(self.syntax, Syntax::Literal) => text.extend(characters.next()),
                Some(character) if !stops.contains(character) => text.push(character),
                stop => break stop,
            }
        };
        self.rest = characters.as_str();
        (text, stop)
    }
}

/// The `bool`, null, integer or string that `--set` makes of `text`. Digits with a leading zero stay a string.
pub fn typed(text: &str, numbers: Numbers) -> Value {
    match text.to_ascii_lowercase().as_str() {
        "true" => true.into(),
        "false" => false.into(),
        "null" => Value::NIL,
        _ if text.len() > 1 && text.starts_with('0') => text.into(),
        _ => text.parse::<i64>().map_or_else(|_| text.into(), |integer| numbers.integer(integer)),
    }
}
