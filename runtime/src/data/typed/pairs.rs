//! A small `dict` that compiled code lends to one function, without putting it on the heap.

use std::cell::OnceCell;

use crate::data::value::Dict;
use crate::data::{Map, Type, View};
use crate::{Any, Data};

/// A map whose entries are in an array. If a function asks to change it, a real map is made, and all later reads go to
/// that one.
pub struct Pairs<'a, const COUNT: usize> {
    /// In the order of their keys, which are all different.
    entries: [(&'static str, Any<'a>); COUNT],
    real: OnceCell<Any<'a>>,
}

impl<'a, const COUNT: usize> Pairs<'a, COUNT> {
    #[inline]
    pub fn new(entries: [(&'static str, Any<'a>); COUNT]) -> Self {
        Self { entries, real: OnceCell::new() }
    }
}

fn as_map<'m>(real: Option<&'m Any<'_>>) -> Option<&'m dyn Map> {
    if let View::Map(map) = real?.view() { Some(map) } else { None }
}

super::described!([const COUNT: usize] Pairs<'_, COUNT>);

impl<const COUNT: usize> Data for Pairs<'_, COUNT> {
    fn view(&self) -> View<'_> {
        View::Map(self)
    }

    fn data_type() -> Type {
        Type::Any
    }
}

impl<const COUNT: usize> Map for Pairs<'_, COUNT> {
    fn length(&self) -> usize {
        as_map(self.real.get()).map_or(COUNT, Map::length)
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        match as_map(self.real.get()) {
            Some(real) => real.get(key),
            None => self.entries.iter().find(|entry| Some(entry.0) == key.as_str()).map(|entry| entry.1.clone()),
        }
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        match as_map(self.real.get()) {
            Some(real) => real.entries(),
            None => self.entries.iter().map(|(key, value)| (Any::from_text(key), value.clone())).collect(),
        }
    }

    fn key_type(&self) -> Type {
        Type::Str
    }

    fn value_type(&self) -> Type {
        Type::Any
    }

    fn shared(&self) -> Option<&Dict> {
        as_map(Some(self.real.get_or_init(|| Any::map(self.entries.clone()))))?.shared()
    }
}
