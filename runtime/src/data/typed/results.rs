//! What typed operations give, besides references.

use crate::data::{Type, forward_data};
use crate::{Any, Data};

/// What a method, function or iterator made. The wrapper tells it apart from a reference.
#[derive(Clone, Copy)]
pub struct Owned<T>(pub T);

/// The result of looking a key up in a map.
#[derive(Clone)]
pub enum Maybe<T> {
    Found(T),
    /// What the template gets for an absent key: no value or a zero value, depending on `missing_key`.
    Absent(Any<'static>),
}

/// Implements `Data` for a wrapper that a template cannot tell from the value in it.
macro_rules! transparent_data {
    ($wrapper:ident) => {
        impl<T: $crate::Data> $crate::Data for $wrapper<T> {
            $crate::data::forward_data!(|this| &this.0);

            fn data_type() -> $crate::data::Type {
                T::data_type()
            }

            #[inline]
            fn is_erased() -> bool {
                T::is_erased()
            }

            #[inline]
            fn as_any(&self) -> $crate::Any<'_> {
                self.0.as_any()
            }

            #[inline]
            fn into_any<'a>(self) -> $crate::Any<'a>
            where
                Self: 'a,
            {
                self.0.into_any()
            }
        }
    };
}
pub(super) use transparent_data;

transparent_data!(Owned);

impl<T: Data> Data for Maybe<T> {
    forward_data!(match { Self::Found(value) => value, Self::Absent(stand_in) => stand_in });

    fn data_type() -> Type {
        T::data_type()
    }

    #[inline]
    fn is_erased() -> bool {
        T::is_erased()
    }

    #[inline]
    fn as_any(&self) -> Any<'_> {
        match self {
            Self::Found(value) => value.as_any(),
            Self::Absent(stand_in) => stand_in.clone(),
        }
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a>
    where
        Self: 'a,
    {
        match self {
            Self::Found(value) => value.into_any(),
            Self::Absent(stand_in) => stand_in,
        }
    }
}

/// Turns a result into a handle: a value, such as a reference or an [`Any`], whose members do not borrow from the
/// variable that holds it. Those members can then be assigned to a variable of an outer block. Only an [`Owned`] loses
/// its type on the way.
pub trait IntoHandle<'a> {
    type Handle: Clone;

    fn into_handle(self) -> Self::Handle;
}

impl<T> IntoHandle<'_> for &T {
    type Handle = Self;

    #[inline]
    fn into_handle(self) -> Self {
        self
    }
}

impl IntoHandle<'_> for Any<'_> {
    type Handle = Self;

    #[inline]
    fn into_handle(self) -> Self {
        self
    }
}

impl<'a, T: Data + 'a> IntoHandle<'a> for Owned<T> {
    type Handle = Any<'a>;

    #[inline]
    fn into_handle(self) -> Any<'a> {
        self.0.into_any()
    }
}

impl<'a, T: IntoHandle<'a>> IntoHandle<'a> for Maybe<T> {
    type Handle = Maybe<T::Handle>;

    #[inline]
    fn into_handle(self) -> Self::Handle {
        match self {
            Self::Found(value) => Maybe::Found(value.into_handle()),
            Self::Absent(stand_in) => Maybe::Absent(stand_in),
        }
    }
}

/// Pairs each item with its index as a Go `int`.
pub struct Counted<I> {
    items: I,
    next: isize,
}

impl<I> Counted<I> {
    #[inline]
    pub(crate) fn new(items: I) -> Self {
        Self { items, next: 0 }
    }
}

impl<I: Iterator> Iterator for Counted<I> {
    type Item = (Owned<isize>, I::Item);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let entry = (Owned(self.next), self.items.next()?);
        self.next = self.next.wrapping_add(1);
        Some(entry)
    }
}
