//! Where rendered text goes.
//!
//! One concrete [`Sink`] serves a `String`, any `fmt::Write` and any `io::Write`, so a template is
//! compiled once and not once for each writer. A [`Cursor`] writes into the sink's spare capacity
//! and stays in registers. This module holds all of precast's `unsafe`.

#[expect(unsafe_code, reason = "writes into a string's spare capacity")]
mod cursor;
mod directive;
#[expect(unsafe_code, reason = "writes digits through a raw pointer")]
mod integer;
#[expect(unsafe_code, reason = "vector kernels")]
mod markup;
mod sink;
mod target;

pub use cursor::Cursor;
pub(crate) use markup::push_markup;
pub use sink::Sink;
pub(crate) use sink::with_scratch;
pub use target::capture;
pub(crate) use target::{SizeHint, append, to_fmt, to_io};
