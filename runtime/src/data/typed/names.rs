//! What a type's members are, as a table that rustc can read during the build.
//!
//! The derive puts each type's table together from the pieces here, in the order in which a lookup at run time tries
//! things: fields, methods, and then each part. A part is a flattened field, or what a newtype wraps. So a struct with
//! one part has the table `Then<Listed<Fields>, Then<Methods, InPart<Self, 0>>>`. No piece has a where-clause that can
//! fail, so a table answers for every name.

use std::marker::PhantomData;

use super::route::{Absent, Dynamic, Entry, Leniently, Route, Total};
use super::trie::{self, Answer, Found, Keyed, MemberKey, Node, X0};
use super::visibility::Visibility;
use crate::Data;
use crate::data::profile::finding::{self, Finding, Has, Lacking, OrElse, Search};
use crate::data::profile::marks::{Marked, Marks};
use crate::data::profile::truth::Truth;
use crate::data::profile::{Profile, Refuses, Unknown, need};

/// Gives every [`Data`] its table and its profile, even one that is only a type parameter.
pub trait Described {
    type Names: Names
    where
        Self: Sized;
    type DataProfile: Profile
    where
        Self: Sized;

    /// The derived, non-generic type that this type is, points to or lists: `Node` for `Vec<Box<Node>>`. A recursive
    /// template expects its argument to have that type at every level.
    type Derived: Data + 'static
    where
        Self: Sized;

    /// Whether this type is free of type parameters, in all the parts that templates reach with their types. If it is
    /// not, rustc cannot work the answer out, and `generic.rs` takes that for a no.
    type IsConcrete: Truth
    where
        Self: Sized;

    /// How visible the derived type is that this type is, points to or lists.
    type Visibility: Visibility
    where
        Self: Sized;

    /// Tells a `Result`, which a function returns in order to fail, from all other data.
    type IsResult
    where
        Self: Sized;
}

/// A table of members.
pub trait Names {
    /// The route to `K`, for places where a missing member must stop the build. The route to a missing member has no
    /// implementation of `Field`, and that is the error.
    type Checked<K: MemberKey>: Route;
    /// The route to `K`, for places that must always build. It has an implementation of `Field` unless it is
    /// [`Absent`].
    type Find<K: MemberKey>: Route;
    /// [`Names::Find`] for a struct that flattens this type. It is [`Dynamic`] if the search may have to go on in the
    /// struct's next part at run time.
    type Promoted<K: MemberKey>: Route;
    /// What the checks can know of `K`. It also covers members that [`Names::Find`] leaves to run time, but it is no
    /// route, so code cannot use it to take the member.
    type Verdict<K: MemberKey, D: Depth>: Finding;
}

/// The route by which `T` always builds: its typed member `K`, or else a lookup at run time.
pub type Find<T, K> = Total<<<T as Described>::Names as Names>::Find<K>>;
/// [`Lacking`] if no `T` has the member `K`.
pub type Verdict<T, K> = <<T as Described>::Names as Names>::Verdict<K, Deeper<Deeper<Deeper<Deeper<()>>>>>;

/// How many more levels of parts a verdict may look into, counted in [`Deeper`]s. An enum can hold itself, so the
/// search needs a limit. Past it, the member is assumed to exist.
pub trait Depth {
    type Ask<N: Names, K: MemberKey>: Finding;
}

pub struct Deeper<D>(PhantomData<D>);

impl Depth for () {
    type Ask<N: Names, K: MemberKey> = Has;
}

impl<D: Depth> Depth for Deeper<D> {
    type Ask<N: Names, K: MemberKey> = N::Verdict<K, D>;
}

/// The search of the table `N` for a verdict.
pub struct Searching<N, K, D>(PhantomData<(N, K, D)>);

impl<N: Names, K: MemberKey, D: Depth> Search for Searching<N, K, D> {
    type Finding = N::Verdict<K, D>;
}

/// Holds the table of a [`Closed`] type apart, so that rustc works the table out only when it has to search it.
pub trait HasTable {
    type Table: Names;
}

/// Names a type's part number `INDEX`. A table refers to its parts only by number, so that the table of a type that
/// holds itself is still finite.
pub trait HasPart<const INDEX: usize> {
    type Part: Described;
}

/// Equates two types. A public type's impl cannot say `type Part = Private`, but it can say `type Part = P` with the
/// bound `Private: Is<Type = P>`.
pub trait Is {
    type Type;
}

impl<T> Is for T {
    type Type = T;
}

/// Attaches a possibly private type to `Self`, by way of [`Is`]. `Slot` says which: a type's [`Fields`], methods,
/// [`PartListing`] or [`OwnProfile`], or a function's [`OwnSignature`].
pub trait Holds<Slot> {
    type Type;
}

/// The derive reaches a held type through [`About`](super::Shape::About), which is this pair. If a field is not `Data`,
/// `About` is already an error, and so rustc does not report that field again for the held type.
impl<T: Holds<Slot>, Listing, Slot> Holds<Slot> for (T, Listing) {
    type Type = T::Type;
}

/// The place of the trie of a type's fields.
pub struct Fields;
/// The place of the type that lists a flattened part's members in an error.
pub struct PartListing;
/// The place of a derived type's profile.
pub struct OwnProfile;
/// The place of an enum's variants.
pub struct OwnVariants;
/// The place of a function's parameters and result.
pub struct OwnSignature;

/// The members in the trie `T`.
pub struct Listed<T>(PhantomData<T>);
/// Members that are known only at run time.
pub struct Unlisted;
/// A map's keys.
pub struct Keys<Key = Unknown, Value = Unknown>(PhantomData<(Key, Value)>);
/// The members of `A`, and then those of `B`.
pub struct Then<A, B>(PhantomData<(A, B)>);
/// The members of a flattened part of `S`.
pub struct InPart<S, const INDEX: usize>(PhantomData<S>);
/// Members that a value may or may not have, such as those of an enum's variants.
pub struct Varying<N>(PhantomData<N>);
/// Members that are looked up at run time, though the checks can know them.
pub struct Foreseen<N>(PhantomData<N>);
/// The members of what an `Option` holds.
pub struct Nullable<N>(PhantomData<N>);
/// The members of `S`, which has no parts. A member can only be its own, so [`Names::Checked`] gives that route without
/// a search.
pub struct Closed<S>(PhantomData<S>);
/// The members of `N`, for a type in which a missing member, and any mistake behind a member, is at most a warning.
pub struct Open<N>(PhantomData<N>);

/// The table of a type that has no members.
pub type NoMembers = Listed<()>;

type PartNames<S, const INDEX: usize> = <<S as HasPart<INDEX>>::Part as Described>::Names;

/// Implements [`Names`] for each table. In a row, `K` is the member that is asked for, and `D` the remaining depth.
macro_rules! tables {
    ($([$($generics:tt)*] $table:ty {
        checked: $checked:ty, find: $find:ty, promoted: $promoted:ty, verdict: $verdict:ty $(,)?
    })*) => {$(
        impl<$($generics)*> $crate::data::typed::Names for $table {
            type Checked<K: $crate::data::typed::MemberKey> = $checked;
            type Find<K: $crate::data::typed::MemberKey> = $find;
            type Promoted<K: $crate::data::typed::MemberKey> = $promoted;
            type Verdict<K: $crate::data::typed::MemberKey, D: $crate::data::typed::Depth> = $verdict;
        }
    )*};
}
pub(crate) use tables;

tables! {
    [T: Node] Listed<T> {
        checked: K::Own, find: Answer<T, K::Folded, K>, promoted: Self::Find<K>,
        verdict: trie::Verdict<T, K::Folded, K>
    }
    [] Unlisted { checked: Dynamic, find: Dynamic, promoted: Dynamic, verdict: Has }
    // A map has an entry of any name, if its keys can be strings. `X0` accepts only a use with no arguments.
    [Key: Described, Value: Described] Keys<Key, Value> {
        checked: Entry,
        find: Answer<X0<Keyed>, K::Count, K>,
        promoted: Dynamic,
        verdict: <Refuses<need::EqualToString, Key> as Truth>::Find<
            Lacking,
            trie::Verdict<X0<Found<finding::Keyed<Value>>>, K::Count, K>,
        >,
    }
    [A: Names, B: Names] Then<A, B> {
        checked: <A::Find<K> as Route>::Or<B::Checked<K>>,
        find: <A::Find<K> as Route>::Or<B::Find<K>>,
        promoted: Self::Find<K>,
        verdict: OrElse<A::Verdict<K, D>, Searching<B, K, D>>,
    }
    [S: HasPart<INDEX>, const INDEX: usize] InPart<S, INDEX> {
        checked: <<PartNames<S, INDEX> as Names>::Checked<K> as Route>::InPart<INDEX>,
        find: <<PartNames<S, INDEX> as Names>::Promoted<K> as Route>::InPart<INDEX>,
        promoted: Self::Find<K>,
        verdict: <D::Ask<PartNames<S, INDEX>, K> as Finding>::Promoted,
    }
    [N: Names] Varying<N> {
        checked: Dynamic, find: Dynamic, promoted: Dynamic, verdict: finding::Untyped<N::Verdict<K, D>>
    }
    [N: Names] Foreseen<N> { checked: Dynamic, find: Dynamic, promoted: Dynamic, verdict: N::Verdict<K, D> }
    [M: Marks, N: Names] Marked<M, N> {
        checked: N::Checked<K>, find: N::Find<K>, promoted: N::Promoted<K>, verdict: Marked<M, N::Verdict<K, D>>
    }
    // When a flattened `Option` is `None`, the search goes on in the next part.
    [N: Names] Nullable<N> { checked: N::Checked<K>, find: N::Find<K>, promoted: Dynamic, verdict: N::Verdict<K, D> }
    [S: HasTable] Closed<S> {
        checked: K::Own,
        find: <S::Table as Names>::Find<K>,
        promoted: Self::Find<K>,
        verdict: <S::Table as Names>::Verdict<K, D>,
    }
    [N: Names] Open<N> {
        checked: Leniently<Total<N::Find<K>>>, find: N::Find<K>, promoted: N::Find<K>, verdict: N::Verdict<K, D>
    }
}

/// The methods of a type with type parameters. A constant can tell only whether it has any.
pub struct GenericMethods<const HAS_METHODS: bool>;

tables! {
    [] GenericMethods<false> { checked: K::Own, find: Absent, promoted: Absent, verdict: Lacking }
    [] GenericMethods<true> { checked: K::Own, find: Dynamic, promoted: Dynamic, verdict: Has }
}
