use precast_common::{exact_key, folded_key};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse_quote;

/// The name by which templates find a field or method.
pub(crate) struct MemberName {
    pub text: String,
    /// Whether only this exact spelling finds it.
    pub renamed: bool,
}

impl MemberName {
    pub fn new(ident: &Ident, rename: Option<String>) -> Self {
        Self { renamed: rename.is_some(), text: rename.unwrap_or_else(|| ident.unraw().to_string()) }
    }

    /// The name as a template would write it.
    pub fn exported(&self) -> String {
        if self.renamed { self.text.clone() } else { self.text.split('_').map(capitalised).collect() }
    }

    /// A test of whether the runtime's `Name` in `name` is this one.
    pub fn matches(&self) -> TokenStream {
        let (folded, exact) = (folded_key(&self.text), exact_key(&self.text));
        if self.renamed { quote!(name.exact == #exact) } else { quote!(name.folded == #folded) }
    }

    /// The generic parameter that an impl of `Field` needs, and the name as that trait's argument.
    pub fn hashed(&self) -> (Option<syn::GenericParam>, TokenStream) {
        let (folded, exact) = (folded_key(&self.text), exact_key(&self.text));
        if self.renamed {
            (None, quote!(__rt::Hashed<#folded, #exact>))
        } else {
            (Some(parse_quote!(const __SPELLING: __rt::u64)), quote!(__rt::Hashed<#folded, __SPELLING>))
        }
    }

    /// Whether some name in a template would find both.
    pub fn collides(&self, other: &Self) -> bool {
        if self.renamed && other.renamed {
            self.text == other.text
        } else {
            folded_key(&self.text) == folded_key(&other.text)
        }
    }
}

pub(crate) fn capitalised(word: &str) -> String {
    let mut characters = word.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
