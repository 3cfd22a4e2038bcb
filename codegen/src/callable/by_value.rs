//! Methods that take `self`, which a template calls on a clone.
//!
//! A `#[methods]` block may also hold builders and conversions that are not meant for templates. So nothing about such a
//! method is an error. It is offered if its type is `Clone`, its result is data and no field has its name, and a
//! constant tells whether that is so.

use precast_parser::Arity;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{ItemImpl, Type};

use super::parameter::{Parameter, argument_name};
use super::signature::Callable;
use crate::member_name::MemberName;
use crate::template::Returns;
use crate::type_syntax::{asked, is_transparent, referent, standalone};

/// Whether the code for `callable` is sure to build, whatever its types turn out to be.
pub(super) fn is_safe_to_offer(block: &ItemImpl, callable: &Callable) -> bool {
    let text = |ty: &Type| ty.to_token_stream().to_string();
    let has_word =
        |ty: &Type, wanted: &str| text(ty).split(|it: char| !it.is_alphanumeric()).any(|word| word == wanted);
    let is_nameable = |ty: &Type| is_transparent(&standalone(ty, Some(&block.self_ty))) && !has_word(ty, "impl");
    // An argument cannot outlive the call, as a named lifetime might ask of it.
    let is_brief = |ty: &Type| {
        let has_lifetime_of_self = has_word(ty, "Self") && text(&block.self_ty).contains('\'');
        !has_lifetime_of_self && !text(ty).replace("'_", "").contains('\'')
    };
    let is_passed = |it: &Parameter| it.mistake.is_none() && is_nameable(&it.ty) && is_brief(&it.ty);
    is_nameable(&block.self_ty)
        && is_nameable(&callable.result.ty)
        && callable.arguments().count() == callable.parameters.len()
        && callable.parameters.iter().all(is_passed)
}

/// The name of the constant that tells whether the method is offered.
pub(super) fn is_offered(callable: &Callable) -> Ident {
    format_ident!("__OFFERS_{:X}", precast_common::exact_key(&callable.ident.to_string()))
}

/// Declares the constant [`is_offered`].
pub(super) fn declaration(block: &ItemImpl, name: &MemberName, callable: &Callable) -> TokenStream {
    let (owner, output) = (standalone(&block.self_ty, None), standalone(&callable.result.ty, Some(&block.self_ty)));
    let (constant, MemberName { text, renamed }) = (is_offered(callable), name);
    let value = asked(
        callable.ident.span(),
        quote! {
            __rt::Clones::<#owner>::HOLDS
                && __rt::parameters::Usable::<#output>::IS_USABLE
                && !__rt::has_field(<#owner as __rt::Shape>::FIELDS, #text, #renamed)
        },
    );
    quote!(const #constant: __rt::bool = #value;)
}

/// The call of the method on `receiver`.
pub(super) fn call(callable: &Callable, receiver: TokenStream) -> TokenStream {
    let ident = &callable.ident;
    callable.bare_call(&quote!(Self::#ident), Some(receiver), |parameter, index| {
        let name = argument_name(index);
        let passed = |ty: &dyn ToTokens| {
            quote!({
                use __rt::attempt::Passes as _;
                (&&&__rt::attempt::Attempt::<#ty>::NEW).passed(#name, #index)?
            })
        };
        match referent(&parameter.ty) {
            _ if parameter.is_variadic() => parameter.conversion(index, false),
            Some(Type::Slice(syn::TypeSlice { elem, .. })) if super::checked::is_plain(elem) => {
                parameter.conversion(index, false)
            }
            _ => passed(&parameter.ty),
        }
    })
}

/// The statement of `call_method` that calls the method, if it is offered and is given the right number of arguments.
pub(super) fn erased(name: &MemberName, callable: &Callable) -> TokenStream {
    let (constant, matches, Arity { required, variadic }) = (is_offered(callable), name.matches(), callable.arity);
    let result = callable.result.result_by(call(callable, quote!(__receiver)), |value| {
        quote!({
            use __rt::attempt::Erases as _;
            let result = #value;
            (&&__rt::attempt::Attempt::of(&result)).erased(result)
        })
    });
    let result = callable.result.stored(result);
    let erase = (callable.result.returns != Returns::Data).then(|| quote!(.map(__rt::Any::new)));
    let unpacked = callable.unpacked().map(|(name, value)| quote!(let #name = #value;));
    quote! {
        if #constant && #matches && __rt::check_arity(arguments, #required, #variadic).is_ok() {
            use __rt::{Cloning as _, NotCloning as _};
            let __receiver: Self = (&__rt::MaybeClone(self)).try_clone()?;
            return __rt::Some(__rt::Result::Ok(()).and_then(|()| { #(#unpacked)* let result = #result; result #erase }));
        }
    }
}
