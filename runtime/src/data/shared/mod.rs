//! Data that can change behind a shared reference.
//!
//! - [`cells`] and [`locks`] implement `Data` so that a template sees the contents of a cell or lock, and [`waiting`]
//!   takes a lock that may be busy.
//! - [`place`] reads the contents of a lock without keeping it locked, by a [`path`], and [`place_data`] implements
//!   `Data` on top of that. [`batches`] reads an iterator that borrows from the contents.
//! - [`changing`] lets compiled code read such a field at the moment at which the interpreter does.

mod batches;
mod cells;
pub mod changing;
mod locks;
mod path;
mod place;
mod place_data;
mod waiting;

pub use place::Place;
