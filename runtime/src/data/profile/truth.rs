//! Booleans as types.

use std::marker::PhantomData;

use super::finding::{Finding, Search};

/// [`Yes`] or [`No`]. Its associated types are the operators: `<Yes as Truth>::And<No>` is `No`.
pub trait Truth: Settled<u8> {
    const VALUE: bool;
    type Not: Truth;
    type And<Other: Truth>: Truth;
    type Or<Other: Truth>: Truth;
    /// The type that `Then` stands for if this is yes, and `()` if it is no.
    type OrUnit<Then: Outcome>;
    /// `Then` for yes, and `Else` for no.
    type Find<Then: Finding, Else: Finding>: Finding;
    /// [`Truth::Find`], where rustc runs the search `Then` only if this is yes.
    type SearchOr<Then: Search, Else: Finding>: Finding;
    /// [`Truth::And`], where rustc works out the other side only if it matters.
    type AndThen<Other: LazyTruth>: Truth;

    /// A value that is [`Proof<Yes>`] only if rustc knows this truth to be yes.
    fn proof(_: PhantomData<Self>) -> impl Sized {}
}

/// Lets rustc's choice of an integer literal's type tell whether a truth is known.
///
/// A check requires `Answer: Settled<L>`, where `L` is the type of an integer literal. If the answer depends on a type
/// parameter, rustc knows only its bound `Settled<u8>`. It prefers a bound to an implementation, so `L` becomes `u8`.
/// [`Yes`] and [`No`] have two implementations each, so for them `L` stays open until the end of the function, and then
/// gets the default type `i32`.
pub trait Settled<Literal> {}

impl<T> Settled<i32> for T {}
impl Settled<u8> for Yes {}
impl Settled<u8> for No {}

/// Has rustc infer `T` from the result of [`Truth::proof`]: as [`Yes`] if that is known, and otherwise as [`No`].
///
/// As with [`Settled`], rustc prefers the bound `Proof<Yes>`, where it can see it, to the blanket implementation. This
/// costs more build time than [`Settled`], but rustc answers at once and not at the end of the function.
pub trait Proof<T> {}

impl<T> Proof<No> for T {}
impl Proof<Yes> for () {}

/// A truth that is not yet worked out.
pub trait LazyTruth {
    type Truth: Truth;
}

/// A type that is not yet worked out.
pub trait Outcome {
    type Type;
}

/// On stable Rust, `<fn() -> ! as Outcome>::Type` is the only way to name the type `!`.
impl<T> Outcome for fn() -> T {
    type Type = T;
}

/// A type may leave out its lifetimes where it is a function's result. With this parameter they become `'static`.
impl<T> Outcome for fn(&'static ()) -> T {
    type Type = T;
}

pub struct Yes;
pub struct No;

impl Truth for Yes {
    const VALUE: bool = true;
    type Not = No;
    type And<Other: Truth> = Other;
    type Or<Other: Truth> = Yes;
    type OrUnit<Then: Outcome> = Then::Type;
    type SearchOr<Then: Search, Else: Finding> = Then::Finding;
    type Find<Then: Finding, Else: Finding> = Then;
    type AndThen<Other: LazyTruth> = Other::Truth;

    #[expect(refining_impl_trait, reason = "a caller that knows `Self` is meant to see the stronger bound")]
    fn proof(_: PhantomData<Self>) -> impl Proof<Yes> {}
}

impl Truth for No {
    const VALUE: bool = false;
    type Not = Yes;
    type And<Other: Truth> = No;
    type Or<Other: Truth> = Other;
    type OrUnit<Then: Outcome> = ();
    type SearchOr<Then: Search, Else: Finding> = Else;
    type Find<Then: Finding, Else: Finding> = Else;
    type AndThen<Other: LazyTruth> = No;
}

pub type Not<A> = <A as Truth>::Not;
pub type And<A, B> = <A as Truth>::And<B>;
pub type Or<A, B> = <A as Truth>::Or<B>;
