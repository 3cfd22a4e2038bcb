//! The contents of a lock, read a step at a time.
//!
//! A guard cannot be kept, because a template may reach the same lock again inside a `range` over it. A copy of the
//! contents would be slow and have no methods. So a struct, list or map in a lock is represented by the path to it, and
//! each operation takes the lock and follows that path. Every other value is copied out.

use super::fault::Fault;
use super::place_data::place_data;
use crate::data::any::Repr;
use crate::data::typed::described;
use crate::data::{Name, Type, View, member};
use crate::{Any, Data, Result, Value};

pub(super) trait Lock {
    /// Calls `look` with the contents, under the lock.
    fn visit(&self, look: &mut dyn FnMut(&dyn Data)) -> Result<()>;

    /// [`Data::cloned_item`] of the contents.
    fn cloned_item(&self, index: usize) -> Option<Any<'_>>;
}

#[derive(Clone)]
pub(super) enum Step {
    Item(usize),
    Field(usize),
    Member(Box<str>),
    Entry(Value),
    Target,
}

impl Step {
    fn take<'d>(&self, data: &'d dyn Data) -> Option<Any<'d>> {
        match (self, data.view()) {
            (Self::Member(name), _) => data.field(&Name::new(name)).map(Any::from_dyn),
            (Self::Item(index), View::List(list)) => list.item(*index),
            (Self::Field(index), View::Struct(fields)) => fields.value(*index),
            (Self::Entry(key), View::Map(map)) => map.get(key.view()),
            (Self::Target, View::Pointer(target)) => Some(Any::from_dyn(target)),
            _ => None,
        }
    }
}

/// A position inside a lock: the lock, and the path from its contents.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    lock: &'a dyn Lock,
    path: &'a [Step],
}

struct Part<'a> {
    lock: &'a dyn Lock,
    path: Vec<Step>,
}

/// `value`, which may borrow from a guard, in a form that outlives the guard.
fn copied(value: &Any<'_>) -> Result<Any<'static>> {
    value.copied_out().map_or_else(|| value.to_value().map(Any::from), Ok)
}

impl<'a> Place<'a> {
    pub fn whole(lock: &'a dyn Lock) -> Self {
        Self { lock, path: &[] }
    }

    /// Takes the lock and calls `look` with the value at this place. `None` means that a fault has been noted.
    pub fn look<R>(self, mut look: impl FnMut(&dyn Data) -> R) -> Option<R> {
        let follow = |data: &'_ dyn Data, look: &mut dyn FnMut(&dyn Data) -> R| {
            let borrowed = |data, step: &Step| if let Repr::Ref(next) = step.take(data)?.0 { Some(next) } else { None };
            self.path.iter().try_fold(data, borrowed).map(look)
        };
        let mut seen = None;
        self.lock.visit(&mut |data| seen = follow(data, &mut look)).ok()?;
        if seen.is_none() {
            Fault::Lost.raise();
        }
        seen
    }

    /// The value that is one step further, if there is one.
    pub fn child(self, step: Step) -> Option<Any<'a>> {
        if let (Step::Item(index), []) = (&step, self.path)
            && let Some(item) = self.lock.cloned_item(*index)
        {
            return Some(item);
        }
        let copy = self.look(|data| {
            let child = step.take(data)?;
            let stays = matches!(child.0, Repr::Ref(_)) && child.detached().is_none();
            Some((!stays).then(|| copied(&child)))
        })??;
        match copy {
            Some(copy) => copy.map_err(|_| Fault::Lost.raise()).ok(),
            None => Some(Any::new(Part { lock: self.lock, path: [self.path, &[step]].concat() })),
        }
    }

    pub fn resolve(self) -> Result<Any<'a>> {
        let is_pointer = |data: &dyn Data| matches!(data.printed(), View::Pointer(_));
        let copy = self.look(|data| (!is_pointer(data)).then(|| copied(&Any::from_dyn(data))));
        let pointer = || Some(Ok(Any::boxed(Some(self.child(Step::Target)?))));
        copy.and_then(|copy| copy.or_else(pointer)).unwrap_or_else(|| Err(Fault::Lost.raise()))
    }

    pub fn member(self, name: &Name<'_>, arguments: &[Any<'_>]) -> Option<Result<Any<'a>>> {
        if self.look(|data| data.field(name).is_some())? {
            return Some(member::plain(self.child(Step::Member(name.text.into()))?, name, arguments));
        }
        self.look(|data| Some(data.member(name, arguments)?.and_then(|result| copied(&result))))?
    }

    /// Copies of all the items of a set, which cannot be read quickly by index.
    pub fn collected(self) -> Option<Vec<Any<'a>>> {
        let copies = self.look(|data| match data.view() {
            View::List(list) => Some(list.collected()?.iter().map(copied).collect::<Result<Vec<_>>>()),
            _ => None,
        })??;
        copies.map_err(|_| Fault::Lost.raise()).ok()
    }

    pub fn get(self, key: View<'_>) -> Option<Any<'a>> {
        self.child(Step::Entry(Value::snapshot(&ViewAsData(key)).ok()?))
    }

    pub fn entries(self) -> Vec<(Any<'a>, Any<'a>)> {
        let keys = self.look(|data| match data.view() {
            View::Map(map) => map.entries().iter().filter_map(|entry| entry.0.to_value().ok()).collect(),
            _ => Vec::new(),
        });
        let entry = |key: Value| Some((key.clone().into(), self.child(Step::Entry(key))?));
        keys.into_iter().flatten().filter_map(entry).collect()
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
place_data!([] Part<'_>: Type::Any, |part| Place { lock: part.lock, path: &part.path });
