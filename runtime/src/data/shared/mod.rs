//! Data that can change behind a shared reference.
//!
//! [`cells`] and [`locks`] are what they hold. A lock is held only for a moment, so a [`part`] of its contents is a
//! path to follow again. [`fault`] fails a render in which one could not be read.

mod cells;
mod fault;
mod locks;
mod part;

pub(crate) use fault::watched;
