//! Values as Go's `encoding/json` writes them, which is safe inside a `<script>`.

use std::fmt::Display;

use super::{Alphabet, push_escaped};
use crate::data::fault::write_printed;
use crate::data::{FloatType, IntType, List, Map, Type, View, type_name};
use crate::format::with_scratch;
use crate::time::ToTime;
use crate::{Any, Data, Error, budget, format};

/// Why a value was not written.
pub(super) enum Refusal {
    /// JSON has no form for the value. The text completes the message "unsupported ...".
    Unsupported(String),
    Limit(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Limit(error)
    }
}

type Written = Result<(), Refusal>;

pub(super) fn string(out: &mut String, text: &str) {
    push_escaped(out, text, Alphabet::JsValue);
}

/// Appends `form`, which is how `data` prints, as a JSON string.
pub(super) fn displayed(out: &mut String, data: &dyn Data, form: &dyn Display) -> Result<(), Error> {
    with_scratch(|text| write_printed(text, data, form).map(|()| string(out, text)))
}

pub(super) fn value(out: &mut String, data: &dyn Data) -> Written {
    Encoder { start: out.len(), out }.value(data)
}

struct Encoder<'o> {
    out: &'o mut String,
    /// Where in `out` the whole value starts.
    start: usize,
}

impl Encoder<'_> {
    fn value(&mut self, data: &dyn Data) -> Written {
        match data.view().followed() {
            View::Missing | View::Nil | View::NilPointer(_) => self.out.push_str("null"),
            View::Bool(value) => format::action(self.out, &value)?,
            View::Int(value, _) => format::action(self.out, &value)?,
            View::Uint(value, _) => format::action(self.out, &value)?,
            View::Float(value, size) => float(self.out, value, size)?,
            View::Str(text) | View::Trusted(text, _) => string(self.out, text),
            View::Display(form) => displayed(self.out, data, form)?,
            View::Time(time) => string(self.out, &rfc3339(time)?),
            View::Deferred(deferred) => self.value(&deferred.resolve()?)?,
            View::List(list) if matches!(list.item_type(), Type::Int(IntType::Uint8)) => base64(self.out, list),
            View::List(list) => self.each(['[', ']'], list.items(), |this, item| this.value(&item))?,
            View::Map(map) => self.map(map)?,
            View::Struct(_) => self.structure(data)?,
            View::Complex(..) | View::Pointer(_) | View::Stream(_) | View::Func(_) => {
                return Err(Refusal::Unsupported(format!("type: {}", type_name(data).replace(['*', '<'], ""))));
            }
        }
        Ok(())
    }

    fn each<T>(&mut self, brackets: [char; 2], items: Vec<T>, write: impl Fn(&mut Self, T) -> Written) -> Written {
        let _descent = budget::descend()?;
        budget::spend_steps(items.len() as u64)?;
        self.out.push(brackets[0]);
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.out.push(',');
            }
            write(self, item)?;
            budget::afford_bytes(self.out.len() - self.start)?;
        }
        self.out.push(brackets[1]);
        Ok(())
    }

    /// Writes a map as an object. Keys that are not strings are turned into text, and then sorted as text.
    fn map(&mut self, map: &dyn Map) -> Written {
        let mut entries = map.entries();
        let has_other_keys = entries.iter().any(|entry| entry.0.as_str().is_none());
        for (key, _) in entries.iter_mut().filter(|entry| entry.0.as_str().is_none()) {
            let mut name = String::new();
            match key.view() {
                View::Int(..) | View::Uint(..) | View::Float(..) => value(&mut name, key)?,
                View::Display(form) => write_printed(&mut name, key, form)?,
                View::Time(time) => name = rfc3339(time)?,
                _ => {
                    return Err(Refusal::Unsupported(
                        format!("type: {} as a key", map.key_type()).replace(['*', '<'], ""),
                    ));
                }
            }
            *key = Any::new(name);
        }
        if has_other_keys {
            entries.sort_by(|left, right| left.0.as_str().cmp(&right.0.as_str()));
        }
        self.object(entries)
    }

    /// Writes a struct as an object. The fields of a flattened struct count as the outer one's.
    fn structure(&mut self, data: &dyn Data) -> Written {
        let fields = Any::from_dyn(data).pointee().and_then(|target| target.entries()).unwrap_or_default();
        self.object(fields)
    }

    fn object(&mut self, members: Vec<(Any<'_>, Any<'_>)>) -> Written {
        self.each(['{', '}'], members, |this, (name, value)| {
            string(this.out, name.as_str().unwrap_or_default());
            this.out.push(':');
            this.value(&value)
        })
    }
}

fn rfc3339(time: &dyn ToTime) -> Result<String, Refusal> {
    let time = time.to_time();
    time.to_rfc3339().ok_or_else(|| Refusal::Unsupported(format!("value: {time}")))
}

/// Writes a float as JavaScript would: in plain digits from 1e-6 up to 1e21, and otherwise with an exponent.
fn float(out: &mut String, value: f64, size: FloatType) -> Written {
    if !value.is_finite() {
        return Err(Refusal::Unsupported(format!("value: {}", Any::new(value))));
    }
    let is_plain = match size {
        FloatType::Float32 => (1e-6..1e21).contains(&(value as f32).abs()),
        _ => (1e-6..1e21).contains(&value.abs()),
    };
    format::shortest(out, value, size, !is_plain && value != 0.0);
    Ok(())
}

fn base64(out: &mut String, bytes: &dyn List) {
    const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    out.push('"');
    for group in bytes.items().chunks(3) {
        let byte = |index: usize| group.get(index).and_then(Any::as_integer).unwrap_or(0) as usize;
        let bits = byte(0) << 16 | byte(1) << 8 | byte(2);
        let digit = |index: usize| char::from(ALPHABET[bits >> (18 - 6 * index) & 0x3f]);
        out.extend((0..4).map(|index| if index <= group.len() { digit(index) } else { '=' }));
    }
    out.push('"');
}
