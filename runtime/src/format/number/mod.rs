//! Prints numbers as Go's `fmt` does.
//!
//! - [`integer`] and [`float`] (with [`decimal`]) handle every directive, and append to a string.
//! - [`digits`] and [`in_place`] handle the common cases faster, by writing straight into the
//!   output's spare capacity.

mod decimal;
#[expect(unsafe_code, reason = "writes digits through a raw pointer")]
pub(crate) mod digits;
pub(super) mod float;
#[expect(unsafe_code, reason = "writes digits through a raw pointer")]
pub(crate) mod in_place;
pub(super) mod integer;
