//! Reads JSON. Every number becomes a `float64`, as in Go.

use precast::{Context, Value};
use serde_json::Value as Json;

use crate::budget::{Failure, charge};

pub fn read(context: Context<'_>, text: &str) -> Result<Value, Failure> {
    charge(context, text.len())?;
    let parsed = serde_json::from_str(text).or_else(|_| serde_json::from_str(&without_lone_surrogates(text)));
    converted(&parsed.map_err(|error| Failure::Invalid(format!("this is not JSON: {error}")))?)
}

/// The parser bounds the depth, at 128.
fn converted(json: &Json) -> Result<Value, Failure> {
    Ok(match json {
        Json::Null => Value::NIL,
        Json::Bool(value) => Value::from(*value),
        Json::Number(number) => {
            number.as_f64().ok_or_else(|| Failure::Invalid(format!("{number} is too large for a float64")))?.into()
        }
        Json::String(text) => text.as_str().into(),
        Json::Array(items) => Value::list(items.iter().map(converted).collect::<Result<Vec<_>, _>>()?),
        Json::Object(entries) => {
            let values = entries.values().map(converted).collect::<Result<Vec<_>, _>>()?;
            Value::map(entries.keys().zip(values))
        }
    })
}

/// Go reads half of an escaped surrogate pair as U+FFFD, where the parser refuses it.
fn without_lone_surrogates(mut text: &str) -> String {
    const ESCAPE: usize = r"\u0000".len();
    let unit = |text: &str| u16::from_str_radix(text.get(..ESCAPE)?.strip_prefix(r"\u")?, 16).ok();
    let mut repaired = String::with_capacity(text.len());
    while let Some(backslash) = text.find('\\') {
        let (before, rest) = text.split_at(backslash);
        let (kept, length) = match (unit(rest), rest.get(ESCAPE..).and_then(unit)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => (&rest[..2 * ESCAPE], 2 * ESCAPE),
            (Some(0xd800..=0xdfff), _) => (r"\ufffd", ESCAPE),
            _ if rest.starts_with(r"\\") => (r"\\", 2),
            _ => (r"\", 1),
        };
        repaired.extend([before, kept]);
        text = &rest[length..];
    }
    repaired + text
}
