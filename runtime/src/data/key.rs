//! Looks up a key in a Rust map, given only a [`View`] of the key.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};
use std::hash::BuildHasher;
use std::ops::Deref;
use std::rc::Rc;
use std::str::FromStr;
use std::sync::Arc;

use super::{Data, View, order};

/// A type that can be the key of a map. The provided methods compare the wanted key with each of the map's keys in
/// turn, because a derived type cannot be built from a view.
#[diagnostic::on_unimplemented(
    message = "templates cannot read a map keyed by `{Self}`",
    note = "a key is a string, an integer, `bool`, `char`, or a newtype or enum that derives `precast::Data`"
)]
pub trait Key: Data + Sized {
    /// Whether the type's `Ord` is sure to be the order in which Go walks such keys.
    const IS_IN_ORDER: bool = false;

    fn find_hashed<'m, V, S: BuildHasher>(map: &'m HashMap<Self, V, S>, key: View<'_>) -> Option<&'m V> {
        scan(map.iter(), key)
    }

    fn find_sorted<'m, V>(map: &'m BTreeMap<Self, V>, key: View<'_>) -> Option<&'m V> {
        scan(map.iter(), key)
    }

    #[cfg(feature = "indexmap")]
    fn find_indexed<'m, V, S: BuildHasher>(map: &'m indexmap::IndexMap<Self, V, S>, key: View<'_>) -> Option<&'m V> {
        scan(map.iter(), key)
    }
}

fn scan<'m, K: Data + 'm, V>(mut entries: impl Iterator<Item = (&'m K, &'m V)>, key: View<'_>) -> Option<&'m V> {
    entries.find(|(candidate, _)| order(candidate.view(), key) == Some(Ordering::Equal)).map(|(_, value)| value)
}

/// Up to this many entries, comparing a text with each key is quicker than hashing it or searching a tree.
pub(crate) const FEW_ENTRIES: usize = 14;

#[inline]
pub(crate) fn scan_texts<'m, K: Deref<Target = str> + 'm, V>(
    entries: impl IntoIterator<Item = (&'m K, &'m V)>,
    text: &str,
) -> Option<&'m V> {
    let is_wanted = |key: &str| key.len() == text.len() && key.bytes().next() == text.bytes().next() && key == text;
    entries.into_iter().find(|entry| is_wanted(entry.0)).map(|entry| entry.1)
}

macro_rules! text_keys {
    ($($type:ty),*) => {$(
        impl Key for $type {
            const IS_IN_ORDER: bool = true;

            #[cfg(feature = "indexmap")]
            #[inline]
            fn find_indexed<'m, V, S: BuildHasher>(map: &'m indexmap::IndexMap<Self, V, S>, key: View<'_>) -> Option<&'m V> {
                map.get::<str>(key.as_str()?)
            }

            #[inline]
            fn find_hashed<'m, V, S: BuildHasher>(map: &'m HashMap<Self, V, S>, key: View<'_>) -> Option<&'m V> {
                if map.capacity() <= FEW_ENTRIES { scan_texts(map, key.as_str()?) } else { map.get::<str>(key.as_str()?) }
            }

            #[inline]
            fn find_sorted<'m, V>(map: &'m BTreeMap<Self, V>, key: View<'_>) -> Option<&'m V> {
                if map.len() <= FEW_ENTRIES { scan_texts(map, key.as_str()?) } else { map.get::<str>(key.as_str()?) }
            }
        }
    )*};
}

/// Implements [`Key`] for types that can be built from a view. `$own` builds the key to look up.
macro_rules! keys {
    ($($type:ty),*: is_in_order = $is_in_order:literal, |$key:ident| $own:expr) => {$(
        impl $crate::data::Key for $type {
            const IS_IN_ORDER: bool = $is_in_order;

            #[inline]
            fn find_hashed<'m, V, S: std::hash::BuildHasher>(map: &'m std::collections::HashMap<Self, V, S>, $key: View<'_>) -> Option<&'m V> {
                map.get($own)
            }

            #[inline]
            fn find_sorted<'m, V>(map: &'m std::collections::BTreeMap<Self, V>, $key: View<'_>) -> Option<&'m V> {
                map.get($own)
            }

            #[cfg(feature = "indexmap")]
            #[inline]
            fn find_indexed<'m, V, S: std::hash::BuildHasher>(map: &'m indexmap::IndexMap<Self, V, S>, $key: View<'_>) -> Option<&'m V> {
                map.get($own)
            }
        }
    )*};
}
pub(super) use keys;

text_keys!(String, &str, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);
// Go converts a key to the map's integer type, wrapping as `as` does.
keys!(isize, i8, i16, i32, i64, i128, usize, u8, u16, u32, u64, u128: is_in_order = true, |key| &(key.as_integer()? as Self));

impl Key for bool {
    const IS_IN_ORDER: bool = true;
}

impl Key for char {
    const IS_IN_ORDER: bool = true;
}

impl<T: Key> Key for &T {
    const IS_IN_ORDER: bool = T::IS_IN_ORDER;
}

/// Parses the string `key` as a `T`, provided that the result prints as exactly that string.
pub(super) fn parsed<T: FromStr + Data>(key: View<'_>) -> Option<T> {
    key.as_str()?.parse().ok().filter(|own: &T| order(own.view(), key) == Some(Ordering::Equal))
}
