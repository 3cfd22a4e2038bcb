//! Keeps the stack small when a deep value that borrows is dropped.
//!
//! The drop of a deep owned value can be postponed, but one that borrows must be dropped while its data is alive. So
//! lists and dicts are taken apart in a loop. A boxed value is opaque and can only be dropped recursively, so each
//! value records the longest chain of boxed values inside it. Only [`kept`] and [`project_all`](super::project_all)
//! lengthen such a chain, and both check it against a limit.

use std::mem;
use std::ops::Deref;
use std::rc::Rc;

use super::{Any, Repr};
use crate::data::value::TypedList;
use crate::{Data, Result, budget};

/// Dropping a chain this long fits in the stack that the default limits leave free, in a debug build.
const DEEPEST: usize = 1000;

/// A value with the length of the longest chain of boxed values that it may keep alive.
pub(crate) struct Nested<T: ?Sized> {
    depth: usize,
    inner: T,
}

impl<T> Nested<T> {
    pub(super) fn new(depth: usize, inner: T) -> Rc<Self> {
        Rc::new(Self { depth, inner })
    }
}

impl<T: ?Sized> Deref for Nested<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.inner
    }
}

/// A list with some borrowed items.
pub(crate) struct BorrowingList<'a>(pub TypedList<Any<'a>>);

impl Drop for BorrowingList<'_> {
    fn drop(&mut self) {
        dismantle(self.0.items.drain(..));
    }
}

/// Drops `parts` without recursing into lists and dicts.
pub(crate) fn dismantle<'a>(mut parts: impl Iterator<Item = Any<'a>>) {
    let mut inner = Vec::new();
    while let Some(mut part) = inner.pop().or_else(|| parts.next()) {
        match &mut part.0 {
            Repr::List(list) => {
                inner.extend(Rc::get_mut(list).into_iter().flat_map(|list| list.inner.0.items.drain(..)))
            }
            Repr::Sublist(sublist) => inner.extend(Rc::get_mut(sublist).map(|sublist| mem::take(&mut sublist.whole))),
            Repr::Dict(dict) => inner.extend(Rc::get_mut(dict).into_iter().flat_map(|dict| dict.inner.take_borrowed())),
            _ => {}
        }
    }
}

/// The depth of the deepest of `parts`.
pub(super) fn deepest<'p>(parts: impl IntoIterator<Item = &'p Any<'p>>) -> usize {
    parts.into_iter().map(Any::depth).max().unwrap_or(0)
}

/// Erases the result of a function. The result may hold the `arguments`, so it counts as one level deeper than they
/// are.
///
/// # Errors
///
/// If it nests too deep.
#[inline]
pub fn kept<'a>(result: impl Data + 'a, arguments: &[Any<'_>]) -> Result<Any<'a>> {
    let mut result = result.into_any();
    if let Repr::Boxed(boxed) = &mut result.0
        && let Some(new) = Rc::get_mut(boxed)
    {
        new.depth = new.depth.max(1 + deepest(arguments));
    }
    result.with_spare_levels(0)
}

/// Erases the result of a method that borrows nothing, and so need not keep its receiver alive.
#[inline]
pub fn independent<'a>(result: impl Data + 'static) -> Any<'a> {
    match result.into_any::<'static>() {
        Any(Repr::Boxed(boxed)) => Any(Repr::Independent(boxed)),
        other => other,
    }
}

impl Any<'_> {
    #[inline]
    fn depth(&self) -> usize {
        match &self.0 {
            Repr::List(list) => list.depth,
            Repr::Sublist(sublist) => sublist.whole.depth(),
            Repr::Dict(dict) => dict.depth,
            Repr::Boxed(boxed) => boxed.depth,
            _ => 0,
        }
    }

    /// Checks before a loop that its items will not be too deep, since taking the next item cannot report an error.
    pub(super) fn with_room(self) -> Result<Self> {
        // A stream's item is bundled with its pair, which is bundled with the stream.
        self.with_spare_levels(2)
    }

    #[inline]
    pub(super) fn with_spare_levels(self, levels: usize) -> Result<Self> {
        if self.depth() + levels > DEEPEST {
            return Err(budget::exceeded("results that hold one another", format_args!("{DEEPEST} levels")));
        }
        Ok(self)
    }
}
