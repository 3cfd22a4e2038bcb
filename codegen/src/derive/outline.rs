//! What the derive adds in the [describing mode](crate::describing).

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Fields};

use super::field::{Conversion, Field};
use super::model::{DataBound, Form, Model, Variant, data_bounds};
use super::profile::{has_skipped_field, value_type};
use crate::describing::json::Json;
use crate::describing::{is_on, notes, printing, unique_number};
use crate::doc_comment::doc_comment;

/// `kind`, with an outline that names the type.
pub(super) fn outlining(model: &Model<'_>, kind: TokenStream) -> TokenStream {
    if !is_on() {
        return kind;
    }
    let fields = model.variants.iter().flat_map(|variant| &variant.fields).filter(|field| field.is_data());
    let arguments = fields.flat_map(|field| data_bounds(model.declared_generics, field)).map(|bound| match bound {
        DataBound::Parameter(parameter) => parameter.to_token_stream(),
        DataBound::Projection(ty) => ty.to_token_stream(),
    });
    let (ident, (_, own, _)) = (model.ident, model.generics.split_for_impl());
    let (id, arguments) = (quote!(<#ident #own as __rt::profile::outline::Identified>::Id), outlines(arguments));
    quote!(__rt::profile::outline::Outlining<#kind, __rt::profile::outline::Derived<#id, #arguments>>)
}

/// The impls that identify the type and make rustc print its fields.
pub(super) fn implement(model: &Model<'_>, input: &DeriveInput) -> Option<TokenStream> {
    if !is_on() {
        return None;
    }
    let declared = match &input.data {
        Data::Struct(data) => vec![&data.fields],
        Data::Enum(data) => data.variants.iter().map(|variant| &variant.fields).collect(),
        Data::Union(_) => Vec::new(),
    };
    let note = Json::note(
        "type",
        [
            ("name", model.name.as_str().into()),
            ("prints", (model.display || model.may_print_a_template()).into()),
            ("has_skipped_field", has_skipped_field(model).into()),
            ("is_enum", model.is_enum.into()),
            ("variants", Json::list(model.variants.iter().zip(declared).map(|(it, declared)| variant(it, declared)))),
            ("notes", notes(&doc_comment(&input.attrs), model.ident)),
        ],
    );
    let fields = model.variants.iter().map(|variant| {
        let fields = variant.fields.iter().map(|field| shown_field(model, field));
        quote!((#(#fields,)*))
    });
    let shown = quote!((__rt::profile::outline::shown::<__rt::profile::outline::OutlineOf<Self>>(), (#(#fields,)*)));
    let printing = (!model.erased).then(|| printing(&note, &shown, model.ident.span()));

    let number = unique_number(&model.name);
    let identified = model.impl_header(model.declared_generics, &quote!(__rt::profile::outline::Identified));
    let prints = model.impl_header(&model.generics, &quote!(__rt::profile::outline::Prints<#number>));
    Some(quote! {
        #identified {
            type Id = __rt::profile::outline::Id<#number>;
        }

        #prints {
            fn print() { #printing }
        }
    })
}

/// A value whose type holds the outline of `field`. What a `with` gives has no name, so rustc must infer it.
fn shown_field(model: &Model<'_>, field: &Field<'_>) -> TokenStream {
    match (&field.conversion, field.ty, value_type(model, field)) {
        (Conversion::With(function), ty, _) => {
            let call = Field::applied(function, &quote!(__value));
            quote!(__rt::profile::outline::converted::<#ty, _>(|__value| #call))
        }
        (.., ty) => quote!(__rt::profile::outline::shown::<__rt::profile::outline::OutlineOf<#ty>>()),
    }
}

fn outlines(types: impl Iterator<Item = TokenStream>) -> TokenStream {
    quote!((#(__rt::profile::outline::OutlineOf<#types>,)*))
}

fn variant(variant: &Variant<'_>, declared: &Fields) -> Json {
    let form = match variant.form {
        Form::Unit(_) => "unit",
        Form::Newtype => "newtype",
        Form::List => "tuple",
        Form::Struct => "struct",
    };
    let fields = Json::list(variant.fields.iter().map(|it| field(it, declared)));
    Json::object([("name", variant.name.as_deref().into()), ("form", form.into()), ("fields", fields)])
}

fn field(field: &Field<'_>, declared: &Fields) -> Json {
    let written = declared.iter().zip(declared.members()).find(|(_, member)| *member == field.member);
    let notes = written.and_then(|(it, _)| Some(notes(&doc_comment(&it.attrs), it.ident.as_ref()?)));
    Json::object([
        ("name", field.name.as_ref().map(|name| name.exported()).as_deref().into()),
        ("alias", field.alias.as_ref().map(|name| name.exported()).as_deref().into()),
        ("renamed", field.name.as_ref().is_some_and(|name| name.renamed).into()),
        ("flattened", field.flatten.into()),
        ("may_be_absent", field.may_be_absent.into()),
        ("notes", notes.into()),
    ])
}
