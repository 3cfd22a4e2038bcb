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
    fn is_page() -> bool {
        T::is_page()
    }

    #[inline]
    fn lend(&self) -> Option<&dyn Data> {
        T::lend(self)
    }

    fn cloned(&self) -> Option<Self> {
        Some(self)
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
    ($($owner:ty $(where T: $bound:path)? => $cloned:expr),*) => {$(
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
            fn is_page() -> bool {
                T::is_page()
            }

            fn cloned(&self) -> Option<Self> {
                $cloned(self)
            }

            #[inline]
            fn lend(&self) -> Option<&dyn Data> {
                T::lend(self)
            }

            #[inline]
            fn as_any(&self) -> Any<'_> {
                T::as_any(self)
            }
        }
    )*};
}

owners! {
    &mut T => |_| None,
    Box<T> => |this| T::cloned(Box::as_ref(this)).map(Box::new),
    Rc<T> => |this| Some(Rc::clone(this)),
    Arc<T> => |this| Some(Arc::clone(this)),
    Cow<'_, T> where T: Clone => |this| Some(Cow::clone(this))
}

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

    #[inline]
    fn lend(&self) -> Option<&dyn Data> {
        self.as_ref().is_none_or(|target| target.lend().is_some()).then_some(self)
    }

    fn cloned(&self) -> Option<Self> {
        self.as_ref().map_or(Some(None), |target| T::cloned(target).map(Some))
    }

    fn data_type() -> Type {
        Type::Pointer(T::data_type)
    }
}
