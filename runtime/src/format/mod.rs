//! Go's `fmt`: how values print, and `print`, `println` and `printf`.
//!
//! - `print` prints values without a format. `printf` reads a format, and pairs each directive with an argument.
//! - `value` walks an argument, down to its scalars.
//! - `number` and `text` (with `quote`) write one scalar each.
//! - `pad` fills a width, and `printable` is Go's `unicode.IsPrint`.
//! - `stray_bytes` keeps the bytes of strings that are not UTF-8 while they are formatted.
//! - `display` implements Rust's `Display` and `Debug` for `Any` and `Value`.
//! - `copy` copies short texts without calling `memcpy`.
//!
//! Everything appends to the caller's string, and scalars need no other memory.

#[expect(unsafe_code, reason = "copies through a raw pointer")]
pub(crate) mod copy;
mod display;
pub(crate) mod number;
mod pad;
mod print;
mod printable;
mod printf;
mod quote;
pub(crate) mod stray_bytes;
mod text;
mod value;

pub(crate) use number::float::{everyday_float, shortest};
pub(crate) use print::{NO_VALUE, action, actions, pointee};
pub use print::{print, println};
pub(crate) use printable::is_printable;
pub use printf::printf;
pub(crate) use printf::{directive, write_printf};

pub(crate) use crate::data::scratch::{Scratch, with_scratch};
use crate::{Any, Result};

/// A function that appends text made from its arguments, as `printf` and `html` do.
pub type Printer = fn(&mut String, &[Any<'_>]) -> Result<()>;
