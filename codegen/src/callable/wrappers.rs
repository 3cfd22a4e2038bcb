//! The functions that `#[funcs]` adds beside each of a module's own.
//!
//! Compiled code calls the typed wrapper, which takes each argument by itself and keeps the result's type. The
//! interpreter calls the erased one, which takes a list. A function with state also gets one that finds its state,
//! which compiled code does once for each render, and one whose bounds check that the state was lent.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Type, parse_quote};

use super::checked::is_plain;
use super::parameter::{Source, argument_name};
use super::signature::Callable;
use crate::template::{CustomFunction, Passing, Returns};
use crate::type_syntax::referent;

/// The result's type with the typed wrapper's lifetimes, and what it borrows.
pub(super) struct Borrowing {
    output: Type,
    /// Whether it borrows at all.
    pub borrows: bool,
    /// Whether it borrows from the arguments themselves (`'__s`), and not only from what they borrow (`'__a`).
    borrows_list: bool,
}

impl Borrowing {
    pub fn of(callable: &Callable) -> Self {
        let references = callable.reference_lifetimes();
        let (mut borrows, mut borrows_list) = (false, false);
        let output = callable.output(|lifetime| {
            let of_list = lifetime.map_or(!references.is_empty(), |lifetime| references.contains(lifetime));
            (borrows, borrows_list) = (true, borrows_list || of_list);
            if of_list { parse_quote!('__s) } else { parse_quote!('__a) }
        });
        Self { output, borrows, borrows_list }
    }
}

/// Each wrapper, without its attributes and visibility.
pub(super) fn wrappers(callable: &Callable, function: &CustomFunction, borrowing: &Borrowing) -> Vec<TokenStream> {
    let mut wrappers = vec![typed(callable, function, borrowing), erased(callable, function, borrowing)];
    if function.takes_state {
        wrappers.extend([state_finder(callable, function), state_check(callable, function)]);
    }
    wrappers
}

fn state_types(callable: &Callable) -> impl Iterator<Item = &Type> {
    callable.with_source(Source::State).filter_map(|parameter| referent(&parameter.ty))
}

fn found_state(callable: &Callable) -> TokenStream {
    let types = state_types(callable);
    quote!((#(__rt::Option<&'__a #types>,)*))
}

fn typed(callable: &Callable, function: &CustomFunction, Borrowing { output, .. }: &Borrowing) -> TokenStream {
    // The bounds need a steady span. So does a lifetime that is in no bound, which is why `'__a: '__s` is always there.
    let at_name = callable.ident.span();
    let reference = quote_spanned!(at_name=> &);
    let mut parameters =
        Vec::from_iter(function.takes_context.then(|| quote!(context: #reference __rt::Context<'__a>)));
    let mut generics = quote!('__s, '__a);
    generics.extend(quote_spanned!(at_name=> : '__s));
    let state = found_state(callable);
    parameters.extend(function.takes_state.then(|| quote!(state: #state)));
    parameters.extend(callable.arguments().enumerate().map(|(index, parameter)| {
        let name = argument_name(index);
        if parameter.is_variadic() {
            return quote!(rest: &'__s [__rt::Any<'__a>]);
        }
        if !parameter.is_scalar() {
            return quote!(#name: &'__s __rt::Any<'__a>);
        }
        let ty = format_ident!("__Argument{index}", span = at_name);
        generics.extend(match parameter.passing() {
            Passing::Str => quote_spanned!(at_name=> , #ty: __TextArgument + ?__Sized),
            _ => quote_spanned!(at_name=> , #ty: __Argument),
        });
        quote!(#name: &'__s #ty)
    }));
    let (name, ident) = (function.typed_wrapper(), &callable.ident);
    let call = callable.call(&quote!(self::#ident), None);
    let (value, call) = match function.returns {
        // A plain type is written out, since rustc would resolve `Returned::ReturnedData` again at each call.
        Returns::Data if is_plain(output) => (quote!(__rt::Owned<#output>), quote!(#call.map(__rt::Owned))),
        Returns::Data => {
            (quote!(__rt::Owned<<#output as __rt::Returned>::ReturnedData>), quote!(#call.map(__rt::Owned)))
        }
        Returns::Display | Returns::TrustedDisplay => {
            let text = quote_spanned!(at_name=> impl __Text);
            (quote!(__rt::Formatted<#text>), call)
        }
    };
    quote!(fn #name<#generics>(#(#parameters),*) -> __rt::Result<#value> { #call })
}

fn erased(callable: &Callable, function: &CustomFunction, borrowing: &Borrowing) -> TokenStream {
    let (typed, finder) = (function.typed_wrapper(), function.state_finder());
    let mut values = Vec::from_iter(function.takes_context.then(|| quote!(context)));
    values.extend(function.takes_state.then(|| quote!(#finder(context))));
    values.extend(callable.unpacked().map(|(_, value)| value));
    let call = quote!(#typed(#(#values),*));
    let kept = quote!(#call.and_then(|result| __rt::kept(result, arguments)));
    let body = match function.returns {
        Returns::Display | Returns::TrustedDisplay => {
            quote!(#call.and_then(__rt::Formatted::into_value).map(__rt::Any::new))
        }
        // Copying the string costs less than keeping the arguments alive for it to borrow from.
        _ if borrowing.borrows_list && callable.returns_str() => {
            quote!(#call.map(|text| __rt::Any::new(__rt::Value::from(text.0))))
        }
        _ if borrowing.borrows_list => quote!(__rt::project_all(arguments.to_vec(), |arguments| #kept)),
        _ if borrowing.borrows => kept,
        _ => quote!(#call.map(__rt::Any::new)),
    };
    let required = callable.arity.required;
    let typed_literals = callable.arguments().any(|parameter| parameter.is_argument_list());
    let prepare = typed_literals.then(|| quote!(let arguments = &*__rt::with_typed_literals(arguments, #required);));
    let name = function.erased_wrapper();
    quote! {
        fn #name<'__a>(arguments: &[__rt::Any<'__a>], context: &__rt::Context<'__a>) -> __rt::Result<__rt::Any<'__a>> {
            #prepare
            #body
        }
    }
}

fn state_finder(callable: &Callable, function: &CustomFunction) -> TokenStream {
    let (name, state) = (function.state_finder(), found_state(callable));
    let found = state_types(callable).map(|_| quote!(__rt::find_state(context)));
    quote!(fn #name<'__a>(context: &__rt::Context<'__a>) -> #state { (#(#found,)*) })
}

fn state_check(callable: &Callable, function: &CustomFunction) -> TokenStream {
    let places = Vec::from_iter(
        (0..state_types(callable).count()).map(|index| format_ident!("__Place{index}", span = callable.ident.span())),
    );
    // Each bound has the span of its parameter's type, so that an error points at the parameter that needs the state.
    let bounds =
        state_types(callable).zip(&places).map(|(ty, place)| quote_spanned!(ty.span()=> __Provides<#ty, #place>));
    let name = function.state_check();
    let state = format_ident!("__State", span = callable.ident.span());
    quote!(fn #name<#state: #(#bounds)+*, #(#places),*>(_: __rt::PhantomData<#state>) {})
}
