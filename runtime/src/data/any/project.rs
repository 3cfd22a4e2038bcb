//! Lets a part of an owned value outlive the expression that took it.
//!
//! A field of a method's result borrows from that result, yet a template may keep it in a
//! variable after the result is gone. Such a part is either copied out, when that is cheap, or
//! bundled with its owner.

use self_cell::self_cell;

use super::{Any, Nested, Repr, deepest};
use crate::data::value;
use crate::data::{Name, Type, View, forward_data, member};
use crate::{Data, Result, Value, budget};

self_cell!(
    struct Bundle<'a> {
        owner: Vec<Any<'a>>,
        #[covariant]
        dependent: Any,
    }
);

impl Data for Bundle<'_> {
    forward_data!(|this| this.borrow_dependent());

    fn data_type() -> Type {
        Type::Any
    }
}

crate::data::typed::described!([] Bundle<'_>);

/// Runs `part` on `owners`. If the result borrows from them, it is bundled with them to keep them alive.
pub fn project_all<'a>(
    owners: Vec<Any<'a>>,
    part: impl for<'o> FnOnce(&'o [Any<'a>]) -> Result<Any<'o>>,
) -> Result<Any<'a>> {
    let mut part = Some(part);
    bundled(owners, &mut |owners| part.take().map_or(Ok(Any::MISSING), |part| part(owners)))
}

/// A closure that picks a part of some owners. It is called once.
type Picker<'p, 'a> = &'p mut dyn for<'o> FnMut(&'o [Any<'a>]) -> Result<Any<'o>>;

/// The body of [`project_all`], which is too large to compile for each caller.
fn bundled<'a>(owners: Vec<Any<'a>>, part: Picker<'_, 'a>) -> Result<Any<'a>> {
    let bundle = Bundle::try_new(owners, |owners| part(owners))?;
    if let Some(part) = bundle.borrow_dependent().copied_out() {
        return Ok(part);
    }
    let (owners, part) = (bundle.borrow_owner(), bundle.borrow_dependent());
    budget::note_bytes(|| size_of_val(owners.as_slice()) + size_of_val(part));
    let depth = 1 + deepest(owners.iter().chain([part]));
    Any(Repr::Boxed(Nested::new(depth, bundle))).with_spare_levels(0)
}

impl<'a> Any<'a> {
    /// The part of this value that `find` picks. `find` may be called twice, so it must have no side effects.
    #[inline]
    pub(crate) fn project(&self, find: impl for<'o> Fn(&'o dyn Data) -> Result<Any<'o>>) -> Result<Self> {
        if let Repr::Ref(data) = self.0 {
            return find(data);
        }
        match find(self)?.copied_out() {
            Some(part) => Ok(part),
            None => self.project_once(find),
        }
    }

    /// Like [`Any::project`], but calls `find` exactly once, which may cost an allocation.
    pub(crate) fn project_once(&self, find: impl for<'o> FnOnce(&'o dyn Data) -> Result<Any<'o>>) -> Result<Self> {
        match self.0 {
            Repr::Ref(data) => find(data),
            _ => project_all(vec![self.clone()], |owners| find(&owners[0])),
        }
    }

    #[inline]
    pub(crate) fn copied_out(&self) -> Option<Any<'static>> {
        match &self.0 {
            Repr::Missing => Some(Any::MISSING),
            Repr::Independent(data) => Some(Any(Repr::Independent(data.clone()))),
            _ => self.owned_item().map(Any::from),
        }
    }

    /// What this deferred value resolves to. The result keeps this value alive, since it may borrow from it.
    #[inline(never)]
    pub(crate) fn resolved(self) -> Self {
        self.project_once(crate::data::resolve).unwrap_or(self)
    }

    /// Looks `name` up as a member of a flattened field, and gives `None` if this value has no such member.
    pub(crate) fn promoted(self, name: &Name<'_>, arguments: &[Self]) -> Option<Result<Self>> {
        let mut is_found = true;
        let found = project_all([&[self], arguments].concat(), |all| {
            member::promoted(&all[0], name, &all[1..]).unwrap_or_else(|| {
                is_found = false;
                Ok(Any::MISSING)
            })
        });
        is_found.then_some(found)
    }

    /// What all the pointers around this value point to.
    pub(crate) fn followed(&self) -> Result<Self> {
        if !matches!(self.view(), View::Pointer(_)) {
            return Ok(self.clone());
        }
        self.project(|mut data| {
            while let View::Pointer(target) = data.view() {
                data = target;
            }
            Ok(Any::from_dyn(data))
        })
    }

    /// The entry under `key`, if this is a dict with borrowed values. The entry borrows from the data and not from
    /// the dict, so it needs no bundle.
    pub(crate) fn borrowed_entry(&self, key: &Any<'_>) -> Option<Self> {
        if let Repr::Dict(dict) = &self.0 { dict.entry(key.as_str()?) } else { None }
    }

    /// The item at `index`, or `None` if this is not a list or is too short.
    pub(crate) fn item(&self, index: usize) -> Result<Option<Self>> {
        match &self.0 {
            Repr::List(list) => return Ok(list.0.items.get(index).cloned()),
            Repr::Sublist(sublist) => return Ok(sublist.get(index)),
            Repr::Value(Value(value::Repr::List(list))) => return Ok(list.items.get(index).cloned().map(Self::from)),
            _ => {}
        }
        let item = self.project(|data| match data.view().followed() {
            View::List(list) => Ok(list.item(index).unwrap_or(Any::MISSING)),
            _ => Ok(Any::MISSING),
        });
        Ok(Some(item?).filter(|item| !matches!(item.0, Repr::Missing)))
    }
}
