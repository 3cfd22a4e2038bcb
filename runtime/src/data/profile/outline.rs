//! A [`Profile`](super::Profile) in the form that rustc prints for `precast-cargo`, which reads these types by their names.
//!
//! An outline holds no Rust type, only other outlines. It ends at a declared type, whose derive prints the outlines of
//! its fields. So it is finite, and the same however the type is named.

use std::marker::PhantomData;

use super::exposure::{Enclosing, Exposing};
use super::finding::{Has, Parameter, Parameters, Repeated};
use super::marks::{Marked, Marks};
use super::positions::{Positions, Uniform};
use super::truth::{And, Not, Outcome, Truth};
use super::{Class, Contents, Like, Named, Of, OneOf, Pointer, Printing, ProfileOf, Varied, need};
use crate::data::typed::Described;

/// A profile, a parameter or a signature, which has an outline.
pub trait Outlined {
    type Outline;
}

pub type OutlineOf<T> = <ProfileOf<T> as Outlined>::Outline;

/// The profile `K`, with another outline.
pub struct Outlining<K, Outline>(PhantomData<(K, Outline)>);
/// The outline of a derived type. `Arguments` is a tuple of outlines for its type parameters.
pub struct Derived<Id, Arguments>(PhantomData<(Id, Arguments)>);
/// The outline of one of the runtime's types with methods, which is its own identifier.
pub struct Predeclared<Id, Outline>(PhantomData<(Id, Outline)>);
/// The outline of a field whose `with` gives a value with the outline `Result`.
pub struct With<Result>(PhantomData<Result>);
/// The identifier of a derived type or of a module of functions.
pub struct Id<const NUMBER: u64>;

/// Tells `#[methods]` which type its methods belong to.
pub trait Identified {
    type Id;
}

/// Holds the statements that make rustc print, where they can name the generics of an `impl`.
pub trait Prints<const UNIQUE: u64> {
    fn print();
}

/// A result of the type that is to be printed.
pub fn shown<Outline>() -> PhantomData<Outline> {
    PhantomData
}

/// The same for the type of `_data`, which may be inferred, beside `Libraries`.
pub fn shown_with<Libraries, T: Described>(_data: &T) -> PhantomData<(OutlineOf<T>, Libraries)> {
    PhantomData
}

/// The same for what the function in `#[data(with = ...)]` makes of a `T`.
pub fn converted<'a, T: ?Sized + 'a, R: Described>(
    _function: impl FnOnce(&'a T) -> R,
) -> PhantomData<With<OutlineOf<R>>> {
    PhantomData
}

/// Whether `range` takes values of the class `C` apart. An integer's item is that integer again.
type IsContainer<C> = And<Not<<C as Class>::RefusedBy<need::Range>>, <C as Class>::RefusedBy<need::Integer>>;

/// The key, the item and the positions of a container, which are worked out only when they are needed.
pub struct Within<Inside>(PhantomData<Inside>);

impl<Inside: Contents> Outcome for Within<Inside> {
    type Type = (OutlineOf<Inside::Key>, OutlineOf<Inside::Item>, <Inside::Positions as Outlined>::Outline);
}

/// Implements [`Outlined`], with a row for each type.
macro_rules! outlines {
    ($([$($generics:tt)*] $outlined:ty $(where [$($bounds:tt)*])? => $outline:ty;)*) => {$(
        impl<$($generics)*> $crate::data::profile::outline::Outlined for $outlined $(where $($bounds)*)? {
            type Outline = $outline;
        }
    )*};
}

pub(crate) use outlines;

outlines! {
    [C: Class, Inside: Contents] Of<C, Inside> => Of<C, <IsContainer<C> as Truth>::OrUnit<Within<Inside>>>;
    [T: Described] Pointer<T> => Pointer<OutlineOf<T>>;
    [T: Described] Like<T> => OutlineOf<T>;
    [K: Outlined] Printing<K> => Printing<K::Outline>;
    [K: Outlined, Name] Named<K, Name> => K::Outline;
    [K: Outlined, Variants] OneOf<K, Variants> => K::Outline;
    [K: Outlined, E] Varied<K, E> => K::Outline;
    [K: Outlined] Exposing<K> => K::Outline;
    [K: Outlined, More] Enclosing<K, More> => K::Outline;
    [M: Marks, K: Outlined] Marked<M, K> => Marked<(M::IsLocked, M::MayBeUnset), K::Outline>;
    [K, Outline] Outlining<K, Outline> => Outline;

    [] () => ();
    [T] Uniform<T> => Uniform<()>;
    [T: Described, Later: Positions] (T, Later) => (OutlineOf<T>, Later::Outline);
    [] Has => ();
    [Written, First: Parameter, Later: Parameters] (Written, First, Later) => (First::Outline, Later::Outline);
    [Written, P: Parameter] Repeated<Written, P> => Repeated<(), P::Outline>;
}

#[cfg(feature = "schema")]
outlines! {
    [K: Outlined, T] super::Declared<K, T> => K::Outline;
}
