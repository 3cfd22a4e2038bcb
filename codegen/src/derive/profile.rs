//! Tells the checks of `template!` what sort of value a type is, and what its fields are.

use std::collections::HashSet;

use precast_parser::check::MOST_POSITIONS;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, ExprClosure, ReturnType, Type};

use super::field::{Conversion, Field};
use super::model::{Form, Model, Variant, mentions};
use super::names::likely_parts;
use super::outline::outlining;
use crate::lex::lex;
use crate::member_name::{spelled, spellings};
use crate::type_syntax::asked;

/// A `printf` verb is checked against at most this many of a struct's field types. Checking more would let `strict`
/// refuse what it has accepted.
const PRINTED_TYPES: usize = 8;

/// A type that implements the runtime's `Profile`.
pub(super) fn profile(model: &Model<'_>) -> TokenStream {
    let mut profile = match model.variants.as_slice() {
        _ if model.erased => return quote!(__rt::profile::Erased),
        [only] if !model.is_enum => of_struct(model, only),
        variants => of_enum(variants),
    };
    let unlisted = distinct_types(model, model.variants.iter().flat_map(|variant| &variant.fields));
    let listed = match model.variants.first().map(|only| &only.form) {
        _ if model.is_enum => 0,
        Some(Form::Struct) => PRINTED_TYPES,
        _ => unlisted.len(),
    };
    if has_skipped_field(model) {
        profile = quote!(__rt::profile::exposure::Exposing<#profile>);
    } else if let Some(more @ [_, ..]) = unlisted.get(listed..) {
        let more = type_list(more);
        profile = quote!(__rt::profile::exposure::Enclosing<#profile, #more>);
    }
    if has_variants(model) {
        profile = quote!(__rt::profile::Varied<#profile, Self>);
    }
    if model.display || model.may_print_a_template() {
        profile = quote!(__rt::profile::Printing<#profile>);
    }
    let name = lex(&spelled("__rt::", &model.ident.to_string()));
    let profile = quote!(__rt::profile::Named<#profile, #name>);
    let (ident, (_, arguments, _)) = (model.ident, model.generics.split_for_impl());
    let profile =
        if cfg!(feature = "schema") { quote!(__rt::declared_kind!(#profile, #ident #arguments)) } else { profile };
    outlining(model, profile)
}

/// What the checks learn when they find `field`. In an enum its type is unknown if another variant could give a member
/// of the same name another type.
pub(super) fn finding(model: &Model<'_>, field: &Field<'_>) -> TokenStream {
    let own = own_finding(model, field);
    let is_rival = |other: &Field<'_>| {
        other.name.as_ref().zip(field.name.as_ref()).is_some_and(|(other, own)| other.collides(own))
            && (value_type(model, other).to_string() != value_type(model, field).to_string()
                || (!field.is_data() && own_finding(model, other).to_string() != own.to_string()))
    };
    let mut fields = model.variants.iter().flat_map(|variant| &variant.fields);
    if model.is_enum && (fields.any(is_rival) || !likely_parts(model).is_empty()) {
        return quote!(__rt::Has);
    }
    own
}

/// What the checks learn of `field` where it is sure to be the one that a name finds.
pub(super) fn own_finding(model: &Model<'_>, field: &Field<'_>) -> TokenStream {
    let ty = value_type(model, field);
    let found = match declared_result(field) {
        Some(result) => quote! {
            __rt::profile::marks::Marked<
                (__rt::profile::marks::Tentative, __rt::profile::marks::Copied),
                __rt::Has<<fn(&'static ()) -> #result as __rt::profile::truth::Outcome>::Type>,
            >
        },
        None => quote!(__rt::Has<#ty>),
    };
    if field.may_be_absent { quote!(__rt::profile::marks::Marked<__rt::profile::marks::Absent, #found>) } else { found }
}

/// The result of the field's `with`, if that is a closure which spells it in full. A function's cannot be named.
fn declared_result<'f>(field: &'f Field<'_>) -> Option<&'f Type> {
    let Conversion::With(function) = &field.conversion else { return None };
    let Expr::Closure(ExprClosure { output: ReturnType::Type(_, result), .. }) = &**function else { return None };
    (!mentions(result.to_token_stream(), &Ident::new("_", Span::call_site()))).then_some(result)
}

/// Whether it is an enum that the checks look into, once a template has tested `.Variant`.
pub(super) fn has_variants(model: &Model<'_>) -> bool {
    model.is_enum && !model.erased && model.variants.iter().any(|variant| !variant.fields.is_empty())
}

/// What the search for an enum's `.Variant` finds.
pub(super) fn variant_name(model: &Model<'_>) -> TokenStream {
    let names = spellings(model.variants.iter().filter_map(|variant| variant.name.as_deref()));
    quote!(__rt::Has<__rt::profile::VariantName<#names>>)
}

pub(super) fn value_type(model: &Model<'_>, field: &Field<'_>) -> TokenStream {
    match (&field.conversion, model.nameable(field.ty)) {
        (Conversion::None, _) => field.ty.to_token_stream(),
        (Conversion::Display, Some(ty)) if !field.may_be_absent => {
            let prints = asked(model.ident.span(), quote!(__rt::Prints::<#ty>::HOLDS));
            quote!(__rt::Chosen<#prints, __rt::profile::Displayed, __rt::profile::Unknown>)
        }
        _ if field.only_prints() => quote!(__rt::profile::Displayed),
        _ => quote!(__rt::profile::Unknown),
    }
}

/// The profile of a struct, or of one variant of an enum.
pub(super) fn of_struct(model: &Model<'_>, only: &Variant<'_>) -> TokenStream {
    let types = only.fields.iter().map(|field| value_type(model, field));
    match only.form {
        Form::Newtype => quote!(__rt::profile::Like<#(#types)*>),
        Form::List if only.fields.len() > MOST_POSITIONS => quote!(__rt::profile::List),
        Form::List => {
            let positions = types.rev().fold(quote!(()), |later, ty| quote!((#ty, #later)));
            quote!(__rt::profile::positions::Tuple<#positions>)
        }
        Form::Unit(_) => quote!(__rt::profile::Text),
        Form::Struct => {
            let distinct = distinct_types(model, &only.fields);
            let list = type_list(&distinct[..distinct.len().min(PRINTED_TYPES)]);
            quote!(__rt::profile::Struct<#list>)
        }
    }
}

/// Whether templates see a field that serde is told to skip.
pub(super) fn has_skipped_field(model: &Model<'_>) -> bool {
    !model.erased && model.variants.iter().flat_map(|variant| &variant.fields).any(|field| field.is_unserialized)
}

fn distinct_types<'f>(model: &Model<'_>, fields: impl IntoIterator<Item = &'f Field<'f>>) -> Vec<TokenStream> {
    let mut seen = HashSet::new();
    fields.into_iter().map(|field| value_type(model, field)).filter(|ty| seen.insert(ty.to_string())).collect()
}

/// A type that implements the runtime's `Types`.
fn type_list(types: &[TokenStream]) -> TokenStream {
    if types.len() <= 3 {
        return types.iter().fold(quote!(()), |later, ty| quote!((#ty, #later)));
    }
    let (first, second) = types.split_at(types.len() / 2);
    let (first, second) = (type_list(first), type_list(second));
    quote!(__rt::profile::exposure::Both<#first, #second>)
}

fn of_enum(variants: &[Variant<'_>]) -> TokenStream {
    let has = |test: fn(&Form) -> bool| variants.iter().any(|variant| test(&variant.form));
    // A variant can wrap the enum itself, and working out the class would then never end.
    if has(|form| *form == Form::Newtype) {
        return quote!(__rt::profile::Erased);
    }
    let classes = [
        has(|form| matches!(form, Form::Unit(_))).then(|| quote!(__rt::profile::class::Text)),
        has(|form| *form == Form::Struct).then(|| quote!(__rt::profile::class::Struct)),
        has(|form| *form == Form::List).then(|| quote!(__rt::profile::class::List)),
    ];
    let Some(class) = classes.into_iter().flatten().reduce(|one, other| quote!(__rt::profile::Either<#one, #other>))
    else {
        return quote!(__rt::profile::Erased);
    };
    let names = variants.iter().filter_map(|variant| match &variant.form {
        Form::Unit(name) => Some(name.as_str()),
        _ => None,
    });
    let names = spellings(names);
    quote!(__rt::profile::OneOf<__rt::profile::Of<#class>, #names>)
}
