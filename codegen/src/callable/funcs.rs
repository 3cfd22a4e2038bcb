//! The expansion of `#[funcs]`, which adds wrappers, the table `FUNCS` and a macro of signatures to a module.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::{Mutex, PoisonError};

use precast_common::{ROLES, Role, exact_key};
use precast_parser::Arity;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Error, Item, ItemFn, ItemMod, LitStr, Path, Result, Token, Visibility, parse_quote};

use super::checked::{finding, function_type, signature_items};
use super::parameter::{Parameter, Source};
use super::signature::Callable;
use super::wrappers::{Borrowing, wrappers};
use super::{Marks, conditions, outline};
use crate::describing;
use crate::doc_comment::doc_comment;
use crate::lex::variant;
use crate::member_name::capitalised;
use crate::runtime_path::runtime_path;
use crate::template::CustomFunction;

/// What the module gains for its functions.
#[derive(Default)]
struct Additions {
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
    let unique = unique_name(&module.ident);
    if let Some((_, items)) = &mut module.content {
        let mut additions = Additions { exact, ..Additions::default() };
        additions.wrappers.extend(outline::library(&module.ident));
        for item in items.iter_mut() {
            if let Item::Fn(function) = item {
                additions.add(function).unwrap_or_else(&mut report);
            }
        }
        items.push(Item::Verbatim(additions.finish(&Vec::from_iter(parts), &unique)));
    }
    quote!(#errors #module)
}

impl Additions {
    fn add(&mut self, item: &mut ItemFn) -> Result<()> {
        let allowed = Vec::from_iter(["rename", "skip", "yields"].into_iter().chain(ROLES.iter().map(|role| role.0)));
        let marks = Marks::take(&mut item.attrs, &allowed)?;
        if marks.skip || matches!(item.vis, Visibility::Inherited) {
            return Ok(());
        }
        let callable = Callable::new(&mut item.sig)?;
        let borrowing = Borrowing::of(&callable);
        let types = function_type(&callable);
        let function = CustomFunction {
            module: Rc::new(parse_quote!(self)),
            rust_name: callable.ident.unraw().to_string(),
            arity: callable.arity,
            parameters: callable.arguments().map(Parameter::passing).collect(),
            returns: callable.result.returns,
            types: types.to_string(),
            role: marks.role,
            folds: false,
            yields: marks.yields,
            takes_context: callable.with_source(Source::Context).next().is_some(),
            takes_state: callable.with_source(Source::State).next().is_some(),
            borrows: borrowing.borrows,
        };
        if let Some(requirement) = unmet_requirement(&function) {
            return Err(Error::new_spanned(&item.sig, requirement));
        }
        let (visibility, conditions) = (&item.vis, conditions(&item.attrs));
        for wrapper in wrappers(&callable, &function, &borrowing) {
            self.wrappers.extend(quote!(#conditions #[doc(hidden)] #[inline] #visibility #wrapper));
        }
        if types.needs_rustc() {
            let items = signature_items(&callable, &function.signature_type(), visibility);
            self.wrappers.extend(quote!(#(#conditions #items)*));
        }
        if describing::is_on() {
            let finding = types.needs_rustc().then(|| finding(&callable, None));
            let outline = outline::function(&callable, &doc_comment(&item.attrs), finding);
            self.wrappers.extend(quote!(#conditions #outline));
        }

        let describing = match (cfg!(feature = "schema") && types.needs_rustc(), function.signature_type()) {
            (true, signature) => quote!(__rt::Describing::of::<#signature>()),
            (false, _) => quote!(__rt::Describing::NONE),
        };
        let (types, yields) = (&function.types, function.yields);
        let (Arity { required, variadic }, erased) = (function.arity, function.erased_wrapper());
        let role = function.role.map(variant);
        let role = role.map_or_else(|| quote!(__rt::None), |role| quote!(__rt::Some(__rt::Role::#role)));
        for name in names(&function.rust_name, &marks.renames) {
            let folds = !self.exact && marks.renames.is_empty() && name == function.rust_name;
            self.signatures += &CustomFunction { folds, ..function.clone() }.encode(&name);
            self.entries.push(quote! {
                #conditions
                __rt::Entry { name: #name, required: #required, variadic: #variadic, role: #role, folds: #folds, yields: #yields, types: #types, describing: #describing, call: #erased }
            });
        }
        Ok(())
    }

    fn finish(self, parts: &[Path], answer: &Ident) -> TokenStream {
        let Self { wrappers, entries, signatures, .. } = self;
        let runtime = runtime_path();
        let part_count = Literal::usize_unsuffixed(parts.len());
        let reexports = parts.iter().enumerate().map(|(index, part)| {
            let (source, public) = (format_ident!("__source_{index}"), format_ident!("__part_{index}"));
            // The items are re-exported with a glob, because the module itself may be too private to re-export.
            quote! {
                use #part as #source;
                #[doc(hidden)]
                pub mod #public {
                    pub use super::#source::*;
                }
            }
        });
        quote! {
            use #runtime::__private::{self as __rt, Argument as __Argument, Provides as __Provides, Sized as __Sized, Text as __Text, TextArgument as __TextArgument};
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

/// A name for the macro that gives a module's signatures. Exported macros share one namespace, so modules with the same
/// name are numbered. The name must not depend on the module's position in its file, or any edit above the module would
/// make rustc compile every template again.
fn unique_name(module: &Ident) -> Ident {
    static SEEN: Mutex<BTreeMap<u64, usize>> = Mutex::new(BTreeMap::new());
    let name = exact_key(&module.to_string());
    let mut seen = SEEN.lock().unwrap_or_else(PoisonError::into_inner);
    let count = seen.entry(name).and_modify(|count| *count += 1).or_default();
    format_ident!("__precast_signatures_{name:016x}_{count}")
}

/// The error message, if the parameters of `function` do not suit its role.
fn unmet_requirement(function: &CustomFunction) -> Option<&'static str> {
    let Arity { required, variadic } = function.arity;
    let (is_met, requirement) = match function.role? {
        Role::Include | Role::Render => (
            function.takes_context && required == 2 && !variadic,
            "an `include` takes the `Context`, a template's name and the data",
        ),
        Role::Dict | Role::List | Role::Coalesce => {
            (required == 0 && variadic, "a function in this role takes any number of arguments")
        }
        Role::First | Role::Last | Role::Rest => (required == 1 && !variadic, "a function in this role takes one list"),
        Role::Super => (required == 1 && !variadic, "a `super` takes the data"),
        Role::Slice => (required >= 1, "a `slice` takes a list and its bounds"),
        Role::Default => (required == 2 || (required == 1 && variadic), "a `default` takes a fallback and a value"),
        Role::Ternary => (required == 3 && !variadic, "a `ternary` takes two values and a condition"),
        Role::Empty => (required == 1 && !variadic, "an `empty` takes one value"),
        Role::HasKey => (required == 2 && !variadic, "a `has_key` takes a map and a key"),
        Role::TypeTest => (required >= 1, "a `type_test` takes the value that it tests as its last argument"),
        _ => return None,
    };
    (!is_met).then_some(requirement)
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
