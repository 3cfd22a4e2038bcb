//! Booleans as types.

use super::finding::{Finding, Search};

pub trait Truth {
    type Not: Truth;
    type And<Other: Truth>: Truth;
    type Or<Other: Truth>: Truth;
    /// A type that [`OrUnit`] turns into `Then` for yes, and into `()` for no.
    type IfYes<Then: Outcome>: ?Sized;
    /// `Then` for yes, and `Else` for no.
    type Find<Then: Finding, Else: Finding>: Finding;
    /// [`Truth::Find`], where rustc searches only if it must.
    type SearchOr<Then: Search, Else: Finding>: Finding;
    /// [`Truth::And`], where rustc works out the other side only if it matters.
    type AndThen<Other: Deferred>: Truth;
}

/// Makes rustc infer `Chosen`: as `T` if `Self` is `dyn OrUnit<T>`, and as `()` for any other type.
///
/// A truth that depends on a type parameter is neither yes nor no, and no associated type can give it a default. This
/// trait can. Its one implementation fits every type, but rustc prefers the one that it supplies for a trait object.
pub trait OrUnit<Chosen> {}

impl<T: ?Sized> OrUnit<()> for T {}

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
    type IfYes<Then: Outcome> = dyn OrUnit<Then::Type>;
    type SearchOr<Then: Search, Else: Finding> = Then::Finding;
    type Find<Then: Finding, Else: Finding> = Then;
    type AndThen<Other: Deferred> = Other::Truth;
}

impl Truth for No {
    type Not = Yes;
    type And<Other: Truth> = No;
    type Or<Other: Truth> = Other;
    type IfYes<Then: Outcome> = ();
    type SearchOr<Then: Search, Else: Finding> = Else;
    type Find<Then: Finding, Else: Finding> = Else;
    type AndThen<Other: Deferred> = No;
}

pub type Not<A> = <A as Truth>::Not;
pub type And<A, B> = <A as Truth>::And<B>;
pub type Or<A, B> = <A as Truth>::Or<B>;
