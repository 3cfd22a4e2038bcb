//! The numbers that are not primitives: `NonZero`, atomics and decimals.

use std::num::NonZero;
use std::sync::atomic::{self, Ordering};

use super::stand_in::numbers;
use super::{Key, View};

macro_rules! non_zero {
    ($($type:ty),*) => {$(
        numbers!(NonZero<$type> as $type = |number| number.get().view().by_value().unwrap_or(View::Display(number)));

        impl Key for NonZero<$type> {}
    )*};
}

non_zero!(isize, i8, i16, i32, i64, i128, usize, u8, u16, u32, u64, u128);

macro_rules! atomics {
    ($($width:literal: $($atomic:ident as $type:ty),*;)*) => {$($(
        #[cfg(target_has_atomic = $width)]
        numbers!(atomic::$atomic as $type = |it| it.load(Ordering::Relaxed).view().by_value().unwrap_or(View::Nil));
    )*)*};
}

atomics! {
    "8": AtomicBool as bool, AtomicI8 as i8, AtomicU8 as u8;
    "16": AtomicI16 as i16, AtomicU16 as u16;
    "32": AtomicI32 as i32, AtomicU32 as u32;
    "64": AtomicI64 as i64, AtomicU64 as u64;
    "ptr": AtomicIsize as isize, AtomicUsize as usize;
}

// A decimal prints with every digit. Comparisons, `%f` and JSON see the nearest `float64`.
#[cfg(feature = "rust_decimal")]
const _: () = {
    use rust_decimal::Decimal;

    // The conversion goes through text, because only parsing is sure to give the nearest float.
    numbers! {
        Decimal as f64 = |decimal| View::Float(decimal.to_string().parse().unwrap_or(f64::NAN), super::FloatType::Float64),
        printed = View::Display(decimal)
    }

    impl Key for Decimal {}
};
