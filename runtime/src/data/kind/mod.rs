//! What rustc can tell of a type during the build, for the checks of `template!`.
//!
//! Every [`Described`] type has a [`Kind`], which gives its [`class`] and the types inside it. An operation states a
//! [`need`], and `table` says which classes each need refuses. For example, `Vec<u32>` has the kind `List<u32>`, whose
//! class is `class::List`. So `Refuses<need::Range, Vec<u32>>` is [`No`], and `Refuses<need::Integer, Vec<u32>>` is
//! [`Yes`].
//!
//! [`truth`] has those booleans, and [`finding`] is what a search for a member gives. Nothing here has a where-clause
//! that can fail, so a question about a type parameter or an erased value is answered with [`No`] or not at all.

#[cfg_attr(not(feature = "schema"), path = "undescribed.rs")]
pub mod describe;
pub mod finding;
mod table;
pub mod truth;

use std::marker::PhantomData;

use self::describe::Describe;
pub use self::table::{Class, Code, Coded, Either, Need, Unclassed, class, need};
use self::truth::{No, Truth, Yes};
use super::typed::names::NoMembers;
use super::typed::trie::{Digits, Node};
use super::typed::{Described, described};

/// How templates see a type.
pub trait Kind: Describe {
    type Class: Class;
    type Contents: Contents;
    /// The `T` of an `Option<T>`. For any other kind it is `Own`, which the caller sets to the type itself.
    type Target<Own: Described>: Described;
    /// Whether the value prints through its `Display`.
    type HasPrintedForm: Truth;
    /// The digits of the hash of a declared type's name, and `()` for any other type.
    type Name: Digits;
    /// Whether this is an enum, and none of its variants is the string whose digits are `D`.
    type LacksVariant<D: Digits>: Truth;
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
}

/// A list of types, as in `(A, (B, ()))`.
pub trait Types {
    /// Whether `Test` holds for any type in the list.
    type AnyIs<Test: TypeTest>: Truth;
}

/// A predicate on types.
pub trait TypeTest {
    type Holds<T: Described>: Truth;
}

impl Types for () {
    type AnyIs<Test: TypeTest> = No;
}

impl<First: Described, Later: Types> Types for (First, Later) {
    type AnyIs<Test: TypeTest> = <Test::Holds<First> as Truth>::Or<Later::AnyIs<Test>>;
}

pub type KindOf<T> = <T as Described>::Kind;
pub type ClassOf<T> = <KindOf<T> as Kind>::Class;
pub type ContentsOf<T> = <KindOf<T> as Kind>::Contents;
type Target<T> = <KindOf<T> as Kind>::Target<T>;
/// `T` without the `Option`s around it, which are pointers to a template. A newtype can point to itself, so this
/// follows only two.
pub type Followed<T> = Target<Target<T>>;
/// Whether no `T` meets the need `N`.
pub type Refuses<N, T> = <ClassOf<T> as Class>::RefusedBy<N>;

/// A value of which nothing is known during the build.
pub struct Unknown;

described!([] Unknown);

/// A field that is marked `#[data(display)]`.
pub struct Displayed;

described!([] Displayed, NoMembers; Printing<Of<class::Printed>>);

/// An enum's `.Variant`, which is one of the strings in the trie `Variants`.
pub struct VariantName<Variants>(PhantomData<Variants>);

described!([Variants: Node] VariantName<Variants>, NoMembers; OneOf<Text, Variants>);

/// The kind of a value of the class `C`.
pub struct Of<C, Inside = Holds>(PhantomData<(C, Inside)>);
/// The [`Contents`] with these types.
pub struct Holds<Key = Unknown, Item = Unknown, Element = Unknown, Slice = Unknown, Parts = ()>(
    PhantomData<(Key, Item, Element, Slice, Parts)>,
);
/// The kind of an `Option<T>`.
pub struct Pointer<T>(PhantomData<T>);
/// The kind of `T`, which is looked up only when it is needed, so that a type can hold itself.
pub struct Like<T>(PhantomData<T>);
/// The kind `K`, of a type that prints by its `Display`.
pub struct Printing<K>(PhantomData<K>);
/// The kind `K`, of a declared type whose name has the digits `Name`.
pub struct Named<K, Name>(PhantomData<(K, Name)>);
/// The kind `K`, of the declared type `T`, which a schema can then ask for its members.
#[cfg(feature = "schema")]
pub struct Declared<K, T>(PhantomData<(K, T)>);
/// The kind `K`, of an enum or a variant's name that can be only the strings in the trie `Variants`.
pub struct OneOf<K, Variants>(PhantomData<(K, Variants)>);

/// The kind of a value that may be anything at run time.
pub type Erased = Of<Unclassed>;
/// The kind of the integer type `Own`. A `range` over an integer gives items of that same type.
pub type Integer<C, Own> = Of<C, Holds<Unknown, Own>>;
pub type Text<C = class::Text, Slice = String> = Of<C, Holds<Unknown, Unknown, u8, Slice>>;
pub type List<T = Unknown> = Of<class::List, Holds<isize, T, T, Vec<T>, (T, ())>>;
pub type Map<K, V> = Of<class::Map, Holds<K, V, V, Unknown, (K, (V, ()))>>;
pub type Struct<Fields> = Of<class::Struct, Holds<Unknown, Unknown, Unknown, Unknown, Fields>>;
pub type Stream<C, Key, Item> = Of<C, Holds<Key, Item>>;

impl<Key: Described, Item: Described, Element: Described, Slice: Described, Parts: Types> Contents
    for Holds<Key, Item, Element, Slice, Parts>
{
    type Key = Key;
    type Item = Item;
    type Element = Element;
    type Slice = Slice;
    type Parts = Parts;
}

impl<C: Class, Inside: Contents> Kind for Of<C, Inside> {
    type Class = C;
    type Contents = Inside;
    type Target<Own: Described> = Own;
    type HasPrintedForm = No;
    type Name = ();
    type LacksVariant<D: Digits> = No;
}

impl<T: Described> Kind for Pointer<T> {
    type Class = class::Pointer;
    type Contents = Holds;
    type Target<Own: Described> = T;
    type HasPrintedForm = No;
    type Name = ();
    type LacksVariant<D: Digits> = No;
}

/// Implements [`Kind`] by forwarding to `$inner`, except for the three associated types that are given.
macro_rules! wrappers {
    ($([$($generics:tt)*] $wrapper:ty = $inner:ty { printed: $printed:ty, name: $name:ty, lacks: $lacks:ty })*) => {$(
        impl<$($generics)*> Kind for $wrapper {
            type Class = <$inner as Kind>::Class;
            type Contents = <$inner as Kind>::Contents;
            type Target<Own: Described> = <$inner as Kind>::Target<Own>;
            type HasPrintedForm = $printed;
            type Name = $name;
            type LacksVariant<D: Digits> = $lacks;
        }
    )*};
}

wrappers! {
    [T: Described] Like<T> = T::Kind {
        printed: <T::Kind as Kind>::HasPrintedForm,
        name: <T::Kind as Kind>::Name,
        lacks: <T::Kind as Kind>::LacksVariant<D>
    }
    [K: Kind] Printing<K> = K { printed: Yes, name: K::Name, lacks: K::LacksVariant<D> }
    [K: Kind, Name: Digits] Named<K, Name> = K { printed: K::HasPrintedForm, name: Name, lacks: K::LacksVariant<D> }
    [K: Kind, Variants: Node] OneOf<K, Variants> = K {
        printed: K::HasPrintedForm, name: K::Name, lacks: <D::Reach<Variants> as Node>::IsEmpty
    }
}

#[cfg(feature = "schema")]
wrappers! {
    [K: Kind, T: describe::Declaration] Declared<K, T> = K {
        printed: K::HasPrintedForm, name: K::Name, lacks: K::LacksVariant<D>
    }
}
