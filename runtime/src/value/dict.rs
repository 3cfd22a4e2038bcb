//! Go's `map[string]any`: shared, mutable, and able to hold borrowed data.

use std::collections::BTreeMap;
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::{Repr, Value};
use crate::data::{Map, Type, View};
use crate::{Any, Data, Result};

/// `None` marks an entry that is borrowed, and that a [`Lending`] holds.
type Entries = BTreeMap<Arc<str>, Option<Value>>;

/// A map that its clones share.
#[derive(Clone, Default)]
pub struct Dict(Arc<RwLock<Entries>>);

impl Dict {
    // No user code runs under the lock, so a poisoned map is still whole.
    fn read(&self) -> RwLockReadGuard<'_, Entries> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn write(&self) -> RwLockWriteGuard<'_, Entries> {
        self.0.write().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn insert(&self, key: &str, value: Value) {
        let _dropped_after_unlocking = self.write().insert(key.into(), Some(value));
    }

    pub(crate) fn remove(&self, key: &str) {
        let _dropped_after_unlocking = self.write().remove(key);
    }

    #[inline]
    pub(crate) fn value(&self, key: &str) -> Option<Value> {
        self.read().get(key)?.clone()
    }

    pub(crate) fn pairs<'a>(&self, borrowed: impl Fn(&str) -> Any<'a>) -> Vec<(Any<'a>, Any<'a>)> {
        let pair = |(key, value): (&Arc<str>, &Option<Value>)| {
            (Arc::clone(key).into_any(), value.clone().map_or_else(|| borrowed(key), Any::from))
        };
        self.read().iter().map(pair).collect()
    }

    /// This same map as a `Value`, after replacing by copies the entries that `map` lends to it.
    pub(super) fn repaid(&self, map: &dyn Map) -> Result<Value> {
        let lent: Vec<_> = self.read().iter().filter(|entry| entry.1.is_none()).map(|entry| entry.0.clone()).collect();
        for key in lent {
            self.insert(&key, map.get(View::Str(&key)).unwrap_or_default().to_value()?);
        }
        Ok(Value(Repr::Dict(self.clone())))
    }
}

impl FromIterator<(Arc<str>, Value)> for Dict {
    fn from_iter<I: IntoIterator<Item = (Arc<str>, Value)>>(entries: I) -> Self {
        Self(Arc::new(RwLock::new(entries.into_iter().map(|(key, value)| (key, Some(value))).collect())))
    }
}

impl Map for Dict {
    fn length(&self) -> usize {
        self.read().len()
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        self.value(key.as_str()?).map(Any::from)
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        self.pairs(|_| Any::NIL)
    }

    fn key_type(&self) -> Type {
        Type::Str
    }

    fn value_type(&self) -> Type {
        Type::Any
    }

    fn shared(&self) -> Option<&Dict> {
        Some(self)
    }
}

/// A dict with some borrowed entries.
///
/// Those are fixed when it is made, and only owned values are added later. That keeps [`Any`]
/// covariant, which generated code relies on to mix values of different lifetimes.
struct Lending<'a> {
    dict: Dict,
    borrowed: BTreeMap<Arc<str>, Any<'a>>,
}

/// A dict of `entries`, which may borrow.
pub(crate) fn lending<'a>(entries: impl Iterator<Item = (Arc<str>, Any<'a>)>) -> Any<'a> {
    let (mut owned, mut borrowed) = (Entries::new(), BTreeMap::new());
    for (key, value) in entries {
        let copy = value.detached();
        if copy.is_none() {
            borrowed.insert(Arc::clone(&key), value);
        }
        owned.insert(key, copy);
    }
    let dict = Dict(Arc::new(RwLock::new(owned)));
    if borrowed.is_empty() { Value(Repr::Dict(dict)).into() } else { Any::boxed(Lending { dict, borrowed }) }
}

impl Lending<'_> {
    fn lent(&self, key: &str) -> Any<'_> {
        self.borrowed.get(key).cloned().unwrap_or_default()
    }
}

impl Data for Lending<'_> {
    fn view(&self) -> View<'_> {
        View::Map(self)
    }

    fn data_type() -> Type {
        Type::Map(|| Type::Str, || Type::Any)
    }
}

impl Map for Lending<'_> {
    fn length(&self) -> usize {
        self.dict.length()
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        let key = key.as_str()?;
        let owned = self.dict.read().get(key)?.clone();
        Some(owned.map_or_else(|| self.lent(key), Any::from))
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        self.dict.pairs(|key| self.lent(key))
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
