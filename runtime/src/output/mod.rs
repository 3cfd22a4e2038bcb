//! Where rendered text goes.
//!
//! One concrete [`Sink`] serves a `String`, any `fmt::Write` and any `io::Write`, so a template is compiled once and
//! not once for each writer. A [`Cursor`] writes into the sink's spare capacity and stays in registers.
//!
//! - [`sink`] and [`cursor`] hold those two types, and [`target`] sets a sink up for each kind of destination.
//! - [`print`](mod@print) prints a value, and [`value`] has its fast paths.
//! - [`displayed`] prints a `Display`, and [`directive`] one directive of a `printf`.
//! - [`writer`] wraps a cursor for generated code, and [`codegen_units`] keeps its rebuilds short.
//! - [`split_char`] joins a character whose bytes are printed by two actions.

pub(crate) mod codegen_units;
#[expect(unsafe_code, reason = "writes into a string's spare capacity")]
mod cursor;
#[expect(unsafe_code, reason = "calls the writers of numbers")]
mod directive;
#[expect(unsafe_code, reason = "gathers text on the stack")]
mod displayed;
#[expect(unsafe_code, reason = "calls the writers of values")]
mod print;
mod sink;
mod split_char;
mod target;
#[cfg(test)]
mod tests;
#[expect(unsafe_code, reason = "writes through a raw pointer")]
mod value;
mod writer;

pub use cursor::Cursor;
#[cfg(feature = "dynamic")]
pub(crate) use cursor::Literal;
pub use sink::Sink;
pub(crate) use target::{SizeHint, append, to_fmt, to_io};
pub use target::{capture, capture_html};
#[cfg(feature = "dynamic")]
pub(crate) use target::{capture_html_sink, capture_sink};
pub use writer::{STOP, Writer};

/// Tells the optimiser that the branch which calls it is rarely taken. The standard library has this from Rust 1.95.
#[cold]
#[inline(always)]
fn cold_path() {}
