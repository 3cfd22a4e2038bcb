//! A struct or enum with its `#[data(...)]` attributes read and checked.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Error, Expr, Fields, Generics, Result, Type, parse_quote};

use super::attributes::{self, Attributes};
use super::case::Case;
use super::field::{Conversion, Field, displayed_type};
use super::serde::Serde;
use crate::member_name::{MemberName, Visibility};
use crate::runtime_path::runtime_path;
use crate::type_syntax::{is_named, is_transparent, standalone, ungrouped};

pub(super) struct Model<'i> {
    pub ident: &'i Ident,
    /// The name with its parameters.
    own_type: Type,
    pub visibility: Visibility,
    pub declared_generics: &'i Generics,
    /// With the bounds that the fields need.
    pub generics: Generics,
    pub name: String,
    pub is_enum: bool,
    pub display: bool,
    /// Whether its members can be known only at run time.
    pub erased: bool,
    /// Whether it carries its own template, whose code is then generic over the type's parameters.
    pub is_page: bool,
    /// The function that computes further members.
    pub members: Option<Expr>,
    pub runtime: TokenStream,
    /// A struct has one.
    pub variants: Vec<Variant<'i>>,
}

pub(super) struct Variant<'i> {
    /// In an enum: matches it, and binds each of `fields`.
    pub pattern: Option<TokenStream>,
    /// In an enum: its name in Rust.
    pub ident: Option<&'i Ident>,
    /// In an enum: its name to templates.
    pub name: Option<String>,
    pub form: Form,
    /// Without the skipped ones.
    pub fields: Vec<Field<'i>>,
}

/// How a template sees a struct or a variant.
#[derive(PartialEq, Eq)]
pub(super) enum Form {
    /// As this string, which is the variant's name.
    Unit(String),
    /// As its one field.
    Newtype,
    List,
    Struct,
}

impl<'i> Model<'i> {
    /// A type marked `with` is modelled as a newtype, and `placeholder` serves as the type of its field. Any type will
    /// do.
    pub fn new(input: &'i DeriveInput, placeholder: &'i Type) -> Result<Self> {
        let mut attributes = Attributes::new(&input.attrs, attributes::TYPE)?;
        let serde = if attributes.has("serde") { Serde::new(&input.attrs) } else { Serde::default() };
        attributes.rename_all = attributes.rename_all.or(serde.rename_all);
        let (is_converted, stand_in) = (attributes.with.is_some(), Self::stand_in(input));
        let variants = match (attributes.with.take(), &input.data) {
            (Some(function), _) => vec![Variant::converted(function, placeholder)],
            (_, Data::Struct(data)) => vec![Variant::new(None, &data.fields, attributes.rename_all, &attributes)?],
            (_, Data::Enum(data)) => data
                .variants
                .iter()
                .map(|variant| Variant::of_enum(variant, &attributes, serde.rename_all_fields))
                .collect::<Result<_>>()?,
            (_, Data::Union(data)) => return Err(Error::new(data.union_token.span, "templates cannot read a union")),
        };
        Ok(Self {
            generics: bounded(input, &variants, attributes.has("display")),
            is_enum: matches!(input.data, Data::Enum(_)) && !is_converted,
            display: attributes.has("display"),
            erased: attributes.has("erased")
                || attributes.members.is_some()
                || variants.iter().any(Variant::is_deferred),
            members: attributes.members,
            name: attributes.rename.unwrap_or(stand_in.name),
            runtime: attributes.runtime.map_or(stand_in.runtime, ToTokens::into_token_stream),
            variants,
            ..stand_in
        })
    }

    /// The model that is used after a mistake in the attributes. It is erased, so every template builds against it.
    pub fn stand_in(input: &'i DeriveInput) -> Self {
        let (ident, (_, arguments, _)) = (&input.ident, input.generics.split_for_impl());
        Self {
            ident,
            own_type: parse_quote!(#ident #arguments),
            visibility: match &input.vis {
                syn::Visibility::Public(_) => Visibility::Public,
                syn::Visibility::Restricted(within) if within.path.is_ident("crate") => Visibility::CrateWide,
                syn::Visibility::Restricted(within) if !within.path.is_ident("self") => Visibility::Scoped,
                _ => Visibility::Private,
            },
            declared_generics: &input.generics,
            generics: input.generics.clone(),
            name: input.ident.unraw().to_string(),
            is_enum: false,
            display: false,
            erased: true,
            is_page: input.attrs.iter().any(|attribute| attribute.path().is_ident("template")),
            members: None,
            runtime: runtime_path(),
            variants: vec![Variant { pattern: None, ident: None, name: None, form: Form::Struct, fields: Vec::new() }],
        }
    }

    /// A constant that tells whether the type has a `#[methods]` block. A constant in a type cannot name generic
    /// parameters, so it asks about the type with `()` for each of them.
    pub fn has_methods(&self) -> TokenStream {
        let (ident, generics) = (self.ident, self.declared_generics);
        let arguments = generics.lifetimes().map(|_| quote!('_)).chain(generics.type_params().map(|_| quote!(())));
        quote!(__rt::MethodsOf::<#ident<#(#arguments),*>>::EXIST)
    }

    /// Whether it prints its template if it has `Render`, because no attribute says how else it prints. Another derive
    /// may own the attribute `#[template]`, so only rustc can tell whether it has.
    pub fn may_print_a_template(&self) -> bool {
        self.is_page && !self.display && !self.variants.iter().any(Variant::is_deferred)
    }

    /// Whether the type of `field` depends on a type parameter.
    pub fn is_generic(&self, field: &Field<'_>) -> bool {
        self.generics.type_params().any(|parameter| mentions(field.ty.to_token_stream(), &parameter.ident))
    }

    /// `ty` as a constant outside any impl can name it, unless it depends on a type or const parameter.
    pub fn nameable(&self, ty: &Type) -> Option<Type> {
        let ty = Some(standalone(ty, Some(&self.own_type))).filter(is_transparent)?;
        let generics = self.declared_generics;
        let mut parameters =
            generics.type_params().map(|it| &it.ident).chain(generics.const_params().map(|it| &it.ident));
        parameters.all(|parameter| !mentions(ty.to_token_stream(), parameter)).then_some(ty)
    }

    /// `impl<generics> trait for Type where bounds`.
    pub fn impl_header(&self, generics: &Generics, implemented: &TokenStream) -> TokenStream {
        let ((parameters, _, bounds), (_, arguments, _)) = (generics.split_for_impl(), self.generics.split_for_impl());
        let ident = self.ident;
        quote!(#[automatically_derived] impl #parameters #implemented for #ident #arguments #bounds)
    }
}

impl<'i> Variant<'i> {
    fn of_enum(variant: &'i syn::Variant, of_type: &Attributes, of_fields: Option<Case>) -> Result<Self> {
        let (ident, own) = (&variant.ident, Attributes::new(&variant.attrs, attributes::VARIANT)?);
        let declared = ident.unraw().to_string();
        let serde = if of_type.has("serde") { Serde::new(&variant.attrs) } else { Serde::default() };
        let name =
            own.rename.or(serde.rename).or_else(|| Some(of_type.rename_all?.of_variant(&declared))).unwrap_or(declared);
        Self::new(Some((ident, name)), &variant.fields, own.rename_all.or(serde.rename_all).or(of_fields), of_type)
    }

    /// A whole type that `function` converts: a newtype of itself.
    fn converted(function: Expr, ty: &'i Type) -> Self {
        let (member, value, conversion) = (0.into(), quote!(self), Conversion::With(Box::new(function)));
        let field = Field {
            member,
            value,
            ty,
            name: None,
            respelled: None,
            alias: None,
            skip_if: None,
            is_unserialized: false,
            flatten: false,
            conversion,
            may_be_absent: false,
        };
        Self { pattern: None, ident: None, name: None, form: Form::Newtype, fields: vec![field] }
    }

    fn new(
        variant: Option<(&'i Ident, String)>,
        all_fields: &'i Fields,
        case: Option<Case>,
        of_type: &Attributes,
    ) -> Result<Self> {
        let (ident, name) = variant.unzip();
        let mut fields: Vec<Field<'i>> = Vec::new();
        for (index, (declared, member)) in all_fields.iter().zip(all_fields.members()).enumerate() {
            let binding = ident.map(|_| format_ident!("field_{index}"));
            let value = binding.map_or_else(|| quote!(&self.#member), ToTokens::into_token_stream);
            let Some(field) = Field::new(declared, member, value, case, of_type)? else {
                continue;
            };
            let mut earlier_names = fields.iter().filter_map(|earlier| earlier.name.as_ref());
            if let Some(earlier) =
                field.name.as_ref().and_then(|name| earlier_names.find(|earlier| earlier.collides(name)))
            {
                let message =
                    format!("templates cannot tell this field from `{}`; rename both, or skip one", earlier.text);
                return Err(Error::new_spanned(declared, message));
            }
            fields.push(field);
        }
        for index in 0..fields.len() {
            let alias = fields[index].alias.take();
            let is_free = |alias: &MemberName| !fields.iter().flat_map(Field::names).any(|name| name.collides(alias));
            fields[index].alias = alias.filter(is_free);
        }
        let form = match (all_fields, &name) {
            (Fields::Unit, Some(name)) => Form::Unit(name.clone()),
            _ if fields.iter().all(|field| field.name.is_some()) => Form::Struct,
            _ if fields.len() == 1 => Form::Newtype,
            _ => Form::List,
        };
        let bindings = fields.iter().map(|Field { member, value, .. }| quote!(#member: #value));
        let pattern = ident.map(|variant| quote!(Self::#variant { #(#bindings,)* .. }));
        Ok(Self { pattern, ident, name, form, fields })
    }

    /// Its fields, each under every name that finds it.
    pub fn named_fields(&self) -> impl Iterator<Item = (&MemberName, &Field<'i>)> {
        self.fields.iter().flat_map(|field| field.names().map(move |name| (name, field)))
    }

    /// Whether it is a newtype that stands for something other than its field.
    pub fn is_converted(&self) -> bool {
        self.form == Form::Newtype && self.fields.iter().any(|field| !field.is_plain())
    }

    /// Whether it is a newtype that has to make the value that it stands for.
    pub fn is_deferred(&self) -> bool {
        self.form == Form::Newtype && self.fields.iter().any(|field| !field.is_plain() && !field.only_prints())
    }

    /// The runtime's list of its named fields.
    pub fn field_names(&self) -> TokenStream {
        let names = self.fields.iter().filter_map(|Field { name, respelled, flatten, .. }| {
            let name = name.as_ref()?;
            let (declared, exported, renamed) = (&name.text, respelled.clone().unwrap_or_else(|| name.exported()), name.renamed);
            let folded = precast_common::folded_key(declared);
            Some(quote!(__rt::FieldName { declared: #declared, exported: #exported, folded: #folded, renamed: #renamed, flattened: #flatten }))
        });
        quote!(&[#(#names),*])
    }
}

/// The type's generics, with a bound on each parameter that a field uses. Bounding the fields' own types would send
/// rustc into a loop on a recursive type.
fn bounded(input: &DeriveInput, variants: &[Variant<'_>], display: bool) -> Generics {
    let mut generics = input.generics.clone();
    let bounds = &mut generics.make_where_clause().predicates;
    for field in variants.iter().flat_map(|variant| &variant.fields) {
        let displayed = displayed_type(field.ty);
        for bound in data_bounds(&input.generics, field) {
            bounds.push(match (&field.conversion, bound) {
                (Conversion::With(_), _) => continue,
                (Conversion::Display, _) => parse_quote!(#displayed: __rt::Display),
                (Conversion::None, DataBound::Projection(ty)) => parse_quote!(#ty: __rt::Data),
                (Conversion::None, DataBound::Parameter(parameter)) => parse_quote!(#parameter: __rt::Data),
            });
        }
    }
    if display {
        bounds.push(parse_quote!(Self: __rt::Display));
    }
    generics
}

/// A generic type that has to be `Data` for a field to be.
pub(super) enum DataBound<'b> {
    Parameter(&'b Ident),
    /// The field's whole type, which is an associated type such as `T::Item`.
    Projection(&'b Type),
}

/// One for each of the type parameters in `generics` that `field` depends on.
pub(super) fn data_bounds<'b>(generics: &'b Generics, field: &Field<'b>) -> impl Iterator<Item = DataBound<'b>> {
    let (ty, parameters) = (field.ty, generics.type_params().map(|parameter| &parameter.ident));
    let used = parameters
        .filter(move |parameter| !is_named(ty, &["PhantomData"]) && mentions(ty.to_token_stream(), parameter));
    used.map(move |parameter| match ungrouped(ty) {
        Type::Path(path) if path.qself.is_some() => DataBound::Projection(ty),
        Type::Path(path) if path.path.segments.len() > 1 && path.path.segments[0].ident == *parameter => {
            DataBound::Projection(ty)
        }
        _ => DataBound::Parameter(parameter),
    })
}

pub(super) fn mentions(tokens: TokenStream, wanted: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == *wanted,
        TokenTree::Group(group) => mentions(group.stream(), wanted),
        _ => false,
    })
}
