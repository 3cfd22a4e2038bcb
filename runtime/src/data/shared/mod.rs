//! Data that can change behind a shared reference.
//!
//! - [`cells`] and [`locks`] implement `Data` so that a template sees the contents of a cell or lock.
//! - [`part`] reads the contents of a lock without keeping it locked, and [`place_data`] implements `Data` on top of
//!   that.
//! - [`fault`] fails a render in which a cell or lock could not be read.

mod cells;
mod fault;
mod locks;
mod part;
mod place_data;

pub(crate) use fault::watched;
