//! What each sort of parameter accepts, as types that the checks of `template!` can ask.

use std::marker::PhantomData;

use super::Returned;
use crate::data::profile::finding::{Finding, Parameter, Parameters};
use crate::data::profile::marks;
use crate::data::profile::outline::{OutlineOf, outlines};
use crate::data::profile::truth::{And, No, Not, Or, Truth};
use crate::data::profile::{
    Code, Coded, Contents, ContentsOf, Followed, IsKnown, Need, Profile, ProfileOf, Refuses, Unknown, need,
};
use crate::data::typed::Described;
use crate::data::typed::trie::{Differ, Digits, Found, Node};

/// Tells in a constant whether `T` is `Data` or a `Result` of it. The checks skip a type that is neither, because the
/// function's wrapper already gives an error for it.
pub struct Usable<T>(PhantomData<T>);

impl<T: Returned> Usable<T> {
    pub const IS_USABLE: bool = true;
}

/// The fallback for the inherent constants of [`Usable`], `Taken` and the like, which rustc picks when their bounds do
/// not hold.
pub trait Otherwise {
    const HOLDS: bool = false;
    const IS_USABLE: bool = false;
    const NEED: u8 = COPIED;
}

impl<T> Otherwise for T {}

/// The `NEED` of a [`Converted`]. A type with no `FromArg` is taken for an enum that is passed by value, unless it is
/// not even `Data`. Then the checks let it accept anything.
pub const fn number(need: u8, is_usable: bool) -> u8 {
    match need {
        COPIED if !is_usable => precast_common::Need::Anything as u8,
        _ if need == precast_common::Need::Duration as u8 => DURATION,
        _ => need,
    }
}

/// A function or method that returns `R`.
pub struct Returning<const IS_USABLE: bool, R, Takes>(PhantomData<(R, Takes)>);

impl<R: Returned, Takes: Parameters> Finding for Returning<true, R, Takes> {
    type IsLacking = No;
    type Value = R::ReturnedData;
    type Parameters = Takes;
    type Promoted = Self;
    type Marks = marks::Copied;
}

impl<R, Takes> Finding for Returning<false, R, Takes> {
    type IsLacking = No;
    type Value = Unknown;
    type Parameters = ();
    type Promoted = Self;
    type Marks = marks::Copied;
}

/// A parameter with the need `N`.
pub struct Needs<N>(PhantomData<N>);
/// An `Option` of the parameter `P`.
pub struct Optional<P>(PhantomData<P>);
/// A list or a map, depending on the need `N`, each of whose items is the parameter `P`.
pub struct Each<N, P>(PhantomData<(N, P)>);
/// A parameter of any other type `T`, where `Function` is `fn(T)`. `NEED` is the number of the need that its `FromArg`
/// states.
pub struct Converted<const NEED: u8, Function>(PhantomData<Function>);
/// A parameter `&T`. If `IS_DECLARED`, it takes only a `T`. Otherwise it has a `FromArg` of its own, and is not
/// checked.
pub struct Reference<const IS_DECLARED: bool, T: ?Sized>(PhantomData<T>);

/// The number of the need of a reference to a declared type.
pub const DECLARED: u8 = precast_common::Need::Declared as u8;
/// The number that marks an enum that is taken by value. No need has it.
pub(super) const COPIED: u8 = u8::MAX;
/// The number that marks a duration, which refuses an integer only tentatively.
pub(super) const DURATION: u8 = COPIED - 1;

type IsOption<T> = Refuses<need::Present, T>;
type ItemOf<T> = <ContentsOf<Followed<T>> as Contents>::Item;
type KeyOf<T> = <ContentsOf<Followed<T>> as Contents>::Key;
type NameOf<T> = <ProfileOf<T> as Profile>::Name;
/// Whether `Wanted` is a declared type, and `T` has another name.
type IsOtherThan<Wanted, T> = Differ<NameOf<Wanted>, NameOf<T>>;
/// Whether `T` has a declared name. Any digits lead from the leaf `Found` to an empty node, and no digits stay on it.
type IsDeclared<T> = <<NameOf<T> as Digits>::Reach<Found> as Node>::IsEmpty;

impl<N: Need> Parameter for Needs<N> {
    type Refuses<T: Described> = Refuses<N, Followed<T>>;
    type RefusesNone<T: Described> = And<IsOption<T>, N::Pointer>;
    type AlsoRefuses<T: Described, IsLocked: Truth> = No;
    type LacksVariant<D: Digits> = No;
}

impl<const NEED: u8, Function> Parameter for Converted<NEED, Function>
where
    Code<NEED>: Coded,
{
    type Refuses<T: Described> = <Needs<<Code<NEED> as Coded>::Need> as Parameter>::Refuses<T>;
    type RefusesNone<T: Described> = <Needs<<Code<NEED> as Coded>::Need> as Parameter>::RefusesNone<T>;
    type AlsoRefuses<T: Described, IsLocked: Truth> = No;
    type LacksVariant<D: Digits> = No;
}

impl<Function> Parameter for Converted<DURATION, Function> {
    type Refuses<T: Described> = Refuses<need::I64, Followed<T>>;
    type RefusesNone<T: Described> = IsOption<T>;
    type AlsoRefuses<T: Described, IsLocked: Truth> = Refuses<need::Duration, Followed<T>>;
    type LacksVariant<D: Digits> = No;
}

/// An enum that is taken by value also accepts a plain string, which names a variant.
impl<Wanted: Described> Parameter for Converted<COPIED, fn(Wanted)> {
    type Refuses<T: Described> = And<
        <Reference<true, Wanted> as Parameter>::Refuses<T>,
        Or<Refuses<need::String, Followed<T>>, IsDeclared<Followed<T>>>,
    >;
    type RefusesNone<T: Described> = IsOption<T>;
    type AlsoRefuses<T: Described, IsLocked: Truth> = No;
    type LacksVariant<D: Digits> = <ProfileOf<Wanted> as Profile>::LacksVariant<D>;
}

impl<P: Parameter> Parameter for Optional<P> {
    type Refuses<T: Described> = And<Refuses<need::Nil, T>, P::Refuses<T>>;
    type RefusesNone<T: Described> = P::RefusesNone<Followed<T>>;
    type AlsoRefuses<T: Described, IsLocked: Truth> = And<Refuses<need::Nil, T>, P::AlsoRefuses<T, IsLocked>>;
    type LacksVariant<D: Digits> = P::LacksVariant<D>;
}

impl<N: Need, P: Parameter> Parameter for Each<N, P> {
    type Refuses<T: Described> = Or<Refuses<N, Followed<T>>, P::Refuses<ItemOf<T>>>;
    type RefusesNone<T: Described> = Or<IsOption<T>, P::RefusesNone<ItemOf<T>>>;
    // A parameter that refuses lists is a map, and its keys are strings.
    type AlsoRefuses<T: Described, IsLocked: Truth> =
        Or<And<N::List, Refuses<need::Text, Followed<KeyOf<T>>>>, P::AlsoRefuses<ItemOf<T>, No>>;
    type LacksVariant<D: Digits> = No;
}

impl<Wanted: Described> Parameter for Reference<true, Wanted> {
    type Refuses<T: Described> =
        And<IsKnown<Followed<T>>, And<IsOtherThan<Wanted, T>, IsOtherThan<Wanted, Followed<T>>>>;
    type RefusesNone<T: Described> = And<IsOption<T>, Not<IsOption<Wanted>>>;
    type AlsoRefuses<T: Described, IsLocked: Truth> = IsLocked;
    type LacksVariant<D: Digits> = No;
}

impl<Wanted: ?Sized> Parameter for Reference<false, Wanted> {
    type Refuses<T: Described> = No;
    type RefusesNone<T: Described> = No;
    type AlsoRefuses<T: Described, IsLocked: Truth> = No;
    type LacksVariant<D: Digits> = No;
}

outlines! {
    [R: Returned, Takes: Parameters] Returning<true, R, Takes> => (Takes::Outline, OutlineOf<R::ReturnedData>);
    [R, Takes] Returning<false, R, Takes> => ();
    [N] Needs<N> => Self;
    [const NEED: u8, Function] Converted<NEED, Function> where [Code<NEED>: Coded] => Needs<<Code<NEED> as Coded>::Need>;
    [Function] Converted<DURATION, Function> => Needs<need::Duration>;
    [Wanted: Described] Converted<COPIED, fn(Wanted)> => Converted<COPIED, OutlineOf<Wanted>>;
    [P: Parameter] Optional<P> => Optional<P::Outline>;
    [N, P: Parameter] Each<N, P> => Each<N, P::Outline>;
    [Wanted: Described] Reference<true, Wanted> => Reference<true, OutlineOf<Wanted>>;
    [Wanted: ?Sized] Reference<false, Wanted> => ();
}
