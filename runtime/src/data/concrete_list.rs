//! Lends a list of a derived type to a function as a slice.
//!
//! Only a type that borrows nothing can be downcast, and generic code cannot ask whether a list's items do. So the list
//! hands itself to [`Data::concrete_list`] of its item type, which the derive implements for a type that it knows to
//! borrow nothing.
//!
//! [`Data::concrete_list`]: crate::Data::concrete_list

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

/// A kind of list that owns its items and keeps them side by side.
pub trait Container: 'static {
    type Of<T>: AsRef<[T]>;
}

macro_rules! containers {
    ($($name:ident $(<$length:ident>)? = $list:ty;)*) => {$(
        pub struct $name$(<const $length: usize>)?;

        impl$(<const $length: usize>)? Container for $name$(<$length>)? {
            type Of<T> = $list;
        }
    )*};
}

containers! {
    InVec = Vec<T>;
    InBox = Box<[T]>;
    InRc = Rc<[T]>;
    InArc = Arc<[T]>;
    InArray<N> = [T; N];
}

type AsSlice<T> = fn(&dyn Any) -> Option<&[T]>;

/// A list of any [`Container`] and any type of item.
pub struct ConcreteList<'l> {
    list: &'l dyn Any,
    /// The [`AsSlice`] for `list`.
    as_slice: &'static dyn Any,
}

impl<'l> ConcreteList<'l> {
    pub fn new<C: Container, T: 'static>(list: &'l C::Of<T>) -> Self {
        fn as_slice<C: Container, T: 'static>(list: &dyn Any) -> Option<&[T]> {
            list.downcast_ref::<C::Of<T>>().map(AsRef::as_ref)
        }
        Self { list, as_slice: const { &(as_slice::<C, T> as AsSlice<T>) } }
    }

    /// The list itself, if it is an `L`.
    pub(crate) fn whole<L: 'static>(&self) -> Option<&'l L> {
        self.list.downcast_ref()
    }

    /// Its items, if they are of the type `T`.
    pub(crate) fn items<T: 'static>(&self) -> Option<&'l [T]> {
        self.as_slice.downcast_ref::<AsSlice<T>>()?(self.list)
    }
}
