//! The expansions of `#[methods]` and `#[funcs]`, which expose plain Rust to both back ends.
//!
//! [`signature`] reads a function, with the help of [`parameter`] and [`output`]. [`methods`](mod@methods) and
//! [`funcs`](mod@funcs) expand the attributes, and [`by_value`] a method that takes `self`. [`wrappers`] writes what is
//! called in a function's place, and [`checked`] what the checks know of it. [`outline`] tells a tool.

mod by_value;
mod checked;
mod funcs;
mod methods;
mod outline;
mod output;
mod parameter;
mod signature;
mod wrappers;

pub use funcs::funcs;
pub use methods::methods;

use precast_common::{ROLES, Role};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, LitStr, Result};

/// What `#[func(...)]` says of one function.
#[derive(Default)]
struct Marks {
    renames: Vec<LitStr>,
    skip: bool,
    role: Option<Role>,
    exact: bool,
    yields: bool,
}

impl Marks {
    /// Reads the `#[func]` attributes and removes them, since rustc does not know them.
    fn take(attributes: &mut Vec<Attribute>, allowed: &[&str]) -> Result<Self> {
        let mut marks = Self::default();
        for attribute in Vec::from_iter(attributes.extract_if(.., |attribute| attribute.path().is_ident("func"))) {
            attribute.parse_nested_meta(|meta| {
                let word = meta.path.to_token_stream().to_string();
                match word.as_str() {
                    _ if !allowed.contains(&word.as_str()) => {
                        // Only the author of a released library wants `yields`.
                        let is_offered = |word: &&str| {
                            *word != "yields" && ROLES.iter().all(|role| role.0 != *word || role.1.is_offered())
                        };
                        let offered = Vec::from_iter(allowed.iter().copied().filter(is_offered)).join("`, `");
                        return Err(meta.error(format!("`{word}` does not apply here; expected `{offered}`")));
                    }
                    "rename" => marks.renames.push(template_name(meta.value()?.parse()?)?),
                    "skip" => marks.skip = true,
                    "yields" => marks.yields = true,
                    "exact" => marks.exact = true,
                    _ => marks.role = ROLES.iter().find(|role| role.0 == word).map(|role| role.1),
                }
                Ok(())
            })?;
        }
        Ok(marks)
    }
}

fn template_name(name: LitStr) -> Result<LitStr> {
    let text = name.value();
    if text.is_empty() || !text.chars().all(|character| character == '_' || character.is_alphanumeric()) {
        return Err(syn::Error::new(name.span(), "a template's names hold only letters, digits and `_`"));
    }
    Ok(name)
}

/// The `#[cfg]`s of a function, which every item that is generated for it must repeat.
fn conditions(attributes: &[Attribute]) -> TokenStream {
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    quote!(#(#conditions)*)
}
