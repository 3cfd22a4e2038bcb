//! The ways in which a type can come by a member. Each selects one implementation of [`Field`](super::Field).

use std::marker::PhantomData;

/// The answer of a type's [`Names`](super::Names) for one member.
pub trait Route {
    /// This route, or `Next` if this is [`Absent`].
    type Or<Next: Route>: Route;
    /// What this route becomes for a struct whose part number `INDEX` gave it.
    type InPart<const INDEX: usize>: Route;
}

/// `R`, or else the lookup at run time, which then fails with the interpreter's own error.
pub type Total<R> = <R as Route>::Or<Dynamic>;

/// A field or method of the type itself, by the digits of its name's hashes.
pub struct Own<Folded, Exact>(PhantomData<(Folded, Exact)>);
/// By the route `R`, in a flattened field or in what a newtype wraps.
pub struct Part<const INDEX: usize, R>(PhantomData<R>);
/// A map's entry.
pub struct Entry;
/// Only a lookup at run time can tell.
pub struct Dynamic;
/// By the route `R`, with the result wrapped in [`Lenient`](super::Lenient).
pub struct Leniently<R>(PhantomData<R>);
/// By one route for each side of an `Either`.
pub struct Sides<L, R>(PhantomData<(L, R)>);
/// There is surely no such member.
pub struct Absent;

/// Implements [`Route`] for each route that is not [`Absent`]. What follows the arrow is its [`Route::InPart`].
macro_rules! routes {
    ($([$($generics:tt)*] $route:ty => $in_part:ty;)*) => {$(
        impl<$($generics)*> Route for $route {
            type Or<Next: Route> = Self;
            type InPart<const INDEX: usize> = $in_part;
        }
    )*};
}

routes! {
    [Folded, Exact] Own<Folded, Exact> => Part<INDEX, Self>;
    [const INNER: usize, R] Part<INNER, R> => Part<INDEX, Self>;
    [R] Leniently<R> => Part<INDEX, Self>;
    [L, R] Sides<L, R> => Dynamic;
    // A key that a flattened map lacks may be found in a later part.
    [] Entry => Dynamic;
    [] Dynamic => Dynamic;
}

impl Route for Absent {
    type Or<Next: Route> = Next;
    type InPart<const INDEX: usize> = Self;
}
