//! The expansion of `site!`.
//!
//! A site is a `#[funcs]` module that offers the site's libraries. It also has a macro which adds the site's other
//! arguments to those of a page. So each page stays a `template!` of its own, which rustc compiles by itself.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, Path, Result, Token, Type, Visibility};

use super::arguments::{Arguments, one_or_list};
use crate::runtime_path::runtime_path;

syn::custom_keyword!(funcs);
syn::custom_keyword!(state);

struct Site {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    libraries: Vec<Path>,
    state: Option<Type>,
    /// The other arguments, which name nothing in Rust and so mean the same in any module.
    shared: TokenStream,
}

/// Expands `site!`.
pub fn site(input: TokenStream) -> TokenStream {
    let mut site: Site = match syn::parse2(input) {
        Ok(site) => site,
        Err(error) => return error.into_compile_error(),
    };
    // After a mistake the site is still declared, and each page reports only what it lacks without these arguments.
    let error = site.check().inspect_err(|_| site.shared = TokenStream::new()).err().map(Error::into_compile_error);
    let module = site.module();
    quote!(#error #module)
}

impl Parse for Site {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        let name = (input.parse::<Token![mod]>())
            .and_then(|_| input.parse())
            .and_then(|name| input.parse::<Token![=]>().map(|_| name))
            .map_err(|error| Error::new(error.span(), "a site starts as in `mod shop = \"layout.html\"`"))?;
        let mut site =
            Self { attributes, visibility, name, libraries: Vec::new(), state: None, shared: TokenStream::new() };
        while !input.is_empty() {
            if input.peek(funcs) && input.peek2(Token![=]) {
                input.parse::<funcs>().and_then(|_| input.parse::<Token![=]>())?;
                site.libraries.extend(one_or_list(input, Path::parse_mod_style)?);
            } else if input.peek(state) && input.peek2(Token![=]) {
                let option = input.parse::<state>()?;
                if site.state.replace(input.parse::<Token![=]>().and_then(|_| input.parse())?).is_some() {
                    return Err(Error::new(option.span, "`state` is given twice"));
                }
            } else {
                site.shared.extend([input.parse::<TokenTree>()?]);
                continue;
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(site)
    }
}

impl Site {
    /// Finds the mistakes in the shared arguments, so that they are reported here and not for each page.
    fn check(&self) -> Result<()> {
        let mut arguments = Arguments::default();
        (|input: ParseStream<'_>| arguments.read(input)).parse2(self.shared.clone())?;
        arguments.site.map_or(Ok(()), |other| Err(Error::new_spanned(other, "a site cannot build on another site")))
    }

    fn module(&self) -> TokenStream {
        let Self { attributes, visibility, name, libraries, state, shared } = self;
        let runtime = runtime_path();
        // The user's paths start beside the module, so they get aliases there.
        let aliases = Vec::from_iter((0..libraries.len()).map(|index| format_ident!("__{}_funcs_{index}", name)));
        let state_alias = format_ident!("__{}_state", name);
        let conditions = Vec::from_iter(attributes.iter().filter(|attribute| attribute.path().is_ident("cfg")));
        let conditions = quote!(#(#conditions)*);
        let chosen = if state.is_some() { quote!($($with)*) } else { quote!($($without)*) };
        let state = state.as_ref().map_or_else(|| quote!(()), |state| quote!(#state));
        quote! {
            #(#conditions use #libraries as #aliases;)*
            #conditions
            #[allow(non_camel_case_types)]
            type #state_alias = #state;

            #(#attributes)*
            #[#runtime::funcs(#(super::#aliases),*)]
            #[allow(dead_code, private_interfaces)]
            #visibility mod #name {
                /// What the site's functions need, which `with_state` lends to a page.
                pub type State = super::#state_alias;
                /// A page of the site, for data of the type `T`.
                pub type Page<T> = #runtime::Compiled<T, State>;

                #[allow(unused_macros)]
                macro_rules! answer {
                    ([$($asked:tt)*] [$($state:tt)*] [$($page:tt)*]) => {
                        $($asked)*! { $($state)* [{ #shared } $($page)*] }
                    };
                    (if_state { $($with:tt)* } else { $($without:tt)* }) => { #chosen };
                }
                #[allow(unused_imports)]
                pub(crate) use answer as __declared_with_precast_site;
            }
        }
    }
}
