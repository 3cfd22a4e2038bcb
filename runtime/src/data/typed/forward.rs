//! Pointers and wrappers, which hand each operation to what they hold.

use std::borrow::Cow;
use std::iter::Flatten;
use std::option;
use std::rc::Rc;
use std::sync::Arc;

use super::names::Nullable;
use super::route::Dynamic;
use super::{Field, Items, Maybe, Owned, Shape, Typed, described};
use crate::data::Name;
use crate::data::any::RangeIter;
use crate::data::any::index_any;
use crate::data::profile::Pointer;
use crate::{Any, Error, Result};

/// Gives a wrapper of `T` the members and the profile of `T`, unless others are named.
macro_rules! shape_of_target {
    ($wrapper:ty $(where T: $bound:path)?) => {
        shape_of_target!($wrapper $(where T: $bound)?, T::Names, T::DataProfile);
    };
    ($wrapper:ty $(where T: $bound:path)?, $names:ty, $profile:ty) => {
        described!([T: super::Described $(+ $bound)?] $wrapper, $names, T; $profile);

        impl<T: Shape $(+ $bound)?> Shape for $wrapper {
            type Walk = Typed;
            type About = T::About;
        }
    };
}

/// A reference to what `$this` holds. If that can be nil, it returns `$error`.
macro_rules! target {
    ($this:ident, pointer, $error:expr) => {
        &**$this
    };
    ($this:ident, newtype, $error:expr) => {
        &$this.0
    };
    ($this:ident, option, $error:expr) => {
        $this.as_ref().ok_or_else(|| $error)?
    };
}

/// Implements [`Field`] and [`Items`] for a wrapper of `T`. `$borrow` is the lifetime for which the `T` can be borrowed
/// through `&'a self`. For `&'r T` that is `'r`, so the result can outlive the reference itself.
macro_rules! forward {
    ($(
        [$($extra:lifetime)?] $wrapper:ty $(where T: $bound:path)?, $borrow:lifetime, $form:ident;
    )*) => {$(
        impl<'a, $($extra,)? R, A, O, T: Field<$borrow, R, A, O> $(+ $bound)?> Field<'a, R, A, O> for $wrapper {
            #[inline]
            fn get(&'a self, name: &Name<'_>, arguments: A) -> Result<O> {
                T::get(target!(self, $form, name.on_nil()), name, arguments)
            }
        }

        impl<'a, $($extra,)? T: Shape + Items<$borrow, T::Walk> $(+ $bound)?> Items<'a, Typed> for $wrapper {
            type Key = T::Key;
            type Item = T::Item;
            type Iter = T::Iter;
            type Element = T::Element;

            #[inline]
            fn items(&'a self, with_key: bool) -> Result<T::Iter> {
                T::items(target!(self, $form, Error::new("cannot range over a nil pointer")), with_key)
            }

            #[inline]
            fn element(&'a self, key: &Any<'_>) -> Result<T::Element> {
                T::element(target!(self, $form, Error::new("cannot index nil")), key)
            }
        }
    )*};
}

forward! {
    ['r] &'r T, 'r, pointer;
    [] &mut T, 'a, pointer;
    [] Box<T>, 'a, pointer;
    [] Rc<T>, 'a, pointer;
    [] Arc<T>, 'a, pointer;
    [] Cow<'_, T> where T: Clone, 'a, pointer;
    [] Owned<T>, 'a, newtype;
    [] Option<T>, 'a, option;
}

shape_of_target!(&T);
shape_of_target!(&mut T);
shape_of_target!(Box<T>);
shape_of_target!(Rc<T>);
shape_of_target!(Arc<T>);
shape_of_target!(Cow<'_, T> where T: Clone);
shape_of_target!(Owned<T>);
shape_of_target!(Option<T>, Nullable<T::Names>, Pointer<T>);
shape_of_target!(Maybe<T>);

impl<'a, R, A, O, T: Field<'a, R, A, O>> Field<'a, R, A, Maybe<O>> for Maybe<T> {
    #[inline]
    fn get(&'a self, name: &Name<'_>, arguments: A) -> Result<Maybe<O>> {
        match self {
            Self::Found(value) => value.get(name, arguments).map(Maybe::Found),
            Self::Absent(stand_in) => stand_in.lookup(name, &[]).map(Maybe::Absent),
        }
    }
}

impl<'a, T: Shape + Items<'a, T::Walk>> Items<'a, Typed> for Maybe<T> {
    type Key = T::Key;
    type Item = T::Item;
    type Iter = Flatten<option::IntoIter<T::Iter>>;
    type Element = Maybe<T::Element>;

    #[inline]
    fn items(&'a self, with_key: bool) -> Result<Self::Iter> {
        let items = match self {
            Self::Found(value) => Some(value.items(with_key)?),
            // An absent entry has no items, but a `range` over it must still fail for a zero value such as `""`.
            Self::Absent(stand_in) => stand_in.range_iter(with_key).map(|_| None)?,
        };
        Ok(items.into_iter().flatten())
    }

    #[inline]
    fn element(&'a self, key: &Any<'_>) -> Result<Self::Element> {
        match self {
            Self::Found(value) => value.element(key).map(Maybe::Found),
            Self::Absent(stand_in) => index_any(stand_in, key).map(Maybe::Absent),
        }
    }
}

described!([] Any<'_>);

impl Shape for Any<'_> {
    type Walk = Typed;
    type About = (Self, super::NoListing);
}

impl<'r> Field<'_, Dynamic, (), Any<'r>> for Any<'r> {
    #[inline]
    fn get(&self, name: &Name<'_>, (): ()) -> Result<Any<'r>> {
        self.lookup(name, &[])
    }
}

impl<'a: 'b, 'b, const COUNT: usize> Field<'a, Dynamic, &'b [Any<'b>; COUNT], Any<'b>> for Any<'_> {
    fn get(&'a self, name: &Name<'_>, arguments: &'b [Any<'b>; COUNT]) -> Result<Any<'b>> {
        crate::data::member::lookup(self, name, arguments)
    }
}

impl<'r> Items<'_, Typed> for Any<'r> {
    type Key = Any<'r>;
    type Item = Any<'r>;
    type Iter = RangeIter<'r>;
    type Element = Any<'r>;

    fn items(&self, with_key: bool) -> Result<RangeIter<'r>> {
        self.range_iter(with_key)
    }

    fn element(&self, key: &Any<'_>) -> Result<Any<'r>> {
        index_any(self, key)
    }
}
