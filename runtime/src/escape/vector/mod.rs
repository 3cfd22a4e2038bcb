//! Escapes text with vector instructions, many bytes at a time. This is the hottest loop of most pages.
//!
//! An [`Alphabet`] says what each byte becomes, and a byte that changes is called special. [`kernel`] copies text in
//! blocks and replaces the special bytes, which a [`scan::Scanner`] finds with AVX2, SSE2, NEON or portable code.
//! [`dispatch`] chooses the fastest scanner that the processor supports, on first use.

mod alphabet;
mod dispatch;
mod kernel;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod scan;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use alphabet::Alphabet;
pub(crate) use dispatch::{push_escaped, write};
pub(crate) use kernel::OVERSHOOT;
