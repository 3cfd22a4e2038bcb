//! Arithmetic on numbers of any type. It never wraps around, and never drops a float's fraction.

use std::ops::RangeInclusive;

use precast_common::Need;

use crate::data::profile::finding::{Finding, Has};
use crate::data::profile::truth::{And, Not, Or, Truth};
use crate::data::profile::{Either, Of, Refuses, class, need};
use crate::data::typed::{Erased, leaf_shape};
use crate::data::{FloatType, IntType, Type, View};
use crate::{Any, Data, Error, FromArg, Result, Value};

/// The integers that one of Go's types can hold.
const INTEGERS: RangeInclusive<i128> = i64::MIN as i128..=u64::MAX as i128;

/// An integer or a float, of any width.
#[derive(Clone, Copy, Debug)]
pub struct Number(Form);

#[derive(Clone, Copy, Debug)]
enum Form {
    /// One of the [`INTEGERS`].
    Integer(i128),
    Float(f64, FloatType),
}

/// What the checks take the result of arithmetic on an `A` and a `B` to be.
pub type ResultOf<A, B> = <Choice<
    Or<IsFloat<A>, IsFloat<B>>,
    Has<f64>,
    Choice<And<IsInteger<A>, IsInteger<B>>, Has<isize>, Has<Number>>,
> as Finding>::Value;

type Choice<If, Then, Else> = <If as Truth>::Find<Then, Else>;
type IsFloat<T> = And<Refuses<need::Integer, T>, Not<Refuses<need::Float, T>>>;
type IsInteger<T> = And<Refuses<need::Float, T>, Not<Refuses<need::Integer, T>>>;

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Operator {
    #[inline]
    pub(super) fn apply(self, left: Number, right: Number) -> Result<Number> {
        let result = match (left.0, right.0) {
            (Form::Integer(left), Form::Integer(right)) => self.on_integers(left, right),
            _ => self.on_floats(left, right),
        };
        result.map(Number).ok_or_else(|| self.failure(left, right))
    }

    #[inline]
    fn on_integers(self, left: i128, right: i128) -> Option<Form> {
        let result = match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
            Self::Remainder => left.checked_rem(right),
        };
        result.filter(|result| INTEGERS.contains(result)).map(Form::Integer)
    }

    fn on_floats(self, left: Number, right: Number) -> Option<Form> {
        let has = |wanted| [left, right].iter().any(|number| matches!(number.0, Form::Float(_, own) if own == wanted));
        // Widening an `f32` would print digits that it never had.
        let is_narrow = has(FloatType::Float32) && !has(FloatType::Float64);
        let (left, right) = (left.as_float(), right.as_float());
        let result = match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide | Self::Remainder if right == 0.0 => return None,
            Self::Divide => left / right,
            Self::Remainder => left % right,
        };
        let (result, width) =
            if is_narrow { (f64::from(result as f32), FloatType::Float32) } else { (result, FloatType::Float64) };
        let overflows = result.is_infinite() && left.is_finite() && right.is_finite();
        (!overflows).then_some(Form::Float(result, width))
    }

    #[cold]
    fn failure(self, left: Number, right: Number) -> Error {
        let symbol = match self {
            Self::Divide | Self::Remainder if right.as_float() == 0.0 => return Error::new("division by zero"),
            Self::Add => '+',
            Self::Subtract => '-',
            Self::Multiply => '*',
            Self::Divide => '/',
            Self::Remainder => '%',
        };
        Error::new(format!("{} {symbol} {} overflows", left.into_any(), right.into_any()))
    }
}

impl Number {
    fn as_float(self) -> f64 {
        match self.0 {
            Form::Integer(value) => value as f64,
            Form::Float(value, _) => value,
        }
    }

    #[inline]
    fn to_value(self) -> Value {
        match self.0 {
            Form::Integer(value) => match (isize::try_from(value), i64::try_from(value)) {
                (Ok(int), _) => int.into(),
                (_, Ok(wide)) => wide.into(),
                _ => (value as u64).into(),
            },
            Form::Float(value, FloatType::Float32) => (value as f32).into(),
            Form::Float(value, _) => value.into(),
        }
    }
}

impl FromArg<'_, '_> for Number {
    const NEED: Need = Need::Number;

    #[inline]
    fn from_arg(argument: &Any<'_>) -> Result<Self> {
        match argument.view().followed() {
            View::Float(value, width) => Ok(Self(Form::Float(value, width))),
            view => {
                view.as_integer().map(|value| Self(Form::Integer(value))).ok_or_else(|| argument.mismatch("number"))
            }
        }
    }
}

/// An integer is an `int`, like one that is written in a template, or else the first wider type that holds it.
impl Data for Number {
    #[inline]
    fn view(&self) -> View<'_> {
        match self.0 {
            Form::Integer(value) => match i64::try_from(value) {
                Ok(value) => View::Int(value, isize::try_from(value).map_or(IntType::Int64, |_| IntType::Int)),
                Err(_) => View::Uint(value as u64, IntType::Uint64),
            },
            Form::Float(value, width) => View::Float(value, width),
        }
    }

    fn data_type() -> Type {
        Type::Any
    }

    fn detached(&self) -> Option<Value> {
        Some(self.to_value())
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a> {
        self.to_value().into()
    }
}

leaf_shape!([] Number, Erased; Of<Either<class::Int, class::Float>>);
