//! Maps as data. `HashMap` and `BTreeMap` are walked in Go's order of their keys, and `IndexMap` in its own order.

use std::collections::{BTreeMap, HashMap};
use std::hash::BuildHasher;
use std::vec;

use super::order::{InOrder, sorted};
use super::{Data, Key, Map, Name, Type, View, profile};
use crate::data::any::check_key;
use crate::data::typed::names::Keys;
use crate::data::typed::route::Entry;
use crate::data::typed::visibility::Besides;
use crate::data::typed::{Described, Field, Items, Maybe, Typed, leaf_shape};
use crate::{Any, Result, Value};

macro_rules! maps {
    ($([$($generics:tt)*] $map:ty: $find:ident, $iter:ty = |$this:ident| $entries:expr;)*) => {$(
        impl<K: Key, V: Data, $($generics)*> Data for $map {
            #[inline]
            fn view(&self) -> View<'_> {
                View::Map(self)
            }

            fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
                K::$find(self, View::Str(name.text))?.lend()
            }

            fn data_type() -> Type {
                Type::Map(K::data_type, V::data_type)
            }
        }

        impl<K: Key, V: Data, $($generics)*> Map for $map {
            #[inline]
            fn length(&self) -> usize {
                self.len()
            }

            #[inline]
            fn get(&self, key: View<'_>) -> Option<Any<'_>> {
                K::$find(self, key).map(V::as_any)
            }

            fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
                let $this = self;
                $entries.map(|(key, value)| (key.as_any(), value.as_any())).collect()
            }

            fn lend_entries(&self) -> Option<Vec<(&dyn Data, &dyn Data)>> {
                let $this = self;
                let mut entries = Vec::with_capacity(self.len());
                for (key, value) in $entries {
                    entries.push((key.lend()?, value.lend()?));
                }
                Some(entries)
            }

            fn key_type(&self) -> Type {
                K::data_type()
            }

            fn value_type(&self) -> Type {
                V::data_type()
            }
        }

        impl<'a, K: Key, V: Data + 'a, $($generics)*> Field<'a, Entry, (), Maybe<&'a V>> for $map {
            #[inline]
            fn get(&'a self, name: &Name<'_>, (): ()) -> Result<Maybe<&'a V>> {
                match K::$find(self, View::Str(name.text)) {
                    Some(value) => Ok(Maybe::Found(value)),
                    None => super::member::absent_key(self, name).map(Maybe::Absent),
                }
            }
        }

        impl<'a, K: Key + 'a, V: Data + 'a, $($generics)*> Items<'a, Typed> for $map {
            type Key = &'a K;
            type Item = &'a V;
            type Iter = $iter;
            type Element = Maybe<&'a V>;

            #[inline]
            fn items(&'a self, _with_key: bool) -> Result<Self::Iter> {
                let $this = self;
                Ok($entries)
            }

            #[inline]
            fn element(&'a self, key: &Any<'_>) -> Result<Maybe<&'a V>> {
                check_key(key, K::data_type())?;
                let zero = || Maybe::Absent(Value::zero(V::data_type()).into());
                Ok(K::$find(self, key.view()).map_or_else(zero, Maybe::Found))
            }
        }

        leaf_shape!([K: Described, V: Described, $($generics)*] $map, Typed, Keys<K, V>, Besides<V, K>; profile::Map<K, V>);
    )*};
}

maps! {
    [S: BuildHasher] HashMap<K, V, S>: find_hashed, vec::IntoIter<(&'a K, &'a V)> = |map| sorted(map.iter(), |entry| entry.0);
    [] BTreeMap<K, V>: find_sorted, InOrder<'a, K, V> = |map| InOrder::new(map);
}

#[cfg(feature = "indexmap")]
maps! {
    [S: BuildHasher] indexmap::IndexMap<K, V, S>: find_indexed, indexmap::map::Iter<'a, K, V> = |map| map.iter();
}
