//! Maps that arrive through serde, which does not say what type their keys have.

use std::collections::BTreeMap;

use crate::data::any::describe;
use crate::data::typed::described;
use crate::data::value::Dict;
use crate::data::{Map, Type, View};
use crate::{Any, Data, Error, Result, Value};

/// A `map[int]any` if every key is an integer, and otherwise a `map[string]any`.
pub(super) fn map(entries: Vec<(Value, Value)>) -> Result<Value> {
    let as_int = |entry: &(Value, Value)| isize::try_from(entry.0.view().as_integer()?).ok();
    match entries.iter().map(as_int).collect::<Option<Vec<isize>>>() {
        Some(numbers) if !numbers.is_empty() => {
            let values = entries.into_iter().map(|entry| entry.1);
            Ok(with_loose_keys(Value::new(BTreeMap::from_iter(numbers.into_iter().zip(values)))))
        }
        _ => {
            let entries = entries.into_iter().map(|(key, value)| Ok((key_text(&key)?, value)));
            entries.collect::<Result<Vec<_>>>().map(Value::map)
        }
    }
}

/// A scalar as the key of a `map[string]any`.
fn key_text(key: &Value) -> Result<String> {
    match key.view() {
        View::Str(text) => Ok(text.to_owned()),
        View::Bool(_) | View::Int(..) | View::Uint(..) | View::Float(..) | View::Display(_) => Ok(key.to_string()),
        _ => Err(Error::new(format!("a map's key must be a scalar, not {}", describe(key)))),
    }
}

/// Wraps `map` so that `404` and `"404"` find the same entry.
pub(super) fn with_loose_keys(map: Value) -> Value {
    Value::new(LooseKeys(map))
}

struct LooseKeys(Value);

impl LooseKeys {
    fn map(&self) -> &dyn Map {
        static EMPTY: BTreeMap<String, Value> = BTreeMap::new();
        if let View::Map(map) = self.0.view() { map } else { &EMPTY }
    }
}

described!([] LooseKeys);

impl Data for LooseKeys {
    fn view(&self) -> View<'_> {
        View::Map(self)
    }

    fn data_type() -> Type {
        Type::Any
    }
}

impl Map for LooseKeys {
    fn length(&self) -> usize {
        self.map().length()
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        self.map().get(key).or_else(|| match key.as_str() {
            Some(digits) => self.map().get(digits.parse::<isize>().ok()?.view()),
            None => self.map().get(View::Str(&key.as_integer()?.to_string())),
        })
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        self.map().entries()
    }

    fn key_type(&self) -> Type {
        self.map().key_type()
    }

    fn value_type(&self) -> Type {
        Type::Any
    }

    fn takes_any_key(&self) -> bool {
        true
    }

    fn shared(&self) -> Option<&Dict> {
        self.map().shared()
    }
}
