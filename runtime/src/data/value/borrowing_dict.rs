//! A map made during a render, some of whose values borrow from the data.

use std::sync::Arc;

use super::dict::{Dict, Held};
use super::{Repr, Value};
use crate::data::any::dismantle;
use crate::data::{Map, Type, View};
use crate::{Any, Data, budget};

/// A dict with some borrowed values.
///
/// The borrowed values are fixed when the dict is made, and only owned values are added later. That keeps [`Any`]
/// covariant, which generated code relies on to mix values of different lifetimes.
pub(crate) struct BorrowingDict<'a> {
    dict: Dict,
    borrowed: Vec<Any<'a>>,
}

impl<'a> BorrowingDict<'a> {
    pub(crate) fn new(entries: impl Iterator<Item = (Arc<str>, Any<'a>)>) -> Self {
        let mut borrowed = Vec::new();
        let hold = |(key, value): (_, Any<'a>)| {
            let held = value.owned_item().map(Held::Owned).unwrap_or_else(|| {
                borrowed.push(value);
                Held::Borrowed(borrowed.len() - 1)
            });
            (key, held)
        };
        Self { dict: Dict::new(entries.map(hold)), borrowed }
    }

    /// The plain dict, if nothing in it is borrowed.
    pub(crate) fn into_owned(self) -> Result<Value, Self> {
        if self.borrowed.is_empty() { Ok(Value(Repr::Dict(self.dict.clone()))) } else { Err(self) }
    }

    pub(crate) fn borrowed(&self) -> impl Iterator<Item = &Any<'a>> {
        self.borrowed.iter()
    }

    pub(crate) fn take_borrowed(&mut self) -> impl Iterator<Item = Any<'a>> {
        self.borrowed.drain(..)
    }

    /// The value under `key`, if the map was made with it.
    pub(crate) fn lend(&self, key: &str) -> Option<&dyn Data> {
        match self.dict.held(key)? {
            Held::Owned(value) => Some(value),
            Held::Borrowed(index) => Some(&self.borrowed[*index]),
        }
    }

    #[inline]
    pub(crate) fn entry(&self, key: &str) -> Option<Any<'a>> {
        budget::note_work(key.len());
        self.dict.entry(key, |index| self.borrowed[index].clone())
    }
}

impl Drop for BorrowingDict<'_> {
    fn drop(&mut self) {
        dismantle(self.take_borrowed());
    }
}

impl Map for BorrowingDict<'_> {
    fn length(&self) -> usize {
        self.dict.length()
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        self.entry(key.as_str()?)
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        self.dict.pairs(|index| self.borrowed[index].clone())
    }

    fn key_type(&self) -> Type {
        Type::Str
    }

    fn value_type(&self) -> Type {
        Type::Any
    }

    fn shared(&self) -> Option<&Dict> {
        Some(&self.dict)
    }
}
