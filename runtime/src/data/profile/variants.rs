//! An enum's variants, for the places where a template has tested `.Variant`.
//!
//! There the enum `E` counts as a [`Narrowed<E, S>`], where the [`Selection`] `S` admits the variants that are left.

use std::marker::PhantomData;

use super::finding::{Finding, Has, Lacking};
use super::marks::{Marked, Tentative};
use super::truth::{And, Not, Or, Truth, Yes};
use super::{IsKnown, Like, Profile, ProfileOf};
use crate::data::typed::names::{NoMembers, tables};
use crate::data::typed::route::Dynamic;
use crate::data::typed::trie::{Differ, Digits, MemberKey};
use crate::data::typed::{Depth, Described, Names, described};

/// An enum in which some variant holds data. `()` stands in for every other type.
pub trait HasVariants {
    type Variants: Variants;
    /// Its methods, which every variant has.
    type Methods: Names;
}

impl HasVariants for () {
    type Variants = ();
    type Methods = NoMembers;
}

/// A tree of [`Variant`]s, whose branches are pairs.
pub trait Variants {
    /// What `L` finds in the variants that `S` admits. If several have it, its type is unknown.
    type Find<S: Selection, L: Lookup>: Finding;
}

/// A variant whose name has the digits `Name`, with the table of members `N` and the profile `K`.
pub struct Variant<Name, N, K>(PhantomData<(Name, N, K)>);

impl Variants for () {
    type Find<S: Selection, L: Lookup> = Lacking;
}

impl<Name: Digits, N: Names, K: Profile> Variants for Variant<Name, N, K> {
    type Find<S: Selection, L: Lookup> = If<S::Admits<Name>, L::In<N, K>, Lacking>;
}

impl<A: Variants, B: Variants> Variants for (A, B) {
    type Find<S: Selection, L: Lookup> = Sole<A::Find<S, L>, B::Find<S, L>>;
}

/// A set of variants' names.
pub trait Selection {
    type Admits<Name: Digits>: Truth;
}

/// The name with the digits `Name`, and those of the selection `Others`.
pub struct Among<Name, Others = Except<Every>>(PhantomData<(Name, Others)>);
/// The names that `S` does not admit.
pub struct Except<S>(PhantomData<S>);
/// Every name.
pub struct Every;

impl<Own: Digits, Others: Selection> Selection for Among<Own, Others> {
    type Admits<Name: Digits> = Or<Not<Differ<Own, Name>>, Others::Admits<Name>>;
}

impl<S: Selection> Selection for Except<S> {
    type Admits<Name: Digits> = Not<S::Admits<Name>>;
}

impl Selection for Every {
    type Admits<Name: Digits> = Yes;
}

/// What to look for in a variant with the table `N` and the profile `K`.
pub trait Lookup {
    type In<N: Names, K: Profile>: Finding;
}

/// Looks for the member `Key`.
pub struct ForMember<Key, D>(PhantomData<(Key, D)>);
/// Looks for the variant itself, which it finds as a [`Content`].
pub struct ForContent;

impl<Key: MemberKey, D: Depth> Lookup for ForMember<Key, D> {
    type In<N: Names, K: Profile> = N::Verdict<Key, D>;
}

impl Lookup for ForContent {
    type In<N: Names, K: Profile> = Has<Content<K>>;
}

/// What a variant of the profile `K` holds.
pub struct Content<K>(PhantomData<K>);

described!([K: Profile] Content<K>, NoMembers; Marked<Tentative, K>);

/// An `E` that is one of the variants which `S` admits. If `E` is no enum, or has none of them, it is just an `E`.
pub struct Narrowed<E, S>(PhantomData<(E, S)>);

described!(
    [E: Described, S: Selection] Narrowed<E, S>, Self;
    Like<<If<IsKnown<<Held<E, S> as Finding>::Value>, Held<E, S>, Has<E>> as Finding>::Value>
);

tables! {
    [E: Described, S: Selection] Narrowed<E, S> {
        checked: Dynamic, find: Dynamic, promoted: Dynamic,
        verdict: Narrowest<
            Or<<Held<E, S> as Finding>::IsLacking, IsShared<E, K, D>>,
            <E::Names as Names>::Verdict<K, D>,
            Found<E, S, ForMember<K, D>>,
        >,
    }
}

type If<T, Then, Else> = <T as Truth>::Find<Then, Else>;
type IsLacking<F> = <F as Finding>::IsLacking;
type Sole<A, B> = If<IsLacking<A>, B, If<IsLacking<B>, A, Has>>;
type EnumOf<E> = <ProfileOf<E> as Profile>::Enum;
type Found<E, S, L> = <<EnumOf<E> as HasVariants>::Variants as Variants>::Find<S, L>;
type Held<E, S> = Found<E, S, ForContent>;
/// Whether the member `K` of an `E` does not depend on the variant.
type IsShared<E, K, D> = Or<
    IsLacking<Found<E, Every, ForMember<K, D>>>,
    Not<IsLacking<<<EnumOf<E> as HasVariants>::Methods as Names>::Verdict<K, D>>>,
>;
/// `Own`, the finding in the admitted variants, if it adds to the finding in the `Whole` enum.
type Narrowest<IsShared, Whole, Own> =
    If<Or<IsShared, And<IsKnown<<Whole as Finding>::Value>, Not<IsLacking<Own>>>>, Whole, Marked<Tentative, Own>>;
