//! The contents of a lock, read a step at a time.
//!
//! A guard cannot be kept, because a template may reach the same lock again inside a `range` over it. A copy of the
//! contents would be slow and have no methods. So a struct, list or map in a lock is represented by the path to it, and
//! each operation takes the lock and follows that path. Strings and numbers are copied out.
//!
//! Some paths cannot be followed cheaply, or run the user's code: those through a method, or through a map that has to
//! be searched. The value at the end of one is copied as well, and the path serves only to call its methods.

use std::cmp::Ordering;

use super::batches::Batches;
use super::in_lock_data::in_lock_data;
use super::path::{Contents, Step, passable};
use crate::data::fault::{raise, watched};
use crate::data::typed::described;
use crate::data::{Name, StreamKeys, Type, View, member, order};
use crate::{Any, Data, Error, Result, Value};

pub(super) trait Lock {
    /// Calls `look` with the contents, under the lock.
    fn visit(&self, look: &mut dyn FnMut(&dyn Data)) -> Result<()>;

    /// [`Data::cloned_item`] of the contents.
    fn cloned_item(&self, index: usize) -> Option<Any<'_>>;

    fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }
}

/// A position inside a lock: the lock, and the path from its contents.
#[derive(Clone, Copy)]
pub struct InLock<'a> {
    lock: &'a dyn Lock,
    path: &'a [Step<'a>],
    copy: Option<&'a Value>,
}

/// A [`InLock`] that owns its path.
#[derive(Clone)]
pub(super) struct Part<'a> {
    lock: &'a dyn Lock,
    path: Vec<Step<'a>>,
    copy: Option<Value>,
}

/// What a value that may borrow from a guard leaves behind.
#[derive(Clone)]
pub(super) enum Carried<'a> {
    /// The value itself, which borrows nothing from the guard.
    Whole(Any<'a>),
    /// Its path, and perhaps a copy.
    Part(Part<'a>),
}

impl<'a> Carried<'a> {
    /// The value. Making it may take the lock, which must therefore be free.
    pub fn into_any(self) -> Any<'a> {
        match self {
            Self::Whole(value) => value,
            Self::Part(part) => Any::new(part),
        }
    }
}

#[cold]
pub(super) fn lost() -> Error {
    raise(Error::new("a value behind a lock in the data has gone, or cannot be copied"))
}

impl<'a> Part<'a> {
    /// [`InLock::carry`] for a step that is not cheap. The result does not borrow from this part.
    pub fn carry(&self, step: Step<'a>, value: &Any<'_>) -> Carried<'a> {
        match InLock::whole(self.lock).carry(step, value, false) {
            Carried::Part(part) => Carried::Part(Part { path: [&self.path[..], &part.path].concat(), ..part }),
            whole => whole,
        }
    }

    pub fn as_place(&self) -> InLock<'_> {
        InLock { lock: self.lock, path: &self.path, copy: self.copy.as_ref() }
    }
}

impl<'a> InLock<'a> {
    pub(super) fn whole(lock: &'a dyn Lock) -> Self {
        Self { lock, path: &[], copy: None }
    }

    pub(super) fn path_in(self, lock: &dyn Lock) -> Option<&'a [Step<'a>]> {
        (self.lock.address() == lock.address()).then_some(self.path)
    }

    /// Calls `look` with the value at this place, or with its copy. `None` means that a fault has been raised.
    pub(super) fn look<R>(self, mut look: impl FnMut(&dyn Data) -> R) -> Option<R> {
        match self.copy {
            Some(copy) => Some(look(copy)),
            None => self.visit(|_, data| look(data)),
        }
    }

    /// Takes the lock, and calls `look` with its contents and the value at this place.
    pub(super) fn visit<R>(self, mut look: impl FnMut(Contents<'_>, &dyn Data) -> R) -> Option<R> {
        let mut seen = None;
        let mut follow = |data: &dyn Data| {
            let contents = Contents { lock: self.lock, data };
            seen = contents.follow(self.path).map(|value| look(contents, value.borrowed().unwrap_or(&value)));
        };
        self.lock.visit(&mut follow).ok()?;
        if seen.is_none() {
            lost();
        }
        seen
    }

    pub(super) fn further(self, step: Step<'a>, copy: Option<Value>) -> Part<'a> {
        Part { lock: self.lock, path: [self.path, &[step]].concat(), copy }
    }

    /// Lets `value`, which lies one `step` further, outlive the guard. If the step `is_cheap` and `value` lies in the
    /// data, nothing is copied.
    pub(super) fn carry(self, step: Step<'a>, value: &Any<'_>, is_cheap: bool) -> Carried<'a> {
        let copy = match value.copied_out() {
            Some(whole) if self.copy.is_none() || !is_replica(&whole) => return Carried::Whole(whole),
            None if is_cheap && value.borrowed().is_some() => None,
            // A value that cannot be copied, such as one that holds itself, is still reached by its path.
            _ => watched(|| value.to_value()).ok(),
        };
        Carried::Part(self.further(step, copy))
    }

    /// The value that is one step further, if there is one.
    pub(super) fn child(self, step: Step<'a>) -> Option<Any<'a>> {
        if let (Step::Item(index), []) = (&step, self.path)
            && let Some(item) = self.lock.cloned_item(*index)
        {
            return Some(item);
        }
        self.look(|data| Some(self.carry(step.clone(), &step.take(data)?, true)))?.map(Carried::into_any)
    }

    /// A copy of the value, for one that is no struct, list or map, or that prints in a way of its own.
    pub(super) fn resolve(self) -> Result<Any<'a>> {
        let is_pointer = |data: &dyn Data| matches!(data.printed(), View::Pointer(_));
        let copy = self.look(|data| (!is_pointer(data)).then(|| Value::snapshot(data).map(Any::from)));
        let pointer = || Some(Ok(Any::boxed(Some(self.child(Step::Target)?))));
        copy.and_then(|copy| copy.or_else(pointer)).unwrap_or_else(|| Err(lost()))
    }

    pub(super) fn member(self, name: &Name<'_>, arguments: &[Any<'a>]) -> Option<Result<Any<'a>>> {
        let step = |arguments| Step::Member(name.text.into(), arguments);
        let field = self.look(|data| Some(self.carry(step(Vec::new()), &Any::from_dyn(data.field(name)?), true)))?;
        if let Some(field) = field {
            return Some(member::plain(field.into_any(), name, arguments));
        }
        if self.copy.is_some_and(|copy| copy.declared_name().is_none()) {
            return None;
        }
        let arguments: Vec<Any<'a>> = match arguments.iter().map(|argument| passable(argument, self.lock)).collect() {
            Ok(arguments) => arguments,
            Err(error) => return Some(Err(error)),
        };
        let result = self.visit(|contents, data| {
            let unlocked = contents.unlocked(&arguments);
            Some(data.member(name, &unlocked)?.map(|result| match result.view() {
                View::Stream(stream) if stream.keys() != StreamKeys::Counted => {
                    Carried::Whole(Any::boxed(Batches::new(self.further(step(arguments.clone()), None), stream)))
                }
                _ => self.carry(step(arguments.clone()), &result, false),
            }))
        });
        Some(result??.map(Carried::into_any))
    }

    /// All the items of a set, which cannot be read quickly by index.
    pub(super) fn collected(self) -> Option<Vec<Any<'a>>> {
        let items = self.look(|data| {
            let View::List(list) = data.view() else { return None };
            let carry = |(index, item)| self.carry(Step::Item(index), &item, false);
            Some(Vec::from_iter(list.collected()?.into_iter().enumerate().map(carry)))
        });
        Some(items??.into_iter().map(Carried::into_any).collect())
    }

    pub(super) fn get(self, key: View<'_>) -> Option<Any<'a>> {
        self.child(Step::Entry(Value::snapshot(&ViewAsData(key)).ok()?))
    }

    /// All the entries of a map, as they are at one moment.
    pub(super) fn entries(self) -> Vec<(Any<'a>, Any<'a>)> {
        let entries = self.look(|data| {
            let View::Map(map) = data.view() else { return Vec::new() };
            let entries = map.entries();
            let is_cheap = matches!(map.key_type(), Type::Str | Type::Int(_));
            let are_distinct = is_cheap
                || entries
                    .is_sorted_by(|left, right| order(left.0.view(), right.0.view()).is_some_and(Ordering::is_lt));
            let carry = |(position, (key, value)): (usize, &(Any<'_>, Any<'_>))| {
                let copy = key.to_value().map_err(|_| lost()).ok()?;
                let step = if are_distinct { Step::Entry(copy) } else { Step::Position(position) };
                Some((self.carry(Step::Key(position), key, false), self.carry(step, value, is_cheap)))
            };
            entries.iter().enumerate().filter_map(carry).collect()
        });
        entries.into_iter().flatten().map(|(key, value)| (key.into_any(), value.into_any())).collect()
    }
}

/// Whether this part of a copy may have lost methods, or hold something that has.
fn is_replica(value: &Any<'_>) -> bool {
    match value.view() {
        _ if value.concrete().is_some() => false,
        View::Map(map) => map.shared().is_none() || value.declared_name().is_some(),
        View::List(_) | View::Pointer(_) => true,
        _ => value.declared_name().is_some(),
    }
}

/// A view as data, so that it can be copied.
struct ViewAsData<'a>(View<'a>);

described!([] ViewAsData<'_>);

impl Data for ViewAsData<'_> {
    fn view(&self) -> View<'_> {
        self.0
    }

    fn data_type() -> Type {
        Type::Any
    }
}

described!([] Part<'_>);
in_lock_data!([] Part<'_>: Type::Any, |part| part.as_place());
