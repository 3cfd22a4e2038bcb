//! References and smart pointers, which are transparent, and `Option`, which is Go's pointer.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use super::{Data, Name, Type, View, forward_data};
use crate::Any;
use crate::data::typed::erased_shape;

impl<T: Data> Data for &T {
    forward_data!(|this| *this);

    #[inline]
    fn data_type() -> Type {
        T::data_type()
    }

    #[inline]
    fn is_erased() -> bool {
        T::is_erased()
    }

    #[inline]
    fn lend(&self) -> Option<&dyn Data> {
        T::lend(self)
    }

    #[inline]
    fn as_any(&self) -> Any<'_> {
        T::as_any(self)
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a>
    where
        Self: 'a,
    {
        T::as_any(self)
    }
}

macro_rules! owners {
    ($($owner:ty $(where T: $bound:path)?),*) => {$(
        impl<T: Data $(+ $bound)?> Data for $owner {
            forward_data!(|this| &**this);

            #[inline]
            fn data_type() -> Type {
                T::data_type()
            }

            #[inline]
            fn is_erased() -> bool {
                T::is_erased()
            }

            #[inline]
            fn as_any(&self) -> Any<'_> {
                T::as_any(self)
            }
        }
    )*};
}

owners!(&mut T, Box<T>, Rc<T>, Arc<T>, Cow<'_, T> where T: Clone);

macro_rules! trait_objects {
    ($($pointer:ty),*) => {$(
        impl Data for $pointer {
            forward_data!(|this| &**this);

            fn data_type() -> Type {
                Type::Any
            }

            #[inline]
            fn is_erased() -> bool {
                true
            }
        }

        erased_shape!([] $pointer);
    )*};
}

trait_objects!(&(dyn Data + '_), Box<dyn Data + '_>, Rc<dyn Data + '_>);
trait_objects!(Box<dyn Data + Send + Sync + '_>, Arc<dyn Data + Send + Sync + '_>);

impl<T: Data> Data for Option<T> {
    #[inline]
    fn view(&self) -> View<'_> {
        match self {
            Some(target) => View::Pointer(target),
            None => View::NilPointer(T::data_type),
        }
    }

    #[inline]
    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        self.as_ref()?.field(name)
    }

    fn data_type() -> Type {
        Type::Pointer(T::data_type)
    }
}
