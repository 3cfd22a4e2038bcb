//! The expansion of `data!`: a struct with a type parameter for each value.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Token};

use crate::runtime_path::runtime_path;

/// Expands `data!`.
pub fn data(input: TokenStream) -> TokenStream {
    let values = |input: ParseStream<'_>| input.parse_terminated(value, Token![,]);
    let (names, values): (Vec<Ident>, Vec<Option<Expr>>) = match values.parse2(input) {
        Ok(values) => values.into_iter().unzip(),
        Err(error) => return error.into_compile_error(),
    };
    let values = values.iter().map(|value| value.as_ref().map(|value| quote!(: #value)));
    let (runtime, types) = (runtime_path(), Vec::from_iter((0..names.len()).map(|index| format_ident!("T{index}"))));
    quote!({
        #[derive(#runtime::Data)]
        struct NamedValues<#(#types),*> {
            #(#names: #types),*
        }
        NamedValues { #(#names #values),* }
    })
}

/// `name = value`, or only the name of a variable.
fn value(input: ParseStream<'_>) -> syn::Result<(Ident, Option<Expr>)> {
    let name = input.parse()?;
    Ok((name, input.parse::<Option<Token![=]>>()?.map(|_| input.parse()).transpose()?))
}
