//! The front end for Go's template syntax.
//!
//! [`lexer`] cuts text from actions and actions into tokens, with the searches in [`scan`], and [`literal`] reads
//! constants. [`parser`] holds the state, with which [`control`] parses blocks and [`pipeline`] expressions, both
//! resolving names through [`scope`]. The dialect `go-legacy` is this one with elision in the lexer, and the calls in
//! `legacy`.

mod control;
mod functions;
#[cfg(feature = "go-legacy")]
mod legacy;
mod lexer;
mod literal;
mod parser;
mod pipeline;
mod scan;
mod scope;

pub(crate) use self::parser::parse;
use self::parser::{Parsed, Parser};
