//! What the search for a member, or a look at a function, tells the checks.

use std::marker::PhantomData;

use super::Unknown;
use super::describe::{DescribeParameter, DescribeParameters};
use super::marks::{Marked, Marks};
use super::outline::Outlined;
use super::truth::{And, No, Truth, Yes};
use crate::data::typed::Described;
use crate::data::typed::trie::Digits;

/// The outcome of a search: whether the member is there, what it gives, and what it takes.
pub trait Finding {
    type IsLacking: Truth;
    type Value: Described;
    type Parameters: Parameters;
    /// What this finding becomes for a struct that flattens the type in which it was made.
    type Promoted: Finding;
    type Marks: Marks;
}

/// No value of the type has the member.
pub struct Lacking;
/// A field or method that gives a `Value`, and has the [`Parameters`] `Takes`.
pub struct Has<Value = Unknown, Takes = ()>(PhantomData<(Value, Takes)>);
/// A map's entry.
pub struct Keyed<Value>(PhantomData<Value>);

/// A finding that is not yet worked out.
pub trait Search {
    type Finding: Finding;
}

/// `First`, or what the search `Next` finds if that is [`Lacking`].
pub type OrElse<First, Next> = <<First as Finding>::IsLacking as Truth>::SearchOr<Next, First>;
/// `F` without its types: [`Lacking`] if `F` is, and otherwise a member of unknown type.
pub type Untyped<F> = <<F as Finding>::IsLacking as Truth>::Find<Lacking, Has>;

impl Finding for Lacking {
    type IsLacking = Yes;
    type Value = Unknown;
    type Parameters = ();
    type Promoted = Self;
    type Marks = ();
}

impl<Value: Described, Takes: Parameters> Finding for Has<Value, Takes> {
    type IsLacking = No;
    type Value = Value;
    type Parameters = Takes;
    type Promoted = Self;
    type Marks = ();
}

impl<Value: Described> Finding for Keyed<Value> {
    type IsLacking = No;
    type Value = Value;
    type Parameters = ();
    // A key that a flattened map lacks may be found in a later part, so the value's type is unknown.
    type Promoted = Has;
    type Marks = ();
}

impl<M: Marks, F: Finding> Finding for Marked<M, F> {
    type IsLacking = F::IsLacking;
    type Value = F::Value;
    type Parameters = F::Parameters;
    // The search would go on in the struct's next part, and the mark would be lost.
    type Promoted = <And<F::IsLacking, M::IsTentative> as Truth>::Find<Has, Marked<M, F::Promoted>>;
    type Marks = (M, F::Marks);
}

/// What one parameter accepts. `()` accepts anything.
pub trait Parameter: DescribeParameter + Outlined {
    type Refuses<T: Described>: Truth;
    /// Whether a `T` can be or hold a `None` that the parameter does not take.
    type RefusesNone<T: Described>: Truth;
    /// Whether it refuses a `T`, which may lie behind a lock, for a reason that is only [tentative](Marks::IsTentative).
    type AlsoRefuses<T: Described, IsLocked: Truth>: Truth;
    /// Whether it takes an enum, and no variant of that is the string whose digits are `D`.
    type LacksVariant<D: Digits>: Truth;
}

impl Parameter for () {
    type Refuses<T: Described> = No;
    type RefusesNone<T: Described> = No;
    type AlsoRefuses<T: Described, IsLocked: Truth> = No;
    type LacksVariant<D: Digits> = No;
}

/// A list of parameters, as in `(Written, A, (Written, B, ()))`. Past its end, every parameter accepts anything.
pub trait Parameters: DescribeParameters + Outlined {
    type First: Parameter;
    /// The first one's type as the user wrote it, for a message to show.
    type Written;
    type Later: Parameters;
}

/// A variadic parameter.
pub struct Repeated<Written, P>(PhantomData<(Written, P)>);

impl Parameters for () {
    type First = ();
    type Written = ();
    type Later = ();
}

impl<Written, First: Parameter, Later: Parameters> Parameters for (Written, First, Later) {
    type First = First;
    type Written = Written;
    type Later = Later;
}

impl<Written, P: Parameter> Parameters for Repeated<Written, P> {
    type First = P;
    type Written = Written;
    type Later = Self;
}
