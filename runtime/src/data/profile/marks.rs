//! What the checks must know of a value beyond its class, such as that it lies behind a lock.

use std::marker::PhantomData;

use super::truth::{And, No, Not, Or, Truth, Yes};

/// A set of such facts. `()` is the empty one, and a pair is the union of two.
pub trait Marks {
    /// Whether a mistake with this value is only a warning under `strict`, because released builds let it pass.
    type IsTentative: Truth;
    /// Whether it lies behind a lock, so that no reference to it can be had.
    type IsLocked: Truth;
    /// Whether it may have been copied out of any lock that it came from, as a method's result is.
    type MayBeCopy: Truth;
    /// Whether it is a field that acts as a missing key while it is `None`.
    type MayBeAbsent: Truth;
    /// Whether it is a cell that acts as a nil pointer until it is set.
    type MayBeUnset: Truth;
}

/// The profile, finding or table of members `T`, with the further marks `M`.
pub struct Marked<M, T>(PhantomData<(M, T)>);

/// See [`Marks::IsTentative`].
pub struct Tentative;
/// See [`Marks::IsLocked`].
pub struct Locked;
/// See [`Marks::MayBeCopy`].
pub struct Copied;
/// See [`Marks::MayBeAbsent`].
pub struct Absent;
/// See [`Marks::MayBeUnset`].
pub struct Unset;

macro_rules! marks {
    ($($mark:ty: $tentative:ty, $locked:ty, $copy:ty, $absent:ty, $unset:ty;)*) => {$(
        impl Marks for $mark {
            type IsTentative = $tentative;
            type IsLocked = $locked;
            type MayBeCopy = $copy;
            type MayBeAbsent = $absent;
            type MayBeUnset = $unset;
        }
    )*};
}

marks! {
    (): No, No, No, No, No;
    Tentative: Yes, No, No, No, No;
    Locked: No, Yes, No, No, No;
    Copied: No, No, Yes, No, No;
    Absent: No, No, No, Yes, No;
    Unset: Yes, No, No, No, Yes;
}

impl<A: Marks, B: Marks> Marks for (A, B) {
    type IsTentative = Or<A::IsTentative, B::IsTentative>;
    type IsLocked = And<Or<A::IsLocked, B::IsLocked>, Not<Self::MayBeCopy>>;
    type MayBeCopy = Or<A::MayBeCopy, B::MayBeCopy>;
    type MayBeAbsent = Or<A::MayBeAbsent, B::MayBeAbsent>;
    type MayBeUnset = Or<A::MayBeUnset, B::MayBeUnset>;
}
