//! Booleans as types.

use std::marker::PhantomData;

use super::finding::{Finding, Search};

pub trait Truth: Settled<u8> {
    type Not: Truth;
    type And<Other: Truth>: Truth;
    type Or<Other: Truth>: Truth;
    /// `Then` for yes, and `()` for no.
    type OrUnit<Then: Outcome>;
    /// `Then` for yes, and `Else` for no.
    type Find<Then: Finding, Else: Finding>: Finding;
    /// [`Truth::Find`], where rustc searches only if it must.
    type SearchOr<Then: Search, Else: Finding>: Finding;
    /// [`Truth::And`], where rustc works out the other side only if it matters.
    type AndThen<Other: Deferred>: Truth;

    /// A value that is [`Proof<Yes>`] only if rustc knows this truth to be yes.
    fn proof(_: PhantomData<Self>) -> impl Sized {}
}

/// Lets rustc's choice of an integer literal's type tell whether a truth is known.
///
/// If a truth depends on a type parameter, rustc knows only its bound `Settled<u8>`. It prefers a bound to an
/// implementation, so it makes the literal a `u8`. [`Yes`] and [`No`] have two implementations, so there the literal
/// gets its default type, `i32`. That happens only at the end of a function.
pub trait Settled<Literal> {}

impl<T> Settled<i32> for T {}
impl Settled<u8> for Yes {}
impl Settled<u8> for No {}

/// Has rustc infer `T` from the result of [`Truth::proof`]: as [`Yes`] if that is known, and otherwise as [`No`].
///
/// Here too rustc prefers a bound to an implementation. This costs more than [`Settled`], but is answered at once.
pub trait Proof<T> {}

impl<T> Proof<No> for T {}
impl Proof<Yes> for () {}

/// A truth that is not yet worked out.
pub trait Deferred {
    type Truth: Truth;
}

/// A type that is not yet worked out.
pub trait Outcome {
    type Type;
}

/// This is also the only way to name `!`.
impl<T> Outcome for fn() -> T {
    type Type = T;
}

pub struct Yes;
pub struct No;

impl Truth for Yes {
    type Not = No;
    type And<Other: Truth> = Other;
    type Or<Other: Truth> = Yes;
    type OrUnit<Then: Outcome> = Then::Type;
    type SearchOr<Then: Search, Else: Finding> = Then::Finding;
    type Find<Then: Finding, Else: Finding> = Then;
    type AndThen<Other: Deferred> = Other::Truth;

    #[expect(refining_impl_trait, reason = "a caller that knows `Self` is meant to see the stronger bound")]
    fn proof(_: PhantomData<Self>) -> impl Proof<Yes> {}
}

impl Truth for No {
    type Not = Yes;
    type And<Other: Truth> = No;
    type Or<Other: Truth> = Other;
    type OrUnit<Then: Outcome> = ();
    type SearchOr<Then: Search, Else: Finding> = Else;
    type Find<Then: Finding, Else: Finding> = Else;
    type AndThen<Other: Deferred> = No;
}

pub type Not<A> = <A as Truth>::Not;
pub type And<A, B> = <A as Truth>::And<B>;
pub type Or<A, B> = <A as Truth>::Or<B>;
