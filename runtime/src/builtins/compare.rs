//! `eq`, `ne`, `lt`, `le`, `gt` and `ge`.

use std::cmp::Ordering;

use crate::data::any::describe;
use crate::data::fault::printed_text;
use crate::data::value::non_utf8_bytes;
use crate::data::{View, resolve, type_name};
use crate::error::{Site, at};
use crate::{Data, Error, Result, budget};

/// `eq left right`.
#[inline]
pub fn eq<L: Data, R: Data>(left: &L, right: &R, site: Site) -> Result<bool> {
    match basic_equal(left.view(), right.view()) {
        Some(equal) => Ok(equal
            && !are_other_variants(left, right)
            && (left.view().as_str().is_none() || non_utf8_bytes(left) == non_utf8_bytes(right))),
        None => at(other_equal(left, right), site),
    }
}

/// `ne left right`.
#[inline]
pub fn ne<L: Data, R: Data>(left: &L, right: &R, site: Site) -> Result<bool> {
    eq(left, right, site).map(|equal| !equal)
}

/// `lt left right`.
#[inline]
pub fn lt<L: Data, R: Data>(left: &L, right: &R, site: Site) -> Result<bool> {
    order(left, right, site).map(|order| order == Some(Ordering::Less))
}

/// `le left right`.
#[inline]
pub fn le<L: Data, R: Data>(left: &L, right: &R, site: Site) -> Result<bool> {
    order(left, right, site).map(|order| order.is_some_and(Ordering::is_le))
}

/// `gt left right`. Go defines it as "not `le`", so it is true for NaN.
#[inline]
pub fn gt<L: Data, R: Data>(left: &L, right: &R, site: Site) -> Result<bool> {
    le(left, right, site).map(|at_most| !at_most)
}

/// `ge left right`. Go defines it as "not `lt`", so it is true for NaN.
#[inline]
pub fn ge<L: Data, R: Data>(left: &L, right: &R, site: Site) -> Result<bool> {
    lt(left, right, site).map(|less| !less)
}

#[inline]
fn order<L: Data, R: Data>(left: &L, right: &R, site: Site) -> Result<Option<Ordering>> {
    if let (Some(left_text), Some(right_text)) = (left.view().as_str(), right.view().as_str()) {
        let left = non_utf8_bytes(left).unwrap_or(left_text.as_bytes());
        return Ok(Some(left.cmp(non_utf8_bytes(right).unwrap_or(right_text.as_bytes()))));
    }
    basic_order(left.view(), right.view()).map_or_else(|| at(deferred_order(left, right), site), Ok)
}

#[inline(never)]
fn deferred_order(left: &dyn Data, right: &dyn Data) -> Result<Option<Ordering>> {
    let (left, right) = (resolve(left)?, resolve(right)?);
    basic_order(left.view(), right.view()).ok_or_else(|| incomparable("order", &left, &right))
}

/// Whether the two are different variants of one enum. Those are never equal, whatever they hold.
#[inline]
fn are_other_variants<L: Data + ?Sized, R: Data + ?Sized>(left: &L, right: &R) -> bool {
    let mut pairs = (0..).map_while(|depth| Some((left.variant(depth)?, right.variant(depth)?)));
    pairs.any(|(left, right)| left != right) && left.declared_name() == right.declared_name()
}

/// The order of two numbers or two strings. It is `None` for any other kinds, and `Some(None)` for NaN.
#[inline]
pub(crate) fn basic_order(left: View<'_>, right: View<'_>) -> Option<Option<Ordering>> {
    Some(match (left, right) {
        (View::Int(left, _), View::Int(right, _)) => Some(left.cmp(&right)),
        (View::Uint(left, _), View::Uint(right, _)) => Some(left.cmp(&right)),
        (View::Int(left, _), View::Uint(right, _)) => Some(i128::from(left).cmp(&right.into())),
        (View::Uint(left, _), View::Int(right, _)) => Some(i128::from(left).cmp(&right.into())),
        (View::Float(left, _), View::Float(right, _)) => left.partial_cmp(&right),
        (View::Str(left) | View::Trusted(left, _), View::Str(right) | View::Trusted(right, _)) => Some(left.cmp(right)),
        _ => return None,
    })
}

#[inline]
fn basic_equal(left: View<'_>, right: View<'_>) -> Option<bool> {
    Some(match (left, right) {
        (View::Str(left) | View::Trusted(left, _), View::Str(right) | View::Trusted(right, _)) => left == right,
        (View::Bool(left), View::Bool(right)) => left == right,
        (View::Float(left, _), View::Float(right, _)) => left == right,
        (View::Complex(a, b), View::Complex(c, d)) => (a, b) == (c, d),
        _ => left.as_integer()? == right.as_integer()?,
    })
}

fn is_nil(view: View<'_>) -> bool {
    matches!(view, View::Missing | View::Nil | View::NilPointer(_))
}

fn other_equal(left: &dyn Data, right: &dyn Data) -> Result<bool> {
    match (left.view(), right.view()) {
        _ if are_other_variants(left, right) => Ok(false),
        (View::Deferred(_), _) | (_, View::Deferred(_)) => {
            let (left, right) = (resolve(left)?, resolve(right)?);
            basic_equal(left.view(), right.view()).map_or_else(|| other_equal(&left, &right), Ok)
        }
        (View::Missing | View::Nil, other) | (other, View::Missing | View::Nil) => Ok(is_nil(other)),
        (View::Pointer(_) | View::NilPointer(_), View::Pointer(_) | View::NilPointer(_))
        | (View::Struct(_), View::Struct(_))
        | (View::Time(_), View::Time(_))
        | (View::Display(_), View::Display(_)) => identical(left, right),
        _ => Err(incomparable("compare", left, right)),
    }
}

/// Go's `==` on two values held as `any`.
fn identical(left: &dyn Data, right: &dyn Data) -> Result<bool> {
    let _descent = budget::descend()?;
    budget::spend_steps(1)?;
    match (left.view(), right.view()) {
        (View::Missing | View::Nil, View::Missing | View::Nil) | (View::NilPointer(_), View::NilPointer(_)) => Ok(true),
        _ if type_name(left) != type_name(right) || are_other_variants(left, right) => Ok(false),
        (View::Pointer(left), View::Pointer(right)) => Ok(address(left) == address(right)),
        (View::Pointer(_) | View::NilPointer(_), _) => Ok(false),
        (View::Display(left_form), View::Display(right_form)) => {
            let (left, right) = (printed_text(left, left_form)?, printed_text(right, right_form)?);
            budget::spend_work(left.len() + right.len()).map(|()| left == right)
        }
        (View::Time(left), View::Time(right)) => Ok(left.to_time().is_identical(&right.to_time())),
        (View::Struct(left), View::Struct(right)) => {
            let mut pairs = left.fields().zip(right.fields());
            pairs.try_fold(true, |equal, ((a, left), (b, right))| {
                Ok(equal && a.declared == b.declared && identical(&left, &right)?)
            })
        }
        (left_view, right_view) => {
            basic_equal(left_view, right_view).ok_or_else(|| incomparable("compare", left, right))
        }
    }
}

/// The address of a pointer's target. It looks through any `Rc` or reference, so that two of those that lead to one
/// struct compare equal.
fn address(target: &dyn Data) -> *const () {
    match target.view() {
        View::Struct(fields) => std::ptr::from_ref(fields).cast(),
        _ => std::ptr::from_ref(target).cast(),
    }
}

#[cold]
fn incomparable(verb: &str, left: &dyn Data, right: &dyn Data) -> Error {
    let help = match (left.view(), right.view()) {
        (View::Float(..), View::Int(..) | View::Uint(..)) | (View::Int(..) | View::Uint(..), View::Float(..)) => {
            Some("an integer never compares with a float; write a constant as `1.0` for a float and `1` for an integer")
        }
        (View::Pointer(_), _) | (_, View::Pointer(_)) => {
            Some("an `Option` is a pointer, and comparisons do not follow pointers")
        }
        (View::Time(_), View::Time(_)) => Some("times have the methods `Before`, `After` and `Equal`"),
        (_, View::Str(_)) if left.variant(0).is_some() => {
            Some("to tell which variant an enum holds, compare its `.Variant`")
        }
        _ => None,
    };
    Error::new(format!("cannot {verb} {} and {}", describe(left), describe(right))).with_help(help.map(str::to_owned))
}
