//! Turns text into tokens, which in an unoptimised macro is far quicker than making them one by one.

extern crate proc_macro;

use proc_macro2::TokenStream;

/// The tokens of `code`, which this crate has written and so is valid Rust.
///
/// Inside a macro, `proc_macro2` would first check the text with its own lexer, at many times the cost of rustc's.
pub(crate) fn lex(code: &str) -> TokenStream {
    if proc_macro::is_available() {
        code.parse::<proc_macro::TokenStream>().unwrap_or_default().into()
    } else {
        code.parse().unwrap_or_default()
    }
}
