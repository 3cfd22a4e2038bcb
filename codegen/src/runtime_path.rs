use proc_macro2::TokenStream;
use quote::quote;

/// The path of the `precast` crate, as the crate being built knows it.
pub(crate) fn runtime_path() -> TokenStream {
    quote!(::precast)
}
