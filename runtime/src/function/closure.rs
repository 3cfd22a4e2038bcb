//! Closures as template functions.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use precast_common::Need;

use super::{Enum, FromArg, Rest, Returned, Taken, TakenAsCopy, check_arity, given, remaining, variadic};
use crate::data::View;
use crate::{Any, Css, Data, Func, Html, HtmlAttr, Js, JsStr, Result, Srcset, Url, Value};

impl Func {
    /// Wraps a closure of up to eight parameters, whose types must be written out. It returns
    /// owned `Data` or a `Result` of it.
    pub fn new<Signature>(function: impl IntoFunc<Signature>) -> Self {
        function.into_func()
    }

    pub(crate) fn call(&self, arguments: &[Any<'_>]) -> Result<Any<'static>> {
        check_arity(arguments, self.required, self.variadic)?;
        (self.body)(arguments)
    }
}

impl<'s> FromArg<'s, '_> for Func {
    const NEED: Need = Need::Func;

    fn from_arg(argument: &'s Any<'_>) -> Result<Self> {
        if let View::Func(function) = argument.view().followed() {
            Ok(function.clone())
        } else {
            Err(argument.mismatch("func"))
        }
    }
}

/// A closure's parameter type. `Borrowing<'s>` is that type when it borrows from arguments that live for `'s`.
pub trait Parameter {
    type Borrowing<'s>: FromArg<'s, 's>;
    const VARIADIC: bool = false;
}

macro_rules! owned_parameters {
    ($($type:ty),*) => {$(
        impl Parameter for $type {
            type Borrowing<'s> = Self;
        }
    )*};
}

owned_parameters!(bool, char, isize, i8, i16, i32, i64, usize, u8, u16, u32, u64, f32, f64);
owned_parameters!(String, Value, Func, Html, HtmlAttr, Css, Js, JsStr, Url, Srcset);

impl Parameter for &str {
    type Borrowing<'s> = &'s str;
}

impl Parameter for Any<'_> {
    type Borrowing<'s> = Any<'s>;
}

impl<T: Data + 'static> Parameter for &T {
    type Borrowing<'s> = &'s T;
}

impl<T: Data<Derived = T> + 'static> Parameter for &[T] {
    type Borrowing<'s> = &'s [T];
}

impl<T: Parameter> Parameter for Option<T> {
    type Borrowing<'s> = Option<T::Borrowing<'s>>;
}

impl<T: Parameter> Parameter for Rest<T> {
    type Borrowing<'s> = Rest<T::Borrowing<'s>>;
    const VARIADIC: bool = true;
}

impl<T: for<'s, 'a> FromArg<'s, 'a>> Parameter for Vec<T> {
    type Borrowing<'s> = Self;
}

impl<T: for<'s, 'a> FromArg<'s, 'a>> Parameter for BTreeMap<String, T> {
    type Borrowing<'s> = Self;
}

impl<T: for<'s, 'a> FromArg<'s, 'a>> Parameter for HashMap<String, T> {
    type Borrowing<'s> = Self;
}

/// Any type that a closure can take. `Way` only tells the implementations apart.
pub trait Takes<Way> {
    type Borrowing<'s>;
    const VARIADIC: bool = false;

    fn take<'s>(arguments: &'s [Any<'s>], index: usize) -> Result<Self::Borrowing<'s>>;
}

pub struct Converted;
pub struct AsCopy;

impl<T: Parameter> Takes<Converted> for T {
    type Borrowing<'s> = T::Borrowing<'s>;
    const VARIADIC: bool = T::VARIADIC;

    #[inline]
    fn take<'s>(arguments: &'s [Any<'s>], index: usize) -> Result<T::Borrowing<'s>> {
        variadic(remaining(arguments, index), index)
    }
}

macro_rules! copies {
    ($($type:ty),*) => {$(
        impl<T: Enum + Copy> Takes<AsCopy> for $type {
            type Borrowing<'s> = Self;

            fn take<'s>(arguments: &'s [Any<'s>], index: usize) -> Result<Self> {
                <Taken<Self> as TakenAsCopy<Self>>::argument(given(arguments, index)?, index)
            }
        }
    )*};
}

copies!(T, Option<T>);

/// A closure that templates can call. `Signature` only tells the implementations apart.
#[diagnostic::on_unimplemented(
    message = "templates cannot call `{Self}`",
    note = "write out each parameter's type, such as `|text: &str, count: usize|`, and return owned `Data` or a `Result` of it"
)]
pub trait IntoFunc<Signature> {
    fn into_func(self) -> Func;
}

macro_rules! closures {
    ($(($($index:literal $type:ident $way:ident),*))*) => {$(
        // The first `Fn` bound infers the parameters' types; the second lets them borrow.
        impl<F, R, $($type: Takes<$way>, $way),*> IntoFunc<(fn($($type),*) -> R, $($way),*)> for F
        where
            F: Fn($($type),*) -> R + for<'s> Fn($($type::Borrowing<'s>),*) -> R + Send + Sync + 'static,
            R: Returned<ReturnedData: 'static>,
        {
            fn into_func(self) -> Func {
                fn borrowing<R, $($type),*>(function: impl Fn($($type),*) -> R, values: ($($type,)*)) -> R {
                    #[allow(non_snake_case, reason = "each value is named after its type")]
                    let ($($type,)*) = values;
                    function($($type),*)
                }
                let parameters: &[bool] = &[$($type::VARIADIC),*];
                let is_variadic = parameters.last() == Some(&true);
                let body = move |_arguments: &[Any<'_>]| {
                    let values = ($($type::take(_arguments, $index)?,)*);
                    borrowing::<R, $($type::Borrowing<'_>),*>(&self, values).returned_data().map(Data::into_any)
                };
                Func { body: Arc::new(body), required: parameters.len() - usize::from(is_variadic), variadic: is_variadic }
            }
        }
    )*};
}

closures! {
    ()
    (0 A WA)
    (0 A WA, 1 B WB)
    (0 A WA, 1 B WB, 2 C WC)
    (0 A WA, 1 B WB, 2 C WC, 3 D WD)
    (0 A WA, 1 B WB, 2 C WC, 3 D WD, 4 E WE)
    (0 A WA, 1 B WB, 2 C WC, 3 D WD, 4 E WE, 5 G WG)
    (0 A WA, 1 B WB, 2 C WC, 3 D WD, 4 E WE, 5 G WG, 6 H WH)
    (0 A WA, 1 B WB, 2 C WC, 3 D WD, 4 E WE, 5 G WG, 6 H WH, 7 I WI)
}
