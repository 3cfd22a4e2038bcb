//! The order in which Go walks a map's keys.

use std::cmp::Ordering;
use std::collections::{BTreeMap, btree_map};
use std::vec;

use super::{Data, Key, View};
use crate::{Any, Value};

/// The order of two keys, or `None` if they are of different kinds or are not scalars.
#[inline]
pub(crate) fn order(left: View<'_>, right: View<'_>) -> Option<Ordering> {
    match (left, right) {
        (View::Bool(left), View::Bool(right)) => Some(left.cmp(&right)),
        (View::Float(left, _), View::Float(right, _)) => Some(left.total_cmp(&right)),
        (View::Time(_) | View::Deferred(_), _) | (_, View::Deferred(_)) => uncommon_order(left, right),
        (View::Str(left) | View::Trusted(left, _), _) => Some(left.cmp(right.as_str()?)),
        _ => Some(left.as_integer()?.cmp(&right.as_integer()?)),
    }
}

#[inline(never)]
fn uncommon_order(left: View<'_>, right: View<'_>) -> Option<Ordering> {
    match (left, right) {
        (View::Deferred(left), _) => order(left.resolve().ok()?.view(), right),
        (_, View::Deferred(right)) => order(left, right.resolve().ok()?.view()),
        (View::Time(left), View::Time(right)) => Some(left.to_time().nanoseconds().cmp(&right.to_time().nanoseconds())),
        _ => None,
    }
}

/// `items` in the order in which Go walks a map with those keys.
pub(super) fn sorted<T, K: Data>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> &K) -> vec::IntoIter<T> {
    let mut items: Vec<T> = items.collect();
    if items.first().is_some_and(|first| key(first).view().is_deferred()) {
        // Each key is resolved once, and not once for each comparison.
        let keys = Vec::from_iter(items.iter().map(|item| key(item).as_any().to_value().unwrap_or_default()));
        let mut resolved = Vec::from_iter(keys.into_iter().zip(items));
        resolved.sort_unstable_by(|left, right| total_order(&left.0, &right.0));
        return Vec::from_iter(resolved.into_iter().map(|pair| pair.1)).into_iter();
    }
    items.sort_unstable_by(|left, right| total_order(key(left), key(right)));
    items.into_iter()
}

/// Keys of different kinds are ordered by kind, and enum values with equal contents by their variants. Structs and
/// lists are ordered by their parts.
#[inline]
fn total_order<K: Data>(left: &K, right: &K) -> Ordering {
    let by_view = order(left.view(), right.view()).unwrap_or_else(|| unlike_order(left.as_any(), right.as_any()));
    by_view.then_with(|| left.variant(0).cmp(&right.variant(0)))
}

#[inline(never)]
fn unlike_order(left: Any<'_>, right: Any<'_>) -> Ordering {
    let parts = |value: &Any<'_>| -> (u8, Vec<Value>) {
        let (kind, parts) = match value.view() {
            View::Bool(_) => (0, Vec::new()),
            View::Int(..) | View::Uint(..) => (1, Vec::new()),
            View::Float(..) => (2, Vec::new()),
            View::Str(_) | View::Trusted(..) => (3, Vec::new()),
            View::Time(_) => (4, Vec::new()),
            View::List(list) => (5, list.items()),
            View::Struct(fields) => (6, fields.fields().map(|field| field.1).collect()),
            View::Pointer(target) => (8, vec![Any::from_dyn(target)]),
            _ => (7, Vec::new()),
        };
        (kind, parts.iter().map(|part| part.to_value().unwrap_or_default()).collect())
    };
    let ((left_kind, left), (right_kind, right)) = (parts(&left), parts(&right));
    let mut pairs = left.iter().zip(&right).map(|(left, right)| total_order(left, right));
    left_kind.cmp(&right_kind).then_with(|| pairs.find(|order| order.is_ne()).unwrap_or(left.len().cmp(&right.len())))
}

/// An iterator over a `BTreeMap` in Go's order. For most key types that is the map's own order, and nothing is sorted.
pub enum InOrder<'m, K, V> {
    Own(btree_map::Iter<'m, K, V>),
    Sorted(vec::IntoIter<(&'m K, &'m V)>),
}

impl<'m, K: Key, V> InOrder<'m, K, V> {
    #[inline]
    pub(super) fn new(map: &'m BTreeMap<K, V>) -> Self {
        if K::IS_IN_ORDER { Self::Own(map.iter()) } else { Self::Sorted(sorted(map.iter(), |entry| entry.0)) }
    }
}

impl<'m, K: Key, V> Iterator for InOrder<'m, K, V> {
    type Item = (&'m K, &'m V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Own(entries) if K::IS_IN_ORDER => entries.next(),
            Self::Sorted(entries) if !K::IS_IN_ORDER => entries.next(),
            _ => None,
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self {
            Self::Own(entries) => entries.size_hint(),
            Self::Sorted(entries) => entries.size_hint(),
        }
    }
}
