//! What `index` finds at a constant position. In a tuple each position has its own type.

use std::marker::PhantomData;

use super::describe::DescribePositions;
use super::finding::{Finding, Has, Lacking};
use super::marks::{Marked, Tentative};
use super::outline::Outlined;
use super::{Contents, Of, Types, Unknown, class};
use crate::data::typed::Described;

/// The types at a collection's positions: `(A, (B, ()))` for a tuple, and [`Uniform`] for any other.
pub trait Positions: DescribePositions + Outlined {
    type First: Finding;
    type Later: Positions;
}

/// A `T` at every position.
pub struct Uniform<T>(PhantomData<T>);

impl<T: Described> Positions for Uniform<T> {
    type First = Has<T>;
    type Later = Self;
}

impl Positions for () {
    type First = Lacking;
    type Later = ();
}

impl<T: Described, Later: Positions> Positions for (T, Later) {
    type First = Marked<Tentative, Has<T>>;
    type Later = Later;
}

/// A number: `()` is zero, and `Next<()>` is one.
pub trait Position {
    type In<P: Positions>: Finding;
}

pub struct Next<Earlier>(PhantomData<Earlier>);

impl Position for () {
    type In<P: Positions> = P::First;
}

impl<Earlier: Position> Position for Next<Earlier> {
    type In<P: Positions> = Earlier::In<P::Later>;
}

/// The profile of a tuple with the [`Positions`] `P`.
pub type Tuple<P> = Of<class::List, Mixed<P>>;

/// The contents of a tuple, whose items have a type only where their position is known.
pub struct Mixed<P>(PhantomData<P>);

impl<P: Positions + Types> Contents for Mixed<P> {
    type Key = isize;
    type Item = Unknown;
    type Element = Unknown;
    type Slice = Vec<Unknown>;
    type Parts = ();
    type Positions = P;
    type Held = P;
}
