//! The front end for the syntax of the `upon` crate.
//!
//! [`lexer`] cuts a source into text and tokens, and [`literal`] reads constants. With the state in [`parser`],
//! [`statements`] and [`expressions`] parse those into a [`syntax`] tree, which the set keeps. At link time [`lower`]
//! turns that into the shared tree, with [`scope`] and [`values`] settling each name.

mod expressions;
mod lexer;
mod literal;
mod lower;
mod parser;
mod scope;
mod statements;
mod syntax;
mod values;

pub(crate) use self::parser::parse;
use self::parser::{Parsed, Parser};
