//! What the code from `#[derive(Data)]` calls.

use std::marker::PhantomData;

use precast_common::{MissingKey, folded_key};

use super::member::{declared, plain, promoted};
use super::{Data, Name, Type, View};
use crate::{Any, Error, Result, Value};

/// Looks up a field that [`Data::field`] cannot return by reference, because the field is converted or deferred.
pub fn unlent<'a>(data: &'a dyn Data, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
    let View::Struct(fields) = data.view() else { return None };
    let value = fields.value(fields.names().iter().position(|field| field.answers_to(name))?)?;
    Some(plain(value, name, arguments))
}

/// What reading a field of type `of` gives when it is `None` and is declared to act like an absent map key.
#[inline]
pub fn absent_field(name: &Name<'_>, of: Type) -> Result<Any<'static>> {
    match name.missing_key {
        MissingKey::Error => Err(Error::new(format!("the field `{}` is absent", name.text))),
        MissingKey::Zero => Ok(Value::zero(of).into()),
        _ => Ok(Any::MISSING),
    }
}

/// Looks up a member of an enum whose `variant` wraps `held`. `.Variant` is the variant's name, unless `held` is not an
/// enum and has a member of that name.
pub fn of_variant<'a>(
    variant: &'static str,
    held: &'a dyn Data,
    name: &Name<'_>,
    arguments: &'a [Any<'a>],
) -> Option<Result<Any<'a>>> {
    if name.folded != folded_key("Variant") {
        return declared(held, name, arguments);
    }
    let mut target = held;
    while let View::Pointer(next) = target.view() {
        target = next;
    }
    let hiding = target.variant(0).is_none().then(|| promoted(held, name, arguments)).flatten();
    hiding.or_else(|| Some(plain(Any::from_text(variant), name, arguments)))
}

/// Clones a value if its type is `Clone`, by autoref specialisation. `(&MaybeClone(value)).try_clone()` finds [`Cloning`] if
/// that applies, and otherwise takes one more reference and finds [`NotCloning`].
pub struct MaybeClone<'a, T>(pub &'a T);

pub trait Cloning<T> {
    fn try_clone(&self) -> Option<T>;
}

impl<T: Clone> Cloning<T> for MaybeClone<'_, T> {
    fn try_clone(&self) -> Option<T> {
        Some(self.0.clone())
    }
}

pub trait NotCloning<T> {
    fn try_clone(&self) -> Option<T> {
        None
    }
}

impl<T> NotCloning<T> for &MaybeClone<'_, T> {}

/// Tells in a constant whether `T` is `Clone`.
pub struct Clones<T>(PhantomData<T>);

impl<T: Clone> Clones<T> {
    pub const HOLDS: bool = true;
}

/// Gives the closure in `#[data(with = ...)]` the type of its parameter.
#[inline]
pub fn apply<'a, T: ?Sized, R>(value: &'a T, function: impl FnOnce(&'a T) -> R) -> R {
    function(value)
}

/// `Then` if the constant `HOLDS`, and otherwise `Else`.
pub type Chosen<const HOLDS: bool, Then, Else> = <If<HOLDS> as Choose<Then, Else>>::Type;

pub struct If<const HOLDS: bool>;

pub trait Choose<Then, Else> {
    type Type;
}

impl<Then, Else> Choose<Then, Else> for If<true> {
    type Type = Then;
}

impl<Then, Else> Choose<Then, Else> for If<false> {
    type Type = Else;
}
