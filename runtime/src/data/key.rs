//! Finds and orders map keys, given only a view of them.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};
use std::hash::BuildHasher;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;
use std::vec;

use super::{Data, View};

/// A type that can key a map. The provided methods scan, which suits the derived types.
#[diagnostic::on_unimplemented(
    message = "templates cannot read a map keyed by `{Self}`",
    note = "a key is a string, an integer, `bool`, `char`, or a newtype or enum that derives `precast::Data`"
)]
pub trait Key: Data + Sized {
    fn find_hashed<'m, V, S: BuildHasher>(map: &'m HashMap<Self, V, S>, key: View<'_>) -> Option<&'m V> {
        scan(map.iter(), key)
    }

    fn find_sorted<'m, V>(map: &'m BTreeMap<Self, V>, key: View<'_>) -> Option<&'m V> {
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

/// Go converts a key to the map's integer type, wrapping as `as` does.
macro_rules! integer_keys {
    ($($type:ty),*) => {$(
        impl Key for $type {
            #[inline]
            fn find_hashed<'m, V, S: BuildHasher>(map: &'m HashMap<Self, V, S>, key: View<'_>) -> Option<&'m V> {
                map.get(&(key.as_integer()? as Self))
            }

            #[inline]
            fn find_sorted<'m, V>(map: &'m BTreeMap<Self, V>, key: View<'_>) -> Option<&'m V> {
                map.get(&(key.as_integer()? as Self))
            }
        }
    )*};
}

text_keys!(String, &str, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);
integer_keys!(isize, i8, i16, i32, i64, i128, usize, u8, u16, u32, u64, u128);

impl Key for bool {}
impl Key for char {}
impl<T: Key> Key for &T {}

/// The order of two keys of one kind.
#[inline]
pub(crate) fn order(left: View<'_>, right: View<'_>) -> Option<Ordering> {
    match (left, right) {
        (View::Bool(left), View::Bool(right)) => Some(left.cmp(&right)),
        (View::Float(left, _), View::Float(right, _)) => Some(left.total_cmp(&right)),
        (View::Str(left) | View::Trusted(left, _), _) => Some(left.cmp(right.as_str()?)),
        _ => Some(left.as_integer()?.cmp(&right.as_integer()?)),
    }
}

/// `items` in the order in which Go walks a map with those keys.
pub(super) fn sorted<T, K: Data>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> &K) -> vec::IntoIter<T> {
    // Keys of unlike kinds go by kind, which keeps the order total.
    let kind = |view: View<'_>| match view {
        View::Bool(_) => 0,
        View::Int(..) | View::Uint(..) => 1,
        View::Float(..) => 2,
        View::Str(_) | View::Trusted(..) => 3,
        _ => 4,
    };
    let mut items: Vec<T> = items.collect();
    items.sort_unstable_by(|left, right| {
        let (left, right) = (key(left).view(), key(right).view());
        order(left, right).unwrap_or_else(|| kind(left).cmp(&kind(right)))
    });
    items.into_iter()
}
