//! `range` over an integer, which counts up to it in its own type.

use std::ops::Range;

use super::{Items, Owned, Typed};
use crate::data::any::index_any;
use crate::data::any::needs_one_variable;
use crate::{Any, Data, Result};

pub struct CountUp<T>(Range<T>);

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Iterator for CountUp<$type> {
            type Item = (Owned<()>, Owned<$type>);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.0.next().map(|count| (Owned(()), Owned(count)))
            }
        }

        impl<'a> Items<'a, Typed> for $type {
            type Key = Owned<()>;
            type Item = Owned<$type>;
            type Iter = CountUp<$type>;
            type Element = Any<'a>;

            #[inline]
            fn items(&'a self, with_key: bool) -> Result<Self::Iter> {
                needs_one_variable(self, with_key)?;
                Ok(CountUp(0..*self))
            }

            fn element(&'a self, key: &Any<'_>) -> Result<Any<'a>> {
                index_any(&self.as_any(), key)
            }
        }
    )*};
}

integers!(isize, i8, i16, i32, i64, usize, u8, u16, u32, u64);
