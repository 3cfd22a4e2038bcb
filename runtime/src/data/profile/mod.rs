//! What rustc can tell of a type during the build, for the checks of `template!`.
//!
//! Every [`Described`] type has a [`Profile`], which gives its [`class`] and the types inside it. An operation states a
//! [`need`], and `table` says which classes each need refuses. For example, `Vec<u32>` has the profile `List<u32>`, whose
//! class is `class::List`. So `Refuses<need::Range, Vec<u32>>` is [`No`], and `Refuses<need::Integer, Vec<u32>>` is
//! [`Yes`].
//!
//! [`truth`] has those booleans, and [`finding`] is what a search for a member gives. [`positions`] looks inside tuples
//! and [`variants`] inside enums. [`marks`] and [`exposure`] have what a class does not tell. [`describe`] and
//! [`outline`] give a profile to schemas and tools. Nothing here has a where-clause that can fail, so a question about a
//! type parameter or an erased value is answered with [`No`] or not at all.

#[cfg_attr(not(feature = "schema"), path = "undescribed.rs")]
pub mod describe;
pub mod exposure;
pub mod finding;
pub mod marks;
pub mod outline;
pub mod positions;
mod table;
pub mod truth;
pub mod variants;

use std::marker::PhantomData;

use self::describe::Describe;
use self::exposure::{Enclosing, Exposing};
use self::marks::{Marked, Marks};
use self::outline::{Outlined, Outlining};
use self::positions::{Positions, Uniform};
pub use self::table::{Class, Code, Coded, Either, Need, Unclassed, class, need};
use self::truth::{No, Or, Truth, Yes};
use self::variants::HasVariants;
use super::typed::names::NoMembers;
use super::typed::trie::{Digits, Node};
use super::typed::{Described, described};

/// How templates see a type.
pub trait Profile: Describe + Outlined {
    type Class: Class;
    type Contents: Contents;
    /// The `T` of an `Option<T>`. For any other profile it is `Own`, which the caller sets to the type itself.
    type Target<Own: Described>: Described;
    /// Whether the value prints through its `Display`.
    type HasPrintedForm: Truth;
    /// The digits of the hash of a declared type's name, and `()` for any other type.
    type Name: Digits;
    /// Whether this is an enum, and none of its variants is the string whose digits are `D`.
    type LacksVariant<D: Digits>: Truth;
    type Marks: Marks;
    /// The enum, if its variants hold data.
    type Enum: HasVariants;
    /// Whether writing it shows a field that serde skips. `Inner` tells that of the types which it holds.
    type Exposes<Inner: TypeTest>: Truth;
}

/// The types that come out of a value.
pub trait Contents {
    /// What `range` gives its first variable of two.
    type Key: Described;
    type Item: Described;
    /// What `index` gives.
    type Element: Described;
    /// What `slice` gives.
    type Slice: Described;
    /// The types of the fields, keys or items, to each of which `printf` applies its verb.
    type Parts: Types;
    /// What `index` gives for a constant.
    type Positions: Positions;
    /// The types that are written when the whole value is.
    type Held: Types;
}

/// A list of types, as in `(A, (B, ()))`.
pub trait Types {
    /// Whether `Test` holds for any type in the list.
    type AnyIs<Test: TypeTest>: Truth;
}

/// A predicate on types.
pub trait TypeTest {
    type Answer<T: Described>: Truth;
}

impl Types for () {
    type AnyIs<Test: TypeTest> = No;
}

impl<First: Described, Later: Types> Types for (First, Later) {
    type AnyIs<Test: TypeTest> = <Test::Answer<First> as Truth>::Or<Later::AnyIs<Test>>;
}

pub type ProfileOf<T> = <T as Described>::DataProfile;
pub type ClassOf<T> = <ProfileOf<T> as Profile>::Class;
pub type ContentsOf<T> = <ProfileOf<T> as Profile>::Contents;
type Target<T> = <ProfileOf<T> as Profile>::Target<T>;
/// `T` without the `Option`s around it, which are pointers to a template. A newtype can point to itself, so this
/// follows only two.
pub type Followed<T> = Target<Target<T>>;
/// Whether no `T` meets the need `N`.
pub type Refuses<N, T> = <ClassOf<T> as Class>::RefusedBy<N>;
/// Whether the class of `T` is known, since the need `Nothing` refuses every class.
pub type IsKnown<T> = Refuses<need::Nothing, T>;

/// A value of which nothing is known during the build.
pub struct Unknown;

described!([] Unknown);

/// A field that is marked `#[data(display)]`.
pub struct Displayed;

described!([] Displayed, NoMembers; Printing<Of<class::Printed>>);

/// An enum's `.Variant`, which is one of the strings in the trie `Variants`.
pub struct VariantName<Variants>(PhantomData<Variants>);

described!([Variants: Node] VariantName<Variants>, NoMembers; OneOf<Text, Variants>);

/// The profile of a value of the class `C`.
pub struct Of<C, Inside = Holding>(PhantomData<(C, Inside)>);
/// The [`Contents`] with these types.
pub struct Holding<Key = Unknown, Item = Unknown, Element = Unknown, Slice = Unknown, Parts = ()>(
    PhantomData<(Key, Item, Element, Slice, Parts)>,
);
/// The profile of an `Option<T>`.
pub struct Pointer<T>(PhantomData<T>);
/// The profile of `T`, which is looked up only when it is needed, so that a type can hold itself.
pub struct Like<T>(PhantomData<T>);
/// The profile `K`, of a type that prints by its `Display`.
pub struct Printing<K>(PhantomData<K>);
/// The profile `K`, of a declared type whose name has the digits `Name`.
pub struct Named<K, Name>(PhantomData<(K, Name)>);
/// The profile `K`, of the declared type `T`, which a schema can then ask for its members.
#[cfg(feature = "schema")]
pub struct Declared<K, T>(PhantomData<(K, T)>);
/// The profile `K`, of an enum or a variant's name that can be only the strings in the trie `Variants`.
pub struct OneOf<K, Variants>(PhantomData<(K, Variants)>);
/// The profile `K`, of the enum `E`, whose variants hold data.
pub struct Varied<K, E>(PhantomData<(K, E)>);

/// The profile of a value that may be anything at run time.
pub type Erased = Of<Unclassed>;
/// The profile of the integer type `Own`. A `range` over an integer gives items of that same type.
pub type Integer<C, Own> = Of<C, Holding<Unknown, Own>>;
pub type Text<C = class::Text, Slice = String> = Of<C, Holding<Unknown, Unknown, u8, Slice>>;
pub type List<T = Unknown> = Of<class::List, Holding<isize, T, T, Vec<T>, (T, ())>>;
pub type Map<K, V> = Of<class::Map, Holding<K, V, V, Unknown, (K, (V, ()))>>;
pub type Struct<Fields> = Of<class::Struct, Holding<Unknown, Unknown, Unknown, Unknown, Fields>>;
pub type Stream<C, Key, Item> = Of<C, Holding<Key, Item>>;

impl<Key: Described, Item: Described, Element: Described, Slice: Described, Parts: Types> Contents
    for Holding<Key, Item, Element, Slice, Parts>
{
    type Key = Key;
    type Item = Item;
    type Element = Element;
    type Slice = Slice;
    type Parts = Parts;
    type Positions = Uniform<Element>;
    type Held = Parts;
}

impl<C: Class, Inside: Contents> Profile for Of<C, Inside> {
    type Class = C;
    type Contents = Inside;
    type Target<Own: Described> = Own;
    type HasPrintedForm = No;
    type Name = ();
    type LacksVariant<D: Digits> = No;
    type Marks = ();
    type Enum = ();
    type Exposes<Inner: TypeTest> = <Inside::Held as Types>::AnyIs<Inner>;
}

impl<T: Described> Profile for Pointer<T> {
    type Class = class::Pointer;
    type Contents = Holding;
    type Target<Own: Described> = T;
    type HasPrintedForm = No;
    type Name = ();
    type LacksVariant<D: Digits> = No;
    type Marks = ();
    type Enum = ();
    type Exposes<Inner: TypeTest> = Inner::Answer<T>;
}

/// Implements [`Profile`] by forwarding to `$inner`, except for the associated type that is given.
macro_rules! wrappers {
    ($([$($generics:tt)*] $wrapper:ty = $inner:ty { $($own:tt)* })*) => {$(
        impl<$($generics)*> Profile for $wrapper {
            type Class = <$inner as Profile>::Class;
            type Contents = <$inner as Profile>::Contents;
            type Target<Own: Described> = <$inner as Profile>::Target<Own>;
            type HasPrintedForm = wrappers!(@printed [$($own)*] <$inner as Profile>::HasPrintedForm);
            type Name = wrappers!(@name [$($own)*] <$inner as Profile>::Name);
            type LacksVariant<D: Digits> = wrappers!(@lacks [$($own)*] <$inner as Profile>::LacksVariant<D>);
            type Marks = wrappers!(@marks [$($own)*] <$inner as Profile>::Marks);
            type Enum = wrappers!(@variants [$($own)*] <$inner as Profile>::Enum);
            type Exposes<Inner: TypeTest> = wrappers!(@exposes [$($own)*] <$inner as Profile>::Exposes<Inner>);
        }
    )*};
    (@name [name: $own:ty] $forwarded:ty) => { $own };
    (@lacks [lacks: $own:ty] $forwarded:ty) => { $own };
    (@marks [marks: $own:ty] $forwarded:ty) => { $own };
    (@variants [variants: $own:ty] $forwarded:ty) => { $own };
    (@printed [prints] $forwarded:ty) => { Yes };
    (@exposes [prints] $forwarded:ty) => { No };
    (@exposes [exposes: $own:ty] $forwarded:ty) => { $own };
    (@$item:ident $other:tt $forwarded:ty) => { $forwarded };
}

wrappers! {
    [T: Described] Like<T> = T::DataProfile {}
    [K: Profile, Outline] Outlining<K, Outline> = K {}
    [K: Profile] Printing<K> = K { prints }
    [K: Profile, Name: Digits] Named<K, Name> = K { name: Name }
    [K: Profile, Variants: Node] OneOf<K, Variants> = K { lacks: <D::Reach<Variants> as Node>::IsEmpty }
    [M: Marks, K: Profile] Marked<M, K> = K { marks: (M, K::Marks) }
    [K: Profile, E: HasVariants] Varied<K, E> = K { variants: E }
    [K: Profile] Exposing<K> = K { exposes: Yes }
    [K: Profile, More: Types] Enclosing<K, More> = K { exposes: Or<K::Exposes<Inner>, More::AnyIs<Inner>> }
}

#[cfg(feature = "schema")]
wrappers! {
    [K: Profile, T: describe::Declaration] Declared<K, T> = K {}
}
