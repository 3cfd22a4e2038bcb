//! What `#[funcs]` and `#[methods]` add in the [describing mode](crate::describing).

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ItemImpl;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::signature::Callable;
use crate::describing::json::Json;
use crate::describing::{is_on, notes, printing, unique_number};
use crate::member_name::MemberName;

/// The identifier of a module of functions.
pub(super) fn library(module: &Ident) -> Option<TokenStream> {
    let number = is_on().then(|| unique_number(&module.to_string()))?;
    Some(quote!(#[doc(hidden)] pub type __Id = __rt::profile::outline::Id<#number>;))
}

/// An item that makes rustc print a function. `finding` is its signature, if its text does not show all of that.
pub(super) fn function(callable: &Callable, doc: &str, finding: Option<TokenStream>) -> TokenStream {
    let (name, finding) = (callable.ident.unraw().to_string(), finding.unwrap_or_else(|| quote!(__rt::Has)));
    let note = Json::note("function", [("name", name.as_str().into()), ("notes", notes(doc, &callable.ident))]);
    let printing = printing(&note, &shown(&quote!(__Id), &finding), callable.ident.span());
    quote!(const _: fn() = || #printing;)
}

/// An impl that makes rustc print one method of `block`.
pub(super) fn method(
    block: &ItemImpl,
    callable: &Callable,
    name: &MemberName,
    doc: &str,
    finding: &TokenStream,
    is_offered: &TokenStream,
) -> TokenStream {
    let (exported, arity) = (name.exported(), callable.arity);
    let note = Json::note(
        "method",
        [
            ("name", exported.as_str().into()),
            ("renamed", name.renamed.into()),
            ("required", arity.required.into()),
            ("variadic", arity.variadic.into()),
            ("notes", notes(doc, &callable.ident)),
        ],
    );
    let (self_type, (parameters, _, bounds)) = (&block.self_ty, block.generics.split_for_impl());
    // A method that is not offered belongs to no type.
    let owner = quote!(<Self as __rt::profile::outline::Identified>::Id);
    let shown = shown(&quote!(<__rt::If<#is_offered> as __rt::Choose<#owner, ()>>::Type), finding);
    // Another crate's macro may have written the method, but the type is the user's.
    let (printing, number) = (printing(&note, &shown, self_type.span()), unique_number(&exported));
    quote! {
        #[automatically_derived]
        impl #parameters __rt::profile::outline::Prints<#number> for #self_type #bounds {
            fn print() #printing
        }
    }
}

fn shown(owner: &TokenStream, finding: &TokenStream) -> TokenStream {
    quote!(__rt::profile::outline::shown::<(#owner, <#finding as __rt::profile::outline::Outlined>::Outline)>())
}
