//! Turns text into tokens, which in an unoptimised macro is far quicker than making them one by one.

extern crate proc_macro;

use std::fmt::Debug;

use proc_macro2::{Ident, Span, TokenStream};

/// The tokens of `code`, which this crate has written and so is valid Rust.
///
/// Inside a macro, `proc_macro2` would first check the text with its own lexer, at many times the cost of rustc's.
pub(crate) fn lex(code: &str) -> TokenStream {
    let tokens = match proc_macro::is_available() {
        true => code.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from),
        false => code.parse().ok(),
    };
    tokens.unwrap_or_else(|| {
        syn::Error::new(Span::call_site(), format!("precast wrote bad code: {code}")).into_compile_error()
    })
}

/// The name of the variant `value`, for an enum whose variants have namesakes in the runtime.
pub(crate) fn variant(value: impl Debug) -> Ident {
    Ident::new(&format!("{value:?}"), Span::call_site())
}
