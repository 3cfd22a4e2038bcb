//! Escapes text with vector instructions, many bytes at a time. This is the hottest loop of most pages.
//!
//! An [`Alphabet`] says what each byte becomes, and a byte that changes is called special. [`kernel`] copies text in
//! blocks and replaces the special bytes, which a [`scan::Scanner`] finds with AVX2, SSE2 or portable code.
//! [`dispatch`] chooses the fastest scanner that the processor supports, on first use.

mod alphabet;
mod dispatch;
mod kernel;
mod scan;
#[cfg(test)]
mod tests;

pub(crate) use alphabet::Alphabet;
pub(crate) use dispatch::{push_escaped, write};
pub(crate) use kernel::OVERSHOOT;
