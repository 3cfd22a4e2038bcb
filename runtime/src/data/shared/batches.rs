//! An iterator that borrows from the contents of a lock.
//!
//! It cannot outlive the guard, and it may never end. So it is read in batches. The first is taken when the method
//! returns. For each later one the method is called again, and the items that have been seen are skipped.

use super::in_lock::{Carried, Part};
use super::path::Step;
use crate::data::typed::described;
use crate::data::{Stream, StreamKeys, Type, View};
use crate::{Any, Data, budget};

/// The length of the first batch. Each later one doubles the items that have been read.
const FIRST: usize = 1024;

pub(super) struct Batches<'a> {
    iterator: Part<'a>,
    keys: StreamKeys,
    first: Vec<[Carried<'a>; 2]>,
}

impl<'a> Batches<'a> {
    /// `stream` is what the path of `iterator` leads to.
    pub fn new(iterator: Part<'a>, stream: &dyn Stream) -> Self {
        Self { first: batch(&iterator, stream, 0), keys: stream.keys(), iterator }
    }

    fn batch_from(&self, start: usize) -> Vec<[Carried<'a>; 2]> {
        let read = |data: &dyn Data| match data.view() {
            View::Stream(stream) => batch(&self.iterator, stream, start),
            _ => Vec::new(),
        };
        self.iterator.as_place().look(read).unwrap_or_default()
    }
}

fn batch<'a>(iterator: &Part<'a>, stream: &dyn Stream, start: usize) -> Vec<[Carried<'a>; 2]> {
    let carry = |(position, (key, item))| {
        budget::note_work(budget::ENTRY_WORK);
        [(0, key), (1, item)].map(|(side, value)| iterator.carry(Step::Pair(position, side), &value))
    };
    stream.start().enumerate().skip(start).take(start.max(FIRST)).map(carry).collect()
}

described!([] Batches<'_>);

impl Data for Batches<'_> {
    fn view(&self) -> View<'_> {
        View::Stream(self)
    }

    fn data_type() -> Type {
        Type::Any
    }
}

impl Stream for Batches<'_> {
    fn keys(&self) -> StreamKeys {
        self.keys
    }

    fn start(&self) -> Box<dyn Iterator<Item = (Any<'_>, Any<'_>)> + '_> {
        let (mut read, mut expected) = (self.first.len(), FIRST);
        let later = std::iter::from_fn(move || {
            let batch = (read == expected).then(|| self.batch_from(read))?;
            (read, expected) = (read + batch.len(), 2 * expected);
            Some(batch)
        });
        let pairs = self.first.iter().cloned().chain(later.flatten());
        Box::new(pairs.map(|pair| pair.map(Carried::into_any).into()))
    }
}
