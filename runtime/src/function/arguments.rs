//! Converts a call's arguments for the parameters of a function or method.

use std::borrow::Cow;
use std::ops::Deref;

use super::TextArgument;
use super::from_arg::{FromArg, FromData, with_default_type};
use crate::data::View;
use crate::data::typed::Either;
use crate::{Any, Data, Error, Result};

/// Checks the number of arguments at run time, for methods and closures, whose signatures the parser does not know.
#[inline]
pub fn check_arity(arguments: &[Any<'_>], required: usize, variadic: bool) -> Result<()> {
    let given = arguments.len();
    if given == required || (variadic && given > required) {
        return Ok(());
    }
    let (bound, plural) = (if variadic { "at least " } else { "" }, if required == 1 { "" } else { "s" });
    Err(Error::new(format!("this takes {bound}{required} argument{plural}, but is given {given}")))
}

/// Turns each nil `any` at `places` into a missing value.
#[cfg(feature = "dynamic")]
#[inline]
pub(crate) fn nil_as_missing(arguments: &mut [Any<'_>], places: &[usize]) {
    for &place in places {
        if let Some(argument) = arguments.get_mut(place).filter(|argument| matches!(argument.view(), View::Nil)) {
            *argument = Any::MISSING;
        }
    }
}

/// Turns a nil `any` into a missing value.
#[inline]
pub fn missing_if_nil(argument: Any<'_>) -> Any<'_> {
    if let View::Nil = argument.view() { Any::MISSING } else { argument }
}

/// The argument at `index`. It can be absent if a function was replaced after its calls were parsed.
#[inline]
pub fn given<'s, 'a>(arguments: &'s [Any<'a>], index: usize) -> Result<&'s Any<'a>> {
    arguments.get(index).ok_or_else(|| Error::new("it is missing").in_argument(index + 1))
}

/// The arguments from `index` on.
#[inline]
pub fn remaining<'s, 'a>(arguments: &'s [Any<'a>], index: usize) -> &'s [Any<'a>] {
    arguments.get(index..).unwrap_or_default()
}

/// Converts the argument at `index`.
#[inline]
pub fn argument<'s, 'a, T: FromArg<'s, 'a>>(argument: &'s Any<'a>, index: usize) -> Result<T> {
    T::from_arg(argument).map_err(|error| error.in_argument(index + 1))
}

/// Converts the argument at `index` without erasing it first, so that the conversion of a known type is optimised away.
#[inline]
pub fn scalar<'s, T: FromData<'s>, D: Data>(argument: &'s D, index: usize) -> Result<T> {
    T::from_data(argument).map_err(|error| error.in_argument(index + 1))
}

/// Converts the argument at `index` for a `&str` parameter.
#[inline]
pub fn text<A: TextArgument + ?Sized>(argument: &A, index: usize) -> Result<&str> {
    A::__text(argument).map_err(|error| error.in_argument(index + 1))
}

/// `argument` in a form that a `&str` can borrow from. A value such as a `Uuid` first has to make its text.
#[inline]
pub fn with_text<D: Data>(argument: &D) -> Either<&D, Box<Any<'_>>> {
    if argument.view().is_deferred() { Either::Right(Box::new(argument.as_any())) } else { Either::Left(argument) }
}

/// Converts the first of `remaining`, or all of them for a variadic parameter. They start at `index`.
#[inline]
pub fn variadic<'s, 'a, T: FromArg<'s, 'a>>(remaining: &'s [Any<'a>], index: usize) -> Result<T> {
    T::from_args(remaining).map_err(|error| error.in_argument(index + 1))
}

/// The converted arguments of a `#[rest]` parameter. Up to four stay on the stack.
pub enum Few<T> {
    One([T; 1]),
    Two([T; 2]),
    Three([T; 3]),
    Four([T; 4]),
    Other(Vec<T>),
}

impl<'s, 'a, T: FromArg<'s, 'a>> FromArg<'s, 'a> for Few<T> {
    fn from_arg(argument: &'s Any<'a>) -> Result<Self> {
        Ok(Self::One([T::from_arg(argument)?]))
    }

    fn from_args(remaining: &'s [Any<'a>]) -> Result<Self> {
        let convert = T::from_arg;
        Ok(match remaining {
            [a] => Self::from_arg(a)?,
            [a, b] => Self::Two([convert(a)?, convert(b)?]),
            [a, b, c] => Self::Three([convert(a)?, convert(b)?, convert(c)?]),
            [a, b, c, d] => Self::Four([convert(a)?, convert(b)?, convert(c)?, convert(d)?]),
            _ => Self::Other(remaining.iter().map(convert).collect::<Result<_>>()?),
        })
    }
}

impl<T> Deref for Few<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self {
            Self::One(items) => items,
            Self::Two(items) => items,
            Self::Three(items) => items,
            Self::Four(items) => items,
            Self::Other(items) => items,
        }
    }
}

/// `arguments`, with the numeric literals from `index` on given their default types.
///
/// A `#[rest]` parameter of `Any` borrows its arguments as they are, so this is done before the call.
pub fn with_typed_literals<'s, 'a>(arguments: &'s [Any<'a>], index: usize) -> Cow<'s, [Any<'a>]> {
    let mut typed = Cow::Borrowed(arguments);
    for (place, argument) in arguments.iter().enumerate().skip(index) {
        if let Some(literal) = with_default_type(argument) {
            typed.to_mut()[place] = literal;
        }
    }
    typed
}
