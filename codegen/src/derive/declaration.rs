//! Lists a type's members for a `Schema`. Nothing is written without the feature of that name.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Fields};

use super::field::{Conversion, Field};
use super::model::{Form, Model, Variant};
use super::profile::{has_skipped_field, value_type};
use crate::doc_comment::doc_comment;

/// The impl of the runtime's `Declaration`.
pub(super) fn implement(model: &Model<'_>, input: &DeriveInput) -> Option<TokenStream> {
    if !cfg!(feature = "schema") {
        return None;
    }
    let declared = match (&input.data, model.variants.as_slice()) {
        _ if model.erased => quote!(__rt::describe::Type::default()),
        (Data::Enum(data), variants) if model.is_enum => of_enum(model, variants, data),
        (Data::Struct(data), [only]) => of_variant(model, only, &data.fields),
        _ => quote!(__rt::describe::Type::default()),
    };
    let header = model.impl_header(&model.generics, &quote!(__rt::describe::Declaration));
    let (name, prints, doc) = (&model.name, model.display || model.may_print_a_template(), doc_comment(&input.attrs));
    let has_skipped_field = has_skipped_field(model);
    let code = quote! {
        #header {
            const NAME: &'static __rt::str = #name;
            const PLACE: &'static __rt::str = ::core::concat!(::core::file!(), ":", ::core::line!());
            const DOC: &'static __rt::str = #doc;

            fn declare(__types: &mut __rt::describe::Describer) -> __rt::describe::Type {
                let mut __declared: __rt::describe::Type = #declared;
                __declared.prints = #prints;
                __declared.has_skipped_field = #has_skipped_field;
                __rt::describe::with_methods(__declared, __rt::MethodsOf::<Self>::describe(__types))
            }
        }
    };
    Some(quote!(__rt::if_schema! { #code }))
}

fn of_enum(model: &Model<'_>, variants: &[Variant<'_>], data: &syn::DataEnum) -> TokenStream {
    let names = Vec::from_iter(variants.iter().filter_map(|variant| variant.name.as_ref()));
    let forms =
        variants.iter().zip(&data.variants).map(|(variant, declared)| of_variant(model, variant, &declared.fields));
    quote! {
        __rt::describe::enumeration([#((#names, #forms)),*], __types)
    }
}

fn of_variant(model: &Model<'_>, variant: &Variant<'_>, declared: &Fields) -> TokenStream {
    let of = |field: &Field<'_>| match (&field.conversion, field.ty, value_type(model, field)) {
        (Conversion::With(function), ty, _) => {
            let call = Field::applied(function, &quote!(__value));
            quote!(__types.converted::<#ty, _>(|__value| #call))
        }
        (.., ty) => quote!(__types.of::<#ty>()),
    };
    let values = variant.fields.iter().map(of);
    match &variant.form {
        Form::Unit(name) => quote!(__rt::describe::unit(#name)),
        Form::Newtype => quote!(__rt::describe::newtype(#(#values)*)),
        Form::List => quote!(__rt::describe::tuple([#(#values),*])),
        Form::Struct => {
            let members = variant.named_fields().map(|(name, field)| {
                let (value, may_be_absent) = (of(field), field.may_be_absent);
                let written = declared.iter().zip(declared.members()).find(|(_, member)| *member == field.member);
                let doc = written.map(|(written, _)| doc_comment(&written.attrs)).unwrap_or_default();
                let (exported, renamed) = (name.exported(), name.renamed);
                quote!(__rt::describe::field(#exported, #renamed, #doc, #value, #may_be_absent))
            });
            let parts = variant.fields.iter().filter(|field| field.flatten).map(of);
            quote!(__rt::describe::structure([#(#members),*], [#(#parts),*]))
        }
    }
}
