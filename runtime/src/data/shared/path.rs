//! The way from the contents of a lock to a value inside them.

use super::in_lock::Lock;
use super::locks::is_taken_by;
use crate::data::{Name, View};
use crate::{Any, Data, Error, Result, Value, budget};

/// How many levels of lists and maps in a method's argument are searched for a value inside a lock.
const SEARCHED_LEVELS: usize = 4;
/// How many parts of each are searched. A longer one comes whole from the data, and is not written in a template.
const SEARCHED_PARTS: usize = 32;

#[derive(Clone)]
pub(super) enum Step<'a> {
    Item(usize),
    Field(usize),
    /// A field, or a method with its arguments.
    Member(Box<str>, Vec<Any<'a>>),
    Entry(Value),
    /// The entry of a map at this position, for a key that looks like another.
    Position(usize),
    /// The key of the entry at this position.
    Key(usize),
    /// The key (0) or the item (1) of the pair that an iterator gives at this position.
    Pair(usize, usize),
    Target,
}

/// The contents of a lock, while it is held.
#[derive(Clone, Copy)]
pub(super) struct Contents<'c> {
    pub lock: &'c dyn Lock,
    pub data: &'c dyn Data,
}

impl<'c> Contents<'c> {
    pub fn follow(self, path: &'c [Step<'c>]) -> Option<Any<'c>> {
        let _descent = budget::descend().ok()?;
        path.iter().try_fold(Any::from_dyn(self.data), |value, step| match step {
            Step::Member(name, arguments) => value.lookup(&Name::new(name), &self.unlocked(arguments)).ok(),
            _ => value.project_once(|data| step.take(data).ok_or_else(|| Error::new(""))).ok(),
        })
    }

    /// `arguments`, with each that lies in this lock replaced by the value itself, which needs no second guard.
    pub fn unlocked(self, arguments: &'c [Any<'c>]) -> Vec<Any<'c>> {
        let inside = |argument: &'c Any<'c>| self.follow(argument.in_lock()?.path_in(self.lock)?);
        arguments.iter().map(|argument| inside(argument).unwrap_or_else(|| argument.clone())).collect()
    }
}

impl Step<'_> {
    /// What this step leads to from `data`. It calls no method.
    pub fn take<'d>(&self, data: &'d dyn Data) -> Option<Any<'d>> {
        match (self, data.view()) {
            (Self::Member(name, _), _) => data.field(&Name::new(name)).map(Any::from_dyn),
            (Self::Item(index), View::List(list)) => list.item(*index),
            (Self::Field(index), View::Struct(fields)) => fields.value(*index),
            (Self::Entry(key), View::Map(map)) => map.get(key.view()),
            (Self::Position(position), View::Map(map)) => Some(map.entries().into_iter().nth(*position)?.1),
            (Self::Key(position), View::Map(map)) => Some(map.entries().into_iter().nth(*position)?.0),
            (Self::Pair(position, side), View::Stream(stream)) => {
                stream.start().nth(*position).map(|(key, item)| if *side == 0 { key } else { item })
            }
            (Self::Target, View::Pointer(target)) => Some(Any::from_dyn(target)),
            _ => None,
        }
    }
}

/// `argument` in a form that a method can read while `lock` is held. A list or a map that holds values from inside the
/// lock, such as a `slice` or a `dict`, has to be copied beforehand.
pub(super) fn passable<'a>(argument: &Any<'a>, lock: &dyn Lock) -> Result<Any<'a>> {
    let needs_copy = argument.in_lock().is_none() && is_taken_by(lock, || glance(argument, SEARCHED_LEVELS));
    if needs_copy { argument.to_value().map(Any::from) } else { Ok(argument.clone()) }
}

/// Reads the first parts of `value`.
fn glance(value: &Any<'_>, levels: usize) {
    let Some(levels) = levels.checked_sub(1) else { return };
    match value.view() {
        View::Pointer(target) => glance(&Any::from_dyn(target), levels),
        View::List(list) => {
            (0..SEARCHED_PARTS).map_while(|index| list.item(index)).for_each(|item| glance(&item, levels));
        }
        View::Map(map) if map.length() <= SEARCHED_PARTS => {
            map.entries().iter().for_each(|entry| glance(&entry.1, levels));
        }
        _ => {}
    }
}
