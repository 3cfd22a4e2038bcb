//! Formats generated code for people.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{MetaNameValue, Token};

/// What stands in for the list of members while prettyplease runs.
const PLACEHOLDER: &str = "__MEMBERS__";

/// `expression` as indented text.
pub(crate) fn pretty(expression: TokenStream) -> syn::Result<String> {
    let mut members = TokenStream::new();
    let expression = take_members(expression, &mut members);
    // prettyplease formats only whole files, so the expression goes in as a constant's value.
    let file = prettyplease::unparse(&syn::parse2(quote!(const _: () = #expression;))?);
    let mut text = String::new();
    for line in file.trim_start_matches("const _: () = ").trim_end_matches([';', '\n']).lines() {
        match line.strip_suffix(PLACEHOLDER).filter(|indent| indent.trim().is_empty()) {
            Some(indent) => {
                text.extend(declarations.parse2(members.clone())?.lines().map(|line| format!("{indent}{line}\n")))
            }
            None => text.extend([line, "\n"]),
        }
    }
    Ok(text)
}

/// Takes out the contents of `__worded_traits! { ... }`, which prettyplease would print as one paragraph.
fn take_members(tokens: TokenStream, members: &mut TokenStream) -> TokenStream {
    let mut kept: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = token else {
            kept.push(token);
            continue;
        };
        let contents = match kept.as_slice() {
            [.., TokenTree::Ident(name), TokenTree::Punct(_)] if name == "__worded_traits" => {
                *members = group.stream();
                PLACEHOLDER.parse().unwrap_or_default()
            }
            _ => take_members(group.stream(), members),
        };
        kept.push(proc_macro2::Group::new(group.delimiter(), contents).into());
    }
    kept.into_iter().collect()
}

/// Formats the contents of `__worded_traits!`: the wording, trait and impl of each member.
fn declarations(input: ParseStream<'_>) -> syn::Result<String> {
    let mut text = String::new();
    let mut wording;
    while !input.is_empty() {
        syn::parenthesized!(wording in input);
        let parts = Punctuated::<MetaNameValue, Token![,]>::parse_terminated(&wording)?;
        text += &format!("({})\n", Vec::from_iter(parts.iter().map(|part| quote!(#part).to_string())).join(", "));
        for _ in 0..2 {
            let item;
            syn::braced!(item in input);
            text += &format!("{{ {} }}\n", prettyplease::unparse(&item.parse()?).trim_end());
        }
    }
    Ok(text)
}
