//! Spreads the machine code of a module's templates over several of rustc's codegen units.
//!
//! An incremental build compiles a whole unit again if any function in it has changed, and all the closures of a module
//! share one. But a trait's method goes to the unit of the module that declares `Self`. So in a debug build, each
//! closure of a template is inlined into [`CodegenUnit::run`] of one of the types here.

use super::writer::Writer;
use crate::Result;

/// A type that only stands for the unit of its module.
pub trait CodegenUnit {
    /// Calls `body`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<'w>(body: impl FnOnce(&mut Writer<'_, 'w>) -> Result<()>, writer: &mut Writer<'_, 'w>) -> Result<()> {
        body(writer)
    }
}

macro_rules! units {
    ($($module:ident)*) => {$(
        /// One unit.
        pub mod $module {
            /// Its type.
            pub enum Unit {}

            impl super::CodegenUnit for Unit {}
        }
    )*};
}

units!(unit0 unit1 unit2 unit3 unit4 unit5 unit6 unit7);
