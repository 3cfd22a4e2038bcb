//! [`FromArg`], which converts an argument to a parameter's type, and its implementations for standard types.

use std::collections::{BTreeMap, HashMap};
use std::hash::BuildHasher;
use std::ops::Deref;

use precast_common::Need;

use super::referent::{concrete_list, unlent};
use crate::data::any::Repr;
use crate::data::literals::int;
use crate::data::typed::guess::downcast;
use crate::data::{FloatType, IntType, Trust, View};
use crate::{Any, Data, Error, Result, Value};

/// A type that a function or method can take as a parameter.
///
/// It may borrow from the argument for `'s`, and keep what the argument borrows for `'a`.
/// As in Go nothing is converted, except that an integer parameter takes any integer that fits.
///
/// ```
/// use precast::{Any, Error, FromArg};
///
/// struct Port(u16);
///
/// impl FromArg<'_, '_> for Port {
///     fn from_arg(argument: &Any<'_>) -> Result<Self, Error> {
///         argument.to_string().parse().map(Port).map_err(|_| Error::new("expected a port"))
///     }
/// }
///
/// assert_eq!(Port::from_arg(&Any::new("80"))?.0, 80);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "a template cannot pass `{Self}` as an argument",
    note = "take a scalar, `&str`, `String`, `Vec<_>`, `Option<_>`, a reference to a derived type, a `Copy` enum, `precast::Any` or `precast::Value`"
)]
pub trait FromArg<'s, 'a>: Sized {
    /// What an argument must be for the conversion to be possible. The build warns of one that is not.
    #[doc(hidden)]
    const NEED: Need = Need::Anything;

    /// Converts one argument.
    ///
    /// # Errors
    ///
    /// If the argument is of another type.
    fn from_arg(argument: &'s Any<'a>) -> Result<Self>;

    /// Converts the first of the remaining arguments, or all of them for a variadic parameter.
    #[doc(hidden)]
    #[inline]
    fn from_args(remaining: &'s [Any<'a>]) -> Result<Self> {
        Self::from_arg(remaining.first().ok_or_else(|| Error::new("it is missing"))?)
    }
}

/// The last parameter of a variadic function: all the remaining arguments.
///
/// ```
/// let sum = precast::Func::new(|numbers: precast::Rest<i64>| numbers.iter().sum::<i64>());
/// assert_eq!(precast::render!(&sum, source = "{{call . 1 2 3}}")?, "6");
/// # Ok::<(), precast::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rest<T>(pub Vec<T>);

impl<T> Deref for Rest<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> IntoIterator for Rest<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'s, 'a, T: FromArg<'s, 'a>> FromArg<'s, 'a> for Rest<T> {
    fn from_arg(argument: &'s Any<'a>) -> Result<Self> {
        Self::from_args(std::slice::from_ref(argument))
    }

    fn from_args(remaining: &'s [Any<'a>]) -> Result<Self> {
        remaining.iter().map(T::from_arg).collect::<Result<_>>().map(Self)
    }
}

impl<'a> FromArg<'_, 'a> for Any<'a> {
    #[inline]
    fn from_arg(argument: &Any<'a>) -> Result<Self> {
        if let View::Uint(value, IntType::Constant) = argument.view() {
            return Err(Error::new(format!("{value} is too large for an int")));
        }
        if let Repr::Literal(text) = argument.0 {
            return Ok(Any::from_text(text));
        }
        Ok(with_default_type(argument).unwrap_or_else(|| argument.clone()))
    }
}

/// `argument` as an `int` or a `float64`, if it is a numeric literal that has no type yet.
#[inline]
pub(super) fn with_default_type(argument: &Any<'_>) -> Option<Any<'static>> {
    match argument.view() {
        View::Int(value, IntType::Constant) => Some(int(value)),
        View::Float(value, FloatType::Constant) => Some(value.into_any()),
        _ => None,
    }
}

impl FromArg<'_, '_> for Value {
    fn from_arg(argument: &Any<'_>) -> Result<Self> {
        Any::from_arg(argument)?.to_value()
    }
}

/// A parameter that needs only the view of its argument, so that compiled code can pass that with its own type.
pub trait FromData<'s>: Sized {
    fn from_data<D: Data>(argument: &'s D) -> Result<Self>;
}

macro_rules! scalars {
    ($($type:ty: $need:ident, |$argument:ident| $convert:expr;)*) => {$(
        impl<'s> FromData<'s> for $type {
            #[inline]
            fn from_data<D: Data>($argument: &'s D) -> Result<Self> {
                $convert
            }
        }

        impl<'s> FromArg<'s, '_> for $type {
            const NEED: Need = Need::$need;

            #[inline]
            fn from_arg(argument: &'s Any<'_>) -> Result<Self> {
                Self::from_data(argument)
            }
        }
    )*};
}

scalars! {
    bool: Bool, |argument| match argument.view().followed() {
        View::Bool(value) => Ok(value),
        _ => Err(mismatch(argument, "bool")),
    };
    &'s str: Text, |argument| match argument.view().followed() {
        View::Str(text) => Ok(text),
        _ => Err(mismatch(argument, "string")),
    };
    isize: I64, |argument| integer(argument, "int");
    i8: I8, |argument| integer(argument, "int8");
    i16: I16, |argument| integer(argument, "int16");
    i32: I32, |argument| integer(argument, "int32");
    i64: I64, |argument| integer(argument, "int64");
    usize: U64, |argument| integer(argument, "uint");
    u8: U8, |argument| integer(argument, "uint8");
    u16: U16, |argument| integer(argument, "uint16");
    u32: U32, |argument| integer(argument, "uint32");
    u64: U64, |argument| integer(argument, "uint64");
    f32: Float, |argument| f64::from_data(argument).map(|value| value as Self);
    f64: Float, |argument| match argument.view().followed() {
        View::Float(value, _) => Ok(value),
        View::Int(value, IntType::Constant) => Ok(value as Self),
        View::Uint(value, IntType::Constant) => Ok(value as Self),
        _ => Err(mismatch(argument, "float64")),
    };
}

/// The error for an argument of the wrong type. It reports a nil `any` as no value, because Go turns the one into the
/// other at the end of a pipeline, and a typed argument skips that step.
#[cold]
fn mismatch(argument: &dyn Data, wanted: &str) -> Error {
    if let View::Nil = argument.view() { Any::MISSING } else { Any::from_dyn(argument) }.mismatch(wanted)
}

impl FromArg<'_, '_> for String {
    const NEED: Need = Need::Text;

    fn from_arg(argument: &Any<'_>) -> Result<Self> {
        <&str>::from_arg(argument).map(str::to_owned)
    }
}

#[inline]
fn integer<T: TryFrom<i128>>(argument: &impl Data, name: &str) -> Result<T> {
    let value = match argument.view().followed() {
        View::Float(value, FloatType::Constant) if value.fract() == 0.0 => value as i128,
        view => view.as_integer().ok_or_else(|| mismatch(argument, name))?,
    };
    T::try_from(value).map_err(|_| Error::new(format!("{value} does not fit `{name}`")))
}

impl FromArg<'_, '_> for char {
    const NEED: Need = Need::U32;

    fn from_arg(argument: &Any<'_>) -> Result<Self> {
        Self::from_u32(integer(argument, "rune")?).ok_or_else(|| Error::new(format!("{argument} is no character")))
    }
}

/// Nil, a nil pointer and no value are `None`.
impl<'s, 'a, T: FromArg<'s, 'a>> FromArg<'s, 'a> for Option<T> {
    fn from_arg(argument: &'s Any<'a>) -> Result<Self> {
        match argument.view() {
            View::Missing | View::Nil | View::NilPointer(_) => Ok(None),
            _ => T::from_arg(argument).map(Some),
        }
    }
}

/// The keys and items of a list or map. Nil is an empty one, as in Go.
pub(super) fn contents<'a>(argument: &Any<'a>, wants_map: bool) -> Result<crate::data::any::RangeIter<'a>> {
    match (argument.view().followed(), wants_map) {
        (View::Missing | View::Nil, _) | (View::List(_), false) | (View::Map(_), true) => argument.range_iter(true),
        _ => Err(argument.mismatch(if wants_map { "map" } else { "slice" })),
    }
}

impl<'a, T: for<'item> FromArg<'item, 'a>> FromArg<'_, 'a> for Vec<T> {
    const NEED: Need = Need::Items;

    fn from_arg(argument: &Any<'a>) -> Result<Self> {
        contents(argument, false)?.map(|(_, item)| T::from_arg(&item)).collect()
    }
}

impl<'a, T: for<'item> FromArg<'item, 'a>> FromArg<'_, 'a> for BTreeMap<String, T> {
    const NEED: Need = Need::Entries;

    fn from_arg(argument: &Any<'a>) -> Result<Self> {
        contents(argument, true)?.map(|(key, item)| Ok((String::from_arg(&key)?, T::from_arg(&item)?))).collect()
    }
}

impl<'a, T: for<'item> FromArg<'item, 'a>, S: BuildHasher + Default> FromArg<'_, 'a> for HashMap<String, T, S> {
    const NEED: Need = Need::Entries;

    fn from_arg(argument: &Any<'a>) -> Result<Self> {
        BTreeMap::from_arg(argument).map(Self::from_iter)
    }
}

/// A reference to a derived type, or to a list of one.
impl<'s, T: Data + 'static> FromArg<'s, '_> for &'s T {
    const NEED: Need = Need::Declared;

    fn from_arg(argument: &'s Any<'_>) -> Result<Self> {
        downcast(argument).or_else(|| concrete_list(argument)?.whole()).ok_or_else(|| unlent::<T>(argument))
    }
}

macro_rules! trusted_strings {
    ($($type:ident),*) => {$(
        impl FromArg<'_, '_> for crate::$type {
            const NEED: Need = Need::$type;

            fn from_arg(argument: &Any<'_>) -> Result<Self> {
                match argument.view().followed() {
                    View::Trusted(text, Trust::$type) => Ok(Self::trusted(text.to_owned())),
                    View::Str(text) if matches!(argument.0, Repr::Literal(_)) => Ok(Self::trusted(text.to_owned())),
                    _ => Err(argument.mismatch(Trust::$type.name())),
                }
            }
        }
    )*};
}

trusted_strings!(Html, HtmlAttr, Css, Js, JsStr, Url, Srcset);
