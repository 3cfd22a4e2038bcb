//! Reads JSON. Every number becomes a `float64`, as in Go.

use std::cell::Cell;
use std::fmt;

use precast::{Context, Error, Value};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::budget::{Failure, afford, charge, charge_parsing};

/// The bytes that are counted for each object, since even a small map allocates room for several entries.
const OBJECT_BYTES: usize = 128;

/// With its feature `arbitrary_precision`, which any crate in a build can turn on, serde_json gives a number as
/// an object with this one key.
const NUMBER_KEY: &str = "$serde_json::private::Number";

pub fn read(context: Context<'_>, text: &str) -> Result<Value, Failure> {
    charge(context, text.len())?;
    charge_parsing(context, text.len())?;
    if text.contains(r"\u") { parse(context, &without_lone_surrogates(text)) } else { parse(context, text) }
}

/// The recursion is safe, because serde_json refuses to nest more than 128 deep.
fn parse(context: Context<'_>, text: &str) -> Result<Value, Failure> {
    let (mut parser, limit) = (serde_json::Deserializer::from_str(text), Cell::new(None));
    let value = Builder { context, waiting: 0, limit: &limit }.deserialize(&mut parser);
    value.and_then(|value| parser.end().map(|()| value)).map_err(|error| match limit.take() {
        Some(limit) => Failure::Limit(limit),
        None => Failure::Invalid(format!("this is not JSON: {error}")),
    })
}

/// Makes each value as the parser comes to it, for as long as the budget lasts.
#[derive(Clone, Copy)]
struct Builder<'b> {
    context: Context<'b>,
    /// The bytes in the unfinished arrays and objects around this value. Each is counted once it is complete.
    waiting: usize,
    /// The limit that stopped the parser, if one did. It is kept here because serde's errors can hold only text.
    limit: &'b Cell<Option<Error>>,
}

impl Builder<'_> {
    /// Checks that the budget has room for one more item of an unfinished array or object.
    fn hold<E: de::Error>(&mut self, bytes: usize) -> Result<(), E> {
        self.waiting += bytes;
        self.check(afford(self.context, self.waiting))
    }

    fn check<E: de::Error>(self, payment: precast::Result<()>) -> Result<(), E> {
        payment.map_err(|error| {
            self.limit.set(Some(error));
            E::custom("the budget ran out")
        })
    }
}

impl<'de> DeserializeSeed<'de> for Builder<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Value, D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Builder<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::NIL)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, number: i64) -> Result<Value, E> {
        Ok((number as f64).into())
    }

    fn visit_u64<E>(self, number: u64) -> Result<Value, E> {
        Ok((number as f64).into())
    }

    fn visit_f64<E>(self, number: f64) -> Result<Value, E> {
        Ok(number.into())
    }

    fn visit_str<E>(self, text: &str) -> Result<Value, E> {
        Ok(text.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut array: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = array.next_element_seed(self)? {
            items.push(item);
            self.hold(size_of::<Value>())?;
        }
        Ok(Value::list(items))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut object: A) -> Result<Value, A::Error> {
        self.check(self.context.spend_bytes(OBJECT_BYTES))?;
        let mut entries = Vec::new();
        while let Some(key) = object.next_key::<String>()? {
            if key == NUMBER_KEY && keeps_digits() {
                let number = object.next_value::<String>()?.parse().ok().filter(|number: &f64| number.is_finite());
                return number.map(Value::from).ok_or_else(|| de::Error::custom("number out of range"));
            }
            entries.push((key, object.next_value_seed(self)?));
            self.hold(size_of::<(String, Value)>())?;
        }
        Ok(Value::map(entries))
    }
}

/// Whether serde_json was built with `arbitrary_precision`.
fn keeps_digits() -> bool {
    serde_json::from_str::<serde_json::Number>("1e999").is_ok()
}

/// Replaces each escape that is half of a surrogate pair with `\ufffd`. Go reads it so, but serde_json refuses it.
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
