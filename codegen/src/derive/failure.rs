//! Lets a type that is no `std::error::Error` be the error of a `Result`.

use proc_macro2::TokenStream;
use quote::quote;

use super::model::Model;
use crate::type_syntax::asked;

/// The runtime covers every type that converts to a boxed error, and for those this implementation is a spare. Only a
/// constant can tell, and that cannot speak of a type's parameters.
pub(super) fn implement(model: &Model<'_>) -> Option<TokenStream> {
    let ident = model.ident;
    let is_covered = asked(ident.span(), quote!(__rt::Boxable::<#ident>::HOLDS));
    model.generics.params.is_empty().then(|| {
        quote! {
            #[automatically_derived]
            impl __rt::Failure<#is_covered> for #ident {
                #[inline]
                fn into_error(self) -> __rt::Error {
                    __rt::printed_error(__rt::Any::new(self))
                }
            }
        }
    })
}
