//! Data that can change behind a shared reference.
//!
//! - [`cells`] and [`locks`] implement `Data` so that a template sees the contents of a cell or lock, and [`waiting`]
//!   takes a lock that may be busy.
//! - [`in_lock`] reads the contents of a lock without keeping it locked, by a [`path`], and [`in_lock_data`] implements
//!   `Data` on top of that. [`batches`] reads an iterator that borrows from the contents.
//! - [`changing`] lets compiled code read such a field at the moment at which the interpreter does.

mod batches;
mod cells;
pub mod changing;
mod in_lock;
mod in_lock_data;
mod locks;
mod path;
mod waiting;

pub use in_lock::InLock;
