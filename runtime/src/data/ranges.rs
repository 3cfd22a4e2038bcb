//! Rust's ranges as data. A range of integers is a list, and any other is a struct. Both have `Start` and `End`.

use std::ops::{Range, RangeInclusive};

use precast_common::folded_key;

use super::typed::erased_shape;
use super::value::Repr;
use super::{Data, FieldName, List, Name, Struct, Type, View};
use crate::{Any, Result, Value};

/// The first integer of a range and its length, if its bounds are integers.
fn integers<T: Data>(start: &T, end: &T, is_inclusive: bool) -> Option<(i128, usize)> {
    let (start, end) = (start.printed().as_integer()?, end.printed().as_integer()?);
    Some((start, (end - start + i128::from(is_inclusive)).clamp(0, isize::MAX as i128) as usize))
}

fn field_names() -> &'static [FieldName] {
    static NAMES: std::sync::LazyLock<[FieldName; 2]> = std::sync::LazyLock::new(|| {
        ["Start", "End"].map(|name| FieldName {
            declared: name,
            exported: name,
            folded: folded_key(name),
            renamed: false,
            flattened: false,
        })
    });
    &*NAMES
}

macro_rules! ranges {
    ($($type:ident: |$this:ident| $start:expr, $end:expr, inclusive = $is_inclusive:literal;)*) => {$(
        impl<T: Data> Data for $type<T> {
            fn view(&self) -> View<'_> {
                let $this = self;
                if integers($start, $end, $is_inclusive).is_some() { View::List(self) } else { View::Struct(self) }
            }

            fn data_type() -> Type {
                Type::List(T::data_type)
            }

            fn declared_name(&self) -> Option<&'static str> {
                Some(stringify!($type))
            }

            fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
                let index = field_names().iter().position(|field| field.answers_to(name))?;
                Some(super::member::plain(self.value(index)?, name, arguments))
            }
        }

        impl<T: Data> List for $type<T> {
            fn length(&self) -> usize {
                let $this = self;
                integers($start, $end, $is_inclusive).map_or(0, |(_, length)| length)
            }

            fn item(&self, index: usize) -> Option<Any<'_>> {
                let $this = self;
                let item = integers($start, $end, $is_inclusive).filter(|&(_, length)| index < length)?.0 + index as i128;
                match $start.view() {
                    View::Int(_, int) => Some(Value(Repr::Int(item as i64, int)).into()),
                    View::Uint(_, int) => Some(Value(Repr::Uint(item as u64, int)).into()),
                    _ => None,
                }
            }

            fn item_type(&self) -> Type {
                T::data_type()
            }
        }

        impl<T: Data> Struct for $type<T> {
            fn names(&self) -> &'static [FieldName] {
                field_names()
            }

            fn value(&self, index: usize) -> Option<Any<'_>> {
                let $this = self;
                [$start, $end].get(index).map(|bound| T::as_any(bound))
            }
        }

        erased_shape!([T: Data] $type<T>);
    )*};
}

ranges! {
    Range: |range| &range.start, &range.end, inclusive = false;
    RangeInclusive: |range| range.start(), range.end(), inclusive = true;
}
