//! A trie of member names, as a type.
//!
//! Stable Rust cannot ask whether a type lacks an implementation, and cannot compare two constants in a bound. It can
//! follow associated types. So a name's hash is spelled as types, and each of its hexadecimal digits picks one child of
//! a node until a leaf answers.
//!
//! With hashes of two digits, the trie of the one name `3F` would be `X3<XF<Found>>`. The digits `3F` lead to `Found`,
//! and any others to the empty node `()`, which answers [`Absent`]. Real hashes have eight digits. A key has them in
//! pairs, where `x3::XF` is `3F`, because that takes rustc fewer steps.

use std::marker::PhantomData;

use super::Described;
use super::route::{Absent, Dynamic, Entry, Own, Route};
use super::visibility::Visibility;
use crate::data::profile::finding::{Finding, Has, Lacking};
use crate::data::profile::truth::{No, Truth, Yes};

/// A member as a template uses it: the digits of its name's two hashes, and its number of arguments.
///
/// The hashes are types and not const parameters, because rustc compiles each constant in a type as it would a small
/// function.
pub struct Hashed<Folded, Exact, Count = X0>(PhantomData<(Folded, Exact, Count)>);

/// The parts of a [`Hashed`].
pub trait MemberKey {
    /// The route to a type's own field or method of this name.
    type Own: Route;
    /// The hash of the name, with case and underscores ignored.
    type Folded: Digits;
    /// The hash of the name as it is spelled.
    type Exact: Digits;
    /// One digit, which is the number of arguments.
    type Count: Digits;
}

impl<Folded: Digits, Exact: Digits, Count: Digits> MemberKey for Hashed<Folded, Exact, Count> {
    type Own = Own<Folded, Exact>;
    type Folded = Folded;
    type Exact = Exact;
    type Count = Count;
}

/// A way down a trie: a digit, a pair of digits, or a tuple of pairs.
pub trait Digits {
    /// The node that these digits lead to from the node `From`.
    type Reach<From: Node>: Node;
    /// The trie that has only these digits, with `Leaf` at their end.
    type Trie<Leaf: Node>: Node;
}

impl Digits for () {
    type Reach<From: Node> = From;
    type Trie<Leaf: Node> = Leaf;
}

impl<A: Digits, B: Digits, C: Digits> Digits for (A, B, C) {
    type Reach<From: Node> = C::Reach<B::Reach<A::Reach<From>>>;
    type Trie<Leaf: Node> = A::Trie<B::Trie<C::Trie<Leaf>>>;
}

impl<A: Digits, B: Digits, C: Digits, D: Digits> Digits for (A, B, C, D) {
    type Reach<From: Node> = D::Reach<C::Reach<B::Reach<A::Reach<From>>>>;
    type Trie<Leaf: Node> = A::Trie<B::Trie<C::Trie<D::Trie<Leaf>>>>;
}

/// What the trie `T` says of the member `K`, after following the digits `D`.
pub type Answer<T, D, K> = <<D as Digits>::Reach<T> as Node>::Answer<K>;
/// The same for the checks.
pub type Verdict<T, D, K> = <<D as Digits>::Reach<T> as Node>::Verdict<K>;
/// Whether `A` has digits, and they are not those of `B`.
pub type Differ<A, B> = <<A as Digits>::Reach<<B as Digits>::Trie<Found>> as Node>::IsEmpty;

/// The leaf of a member that is there, with what the checks know of it.
pub struct Found<F = Has>(PhantomData<F>);
/// The leaf of a member that may be there, such as a method under `#[cfg]`.
pub struct Perhaps<F = Has>(PhantomData<F>);
/// [`Found`] for a field of a `pub` struct. See [`visibility`](super::visibility).
pub struct InPublic<F>(PhantomData<F>);
/// The same in a struct that is `pub(crate)` or the like.
pub struct InRestricted<F>(PhantomData<F>);
/// [`Found`] for a method of the type `Owner`.
pub struct OfMethod<F, Owner>(PhantomData<(F, Owner)>);
/// The leaf of a map's entry.
pub struct Keyed;
/// A leaf that holds a further trie, which is searched by the number of arguments.
pub struct ByCount<T>(PhantomData<T>);
/// A leaf that holds a further trie, which is searched by the exact spelling. Renamed members need it.
pub struct BySpelling<T>(PhantomData<T>);
/// `Leaf` as that of a field, or of a method that takes no arguments.
pub type Plain<Leaf> = ByCount<X0<Leaf>>;

type VisibilityOf<F> = <<F as Finding>::Value as Described>::Visibility;

/// Declares [`Node`] and the sixteen digits, and implements `Node` for branches, leaves and digits.
macro_rules! nodes {
    ($($digit:ident $child:ident)*) => {
        /// A place in a trie: `()` if it is empty, a digit if it has one child, and a tuple of sixteen if it has
        /// several.
        pub trait Node {
            $(type $child: Node;)*
            type Answer<K: MemberKey>: Route;
            type Verdict<K: MemberKey>: Finding;
            type IsEmpty: Truth;
        }

        impl<$($child: Node),*> Node for ($($child),*) {
            $(type $child = $child;)*
            type Answer<K: MemberKey> = Absent;
            type Verdict<K: MemberKey> = Lacking;
            type IsEmpty = No;
        }

        nodes!(@leaves [$($child)*]
            [] () => Absent, Lacking, Yes;
            [F: Finding] Found<F> => K::Own, F, No;
            [F: Finding] InPublic<F> => <VisibilityOf<F> as Visibility>::InPublic<K::Own>, F, No;
            [F: Finding] InRestricted<F> => <VisibilityOf<F> as Visibility>::InRestricted<K::Own>, F, No;
            [F: Finding, Owner: Described] OfMethod<F, Owner> =>
                <Owner::Visibility as Visibility>::Reaching<VisibilityOf<F>, K::Own>, F, No;
            [F: Finding] Perhaps<F> => Dynamic, F, No;
            [] Keyed => Entry, Has, No;
            [T: Node] ByCount<T> => Answer<T, K::Count, K>, Verdict<T, K::Count, K>, No;
            [T: Node] BySpelling<T> => Answer<T, K::Exact, K>, Verdict<T, K::Exact, K>, No;
        );
        nodes!(@digits [] $($digit $child)*);
    };
    (@leaves [$($child:ident)*] [$($generics:tt)*] $leaf:ty => $answer:ty, $verdict:ty, $empty:ty; $($more:tt)*) => {
        impl<$($generics)*> Node for $leaf {
            $(type $child = ();)*
            type Answer<K: MemberKey> = $answer;
            type Verdict<K: MemberKey> = $verdict;
            type IsEmpty = $empty;
        }

        nodes!(@leaves [$($child)*] $($more)*);
    };
    (@digits [$($before:ident)*] $digit:ident $child:ident $($later_digit:ident $after:ident)*) => {
        /// A node whose only child, at this digit, is `Rest`. Without a child it stands for the digit itself.
        pub struct $digit<Rest = ()>(PhantomData<Rest>);

        impl Digits for $digit {
            type Reach<From: Node> = From::$child;
            type Trie<Leaf: Node> = $digit<Leaf>;
        }

        impl<Rest: Node> Node for $digit<Rest> {
            $(type $before = ();)*
            type $child = Rest;
            $(type $after = ();)*
            type Answer<K: MemberKey> = Absent;
            type Verdict<K: MemberKey> = Lacking;
            type IsEmpty = No;
        }

        nodes!(@digits [$($before)* $child] $($later_digit $after)*);
    };
    (@$done:ident [$($child:ident)*]) => {};
}

nodes! {
    X0 Child0 X1 Child1 X2 Child2 X3 Child3 X4 Child4 X5 Child5 X6 Child6 X7 Child7
    X8 Child8 X9 Child9 XA ChildA XB ChildB XC ChildC XD ChildD XE ChildE XF ChildF
}

/// Declares a module for each first digit, with a type in it for each second one.
macro_rules! pairs {
    ($($module:ident $digit:ident $child:ident)*) => {
        pairs!(@modules [$($digit $child)*] $($module $digit $child)*);
    };
    (@modules $seconds:tt $($module:ident $first:ident $child:ident)*) => {$(
        pub mod $module {
            pairs!(@types $first $child $seconds);
        }
    )*};
    (@types $first:ident $first_child:ident [$($second:ident $second_child:ident)*]) => {$(
        pub enum $second {}

        impl super::Digits for $second {
            type Reach<From: super::Node> = <From::$first_child as super::Node>::$second_child;
            type Trie<Leaf: super::Node> = super::$first<super::$second<Leaf>>;
        }
    )*};
}

pairs! {
    x0 X0 Child0 x1 X1 Child1 x2 X2 Child2 x3 X3 Child3 x4 X4 Child4 x5 X5 Child5 x6 X6 Child6 x7 X7 Child7
    x8 X8 Child8 x9 X9 Child9 xa XA ChildA xb XB ChildB xc XC ChildC xd XD ChildD xe XE ChildE xf XF ChildF
}
