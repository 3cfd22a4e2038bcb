//! Exact decimal arithmetic, which makes `addf 0.1 0.2` give 0.3.

use num_bigint::{BigInt, Sign};
use precast::{Any, Context, Error, Result};

use crate::budget::Meter;
use crate::cast::Float;
use crate::go::Shortest;

/// The decimal places of a quotient.
const DIVISION_PLACES: i64 = 16;

/// The work of turning one float into a decimal and combining it with the total.
const TERM_WORK: usize = 1024;

/// `digits` times ten to the power of `exponent`.
pub struct Decimal {
    digits: BigInt,
    exponent: i64,
}

/// Combines `first` with each of `others` in turn, and rounds only at the end.
pub fn fold(
    context: Context<'_>,
    Float(first): Float,
    others: &[Float],
    combine: fn(Decimal, Decimal) -> Result<Decimal>,
) -> Result<f64> {
    let mut meter = Meter::new(context);
    context.spend_work((1 + others.len()) * TERM_WORK)?;
    let mut total = Decimal::new(first)?;
    for &Float(other) in others {
        total = combine(total, Decimal::new(other)?)?;
        meter.spend(total.digits.bits() as usize)?;
    }
    format!("{}e{}", total.digits, total.exponent).parse().map_err(|_| Error::new("the result is no number"))
}

impl Decimal {
    /// The shortest decimal that reads back as `value`.
    fn new(value: f64) -> Result<Self> {
        let Shortest { negative, digits, exponent } = Shortest::new(value, false)
            .ok_or_else(|| Error::new(format!("cannot calculate with {}", Any::new(value))))?;
        let magnitude: BigInt = digits.parse().unwrap_or_default();
        Ok(Self { digits: if negative { -magnitude } else { magnitude }, exponent })
    }

    /// The digits of this number when it is written with `exponent`, which must not be above its own.
    fn digits_at(self, exponent: i64) -> BigInt {
        self.digits * BigInt::from(10).pow((self.exponent - exponent) as u32)
    }

    pub fn plus(self, other: Self) -> Result<Self> {
        let exponent = self.exponent.min(other.exponent);
        Ok(Self { digits: self.digits_at(exponent) + other.digits_at(exponent), exponent })
    }

    pub fn minus(self, other: Self) -> Result<Self> {
        self.plus(Self { digits: -other.digits, ..other })
    }

    pub fn times(self, other: Self) -> Result<Self> {
        Ok(Self { digits: self.digits * other.digits, exponent: self.exponent + other.exponent })
    }

    /// Divides, to [`DIVISION_PLACES`] places. A half rounds away from zero.
    pub fn divided_by(mut self, other: Self) -> Result<Self> {
        if other.digits.sign() == Sign::NoSign {
            return Err(Error::new("cannot divide by zero"));
        }
        self.exponent += DIVISION_PLACES;
        let exponent = self.exponent.min(other.exponent);
        let (dividend, divisor) = (self.digits_at(exponent), other.digits_at(exponent));
        let rounded = (dividend.magnitude() * 2_u8 + divisor.magnitude()) / (divisor.magnitude() * 2_u8);
        Ok(Self { digits: BigInt::from_biguint(dividend.sign() * divisor.sign(), rounded), exponent: -DIVISION_PLACES })
    }
}
