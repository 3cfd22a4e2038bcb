//! Tells the checks of `template!` what a function or method takes and gives.

use precast_common::{Class, Need};
use precast_parser::check::{FunctionType, Written};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::spanned::Spanned;
use syn::{Type, Visibility};

use super::signature::Callable;
use crate::lex::variant;
use crate::member_name::holder;
use crate::type_syntax::{asked, first_type_argument, is_named, referent, standalone, type_arguments};

/// The types that are recognised by name, each with its need as a parameter and its class as a result.
const PLAIN: [(&str, Need, Class); 16] = [
    ("str", Need::Text, Class::Text),
    ("String", Need::Text, Class::Text),
    ("GoString", Need::Text, Class::Text),
    ("bool", Need::Bool, Class::Bool),
    ("f32", Need::Float, Class::Float),
    ("f64", Need::Float, Class::Float),
    ("isize", Need::I64, Class::Int),
    ("i8", Need::I8, Class::OtherInt),
    ("i16", Need::I16, Class::OtherInt),
    ("i32", Need::I32, Class::OtherInt),
    ("i64", Need::I64, Class::OtherInt),
    ("usize", Need::U64, Class::OtherInt),
    ("u8", Need::U8, Class::Byte),
    ("u16", Need::U16, Class::OtherInt),
    ("u32", Need::U32, Class::OtherInt),
    ("u64", Need::U64, Class::OtherInt),
];

/// What the macro can know of a function without rustc.
pub(super) fn function_type(callable: &Callable) -> FunctionType {
    let parameter = |ty: Option<&Type>| ty.map_or(Written::Erased, |ty| written(ty, |plain| plain.1));
    let output = &callable.result.ty;
    let value = first_type_argument(output).filter(|_| is_named(output, &["Result"])).unwrap_or(output);
    FunctionType {
        parameters: callable.arguments().map(|argument| parameter(argument.element())).collect(),
        result: written(value, |plain| plain.2),
    }
}

/// Whether `ty` is a string, a number or a `bool`, or a reference to one.
pub(super) fn is_plain(ty: &Type) -> bool {
    matches!(written(ty, |_| ()), Written::Plain(()))
}

/// What the name of `ty` tells. `pick` chooses the need or the class from its row in [`PLAIN`].
fn written<T>(ty: &Type, pick: fn(&(&str, Need, Class)) -> T) -> Written<T> {
    let ty = referent(ty).unwrap_or(ty);
    match PLAIN.iter().find(|plain| is_named(ty, &[plain.0])) {
        Some(plain) => Written::Plain(pick(plain)),
        None if is_named(ty, &["Any", "Value"]) => Written::Erased,
        None => Written::Other,
    }
}

/// Declares the type `name`, and the impl through which the checks get the function's signature from it.
pub(super) fn signature_items(callable: &Callable, name: &Ident, visibility: &Visibility) -> [TokenStream; 2] {
    let holder = holder(
        &syn::Generics::default(),
        name,
        quote!(__rt::names::OwnSignature),
        finding(callable, None),
        callable.ident.span(),
    );
    [quote!(#[doc(hidden)] #visibility enum #name {}), holder]
}

/// The signature as a type that implements the runtime's `Finding`. `owner` is the type of a method's `self`.
pub(super) fn finding(callable: &Callable, owner: Option<&Type>) -> TokenStream {
    let standalone = |ty: &Type| standalone(ty, owner);
    let mut list = quote!(());
    for argument in Vec::from_iter(callable.arguments()).into_iter().rev() {
        let Some(ty) = argument.element().map(standalone) else { continue };
        // The type is wrapped in `fn(..)`, because only there may a path such as `Any` leave out its lifetimes.
        let (shown, parameter) = (quote!(fn(#ty)), parameter(&ty));
        list = match argument.is_variadic() {
            true => quote!(__rt::profile::finding::Repeated<#shown, #parameter>),
            false => quote!((#shown, #parameter, #list)),
        };
    }
    let output = standalone(&callable.result.ty);
    let is_usable = match function_type(callable).result {
        Written::Other => asked(callable.ident.span(), quote!(__rt::parameters::Usable::<#output>::IS_USABLE)),
        Written::Plain(_) | Written::Erased => quote!(true),
    };
    quote!(__rt::parameters::Returning<#is_usable, #output, #list>)
}

/// A type that implements the runtime's `Parameter` for `ty`.
fn parameter(ty: &Type) -> TokenStream {
    let each = |need: &str, item: &Type| {
        let (need, item) = (format_ident!("{need}"), parameter(item));
        quote!(__rt::parameters::Each<__rt::profile::need::#need, #item>)
    };
    match (written(ty, |plain| plain.1), referent(ty), type_arguments(ty).as_slice()) {
        (Written::Plain(need), ..) => {
            let need = variant(need);
            quote!(__rt::parameters::Needs<__rt::profile::need::#need>)
        }
        (Written::Erased, ..) => quote!(()),
        (_, Some(Type::Slice(slice)), _) => each("Items", &slice.elem),
        (_, Some(target), _) if is_named(target, &["Vec"]) => parameter(target),
        (_, Some(target), _) => {
            let is_declared = asked(ty.span(), quote!(__rt::Taken::<#ty>::NEED == __rt::parameters::DECLARED));
            quote!(__rt::parameters::Reference<#is_declared, #target>)
        }
        (_, _, [item]) if is_named(ty, &["Vec"]) => each("Items", item),
        (_, _, [_, value, ..]) if is_named(ty, &["BTreeMap", "HashMap"]) => each("Entries", value),
        (_, _, [inside]) if is_named(ty, &["Option"]) => {
            let inside = parameter(inside);
            quote!(__rt::parameters::Optional<#inside>)
        }
        _ => {
            let number = asked(
                ty.span(),
                quote! {
                    __rt::parameters::number(__rt::Taken::<#ty>::NEED, __rt::parameters::Usable::<#ty>::IS_USABLE)
                },
            );
            quote!(__rt::parameters::Converted<#number, fn(#ty)>)
        }
    }
}
