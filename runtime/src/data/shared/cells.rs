//! `Cell`, `RefCell`, and the cells that are set once.

use std::cell::{Cell, OnceCell, Ref, RefCell};
use std::sync::OnceLock;

use crate::data::fault::raise;
use crate::data::typed::{described, erased_shape};
use crate::data::{Deferred, Name, Type, View, forward_data};
use crate::{Any, Data, Error, Result, Value};

const BORROWED: &str = "a `RefCell` in the data is mutably borrowed";

/// Keeps a `RefCell` borrowed for as long as a template holds any part of its contents.
struct Borrowed<'a, T>(Ref<'a, T>);

described!([T] Borrowed<'_, T>);

impl<T: Data> Data for Borrowed<'_, T> {
    forward_data!(|this| &*this.0);

    fn data_type() -> Type {
        T::data_type()
    }
}

/// Implements `Data` for a cell. `$contents` reads the cell, and gives a `Result` of its current contents.
macro_rules! cells {
    ($([$($bounds:tt)*] $cell:ty: |$this:ident| $contents:expr;)*) => {$(
        impl<T: $($bounds)*> Data for $cell {
            #[inline]
            fn view(&self) -> View<'_> {
                let $this = self;
                $contents.ok().and_then(|contents| contents.view().by_value()).unwrap_or(View::Deferred(self))
            }

            #[inline]
            fn printed(&self) -> View<'_> {
                let $this = self;
                $contents.ok().and_then(|contents| contents.printed().by_value()).unwrap_or(View::Deferred(self))
            }

            fn data_type() -> Type {
                T::data_type()
            }

            fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
                self.resolve().map_or_else(|error| Some(Err(error)), |contents| contents.promoted(name, arguments))
            }

            fn declared_name(&self) -> Option<&'static str> {
                let $this = self;
                $contents.ok()?.declared_name()
            }

            fn variant(&self, depth: usize) -> Option<&'static str> {
                let $this = self;
                $contents.ok()?.variant(depth)
            }

            fn as_any(&self) -> Any<'_> {
                self.resolve().unwrap_or_else(|_| Any::from_dyn(self))
            }

            fn lend(&self) -> Option<&dyn Data> {
                None
            }
        }

        impl<T: $($bounds)*> Deferred for $cell {
            fn resolve(&self) -> Result<Any<'_>> {
                let $this = self;
                $contents.map(|contents| contents.detached().map_or_else(|| Any::new(contents), Value::into))
            }
        }

        erased_shape!([T: $($bounds)*] $cell as T);
    )*};
}

cells! {
    [Data + Copy] Cell<T>: |cell| Result::<T>::Ok(cell.get());
    [Data] RefCell<T>: |cell| cell.try_borrow().map(Borrowed).map_err(|_| raise(Error::new(BORROWED)));
}

/// Templates see the contents of these cells, or a nil pointer until they are set.
macro_rules! once_cells {
    ($($cell:ty),*) => {$(
        impl<T: Data> Data for $cell {
            forward_data!(|this| this.get().map_or(&const { None::<&T> } as &dyn Data, T::as_dyn));

            fn data_type() -> Type {
                T::data_type()
            }
        }

        erased_shape!([T: Data] $cell as T, marked Unset, with Tentative members);
    )*};
}

once_cells!(OnceCell<T>, OnceLock<T>);
