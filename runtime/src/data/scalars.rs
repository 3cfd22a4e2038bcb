//! Numbers, booleans, characters and strings.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use super::profile::{self, Of, class};
use super::{Data, FloatType, IntType, Type, View};
use crate::data::typed::{Erased, Typed, erased_shape, leaf_shape};
use crate::data::value::Repr;
use crate::{Any, Value};

macro_rules! scalars {
    ($($rust:ty: $go:expr, $kind:ty, $walk:ty, |$value:ident| $variant:ident($($part:expr),+);)*) => {$(
        impl Data for $rust {
            #[inline]
            fn view(&self) -> View<'_> {
                let $value = *self;
                View::$variant($($part),+)
            }

            #[inline]
            fn data_type() -> Type {
                $go
            }

            fn detached(&self) -> Option<Value> {
                Some(Value::from(*self))
            }

            #[inline]
            fn as_any(&self) -> Any<'_> {
                Self::into_any(*self)
            }

            #[inline]
            fn into_any<'a>(self) -> Any<'a> {
                Value::from(self).into()
            }
        }

        impl From<$rust> for Value {
            #[inline]
            fn from($value: $rust) -> Self {
                Self(Repr::$variant($($part),+))
            }
        }

        leaf_shape!([] $rust, $walk; $kind);
    )*};
}

macro_rules! integers {
    ($variant:ident as $wide:ty: $($rust:ty => $go:ident $class:ident),*) => {
        scalars! {$(
            $rust: Type::Int(IntType::$go), profile::Integer<class::$class, $rust>, Typed,
            |value| $variant(value as $wide, IntType::$go);
        )*}
    };
}

integers!(Int as i64: isize => Int Int, i8 => Int8 OtherInt, i16 => Int16 OtherInt);
integers!(Int as i64: i32 => Int32 OtherInt, i64 => Int64 OtherInt);
integers!(Uint as u64: usize => Uint OtherInt, u8 => Uint8 Byte, u16 => Uint16 OtherInt);
integers!(Uint as u64: u32 => Uint32 OtherInt, u64 => Uint64 OtherInt);

scalars! {
    bool: Type::Bool, Of<class::Bool>, Erased, |value| Bool(value);
    f32: Type::Float(FloatType::Float32), Of<class::Float>, Erased, |value| Float(value.into(), FloatType::Float32);
    f64: Type::Float(FloatType::Float64), Of<class::Float>, Erased, |value| Float(value, FloatType::Float64);
}

/// Go has no integers wider than 64 bits, so a value that does not fit in 64 can only be printed.
macro_rules! wide_integers {
    ($($rust:ty => $variant:ident, $go:ident;)*) => {$(
        impl Data for $rust {
            #[inline]
            fn view(&self) -> View<'_> {
                (*self).try_into().map_or(View::Display(self), |value| View::$variant(value, IntType::$go))
            }

            fn data_type() -> Type {
                Type::Int(IntType::$go)
            }

            fn concrete(&self) -> Option<&dyn std::any::Any> {
                Some(self)
            }

            fn detached(&self) -> Option<Value> {
                Some(Value::keeping(*self))
            }
        }

        leaf_shape!([] $rust, Erased; profile::Integer<class::OtherInt, $rust>);
    )*};
}

wide_integers! {
    i128 => Int, Int64;
    u128 => Uint, Uint64;
}

/// A `rune` that prints as its character.
impl Data for char {
    #[inline]
    fn view(&self) -> View<'_> {
        View::Int(u32::from(*self).into(), IntType::Int32)
    }

    #[inline]
    fn printed(&self) -> View<'_> {
        View::Display(self)
    }

    fn data_type() -> Type {
        Type::Int(IntType::Int32)
    }
}

leaf_shape!([] char, Erased; profile::Printing<profile::Integer<class::OtherInt, i32>>);

/// A nil `any`, for templates that need no data.
impl Data for () {
    #[inline]
    fn view(&self) -> View<'_> {
        View::Nil
    }

    fn data_type() -> Type {
        Type::Any
    }
}

erased_shape! { [] () }

/// Nil, like `()`.
impl<T: ?Sized> Data for PhantomData<T> {
    #[inline]
    fn view(&self) -> View<'_> {
        View::Nil
    }

    fn data_type() -> Type {
        Type::Any
    }
}

erased_shape!([T: ?Sized] PhantomData<T>);

macro_rules! strings {
    ($($rust:ty => |$text:ident| $owned:expr;)*) => {$(
        impl Data for $rust {
            #[inline]
            fn view(&self) -> View<'_> {
                View::Str(self)
            }

            #[inline]
            fn data_type() -> Type {
                Type::Str
            }

            fn detached(&self) -> Option<Value> {
                Some(Value::from(&**self))
            }

            #[inline]
            fn as_any(&self) -> Any<'_> {
                Any::from_text(self)
            }

            #[inline]
            fn into_any<'a>(self) -> Any<'a>
            where
                Self: 'a,
            {
                let $text = self;
                $owned
            }
        }

        leaf_shape!([] $rust, Erased; profile::Text);
    )*};
}

strings! {
    &str => |text| Any::from_text(text);
    String => |text| Value::from(text).into();
    Box<str> => |text| Value::from(&*text).into();
    Rc<str> => |text| Value::from(&*text).into();
    Arc<str> => |text| Value(Repr::Str(text)).into();
    Cow<'_, str> => |text| match text {
        Cow::Borrowed(text) => Any::from_text(text),
        Cow::Owned(text) => text.into_any(),
    };
}
