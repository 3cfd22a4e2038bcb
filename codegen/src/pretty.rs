//! Formats generated code for people.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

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
            Some(indent) => text.extend(one_a_line(&members).iter().map(|member| format!("{indent}{member};\n"))),
            None => text.extend([line, "\n"]),
        }
    }
    Ok(text)
}

/// Takes out the contents of `members! { ... }`, which prettyplease would print as one paragraph.
fn take_members(tokens: TokenStream, members: &mut TokenStream) -> TokenStream {
    let mut kept: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = token else {
            kept.push(token);
            continue;
        };
        let contents = match kept.as_slice() {
            [.., TokenTree::Ident(name), TokenTree::Punct(_)] if name == "members" => {
                *members = group.stream();
                PLACEHOLDER.parse().unwrap_or_default()
            }
            _ => take_members(group.stream(), members),
        };
        kept.push(proc_macro2::Group::new(group.delimiter(), contents).into());
    }
    kept.into_iter().collect()
}

fn one_a_line(members: &TokenStream) -> Vec<String> {
    let tokens = Vec::from_iter(members.clone());
    let members = tokens.split(|token| matches!(token, TokenTree::Punct(end) if end.as_char() == ';'));
    members.filter(|member| !member.is_empty()).map(spaced).collect()
}

fn spaced(tokens: &[TokenTree]) -> String {
    let mut text = String::new();
    for (index, token) in tokens.iter().enumerate() {
        let is_call = index == 1 && matches!(token, TokenTree::Group(_));
        let is_closing = matches!(token, TokenTree::Punct(mark) if matches!(mark.as_char(), ',' | ':'));
        if index > 0 && !is_call && !is_closing && !text.ends_with("::") {
            text.push(' ');
        }
        text += &match token {
            TokenTree::Group(group) => format!("({})", spaced(&Vec::from_iter(group.stream()))),
            other => other.to_string(),
        };
    }
    text
}
