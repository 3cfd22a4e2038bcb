//! Where rendered text goes.
//!
//! One concrete [`Sink`] serves a `String`, any `fmt::Write` and any `io::Write` ([`target`]), so a
//! template is compiled once and not once for each writer. A [`Cursor`] writes into the sink's spare
//! capacity and stays in registers. It takes a [`Route`] in place of a chain of escapers, and calls
//! on [`copy`], [`integer`], [`number`] and [`escape`]. [`directive`] adds `printf` to both.
//!
//! This module holds all of precast's `unsafe`.

#[expect(unsafe_code, reason = "copies through a raw pointer")]
mod copy;
#[expect(unsafe_code, reason = "writes into a string's spare capacity")]
mod cursor;
#[expect(unsafe_code, reason = "calls the writers of numbers")]
mod directive;
#[expect(unsafe_code, reason = "vector kernels")]
mod escape;
#[expect(unsafe_code, reason = "writes digits through a raw pointer")]
mod integer;
#[expect(unsafe_code, reason = "writes digits through a raw pointer")]
mod number;
mod route;
mod sink;
mod target;

pub use cursor::Cursor;
#[cfg(feature = "dynamic")]
pub(crate) use cursor::Literal;
pub(crate) use escape::{Alphabet, push_escaped};
pub(crate) use route::Route;
pub use sink::Sink;
pub(crate) use sink::with_scratch;
pub use target::capture;
#[cfg(feature = "dynamic")]
pub(crate) use target::capture_sink;
pub(crate) use target::{SizeHint, append, to_fmt, to_io};

/// Appends `text`, escaped as text or a quoted attribute.
pub(crate) fn push_markup(out: &mut String, text: &str) {
    push_escaped(out, text, Alphabet::Markup);
}
