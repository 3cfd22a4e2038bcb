//! Tells cargo which files an expansion has read, so that it rebuilds the crate when one changes.

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::quote;

use super::Arguments;
use crate::runtime_path::runtime_path;

/// With this variable set, a build that reloads its templates does not also rebuild for them.
const RELOAD_ONLY: &str = "PRECAST_RELOAD_ONLY";

/// Items that name `files`. On stable Rust, only including a file makes cargo watch it.
pub(super) fn tracking(arguments: &Arguments, files: &[PathBuf]) -> TokenStream {
    let paths = files.iter().filter_map(|path| path.to_str());
    let included = quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*);
    if !arguments.reloads || files.is_empty() {
        return included;
    }
    // Reading the variable here makes cargo rebuild when it is set or unset.
    let variable = quote!(
        const _: ::core::option::Option<&::core::primitive::str> = ::core::option_env!(#RELOAD_ONLY);
    );
    if std::env::var_os(RELOAD_ONLY).is_none_or(|value| value.is_empty() || value == "0") {
        return quote!(#variable #included);
    }
    let runtime = runtime_path();
    quote! {
        #variable
        #[cfg(debug_assertions)]
        #runtime::__unless_reload! { #included }
        #[cfg(not(debug_assertions))]
        const _: () = { #included };
    }
}
