//! The run-time functions that the dialects' front ends lower their own rules to.

use crate::{Any, Result};

/// What every function here is.
pub type Support = for<'a> fn(&[Any<'a>]) -> Result<Any<'a>>;

/// The function called `name`, for the interpreter. Generated code names it by its path.
#[cfg(feature = "dynamic")]
pub(crate) fn find(_name: &str) -> Option<Support> {
    None
}
