//! Where rendered text goes.
//!
//! One concrete [`Sink`] serves a `String`, any `fmt::Write` and any `io::Write` ([`target`]), so a
//! template is compiled once and not once for each writer. A [`Cursor`] writes into the sink's spare
//! capacity and stays in registers, and [`directive`] adds `printf` to both. [`split_char`] joins a
//! character that two actions print between them.

#[expect(unsafe_code, reason = "writes into a string's spare capacity")]
mod cursor;
#[expect(unsafe_code, reason = "calls the writers of numbers")]
mod directive;
mod sink;
mod split_char;
mod target;

pub use cursor::Cursor;
#[cfg(feature = "dynamic")]
pub(crate) use cursor::Literal;
pub use sink::Sink;
pub use target::capture;
#[cfg(feature = "dynamic")]
pub(crate) use target::capture_sink;
pub(crate) use target::{SizeHint, append, to_fmt, to_io};
