//! The syntax of Go's templates, which keeps every byte and knows nothing of what the names mean.
//!
//! - `lexer` cuts a source into tokens, with the searches in `scan`.
//! - `parser` reads actions and pairs the ends of blocks, and `pipeline` reads expressions. After a mistake they pick
//!   up again at the next delimiter, and `hints` adds advice for people who know other template languages.
//! - They build nothing, and tell a `Listener` of the `events`. The lowering is one listener. The other is in `tree`,
//!   and keeps the events as a [`Syntax`] for the formatter and the editor.

mod events;
mod hints;
mod lexer;
mod parser;
mod pipeline;
mod scan;
mod tree;

pub(crate) use self::events::{Flow, Interrupt, Listener, REPORTED_MISTAKES};
pub use self::events::{Statement, Token, TokenKind};
pub(crate) use self::hints::operator_hint;
pub use self::parser::KEYWORDS;
pub(crate) use self::parser::parse;
pub(crate) use self::scan::name_length;
pub use self::tree::{Action, Syntax};
