//! Tells a `Result` from other data, among the types that a function may return.
//!
//! A `Result` is data in a field, and success or failure as a function's result. So each type's
//! [`Described::Outcome`](super::Described::Outcome) says which it is. Of a type parameter rustc does not know that, yet
//! generic code must be able to return one. [`Tells`] has an answer there too.

/// The outcome of any type but `Result`.
pub struct Plain;
/// How a `Result` is returned.
pub struct Fallible;
/// The outcome of a `Result`.
pub type OfResult = dyn Tells<Fallible>;

/// Has rustc infer `Way` from an outcome: as [`Fallible`] for [`OfResult`], because it prefers a trait object's own
/// trait to the blanket implementation, and otherwise as [`Plain`].
pub trait Tells<Way> {}

impl<Outcome: ?Sized> Tells<Plain> for Outcome {}

/// The same answer as an associated type, for an outcome that rustc knows.
pub trait Known {
    type Way;
}

impl Known for Plain {
    type Way = Plain;
}

impl Known for OfResult {
    type Way = Fallible;
}
