//! upon's rules for printing, truth, paths and loops.
//!
//! [`typed`] has each rule for a value of any static type. The forms in [`erased`] are for the interpreter, where a
//! result must outlive the argument list, and [`entries`](mod@entries) walks maps and structs.

mod entries;
mod erased;
pub mod typed;

pub(super) use self::entries::entries;
pub(super) use self::erased::*;
