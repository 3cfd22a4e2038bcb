//! A map of values.

use std::ops::Deref;

use precast::{Any, Kind, Value};

/// A `map[string]any`. Its clones share it, as in Go, so a change shows in them all.
#[derive(Clone)]
pub struct Table(Value);

/// A key of a [`Table`].
pub struct Key(Any<'static>);

impl Deref for Key {
    type Target = str;

    fn deref(&self) -> &str {
        self.0.as_str().unwrap_or_default()
    }
}

impl Default for Table {
    fn default() -> Self {
        Self::from_iter::<[(&str, Value); 0]>([])
    }
}

impl<K: Deref<Target = str>> FromIterator<(K, Value)> for Table {
    fn from_iter<I: IntoIterator<Item = (K, Value)>>(entries: I) -> Self {
        Self(Value::map(entries.into_iter().map(|(key, value)| (Text(key), value))))
    }
}

/// Gives a key the `AsRef<str>` that `Value::map` needs.
struct Text<K>(K);

impl<K: Deref<Target = str>> AsRef<str> for Text<K> {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl Table {
    /// `value`, if it is a map.
    pub fn of(value: &Value) -> Option<Self> {
        (Any::new(value).kind() == Kind::Map).then(|| Self(value.clone()))
    }

    pub fn value(&self) -> Value {
        self.0.clone()
    }

    fn any(&self) -> Any<'static> {
        self.value().into()
    }

    pub fn is_empty(&self) -> bool {
        !self.any().is_true()
    }

    pub fn get(&self, key: &str) -> Option<Value> {
        self.any().get(key).map(|value| owned(&value))
    }

    /// The map under `key`.
    pub fn table(&self, key: &str) -> Option<Self> {
        Self::of(&self.get(key)?)
    }

    /// The value at a path such as `a.b.c`.
    pub fn at(&self, path: &str) -> Option<Value> {
        path.split('.').try_fold(self.value(), |value, key| Self::of(&value)?.get(key))
    }

    pub fn entries(&self) -> impl Iterator<Item = (Key, Value)> + use<> {
        self.any().entries().unwrap_or_default().into_iter().map(|(key, value)| (Key(key), owned(&value)))
    }

    /// A new map, which shares the values under `keys` with this one.
    pub fn part(&self, keys: &[&str]) -> Self {
        keys.iter().filter_map(|&key| Some((key, self.get(key)?))).collect()
    }

    pub fn insert(&self, key: &str, value: Value) {
        // Inserting and removing fail only on a map that is borrowed from Rust data, which a table never is.
        _ = self.any().insert(key, value);
    }

    pub fn remove(&self, key: &str) {
        _ = self.any().remove(key);
    }

    /// Takes the entries of `newer`. Maps merge, and anything else replaces what was there.
    pub fn overlay(&self, newer: &Self) {
        for (key, value) in newer.entries() {
            match self.table(&key).zip(Self::of(&value)) {
                Some((old, new)) => old.overlay(&new),
                None => self.insert(&key, value),
            }
        }
    }

    /// A copy that shares no map with this one.
    pub fn copy(&self) -> Self {
        fn copy(value: Value) -> Value {
            match (Table::of(&value), items(&value)) {
                (Some(table), _) => table.copy().0,
                (_, Some(items)) => Value::list(items.into_iter().map(copy)),
                _ => value,
            }
        }
        self.entries().map(|(key, value)| (key, copy(value))).collect()
    }
}

/// The items of `value`, if it is a list.
pub fn items(value: &Value) -> Option<Vec<Value>> {
    let is_list = Any::new(value).kind() == Kind::List;
    is_list.then(|| Any::from(value.clone()).items().unwrap_or_default().iter().map(owned).collect())
}

pub fn is_null(value: &Value) -> bool {
    Any::new(value).kind() == Kind::Nil
}

/// `part` as a [`Value`]. It comes from inside another `Value`, so this copies nothing and cannot fail.
fn owned(part: &Any<'_>) -> Value {
    part.to_value().unwrap_or_default()
}
