//! Fields whose value can change during a render.
//!
//! The interpreter reads a cell or a lock when a template takes the field. Compiled code would keep a reference and
//! read it at each use, so that a variable would follow later changes. The derive therefore asks [`Changes`] of a
//! field's type, and if the answer is yes, [`Reading`] gives what the field holds at that moment.

use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::{Arc, Mutex, RwLock};

use crate::data::typed::Either;
use crate::{Any, Data};

/// A cell or a lock, or a pointer to one.
pub trait Changing: Data + Sized {
    /// The present value, unless keeping it would keep a `RefCell` borrowed.
    fn now(&self) -> Option<Any<'_>> {
        Some(self.as_any())
    }
}

impl<T: Data + Copy> Changing for Cell<T> {}
impl<T: Data> Changing for Mutex<T> {}
impl<T: Data> Changing for RwLock<T> {}

impl<T: Data> Changing for RefCell<T> {
    fn now(&self) -> Option<Any<'_>> {
        self.try_borrow().ok()?.detached().map(Any::from)
    }
}

impl<T: Changing> Changing for Option<T> {
    fn now(&self) -> Option<Any<'_>> {
        self.as_ref()?.now().map(|_| self.as_any())
    }
}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T: Changing> Changing for $pointer {
            fn now(&self) -> Option<Any<'_>> {
                T::now(self)
            }
        }
    )*};
}

pointers!(&T, Box<T>, Rc<T>, Arc<T>);

/// Tells in a constant whether `T` is `Changing`. If it is not, rustc picks the constant of `Otherwise`.
pub struct Changes<T>(PhantomData<T>);

impl<T: Changing> Changes<T> {
    pub const HOLDS: bool = true;
}

/// How compiled code reads a field whose type `CHANGES` or does not.
pub struct Reading<const CHANGES: bool>;

pub trait Read<'a, T> {
    type Output;

    fn read(field: &'a T) -> Self::Output;
}

impl<'a, T: 'a> Read<'a, T> for Reading<false> {
    type Output = &'a T;

    #[inline(always)]
    fn read(field: &'a T) -> &'a T {
        field
    }
}

impl<'a, T: Changing + 'a> Read<'a, T> for Reading<true> {
    type Output = Either<&'a T, Any<'a>>;

    fn read(field: &'a T) -> Self::Output {
        field.now().map_or(Either::Left(field), Either::Right)
    }
}
