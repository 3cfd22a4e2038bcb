//! The front end for mtemplate.
//!
//! [`lexer`] cuts a source into text and actions, and [`parser`] nests those into a [`syntax`]
//! tree, which the set keeps. [`composition`] finds the templates that one names. At link time
//! [`lower`] turns an entry, its includes and its parents into the shared tree, with [`values`]
//! for fields and formatters.

mod composition;
mod lexer;
mod lower;
mod parser;
mod syntax;
mod values;

pub(crate) use self::composition::parse_with_neighbours;
use crate::Diagnostic;

/// The error is boxed to keep the stack frames of the recursive descent small.
type Parsed<T> = Result<T, Box<Diagnostic>>;
