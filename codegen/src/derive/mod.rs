//! The expansion of `#[derive(Data)]`, and in [`render`] that of `#[derive(Render)]`.
//!
//! [`model`] reads and checks the item, and [`field`] each of its fields, with the help of [`attributes`], [`case`],
//! [`serde`] and [`wrapper`]. [`erased`] then implements what the interpreter and the builtins see, and [`typed`] and [`names`] what
//! compiled templates are checked against. [`profile`] tells the checks what sort of value the type is, and
//! [`declaration`] tells a schema, and [`outline`] a tool. [`failure`] lets it be the error of a `Result`.

mod attributes;
mod case;
mod declaration;
mod erased;
mod failure;
mod field;
mod model;
mod names;
mod outline;
mod profile;
mod render;
mod serde;
mod typed;
mod wrapper;

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use self::model::Model;
pub use self::render::derive_render;

/// Expands `#[derive(Data)]`.
pub fn derive_data(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let placeholder = syn::parse_quote!(());
    // After a mistake the type still gets its impls, so that its users raise no errors of their own.
    let (model, error) = match Model::new(&input, &placeholder) {
        Ok(model) => (model, None),
        Err(error) => (Model::stand_in(&input), Some(error.into_compile_error())),
    };
    let (runtime, erased, typed) = (&model.runtime, erased::implement(&model), typed::implement(&model));
    let (names, declaration) = (names::implement(&model), declaration::implement(&model, &input));
    let (outline, failure) = (outline::implement(&model, &input), failure::implement(&model));
    quote! {
        #error
        const _: () = {
            use #runtime::__private::{self as __rt, NoMethods as _, NoTemplate as _};
            #erased
            #typed
            #names
            #declaration
            #outline
            #failure
        };
    }
}
