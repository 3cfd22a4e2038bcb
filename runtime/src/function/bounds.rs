//! The traits in the bounds of the wrappers that `#[funcs]` writes.
//!
//! `#[funcs]` imports them into the user's module. Importing `Data` or `Display` themselves would bring their methods
//! into scope there, so these stand-ins have none.

use std::fmt::Display;

use super::from_arg::FromData;
use crate::{Data, Result};

/// Stands for [`Data`].
pub trait Argument: Data {}

impl<T: Data> Argument for T {}

/// Stands for [`Display`].
pub trait Text: Display {}

impl<T: Display> Text for T {}

/// What a `&str` parameter takes: any data, or a literal as it is written, which is far cheaper to compile.
pub trait TextArgument {
    /// The odd name keeps it from clashing with a function of the user's.
    fn __text(argument: &Self) -> Result<&str>;
}

impl<T: Data> TextArgument for T {
    #[inline]
    fn __text(argument: &T) -> Result<&str> {
        FromData::from_data(argument)
    }
}

impl TextArgument for str {
    #[inline]
    fn __text(argument: &str) -> Result<&str> {
        Ok(argument)
    }
}
