use precast_common::exact_key;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Error, Item, ItemFn, ItemMod, LitStr, Path, Result, Token, Visibility, parse_quote};

use super::signature::Callable;
use super::{Marks, conditions};
use crate::member_name::capitalised;
use crate::runtime_path::runtime_path;
use crate::template::CustomFunction;

/// What the module gains for its functions.
#[derive(Default)]
struct Exposed {
    wrappers: TokenStream,
    entries: Vec<TokenStream>,
    signatures: String,
    /// Whether the module is marked `#[func(exact)]`.
    exact: bool,
}

/// Expands `#[funcs]`.
pub fn funcs(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let Ok(mut module @ ItemMod { content: Some(_), .. }) = syn::parse2(item.clone()) else {
        let error = Error::new_spanned(&item, "`#[funcs]` goes on a module with a body, `mod name { ... }`")
            .into_compile_error();
        return quote!(#error #item);
    };
    let mut errors = TokenStream::new();
    let mut report = |error: Error| errors.extend(error.into_compile_error());
    let parts =
        Punctuated::<Path, Token![,]>::parse_terminated.parse2(arguments).map_err(&mut report).unwrap_or_default();
    let exact = Marks::take(&mut module.attrs, &["exact"]).map_err(&mut report).is_ok_and(|marks| marks.exact);
    // Exported macros share one namespace, and the position tells apart modules that are alike.
    let unique = exact_key(&format!("{item}{:?}", module.ident.span()));
    if let Some((_, items)) = &mut module.content {
        let mut exposed = Exposed { exact, ..Exposed::default() };
        for item in items.iter_mut() {
            if let Item::Fn(function) = item {
                exposed.add(function).unwrap_or_else(&mut report);
            }
        }
        items.push(Item::Verbatim(exposed.finish(&Vec::from_iter(parts), unique)));
    }
    quote!(#errors #module)
}

impl Exposed {
    fn add(&mut self, item: &mut ItemFn) -> Result<()> {
        let marks = Marks::take(&mut item.attrs, &["rename", "skip", "include"])?;
        if marks.skip || matches!(item.vis, Visibility::Inherited) {
            return Ok(());
        }
        let callable = Callable::new(&item.sig)?;
        let Callable { ident, arity, takes_context, .. } = &callable;
        if marks.include && !(*takes_context && arity.required == 2 && !arity.variadic) {
            return Err(Error::new_spanned(
                &item.sig,
                "an `include` takes the `Context`, a template's name and the data",
            ));
        }

        // A result borrows either from the argument list ('__s) or only from what that borrows ('__a).
        let references = callable.reference_lifetimes();
        let (mut borrows, mut borrows_list) = (false, false);
        let output = callable.output(|lifetime| {
            let of_list = lifetime.map_or(!references.is_empty(), |lifetime| references.contains(lifetime));
            (borrows, borrows_list) = (true, borrows_list || of_list);
            if of_list { parse_quote!('__s) } else { parse_quote!('__a) }
        });
        let function = CustomFunction {
            module: parse_quote!(self),
            rust_name: ident.unraw().to_string(),
            arity: *arity,
            includes: marks.include,
            folds: false,
            takes_context: *takes_context,
            borrows,
        };

        let (typed, erased) = (function.typed_wrapper(), function.erased_wrapper());
        let call = callable.call(&quote!(#ident), takes_context.then(|| quote!(__rt::context(templates))));
        let mut erased_call = match borrows {
            true => quote!(#typed(arguments, templates).and_then(|result| __rt::kept(result, arguments))),
            false => quote!(#typed(arguments, templates).map(__rt::Any::new)),
        };
        if callable.returns_str() {
            // A copy costs less than keeping the arguments alive.
            erased_call = quote!(#typed(arguments, templates).map(|text| __rt::Any::new(__rt::Value::from(text.0))));
        } else if borrows_list {
            erased_call = quote!(__rt::project_all(arguments.to_vec(), |arguments| #erased_call));
        }
        let (visibility, conditions) = (&item.vis, conditions(&item.attrs));
        self.wrappers.extend(quote! {
            #conditions
            #[doc(hidden)]
            #[inline]
            #visibility fn #typed<'__s, '__a>(
                arguments: &'__s [__rt::Any<'__a>],
                templates: &dyn __rt::Templates,
            ) -> __rt::Result<__rt::Owned<<#output as __rt::Returned>::Value>> {
                #call.map(__rt::Owned)
            }

            #conditions
            #[doc(hidden)]
            #visibility fn #erased<'__a>(
                arguments: &[__rt::Any<'__a>],
                templates: &dyn __rt::Templates,
            ) -> __rt::Result<__rt::Any<'__a>> {
                #erased_call
            }
        });

        let (required, variadic, includes) = (arity.required, arity.variadic, marks.include);
        for name in names(&function.rust_name, &marks.renames) {
            let folds = !self.exact && marks.renames.is_empty() && name == function.rust_name;
            self.signatures += &CustomFunction { folds, ..function.clone() }.encode(&name);
            self.entries.push(quote! {
                #conditions
                __rt::Entry { name: #name, required: #required, variadic: #variadic, includes: #includes, folds: #folds, call: #erased }
            });
        }
        Ok(())
    }

    fn finish(self, parts: &[Path], unique: u64) -> TokenStream {
        let Self { wrappers, entries, signatures, .. } = self;
        let (runtime, answer) = (runtime_path(), format_ident!("__precast_signatures_{unique:016x}"));
        let part_count = Literal::usize_unsuffixed(parts.len());
        let reexports = parts.iter().enumerate().map(|(index, part)| {
            let (source, public) = (format_ident!("__source_{index}"), format_ident!("__part_{index}"));
            // A glob, because the module itself may be too private to re-export.
            quote! {
                use #part as #source;
                #[doc(hidden)]
                pub mod #public {
                    pub use super::#source::*;
                }
            }
        });
        quote! {
            use #runtime::__private as __rt;
            #(#reexports)*
            #wrappers

            /// This module's functions, for a template that is parsed at run time.
            pub const FUNCS: __rt::Funcs = __rt::library(&[#(#entries),*], &[#(#parts::FUNCS),*], #signatures);
            // Counts as a use, so that a function that no compiled template calls yet is not reported as dead.
            const _: __rt::Funcs = FUNCS;

            #[doc(hidden)]
            #[macro_export]
            #[allow(non_local_definitions)]
            macro_rules! #answer {
                ([$($callback:tt)*] $($state:tt)*) => { $($callback)*! { #signatures #part_count $($state)* } };
            }
            #[doc(hidden)]
            pub use #answer as __marked_with_precast_funcs;
        }
    }
}

/// The renames, or else the Rust name and its form in lower camel case.
fn names(rust_name: &str, renames: &[LitStr]) -> Vec<String> {
    if !renames.is_empty() {
        return renames.iter().map(LitStr::value).collect();
    }
    let mut words = rust_name.split('_');
    let camel: String = words.next().map(str::to_owned).into_iter().chain(words.map(capitalised)).collect();
    let mut names = vec![rust_name.to_owned(), camel];
    names.dedup();
    names
}
