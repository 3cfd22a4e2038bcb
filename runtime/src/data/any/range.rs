//! `range` over an erased value.

use std::cell::RefCell;
use std::ops::Range;
use std::vec;

use super::{Any, Repr, describe};
use crate::data::value::{self, Value};
use crate::data::{IntType, List, Map, Name, StreamKeys, Type, View, member};
use crate::{Data, Error, Result, budget};

type Pair<'a> = (Any<'a>, Any<'a>);

/// The key and item of each iteration of a loop.
pub struct RangeIter<'a>(Source<'a>);

enum Source<'a> {
    Count(Range<u64>, IntType),
    Borrowed(&'a dyn List, Range<usize>),
    Owned(Any<'a>, Range<usize>),
    Pairs(vec::IntoIter<Pair<'a>>),
    /// A [`RunningStream`], and whether the loop's item is the first of each pair.
    Pulled(Any<'a>, bool),
}

/// Fails if a loop has two variables (`with_key`), for use when `over` has no keys.
#[inline]
pub(crate) fn needs_one_variable(over: &dyn Data, with_key: bool) -> Result<()> {
    if with_key {
        Err(Error::new(format!("a range over {} takes one variable, not two", describe(over))))
    } else {
        Ok(())
    }
}

impl<'a> Any<'a> {
    pub(crate) fn range_iter(&self, with_key: bool) -> Result<RangeIter<'a>> {
        if let Repr::Ref(data) = self.0 {
            match data.view().followed() {
                View::List(list) => {
                    return Ok(RangeIter(match list.collected() {
                        Some(items) => pairs((0_isize..).map(Data::into_any).zip(items).collect()),
                        None => Source::Borrowed(list, 0..list.length()),
                    }));
                }
                View::Map(map) => return Ok(RangeIter(pairs(map.entries()))),
                _ => {}
            }
        }
        Ok(RangeIter(match self.view().followed() {
            View::Missing | View::Nil => pairs(Vec::new()),
            View::Int(count, int) => {
                needs_one_variable(self, with_key)?;
                Source::Count(0..count.try_into().unwrap_or(0), int)
            }
            View::Uint(count, int) => {
                needs_one_variable(self, with_key)?;
                Source::Count(0..count, int)
            }
            View::List(list) => Source::Owned(self.indexable(list)?, 0..list.length()),
            View::Map(map) => pairs(self.entries_of(map)?),
            View::Stream(stream) => {
                needs_one_variable(self, with_key && stream.keys() == StreamKeys::None)?;
                Source::Pulled(
                    self.project_once(RunningStream::start)?.with_room()?,
                    !with_key && stream.keys() == StreamKeys::Own,
                )
            }
            _ => return Err(Error::new(format!("cannot range over {}", describe(self)))),
        }))
    }

    /// The entries of `map`, which is this value's view, in a form that outlives this value.
    fn entries_of(&self, map: &dyn Map) -> Result<Vec<Pair<'a>>> {
        let copied = |(key, value): &Pair<'_>| {
            Some((key.copied_out()?, value.copied_out().or_else(|| self.borrowed_entry(key))?))
        };
        // Reading the entries twice would copy the contents of a lock twice.
        if let Some(entries) = self.in_lock().is_none().then(|| map.entries().iter().map(copied).collect()).flatten() {
            return Ok(entries);
        }
        let parts = self.project_once(|data| match data.view().followed() {
            View::Map(map) => Ok(Any::list(map.entries().into_iter().flat_map(<[_; 2]>::from))),
            _ => Ok(Any::MISSING),
        })?;
        let part = |index| parts.item(index).map(Option::unwrap_or_default);
        (0..parts.length().unwrap_or(0) / 2).map(|entry| Ok((part(2 * entry)?, part(2 * entry + 1)?))).collect()
    }

    /// This list, or a copy of it if it cannot reach an item quickly by its index.
    fn indexable(&self, list: &dyn List) -> Result<Self> {
        if list.collected().is_none() {
            return self.clone().with_room();
        }
        budget::note_work(list.length().saturating_mul(budget::ENTRY_WORK));
        let items = self.project_once(|data| match data.view().followed() {
            View::List(list) => Ok(Any::list(list.items())),
            _ => Ok(Any::MISSING),
        });
        items?.with_room()
    }
}

/// The pairs have all been gathered before the loop starts, so all are charged, even if the loop breaks early.
fn pairs(pairs: Vec<Pair<'_>>) -> Source<'_> {
    budget::note_work(pairs.len().saturating_mul(budget::ENTRY_WORK));
    Source::Pairs(pairs.into_iter())
}

impl<'a> Iterator for RangeIter<'a> {
    type Item = Pair<'a>;

    #[inline]
    fn next(&mut self) -> Option<Pair<'a>> {
        let indexed = |index: usize, item| (index.cast_signed().into_any(), item);
        match &mut self.0 {
            Source::Borrowed(list, indexes) => indexes.next().and_then(|index| Some(indexed(index, list.item(index)?))),
            Source::Owned(list, indexes) => {
                indexes.next().and_then(|index| Some(indexed(index, list.item(index).ok()??)))
            }
            Source::Pairs(pairs) => pairs.next(),
            Source::Count(counts, int) => counts.next().map(|count| {
                let count = match int.is_unsigned() {
                    true => value::Repr::Uint(count, *int),
                    false => value::Repr::Int(count.cast_signed(), *int),
                };
                (Any::NIL, Value(count).into())
            }),
            Source::Pulled(running, first_is_item) => RunningStream::pull(running, *first_is_item),
        }
    }

    fn nth(&mut self, skipped: usize) -> Option<Pair<'a>> {
        match &mut self.0 {
            Source::Borrowed(_, indexes) | Source::Owned(_, indexes) => {
                indexes.start = indexes.start.saturating_add(skipped);
            }
            _ => self.by_ref().take(skipped).for_each(drop),
        }
        self.next()
    }
}

/// The iterator of a stream. It borrows from the stream, and each pair may borrow from it. Only a `Data` value can be
/// bundled with what it borrows from, so this implements `Data`, and looking up any member gives the next pair.
struct RunningStream<'a>(RefCell<Box<dyn Iterator<Item = Pair<'a>> + 'a>>);

impl<'a> RunningStream<'a> {
    fn start(data: &dyn Data) -> Result<Any<'_>> {
        Ok(match data.view().followed() {
            View::Stream(stream) => Any::boxed(RunningStream(RefCell::new(stream.start()))),
            _ => Any::MISSING,
        })
    }

    fn pull(running: &Any<'a>, first_is_item: bool) -> Option<Pair<'a>> {
        let pair = running.project_once(|running| member::lookup(running, &Name::new(""), &[])).ok()?;
        Some((pair.item(0).ok()??, pair.item(usize::from(!first_is_item)).ok()??))
    }
}

impl Data for RunningStream<'_> {
    fn view(&self) -> View<'_> {
        View::Nil
    }

    fn data_type() -> Type {
        Type::Any
    }

    fn member<'a>(&'a self, _name: &Name<'_>, _arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        let (key, item) = self.0.try_borrow_mut().ok()?.next()?;
        Some(Ok(Any::list([key, item])))
    }
}

crate::data::typed::described!([] RunningStream<'_>);
