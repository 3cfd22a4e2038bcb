//! The expansion of `#[derive(Render)]`, which hands the options in `#[template(...)]` to `template!`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Attribute, DeriveInput, Error, Result, parse_quote};

use super::attributes::{self, Attributes};
use crate::runtime_path::runtime_path;

/// Expands `#[derive(Render)]`.
pub fn derive_render(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    // `derive(Data)` reports the mistakes in its own attributes.
    let renamed = Attributes::new(&input.attrs, attributes::TYPE).ok().and_then(|attributes| attributes.runtime);
    let runtime = renamed.map_or_else(runtime_path, ToTokens::into_token_stream);
    // After a mistake the type still gets its impls, so that its users raise no errors of their own.
    let template = template(&input, &runtime).unwrap_or_else(Error::into_compile_error);

    // Nothing says which members a type parameter has, so they must be found at run time.
    let mut generics = input.generics.clone();
    let mut data = quote!(Self);
    if generics.type_params().next().is_some() {
        generics.make_where_clause().predicates.push(parse_quote!(Self: __rt::Data));
        data = quote!(dyn __rt::Data + '__a);
    }
    let (ident, (parameters, arguments, bounds)) = (&input.ident, generics.split_for_impl());
    quote! {
        const _: () = {
            use #runtime::__private as __rt;

            impl #parameters #ident #arguments #bounds {
                #[inline]
                fn __precast_template<'__a>(&'__a self) -> __rt::Compiled<#data> {
                    #template
                }
            }

            #[automatically_derived]
            impl #parameters #runtime::Render for #ident #arguments #bounds {
                fn render(&self) -> __rt::Result<::std::string::String> {
                    Self::__precast_template(self).render(self)
                }

                fn render_into(&self, text: &mut ::std::string::String) -> __rt::Result<()> {
                    Self::__precast_template(self).render_into(text, self)
                }

                fn write(&self, writer: &mut dyn ::core::fmt::Write) -> __rt::Result<()> {
                    Self::__precast_template(self).write(writer, self)
                }

                fn write_io(&self, writer: &mut dyn ::std::io::Write) -> __rt::Result<()> {
                    Self::__precast_template(self).write_io(writer, self)
                }
            }

            #[automatically_derived]
            impl #parameters __rt::Display for #ident #arguments #bounds {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __rt::Display::fmt(&Self::__precast_template(self).display(self), f)
                }
            }
        };
    }
}

fn template(input: &DeriveInput, runtime: &TokenStream) -> Result<TokenStream> {
    let found: Vec<&Attribute> = input.attrs.iter().filter(|attribute| attribute.path().is_ident("template")).collect();
    match found.as_slice() {
        [only] => {
            let options = &only.meta.require_list()?.tokens;
            Ok(quote_spanned!(only.path().span()=> #runtime::template!(#options)))
        }
        [] => Err(Error::new(input.ident.span(), "name this type's template, as in `#[template(\"page.html\")]`")),
        [_, second, ..] => {
            Err(Error::new_spanned(second, "a type has one `#[template]`, which can name several files"))
        }
    }
}
