//! The front end for Go's template syntax.
//!
//! - [`lexer`] cuts a source into text and tokens, with the searches in [`scan`], and [`literal`] reads constants.
//! - [`parser`] holds the parser's state. [`control`] parses blocks, [`loops`] a `range`, and [`pipeline`] expressions.
//! - [`scope`] resolves the names of variables, and [`functions`] those of functions.
//!
//! The dialect `go-legacy` uses this front end too. The lexer handles its backslash after an action, and `legacy` its
//! older functions.

mod control;
mod functions;
#[cfg(feature = "go-legacy")]
mod legacy;
mod lexer;
mod literal;
mod loops;
mod parser;
mod pipeline;
mod scan;
mod scope;

pub(crate) use self::parser::parse;
use self::parser::{Parsed, Parser};
