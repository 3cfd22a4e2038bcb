//! A `slice` of a long list, which refers to the list instead of copying its items.

use std::ops::Range;
use std::rc::Rc;

use super::{Any, Repr};
use crate::Data;
use crate::data::{List, Type, View};

/// A shorter part is copied instead. That is just as quick, and does not keep the whole list alive.
const SHORTEST: usize = 8;

pub(crate) struct Sublist<'a> {
    /// The list that this is a part of. It reaches any item quickly by its index, and is never a sublist itself.
    pub(super) whole: Any<'a>,
    range: Range<usize>,
    item_type: Type,
}

impl<'a> Any<'a> {
    /// The items in `range`, which must be within this list. It is `None` if the caller should copy them instead.
    pub(crate) fn sublist(&self, range: Range<usize>) -> Option<Self> {
        let View::List(list) = self.view().followed() else { return None };
        let (whole, start) = match &self.0 {
            _ if range.len() < SHORTEST => return None,
            Repr::Sublist(outer) => (&outer.whole, outer.range.start),
            Repr::Ref(_) if list.lend(0).is_none() => return None,
            _ if list.collected().is_some() => return None,
            _ => (self, 0),
        };
        let (whole, range) = (whole.clone().with_room().ok()?, start + range.start..start + range.end);
        Some(Self(Repr::Sublist(Rc::new(Sublist { whole, range, item_type: list.item_type() }))))
    }
}

impl<'a> Sublist<'a> {
    pub(super) fn get(&self, index: usize) -> Option<Any<'a>> {
        self.whole.item(self.range.clone().nth(index)?).ok()?
    }
}

impl List for Sublist<'_> {
    fn length(&self) -> usize {
        self.range.len()
    }

    fn item(&self, index: usize) -> Option<Any<'_>> {
        self.get(index)
    }

    fn item_type(&self) -> Type {
        self.item_type
    }
}
