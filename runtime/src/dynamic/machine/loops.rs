//! Runs a `range`.

use std::{ops, vec};

use super::Machine;
use super::slots::{Frame, borrow, fill, set_borrowed, set_index};
use crate::data::any::RangeIter;
use crate::data::{IntType, List, View};
use crate::dynamic::code::{Action, Expr, Op, Range};
use crate::error::Site;
use crate::output::Sink;
use crate::{Data, Result, budget};

pub(super) struct Loop<'a> {
    range: &'a Range<'a>,
    items: Items<'a>,
}

enum Items<'a> {
    /// A list whose items can be borrowed, and the index of the next.
    Borrowed(&'a dyn List, usize),
    Entries(vec::IntoIter<(&'a dyn Data, &'a dyn Data)>),
    Count(ops::Range<usize>),
    General(RangeIter<'a>),
}

impl<'a> Loop<'a> {
    /// A loop over `data`, if its items can be borrowed or it has none.
    #[inline]
    pub fn borrowing(range: &'a Range<'a>, data: &'a dyn Data) -> Option<Self> {
        let items = match data.view().followed() {
            View::List(list) if list.lend(0).is_some() || list.length() == 0 => Items::Borrowed(list, 0),
            View::Map(map) => {
                let entries = map.lend_entries()?;
                budget::note_work(entries.len().saturating_mul(budget::ENTRY_WORK));
                Items::Entries(entries.into_iter())
            }
            _ => return None,
        };
        Some(Self { range, items })
    }

    /// A loop over `data`, if it is an `int`.
    pub fn counting(range: &'a Range<'a>, data: &dyn Data) -> Option<Self> {
        let (View::Int(end, IntType::Int), None) = (data.view(), range.key) else { return None };
        Some(Self { range, items: Items::Count(0..end.try_into().ok()?) })
    }

    pub fn general(range: &'a Range<'a>, running: RangeIter<'a>) -> Self {
        Self { range, items: Items::General(running) }
    }

    pub fn borrowed_list(&self) -> Option<&'a dyn List> {
        if let Items::Borrowed(list, _) = self.items { Some(list) } else { None }
    }

    pub fn site(&self) -> Site {
        self.range.site
    }

    /// Sets the loop's variables for the next iteration, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self, frame: &mut Frame<'a>) -> bool {
        match &mut self.items {
            Items::Borrowed(list, index) => {
                let Some(item) = list.lend(*index) else { return false };
                if let Some(key) = self.range.key {
                    set_index(&mut frame[key], *index);
                }
                set_borrowed(&mut frame[self.range.item], item);
                *index += 1;
                true
            }
            _ => self.advance_other(frame).is_some(),
        }
    }

    #[inline(never)]
    fn advance_other(&mut self, frame: &mut Frame<'a>) -> Option<()> {
        let Range { key: key_slot, item: item_slot, .. } = *self.range;
        match &mut self.items {
            Items::Entries(entries) => {
                let (key, item) = entries.next()?;
                if let Some(slot) = key_slot {
                    set_borrowed(&mut frame[slot], key);
                }
                set_borrowed(&mut frame[item_slot], item);
            }
            Items::Count(counts) => set_index(&mut frame[item_slot], counts.next()?),
            Items::General(running) => {
                let (key, item) = running.next()?;
                if let Some(slot) = key_slot {
                    fill(&mut frame[slot], key);
                }
                fill(&mut frame[item_slot], item);
            }
            Items::Borrowed(..) => return None,
        }
        Some(())
    }
}

impl<'a> Machine<'a> {
    /// Runs the loop whose first operation is at `body` in `ops`. `target` is where the caller continues, and is moved
    /// past the `else` branch if there is any item.
    #[inline(never)]
    pub(super) fn range(
        &self,
        range: &'a Range<'a>,
        ops: &'a [Op<'a>],
        body: usize,
        target: &mut usize,
        frame: &mut Frame<'a>,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let mut running = match borrow(&range.over, frame).and_then(|data| Loop::borrowing(range, data)) {
            Some(running) => running,
            None => self.general_loop(range, frame)?,
        };
        if !running.advance(frame) {
            return Ok(());
        }
        *target = range.end;
        if let [Op { text: before, action: Action::Print(print) }, Op { text: after, action: Action::Next }, ..] =
            &ops[body..]
            && matches!(print.value, Expr::Variable(slot) if slot == range.item)
            && let Some(list) = running.borrowed_list().filter(|_| !self.counting)
        {
            return Self::print_each(list, [before, after], print, sink);
        }
        self.step(range.site)?;
        self.runner()(self, ops, body, Some(&mut running), frame, sink)
    }
}
