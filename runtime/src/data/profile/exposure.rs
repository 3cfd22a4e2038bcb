//! Whether writing a whole value would show a field that serde is told to skip.

use std::marker::PhantomData;

use super::truth::{No, Or};
use super::{Profile, ProfileOf, TypeTest, Types};
use crate::data::typed::Described;

/// Whether a `T` has such a field, or holds a value with one. Each level takes several of rustc's 128 levels of
/// recursion, and a type may hold itself, so this looks at six.
pub type Exposes<T> = <Level<Level<Level<Level<Level<Level<()>>>>>> as TypeTest>::Answer<T>;

/// Tests a type, and has `Inner` test what it holds.
pub struct Level<Inner>(PhantomData<Inner>);

impl<Inner: TypeTest> TypeTest for Level<Inner> {
    type Answer<T: Described> = <ProfileOf<T> as Profile>::Exposes<Inner>;
}

impl TypeTest for () {
    type Answer<T: Described> = No;
}

/// The profile `K`, of a type that has such a field.
pub struct Exposing<K>(PhantomData<K>);
/// The profile `K`, of a type that also holds the types `More`.
pub struct Enclosing<K, More>(PhantomData<(K, More)>);

/// The types of both lists. Halving a list keeps rustc's recursion shallow.
pub struct Both<A, B>(PhantomData<(A, B)>);

impl<A: Types, B: Types> Types for Both<A, B> {
    type AnyIs<Test: TypeTest> = Or<A::AnyIs<Test>, B::AnyIs<Test>>;
}
