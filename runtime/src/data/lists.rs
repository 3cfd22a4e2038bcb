//! Slices, arrays, queues, sets and tuples, which templates all see as lists.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet, VecDeque, btree_set, vec_deque};
use std::rc::Rc;
use std::sync::Arc;
use std::{slice, vec};

use super::concrete_list::{ConcreteList, InArc, InArray, InBox, InRc, InVec};
use super::order::sorted;
use super::page::is_page;
use super::{Data, List, Type, View, profile};
use crate::data::any::position;
use crate::data::typed::names::NoMembers;
use crate::data::typed::visibility::mentioning;
use crate::data::typed::{Counted, Described, Erased, Items, Owned, Typed, leaf_shape};
use crate::{Any, Result};

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty: $iter:ty = |$this:ident| $items:expr, collect = $collect:literal $(, $container:ty)?;)*) => {$(
        impl<T: Data, $($generics)*> Data for $list {
            #[inline]
            fn view(&self) -> View<'_> {
                View::List(self)
            }

            fn data_type() -> Type {
                Type::List(T::data_type)
            }

            fn cloned_item<'a>(&self, index: usize) -> Option<Any<'a>>
            where
                Self: 'a,
            {
                let $this = self;
                if $collect { None } else { T::cloned($items.nth(index)?).map(T::into_any) }
            }
        }

        impl<T: Data, $($generics)*> List for $list {
            #[inline]
            fn length(&self) -> usize {
                self.len()
            }

            #[inline]
            fn item(&self, index: usize) -> Option<Any<'_>> {
                let $this = self;
                $items.nth(index).map(T::as_any)
            }

            fn lend(&self, index: usize) -> Option<&dyn Data> {
                let $this = self;
                let lends_all = || $items.all(|item| item.lend().is_some());
                if $collect || (index == 0 && !lends_all()) { None } else { $items.nth(index)?.lend() }
            }

            fn item_type(&self) -> Type {
                T::data_type()
            }

            fn collected(&self) -> Option<Vec<Any<'_>>> {
                let $this = self;
                $collect.then(|| $items.map(T::as_any).collect())
            }

            $(fn as_concrete(&self) -> Option<ConcreteList<'_>> {
                T::concrete_list::<$container>(self)
            })?

            fn holds_pages(&self) -> bool {
                let $this = self;
                T::is_page() || (T::is_erased() && !self.is_empty() && $items.all(|item| is_page(item)))
            }
        }

        impl<'a, T: Data + 'a, $($generics)*> Items<'a, Typed> for $list {
            type Key = Owned<isize>;
            type Item = &'a T;
            type Iter = Counted<$iter>;
            type Element = &'a T;

            #[inline]
            fn items(&'a self, _with_key: bool) -> Result<Self::Iter> {
                let $this = self;
                Ok(Counted::new($items))
            }

            #[inline]
            fn element(&'a self, index: &Any<'_>) -> Result<&'a T> {
                let $this = self;
                position(index, self.len(), |index| $items.nth(index))
            }
        }

        leaf_shape!([T: Described, $($generics)*] $list, Typed, NoMembers, T; profile::List<T>);
    )*};
}

lists! {
    [] Vec<T>: slice::Iter<'a, T> = |list| list.iter(), collect = false, InVec;
    [] &[T]: slice::Iter<'a, T> = |list| list.iter(), collect = false;
    [] Box<[T]>: slice::Iter<'a, T> = |list| list.iter(), collect = false, InBox;
    [] Rc<[T]>: slice::Iter<'a, T> = |list| list.iter(), collect = false, InRc;
    [] Arc<[T]>: slice::Iter<'a, T> = |list| list.iter(), collect = false, InArc;
    [const N: usize] [T; N]: slice::Iter<'a, T> = |list| list.iter(), collect = false, InArray<N>;
    [] VecDeque<T>: vec_deque::Iter<'a, T> = |list| list.iter(), collect = false;
    [] BTreeSet<T>: btree_set::Iter<'a, T> = |set| set.iter(), collect = true;
    [S] HashSet<T, S>: vec::IntoIter<&'a T> = |set| sorted(set.iter(), |item| *item), collect = true;
}

#[cfg(feature = "indexmap")]
lists! {
    [S] indexmap::IndexSet<T, S>: indexmap::set::Iter<'a, T> = |set| set.iter(), collect = false;
}

impl<T: Data + Clone> Data for Cow<'_, [T]> {
    #[inline]
    fn view(&self) -> View<'_> {
        match self {
            Cow::Borrowed(list) => list.view(),
            Cow::Owned(list) => list.view(),
        }
    }

    fn data_type() -> Type {
        Type::List(T::data_type)
    }
}

leaf_shape!([T: Described + Clone] Cow<'_, [T]>, Erased, NoMembers, mentioning!(T); profile::List<T>);

macro_rules! tuples {
    ($(($($index:tt $type:ident),+))*) => {$(
        impl<$($type: Data),+> Data for ($($type,)+) {
            #[inline]
            fn view(&self) -> View<'_> {
                View::List(self)
            }

            fn data_type() -> Type {
                Type::List(|| Type::Any)
            }
        }

        impl<$($type: Data),+> List for ($($type,)+) {
            fn length(&self) -> usize {
                [$($index),+].len()
            }

            #[inline]
            fn item(&self, index: usize) -> Option<Any<'_>> {
                match index {
                    $($index => Some(self.$index.as_any()),)+
                    _ => None,
                }
            }

            fn item_type(&self) -> Type {
                Type::Any
            }
        }

        leaf_shape!([$($type: Described),+] ($($type,)+), Erased, NoMembers, mentioning!($($type),+); profile::positions::Tuple<positions!($($type)+)>);
    )*};
}

/// `A B` as `(A, (B, ()))`.
macro_rules! positions {
    () => { () };
    ($first:ident $($later:ident)*) => { ($first, positions!($($later)*)) };
}

tuples! {
    (0 A)
    (0 A, 1 B)
    (0 A, 1 B, 2 C)
    (0 A, 1 B, 2 C, 3 D)
    (0 A, 1 B, 2 C, 3 D, 4 E)
    (0 A, 1 B, 2 C, 3 D, 4 E, 5 F)
    (0 A, 1 B, 2 C, 3 D, 4 E, 5 F, 6 G)
    (0 A, 1 B, 2 C, 3 D, 4 E, 5 F, 6 G, 7 H)
}
