//! Reads what each parameter of a function takes, and writes its conversion.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, PatType, Result, Type};

use super::signature::has_lifetime;
use crate::spans::pointing_at;
use crate::template::Class;
use crate::type_syntax::{first_type_argument, is_named, referent, ungrouped};

const INTEGERS: [&str; 10] = ["isize", "i8", "i16", "i32", "i64", "usize", "u8", "u16", "u32", "u64"];

pub(super) struct Parameter {
    /// As it is written.
    pub ty: Type,
    pub source: Source,
}

/// Where a parameter's value comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Context,
    /// `#[state] name: &T`.
    State,
    /// One of the template's arguments.
    Argument,
    /// `Rest<T>`.
    Rest,
    /// `#[rest] name: &[T]`.
    RestSlice,
}

impl Parameter {
    /// Reads a parameter, and removes its `#[state]` or `#[rest]`, which rustc does not know.
    pub fn take(input: &mut PatType) -> Result<Self> {
        let mut marked = |name| input.attrs.extract_if(.., |attribute| attribute.path().is_ident(name)).count() > 0;
        let (is_state, is_rest) = (marked("state"), marked("rest"));
        let ty = ungrouped(&input.ty).clone();
        let source = match referent(&ty) {
            Some(Type::Slice(_)) if is_rest => Source::RestSlice,
            _ if is_rest => return Err(Error::new_spanned(ty, "a `#[rest]` parameter is a slice, such as `&[Any]`")),
            Some(_) if is_state => Source::State,
            _ if is_state => return Err(Error::new_spanned(ty, "state is lent, so take it by a shared reference")),
            _ if is_named(&ty, &["Context"]) => Source::Context,
            _ if is_named(&ty, &["Rest"]) => Source::Rest,
            _ => Source::Argument,
        };
        Ok(Self { ty, source })
    }

    pub fn is_variadic(&self) -> bool {
        matches!(self.source, Source::Rest | Source::RestSlice)
    }

    /// The type that one argument is converted to.
    pub fn element(&self) -> Option<&Type> {
        match (self.source, referent(&self.ty)) {
            (Source::Argument, _) => Some(&self.ty),
            (Source::RestSlice, Some(Type::Slice(slice))) => Some(ungrouped(&slice.elem)),
            (Source::Rest, _) => first_type_argument(&self.ty),
            _ => None,
        }
    }

    pub fn class(&self) -> Class {
        let Some(ty) = self.element() else { return Class::Other };
        match referent(ty) {
            Some(target) if is_named(target, &["str"]) => Class::Str,
            target if is_named(target.unwrap_or(ty), &["String"]) => Class::String,
            target if is_named(target.unwrap_or(ty), &["Any", "Value"]) => Class::Any,
            _ if is_named(ty, &["bool"]) => Class::Bool,
            _ if is_named(ty, &INTEGERS) => Class::Integer,
            _ if is_named(ty, &["f32", "f64"]) => Class::Float,
            _ => Class::Other,
        }
    }

    /// Whether the typed wrapper takes it as one argument with its own type, rather than as an `Any`.
    pub fn is_scalar(&self) -> bool {
        !self.is_variadic() && self.class().is_scalar()
    }

    /// Whether it is `#[rest] &[Any]`, which can be the list of arguments itself.
    pub fn is_argument_list(&self) -> bool {
        self.source == Source::RestSlice && self.element().is_some_and(|ty| is_named(ty, &["Any"]))
    }

    /// Converts what the variable [`argument_name`] holds, or `rest` if this is variadic.
    pub fn conversion(&self, index: usize) -> TokenStream {
        let span = pointing_at(self.ty.span());
        let name = argument_name(index);
        // `Taken` lets a parameter be a `Copy` enum, but needs the type written out. A type with a lifetime cannot be
        // such an enum, so it is converted directly.
        let owned = |ty: &&Type| !has_lifetime(ty) && self.class() == Class::Other;
        let taken = |ty: TokenStream, function: TokenStream| {
            quote_spanned!(span=> {
                use __rt::TakenAsCopy as _;
                __rt::Taken::<#ty>::#function?
            })
        };
        match (self.source, referent(&self.ty)) {
            (Source::Rest, _) if let Some(ty) = self.element().filter(owned) => {
                taken(quote!(#ty), quote_spanned!(span=> rest(rest, #index)))
            }
            (Source::Argument, None) if let Some(ty) = self.element().filter(owned) => {
                taken(quote!(#ty), quote_spanned!(span=> argument(#name, #index)))
            }
            (Source::Argument, Some(Type::Slice(slice))) if let Some(ty) = Some(&*slice.elem).filter(owned) => {
                let items = taken(quote!(__rt::Vec<#ty>), quote_spanned!(span=> argument(#name, #index)));
                quote!(&#items)
            }
            (Source::Rest, _) => quote_spanned!(span=> __rt::variadic(rest, #index)?),
            (Source::RestSlice, _) => quote_spanned!(span=> &__rt::variadic::<__rt::Few<_>>(rest, #index)?),
            _ if self.class() == Class::Str => quote!(__rt::text(#name, #index)?),
            _ if self.class().is_scalar() => quote!(__rt::scalar(#name, #index)?),
            (_, Some(Type::Slice(_))) => quote_spanned!(span=> &__rt::argument::<__rt::Vec<_>>(#name, #index)?),
            (_, Some(target)) if is_named(target, &["Vec", "String", "Any", "Value"]) => {
                quote_spanned!(span=> &__rt::argument(#name, #index)?)
            }
            _ => quote_spanned!(span=> __rt::argument(#name, #index)?),
        }
    }
}

pub(super) fn argument_name(index: usize) -> Ident {
    format_ident!("argument_{index}")
}
