//! Values that must compute something before a template can see them.
//!
//! A `Uuid` is a string but holds no text, and a `RefCell` shows its contents only through a guard. The view of such a
//! value is [`View::Deferred`]. [`Data::lend`] gives `None` for it and [`Data::as_any`] resolves it, so most code never
//! meets that view. Only the few operations that compiled code applies to a bare reference must handle it.

use super::member::declared;
use super::typed::described;
use super::{Data, Name, Type, View};
use crate::{Any, Result, Value, budget};

/// A value that computes what templates see each time it is used.
pub trait Deferred {
    /// Computes what templates see. The result is never deferred itself.
    fn resolve(&self) -> Result<Any<'_>>;

    /// Whether the result is the output of the value's own template.
    fn is_page(&self) -> bool {
        false
    }
}

impl View<'_> {
    /// Whether this view is deferred, or is a pointer to a deferred value.
    #[inline]
    pub(crate) fn is_deferred(self) -> bool {
        matches!(self.followed(), Self::Deferred(_))
    }

    /// The same view with no borrow, if it shows nil, a `bool` or a number.
    #[inline]
    pub(super) fn by_value(self) -> Option<View<'static>> {
        Some(match self {
            Self::Missing => View::Missing,
            Self::Nil => View::Nil,
            Self::NilPointer(target) => View::NilPointer(target),
            Self::Bool(value) => View::Bool(value),
            Self::Int(value, int) => View::Int(value, int),
            Self::Uint(value, int) => View::Uint(value, int),
            Self::Float(value, float) => View::Float(value, float),
            _ => return None,
        })
    }
}

/// Resolves `data` if its view or its printed form is deferred, and otherwise gives it as it is.
#[inline(never)]
pub(crate) fn resolve(data: &dyn Data) -> Result<Any<'_>> {
    let _descent = budget::descend()?;
    let value = match (data.view(), data.printed()) {
        (View::Deferred(deferred), _) | (_, View::Deferred(deferred)) => deferred.resolve()?,
        (View::Pointer(target), _) if target.view().is_deferred() => Any::boxed(Some(resolve(target)?)),
        _ => return Ok(Any::from_dyn(data)),
    };
    Ok(with_methods(data, value))
}

/// `value`, which `original` has resolved to, with the type name and the methods of `original`.
pub(crate) fn with_methods<'a>(original: &'a dyn Data, value: Any<'a>) -> Any<'a> {
    let is_anonymous = original.declared_name().is_none() && original.concrete().is_none();
    if is_anonymous { value } else { Any::boxed(Resolved { original, value }) }
}

/// [`resolve`] for a caller that cannot return an error. A value that cannot be read stays deferred, so its next use
/// reports the error.
#[inline(never)]
pub(crate) fn resolved(data: &dyn Data) -> Any<'_> {
    resolve(data).unwrap_or_else(|_| Any::from_dyn(data))
}

/// The result of resolving a deferred value. It keeps the original's type name and methods.
pub(crate) struct Resolved<O, V> {
    pub original: O,
    pub value: V,
}

described!([O, V] Resolved<O, V>);

impl<O: Data, V: Data> Data for Resolved<O, V> {
    fn view(&self) -> View<'_> {
        self.value.view()
    }

    fn data_type() -> Type {
        O::data_type()
    }

    fn printed(&self) -> View<'_> {
        match self.original.printed() {
            own @ View::Display(_) => own,
            _ => self.value.printed(),
        }
    }

    fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        declared(&self.original, name, arguments).or_else(|| declared(&self.value, name, arguments))
    }

    fn declared_name(&self) -> Option<&'static str> {
        self.original.declared_name().or_else(|| self.value.declared_name())
    }

    fn concrete(&self) -> Option<&dyn std::any::Any> {
        self.original.concrete().or_else(|| self.value.concrete())
    }

    fn variant(&self, depth: usize) -> Option<&'static str> {
        self.original.variant(depth).or_else(|| self.value.variant(depth))
    }

    fn detached(&self) -> Option<Value> {
        self.original.detached()
    }
}
