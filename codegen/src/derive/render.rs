//! The expansion of `#[derive(Render)]`, which hands the options in `#[template(...)]` to `template!`.

use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, DeriveInput, Error, Path, Result, Token, Type};

use super::model::{Form, Model};

syn::custom_keyword!(site);
syn::custom_keyword!(state);

/// What `#[template(...)]` says.
#[derive(Default)]
struct Options {
    /// The call of `template!`.
    template: TokenStream,
    state: Option<Type>,
    site: Option<Path>,
}

/// Expands `#[derive(Render)]`.
pub fn derive_render(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    // `derive(Data)` reports the mistakes in its own attributes.
    let placeholder = syn::parse_quote!(());
    let model = Model::new(&input, &placeholder).unwrap_or_else(|_| Model::stand_in(&input));
    // After a mistake the type still gets its impls, so that its users raise no errors of their own.
    let Options { template, state, site } = template(&input, &model.runtime)
        .unwrap_or_else(|error| Options { template: error.into_compile_error(), ..Options::default() });
    let items = |state: Option<Type>| items(&input, &model, &template, state);
    let (Some(site), None) = (site, &state) else { return items(state) };
    // Only the site knows whether it has state.
    let (with, without) = (items(Some(syn::parse_quote!(#site::State))), items(None));
    quote!(#site::__declared_with_precast_site! { if_state { #with } else { #without } })
}

fn items(input: &DeriveInput, model: &Model<'_>, template: &TokenStream, state: Option<Type>) -> TokenStream {
    // The members of a type parameter are unknown. For a struct, `derive(Data)` erases the fields that depend on one.
    // Any other generic type has to be erased as a whole.
    let is_struct = !model.is_enum && model.variants.iter().all(|only| only.form == Form::Struct);
    let is_typed = is_struct || model.generics.type_params().next().is_none();
    let data = if is_typed { quote!(Self) } else { quote!(dyn __rt::Data + '__a) };

    let (runtime, visibility, ident) = (&model.runtime, &input.vis, model.ident);
    let (parameters, arguments, bounds) = model.generics.split_for_impl();
    let with_state = state.as_ref().map(|state| {
        quote! {
            /// Lends `state` to the template's functions. The result has `precast::Render` and `Display`.
            #visibility fn with_state<'__s, '__a>(
                &'__a self,
                state: impl #runtime::State<'__s, Types = #state>,
            ) -> __rt::Bound<'__s, '__a, #data, #state> {
                __rt::Bound::new(Self::__precast_template(self).with_state(state), self)
            }
        }
    });
    let stateless = state.is_none().then(|| stateless(model));
    quote! {
        const _: () = {
            use #runtime::__private as __rt;

            impl #parameters #ident #arguments #bounds {
                #[inline]
                fn __precast_template<'__a>(&'__a self) -> __rt::Compiled<#data, #state> {
                    #template
                }

                #with_state
            }

            #stateless
        };
    }
}

fn stateless(model: &Model<'_>) -> TokenStream {
    let runtime = &model.runtime;
    let render = model.impl_header(&model.generics, &quote!(#runtime::Render));
    let display = model.impl_header(&model.generics, &quote!(__rt::Display));
    quote! {
        #render {
            fn render(&self) -> __rt::Result<__rt::String> {
                __rt::rendering(self, || Self::__precast_template(self).render(self))
            }

            fn render_into(&self, text: &mut __rt::String) -> __rt::Result<()> {
                __rt::rendering(self, || Self::__precast_template(self).render_into(text, self))
            }

            fn write(&self, writer: &mut dyn ::core::fmt::Write) -> __rt::Result<()> {
                __rt::rendering(self, || Self::__precast_template(self).write(writer, self))
            }

            fn write_io(&self, writer: &mut dyn ::std::io::Write) -> __rt::Result<()> {
                __rt::rendering(self, || Self::__precast_template(self).write_io(writer, self))
            }

            fn is_html(&self) -> __rt::bool {
                Self::__precast_template(self).is_html()
            }
        }

        #display {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __rt::rendering(self, || __rt::Display::fmt(&Self::__precast_template(self).display(self), f))
            }
        }
    }
}

fn template(input: &DeriveInput, runtime: &TokenStream) -> Result<Options> {
    let found: Vec<&Attribute> = input.attrs.iter().filter(|attribute| attribute.path().is_ident("template")).collect();
    match found.as_slice() {
        [only] => {
            let (arguments, options) = only.parse_args_with(options)?;
            Ok(Options { template: quote_spanned!(only.path().span()=> #runtime::template!(#arguments)), ..options })
        }
        [] => Err(Error::new(input.ident.span(), "name this type's template, as in `#[template(\"page.html\")]`")),
        [_, second, ..] => {
            Err(Error::new_spanned(second, "a type has one `#[template]`, which can name several files"))
        }
    }
}

/// Takes `state = Type` out of the options, notes the site, and leaves the rest as they are.
fn options(input: ParseStream<'_>) -> Result<(TokenStream, Options)> {
    let (mut others, mut found) = (TokenStream::new(), Options::default());
    while !input.is_empty() {
        if input.peek(site) && input.peek2(Token![=]) {
            let ahead = input.fork();
            ahead.parse::<site>().and_then(|_| ahead.parse::<Token![=]>())?;
            found.site = Path::parse_mod_style(&ahead).ok();
        }
        if found.state.is_none() && input.peek(state) && input.peek2(Token![=]) {
            input.parse::<state>().and_then(|_| input.parse::<Token![=]>())?;
            found.state = Some(input.parse()?);
            input.parse::<Option<Token![,]>>()?;
        } else {
            others.extend([input.parse::<TokenTree>()?]);
        }
    }
    Ok((others, found))
}
