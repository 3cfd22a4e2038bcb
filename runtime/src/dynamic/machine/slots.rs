//! Variables and arguments, and the ways to read and write them without moving an [`Any`].

use std::mem::{self, ManuallyDrop};

use crate::data::IntType;
use crate::data::any::Repr;
use crate::data::value;
use crate::dynamic::code::{Expr, Step};
use crate::{Any, Data, Value};

/// The variables of a running routine.
pub(super) type Frame<'a> = [Any<'a>];

/// Storage for some values: on the stack for up to `FEW`, and otherwise on the heap.
pub(super) struct Slots<'a, const FEW: usize = 8> {
    /// Only the used slots that own something are dropped, which is much quicker than dropping them all.
    few: ManuallyDrop<[Any<'a>; FEW]>,
    used: usize,
    many: Vec<Any<'a>>,
}

impl<'a, const FEW: usize> Slots<'a, FEW> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new() -> Self {
        Self { used: 0, many: Vec::new(), few: ManuallyDrop::new(std::array::from_fn(|_| Any::MISSING)) }
    }

    /// Gives `count` slots, each holding no value. It must be called only once.
    #[inline]
    pub fn take(&mut self, count: usize) -> &mut [Any<'a>] {
        if count <= FEW {
            self.used = count;
            return &mut self.few[..count];
        }
        self.many = vec![Any::MISSING; count];
        &mut self.many
    }
}

impl<const FEW: usize> Drop for Slots<'_, FEW> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        for slot in &mut self.few[..self.used] {
            if may_own(slot) {
                *slot = Any::MISSING;
            }
        }
    }
}

/// Whether dropping the value may free anything. It is false for the commonest kinds that own nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
fn may_own(Any(value): &Any<'_>) -> bool {
    !(matches!(value, Repr::Ref(_)) | matches!(value, Repr::Missing) | matches!(value, Repr::Str(_)))
}

/// `*slot = value`, but skips the destructor if the old value owns nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn fill<'a>(slot: &mut Any<'a>, value: Any<'a>) {
    if may_own(slot) {
        *slot = Any::MISSING;
    }
    mem::forget(mem::replace(slot, value));
}

/// Makes `slot` refer to `data`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn set_borrowed<'a>(slot: &mut Any<'a>, data: &'a dyn Data) {
    match &mut slot.0 {
        Repr::Ref(earlier) => *earlier = data,
        Repr::Missing => mem::forget(mem::replace(slot, Any::from_dyn(data))),
        _ => *slot = Any::from_dyn(data),
    }
}

/// Makes `slot` hold `index` as an `int`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn set_index(slot: &mut Any<'_>, index: usize) {
    match &mut slot.0 {
        Repr::Value(Value(value::Repr::Int(earlier, IntType::Int))) => *earlier = index as i64,
        _ => fill(slot, Any::new(index.cast_signed())),
    }
}

/// The value of `expr`, if it is borrowed data or is reached from that through plain fields.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn borrow<'a>(expr: &Expr<'_>, frame: &Frame<'a>) -> Option<&'a dyn Data> {
    match expr {
        Expr::Conversion(conversion) => {
            borrow_path(&conversion.operand, frame).filter(|data| (conversion.can_skip)(*data))
        }
        _ => borrow_path(expr, frame),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn borrow_path<'a>(expr: &Expr<'_>, frame: &Frame<'a>) -> Option<&'a dyn Data> {
    let held = |slot: &usize| frame.get(*slot)?.borrowed();
    match expr {
        Expr::Variable(slot) => held(slot),
        Expr::Path(slot, first, rest) => follow(held(slot)?, first, rest),
        _ => None,
    }
}

/// Like [`borrow`], but the result is valid only until the frame changes. That lets it also read a variable that owns
/// its value.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn peek<'f>(expr: &Expr<'_>, frame: &'f Frame<'_>) -> Option<&'f dyn Data> {
    let held = |slot: &usize| match frame.get(*slot)? {
        Any(Repr::Ref(data)) => Some(*data),
        other => Some(other as &dyn Data),
    };
    match expr {
        Expr::Variable(slot) => held(slot),
        Expr::Path(slot, first, rest) => follow(held(slot)?, first, rest),
        _ => borrow(expr, frame),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn follow<'d>(start: &'d dyn Data, first: &Step<'_>, rest: &[Step<'_>]) -> Option<&'d dyn Data> {
    rest.iter().try_fold(start.field(&first.name)?, |data, step| data.field(&step.name))
}
