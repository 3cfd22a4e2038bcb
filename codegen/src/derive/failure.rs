//! Lets a type that is no `std::error::Error` be the error of a `Result`.

use proc_macro2::TokenStream;
use quote::quote;

use super::model::Model;
use crate::type_syntax::asked;

/// The runtime covers every type that converts to a boxed error, so the bound keeps the two implementations apart. It
/// needs a constant, which cannot speak of a type's parameters.
pub(super) fn implement(model: &Model<'_>) -> Option<TokenStream> {
    let ident = model.ident;
    let is_covered = asked(quote!(__rt::Boxable::<#ident>::HOLDS));
    model.generics.params.is_empty().then(|| {
        quote! {
            #[automatically_derived]
            impl __rt::Failure for #ident where for<'__unchecked> #ident: __rt::Unless<#is_covered> {
                #[inline]
                fn into_error(self) -> __rt::Error {
                    __rt::printed_error(__rt::Any::new(self))
                }
            }
        }
    })
}
