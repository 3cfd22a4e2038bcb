//! A running `range`.

use super::slots::{Frame, count, fill, lend};
use crate::Data;
use crate::any::Turns;
use crate::data::{List, View};
use crate::dynamic::code::Range;
use crate::error::Site;

pub(super) struct Loop<'a> {
    range: &'a Range<'a>,
    items: Items<'a>,
}

enum Items<'a> {
    /// A list that lends its items, and the index of the next.
    Lent(&'a dyn List, usize),
    General(Turns<'a>),
}

impl<'a> Loop<'a> {
    /// A loop over `data`, if it is a list that lends its items or has none.
    #[inline]
    pub fn lending(range: &'a Range<'a>, data: &'a dyn Data) -> Option<Self> {
        let View::List(list) = data.view().followed() else { return None };
        (list.lend(0).is_some() || list.length() == 0).then_some(Self { range, items: Items::Lent(list, 0) })
    }

    pub fn general(range: &'a Range<'a>, turns: Turns<'a>) -> Self {
        Self { range, items: Items::General(turns) }
    }

    pub fn lent_list(&self) -> Option<&'a dyn List> {
        if let Items::Lent(list, _) = self.items { Some(list) } else { None }
    }

    pub fn site(&self) -> Site {
        self.range.site
    }

    /// Sets the loop's variables for the next turn, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self, frame: &mut Frame<'a>) -> bool {
        match &mut self.items {
            Items::Lent(list, index) => {
                let Some(item) = list.lend(*index) else { return false };
                if let Some(key) = self.range.key {
                    count(&mut frame[key], *index);
                }
                lend(&mut frame[self.range.item], item);
                *index += 1;
                true
            }
            Items::General(turns) => advance_any(turns, self.range, frame),
        }
    }
}

#[inline(never)]
fn advance_any<'a>(turns: &mut Turns<'a>, range: &Range<'_>, frame: &mut Frame<'a>) -> bool {
    let Some((key, item)) = turns.next() else { return false };
    if let Some(slot) = range.key {
        fill(&mut frame[slot], key);
    }
    fill(&mut frame[range.item], item);
    true
}
