//! A struct or enum with its `#[data(...)]` attributes read and checked.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Generics, LitStr, Member, Path, Result, Type, parse_quote};

use crate::member_name::MemberName;
use crate::runtime_path::runtime_path;

pub(super) struct Model<'i> {
    pub ident: &'i Ident,
    pub declared_generics: &'i Generics,
    /// With the bounds that the fields need.
    pub generics: Generics,
    pub name: String,
    pub is_enum: bool,
    pub display: bool,
    pub erased: bool,
    pub runtime: TokenStream,
    /// A struct has one.
    pub variants: Vec<Variant<'i>>,
}

pub(super) struct Variant<'i> {
    /// In an enum: matches it, and binds each of `fields`.
    pub pattern: Option<TokenStream>,
    pub form: Form,
    /// Without the skipped ones.
    pub fields: Vec<Field<'i>>,
}

/// What a template takes a struct or a variant for.
#[derive(PartialEq, Eq)]
pub(super) enum Form {
    /// This string.
    Unit(String),
    /// Its one field.
    Newtype,
    List,
    Struct,
}

pub(super) struct Field<'i> {
    pub member: Member,
    /// A reference to it, where `self` has been matched against its variant.
    pub value: TokenStream,
    pub ty: &'i Type,
    /// `None` for a tuple's field that is not renamed.
    pub name: Option<MemberName>,
    pub flatten: bool,
    pub display: bool,
}

#[derive(Default)]
struct Attributes {
    rename: Option<String>,
    runtime: Option<Path>,
    flags: Vec<String>,
}

impl Attributes {
    fn new(attributes: &[Attribute], place: &str, allowed: &[&str]) -> Result<Self> {
        let mut found = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("data")) {
            attribute.parse_nested_meta(|meta| {
                let word = meta.path.to_token_stream().to_string();
                match word.as_str() {
                    _ if !allowed.contains(&word.as_str()) => {
                        return Err(meta.error(format!(
                            "`{word}` does not apply to {place}; expected `{}`",
                            allowed.join("`, `")
                        )));
                    }
                    "rename" => found.rename = Some(meta.value()?.parse::<LitStr>()?.value()),
                    "crate" => found.runtime = Some(meta.value()?.parse()?),
                    _ => found.flags.push(word),
                }
                Ok(())
            })?;
        }
        Ok(found)
    }

    fn has(&self, flag: &str) -> bool {
        self.flags.iter().any(|found| found == flag)
    }
}

impl<'i> Model<'i> {
    pub fn new(input: &'i DeriveInput) -> Result<Self> {
        let attributes = Attributes::new(&input.attrs, "a type", &["rename", "display", "erased", "crate"])?;
        let variants = match &input.data {
            Data::Struct(data) => vec![Variant::new(None, &data.fields, Form::Struct)?],
            Data::Enum(data) => data.variants.iter().map(Variant::of_enum).collect::<Result<_>>()?,
            Data::Union(data) => return Err(Error::new(data.union_token.span, "templates cannot read a union")),
        };
        let stand_in = Self::stand_in(input);
        Ok(Self {
            generics: bounded(input, &variants, attributes.has("display")),
            is_enum: matches!(input.data, Data::Enum(_)),
            display: attributes.has("display"),
            erased: attributes.has("erased"),
            name: attributes.rename.unwrap_or(stand_in.name),
            runtime: attributes.runtime.map_or(stand_in.runtime, ToTokens::into_token_stream),
            variants,
            ..stand_in
        })
    }

    /// A type of which any template compiles.
    pub fn stand_in(input: &'i DeriveInput) -> Self {
        Self {
            ident: &input.ident,
            declared_generics: &input.generics,
            generics: input.generics.clone(),
            name: input.ident.unraw().to_string(),
            is_enum: false,
            display: false,
            erased: true,
            runtime: runtime_path(),
            variants: vec![Variant { pattern: None, form: Form::Struct, fields: Vec::new() }],
        }
    }

    /// `impl<generics> trait for Type where bounds`.
    pub fn impl_header(&self, generics: &Generics, implemented: &TokenStream) -> TokenStream {
        let ((parameters, _, bounds), (_, arguments, _)) = (generics.split_for_impl(), self.generics.split_for_impl());
        let ident = self.ident;
        quote!(#[automatically_derived] impl #parameters #implemented for #ident #arguments #bounds)
    }
}

impl<'i> Variant<'i> {
    fn of_enum(variant: &'i syn::Variant) -> Result<Self> {
        let ident = &variant.ident;
        let name = MemberName::new(ident, Attributes::new(&variant.attrs, "a variant", &["rename"])?.rename);
        Self::new(Some(ident), &variant.fields, Form::Unit(name.text))
    }

    fn new(variant: Option<&Ident>, all_fields: &'i Fields, unit_form: Form) -> Result<Self> {
        let mut fields: Vec<Field<'i>> = Vec::new();
        for (index, (field, member)) in all_fields.iter().zip(all_fields.members()).enumerate() {
            let attributes = Attributes::new(&field.attrs, "a field", &["rename", "skip", "flatten", "display"])?;
            if attributes.has("skip") {
                continue;
            }
            let (flatten, display) = (attributes.has("flatten"), attributes.has("display"));
            if flatten && display {
                return Err(Error::new_spanned(field, "a field that only prints has no members to flatten"));
            }
            let name = match &field.ident {
                Some(ident) => Some(MemberName::new(ident, attributes.rename)),
                None => attributes.rename.map(|text| MemberName { text, renamed: true }),
            };
            let mut earlier_names = fields.iter().filter_map(|earlier| earlier.name.as_ref());
            if let Some(earlier) = name.as_ref().and_then(|name| earlier_names.find(|earlier| earlier.collides(name))) {
                let message =
                    format!("templates cannot tell this field from `{}`; rename both, or skip one", earlier.text);
                return Err(Error::new_spanned(field, message));
            }
            let binding = variant.map(|_| format_ident!("field_{index}"));
            let value = binding.map_or_else(|| quote!(&self.#member), ToTokens::into_token_stream);
            fields.push(Field { member, value, ty: &field.ty, name, flatten, display });
        }
        let form = match all_fields {
            Fields::Unit => unit_form,
            _ if fields.iter().all(|field| field.name.is_some()) => Form::Struct,
            _ if fields.len() == 1 => Form::Newtype,
            _ => Form::List,
        };
        let bindings = fields.iter().map(|Field { member, value, .. }| quote!(#member: #value));
        let pattern = variant.map(|variant| quote!(Self::#variant { #(#bindings,)* .. }));
        Ok(Self { pattern, form, fields })
    }

    /// The runtime's list of its named fields.
    pub fn field_names(&self) -> TokenStream {
        let names = self.fields.iter().filter_map(|Field { name, flatten, .. }| {
            let name = name.as_ref()?;
            let (declared, exported, renamed) = (&name.text, name.exported(), name.renamed);
            Some(quote!(__rt::FieldName { declared: #declared, exported: #exported, renamed: #renamed, flattened: #flatten }))
        });
        quote!(&[#(#names),*])
    }
}

impl Field<'_> {
    /// `<Type as Data>`. Every use goes through this, so that rustc gives one and the same error
    /// for all of them if the type lacks the derive.
    pub fn as_data(&self) -> TokenStream {
        let ty = self.ty;
        quote!(<#ty as __rt::Data>)
    }

    /// A call of one of `Data`'s methods on it.
    pub fn forward(&self, method: &TokenStream, arguments: &TokenStream) -> TokenStream {
        let (data, value) = (self.as_data(), &self.value);
        quote!(#data::#method(#value, #arguments))
    }
}

/// Bounds the parameters that fields use. Bounding the fields' own types would loop on a recursive one.
fn bounded(input: &DeriveInput, variants: &[Variant<'_>], display: bool) -> Generics {
    let mut generics = input.generics.clone();
    let bounds = &mut generics.make_where_clause().predicates;
    for Field { ty, display, .. } in variants.iter().flat_map(|variant| &variant.fields) {
        let parameters = input.generics.type_params().map(|parameter| &parameter.ident);
        for parameter in parameters.filter(|parameter| mentions(ty.to_token_stream(), parameter)) {
            let is_projection =
                matches!(ty, Type::Path(path) if path.qself.is_some() || path.path.segments[0].ident == *parameter);
            bounds.push(match (display, is_projection) {
                (true, _) => parse_quote!(#ty: __rt::Display),
                (false, true) => parse_quote!(#ty: __rt::Data),
                (false, false) => parse_quote!(#parameter: __rt::Data),
            });
        }
    }
    if display {
        bounds.push(parse_quote!(Self: __rt::Display));
    }
    generics
}

pub(super) fn mentions(tokens: TokenStream, wanted: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == *wanted,
        TokenTree::Group(group) => mentions(group.stream(), wanted),
        _ => false,
    })
}
