//! A value of one of two types: what `or`, `and` and a variable that changes hold.

use std::marker::PhantomData;

use super::names::tables;
use super::route::{Dynamic, Sides, Total};
use super::{Described, Field, IntoHandle, Items, Names, Shape, Typed};
use crate::data::profile::finding::Has;
use crate::data::profile::truth::And;
use crate::data::{Name, Type, forward_data};
use crate::{Any, Data, Result};

/// Every operation is done on the side that is there, and gives an `Either` again. More alternatives nest to the right.
#[derive(Clone, Copy)]
pub enum Either<L, R> {
    Left(L),
    Right(R),
}

use Either::{Left, Right};

impl<L: Data, R: Data> Data for Either<L, R> {
    forward_data!(match { Left(value) => value, Right(value) => value });

    fn data_type() -> Type {
        Type::Any
    }

    #[inline]
    fn is_erased() -> bool {
        L::is_erased() && R::is_erased()
    }

    #[inline]
    fn as_any(&self) -> Any<'_> {
        match self {
            Left(value) => value.as_any(),
            Right(value) => value.as_any(),
        }
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a>
    where
        Self: 'a,
    {
        match self {
            Left(value) => value.into_any(),
            Right(value) => value.into_any(),
        }
    }
}

/// The table of a value that has the table `L` or the table `R`.
pub struct Both<L, R>(PhantomData<(L, R)>);

tables! {
    [L: Names, R: Names] Both<L, R> {
        checked: Self::Find<K>, find: Sides<Total<L::Find<K>>, Total<R::Find<K>>>, promoted: Dynamic, verdict: Has
    }
}

impl<L: Described, R: Described> Described for Either<L, R> {
    type Names = Both<L::Names, R::Names>;
    type DataProfile = crate::data::profile::Erased;
    type Derived = L::Derived;
    type IsConcrete = And<L::IsConcrete, R::IsConcrete>;
    type Visibility = L::Visibility;
    type IsResult = crate::data::profile::truth::No;
}

impl<L: Described, R: Described> Shape for Either<L, R> {
    type Walk = Typed;
    type About = (Self, super::NoListing);
}

impl<'a, L, R, ToLeft, ToRight, A, FromLeft, FromRight>
    Field<'a, Sides<ToLeft, ToRight>, A, Either<FromLeft, FromRight>> for Either<L, R>
where
    L: Field<'a, ToLeft, A, FromLeft>,
    R: Field<'a, ToRight, A, FromRight>,
{
    #[inline]
    fn get(&'a self, name: &Name<'_>, arguments: A) -> Result<Either<FromLeft, FromRight>> {
        match self {
            Left(value) => value.get(name, arguments).map(Left),
            Right(value) => value.get(name, arguments).map(Right),
        }
    }
}

impl<'a, L: Shape + Items<'a, L::Walk>, R: Shape + Items<'a, R::Walk>> Items<'a, Typed> for Either<L, R> {
    type Key = Either<L::Key, R::Key>;
    type Item = Either<L::Item, R::Item>;
    type Iter = Either<L::Iter, R::Iter>;
    type Element = Either<L::Element, R::Element>;

    #[inline]
    fn items(&'a self, with_key: bool) -> Result<Self::Iter> {
        match self {
            Left(value) => value.items(with_key).map(Left),
            Right(value) => value.items(with_key).map(Right),
        }
    }

    #[inline]
    fn element(&'a self, key: &Any<'_>) -> Result<Self::Element> {
        match self {
            Left(value) => value.element(key).map(Left),
            Right(value) => value.element(key).map(Right),
        }
    }
}

impl<LeftKey, LeftItem, RightKey, RightItem, L, R> Iterator for Either<L, R>
where
    L: Iterator<Item = (LeftKey, LeftItem)>,
    R: Iterator<Item = (RightKey, RightItem)>,
{
    type Item = (Either<LeftKey, RightKey>, Either<LeftItem, RightItem>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Left(items) => items.next().map(|(key, item)| (Left(key), Left(item))),
            Right(items) => items.next().map(|(key, item)| (Right(key), Right(item))),
        }
    }
}

impl<'a, L: IntoHandle<'a>, R: IntoHandle<'a>> IntoHandle<'a> for Either<L, R> {
    type Handle = Either<L::Handle, R::Handle>;

    #[inline]
    fn into_handle(self) -> Self::Handle {
        match self {
            Left(value) => Left(value.into_handle()),
            Right(value) => Right(value.into_handle()),
        }
    }
}
