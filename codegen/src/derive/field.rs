//! One field, and the code that gives templates its value.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr, Member, Result, Type};

use super::attributes::{self, Attributes};
use super::case::Case;
use super::serde::Serde;
use super::wrapper::Wrapper;
use crate::member_name::MemberName;
use crate::spans::pointing_at;
use crate::type_syntax::is_named;

pub(super) struct Field<'i> {
    pub member: Member,
    /// An expression for a reference to the field. In an enum, it is the binding from the variant's pattern.
    pub value: TokenStream,
    /// The field's type, or the type inside its `Option` if it may be absent.
    pub ty: &'i Type,
    /// `None` for a tuple's field that is not renamed.
    pub name: Option<MemberName>,
    /// Its name under `rename_all`, or to serde.
    pub respelled: Option<String>,
    /// The name that serde gives it, if that is no spelling of `name`. Templates find it by either.
    pub alias: Option<MemberName>,
    /// The function that tells whether serde leaves the value out.
    pub skip_if: Option<TokenStream>,
    /// Whether serde is told to skip it, although templates see it.
    pub is_unserialized: bool,
    pub flatten: bool,
    pub conversion: Conversion,
    /// Whether it is an `Option` whose `None` is an absent key.
    pub may_be_absent: bool,
}

/// How a field's value is converted before templates see it.
pub(super) enum Conversion {
    None,
    Display,
    With(Box<Expr>),
}

impl<'i> Field<'i> {
    /// `None` for a field that templates do not see. `case` and `of_type` are what its type says of all fields.
    pub fn new(
        field: &'i syn::Field,
        member: Member,
        value: TokenStream,
        case: Option<Case>,
        of_type: &Attributes,
    ) -> Result<Option<Self>> {
        let attributes = Attributes::new(&field.attrs, attributes::FIELD)?;
        let (none_is_absent, follows_serde) = (of_type.has("none_is_absent"), of_type.has("serde"));
        let serde = Serde::new(&field.attrs);
        let is_marker = is_named(&field.ty, &["PhantomData"]);
        let is_unserialized = serde.skip && !is_marker && attributes.with.is_none();
        let serde = if follows_serde { serde } else { Serde::default() };
        // Leaving the marker out keeps `Id<T>(u64, PhantomData<T>)` a newtype.
        if attributes.has("skip") || serde.skip || (field.ident.is_none() && is_marker) {
            return Ok(None);
        }
        let [flatten, display, asks_absence] =
            ["flatten", "display", "none_is_absent"].map(|flag| attributes.has(flag));
        let inside = Wrapper::of(&field.ty).filter(|found| found.0 == Wrapper::Option).map(|found| found.1);
        let mistake = match () {
            () if flatten && display => Some("a field that only prints has no members to flatten"),
            () if attributes.with.is_some() && (flatten || display) => {
                Some("`with` cannot be combined with `flatten` or `display`")
            }
            () if asks_absence && (flatten || inside.is_none()) => {
                Some("`none_is_absent` is for a field that is written as `Option<_>` and is not flattened")
            }
            () => None,
        };
        if let Some(message) = mistake {
            return Err(Error::new_spanned(field, message));
        }
        let flatten = flatten || (serde.flatten && !display && !asks_absence && attributes.with.is_none());
        let inside = inside.filter(|_| (asks_absence || none_is_absent) && !flatten);
        let name = match &field.ident {
            Some(ident) => Some(MemberName::new(ident, attributes.rename)),
            None => attributes.rename.map(|text| MemberName { text, renamed: true }),
        };
        let respelled = name.as_ref().filter(|name| !name.renamed).and_then(|name| {
            let in_case = case.map(|case| case.of_field(&name.text));
            serde.rename.clone().or(in_case).or(follows_serde.then(|| name.text.clone()))
        });
        let alias = serde.rename.map(|text| MemberName { text, renamed: false });
        let alias = alias.filter(|alias| name.as_ref().is_some_and(|name| !name.renamed && !name.collides(alias)));
        let conversion = match attributes.with {
            Some(function) => Conversion::With(Box::new(function)),
            None if display => Conversion::Display,
            None => Conversion::None,
        };
        let (ty, may_be_absent) = (inside.unwrap_or(&field.ty), inside.is_some());
        Ok(Some(Self {
            member,
            value,
            ty,
            name,
            respelled,
            alias,
            skip_if: serde.skip_if,
            is_unserialized,
            flatten,
            conversion,
            may_be_absent,
        }))
    }

    /// Each name by which templates find it.
    pub fn names(&self) -> impl Iterator<Item = &MemberName> {
        self.name.iter().chain(&self.alias)
    }

    /// Whether templates see the field itself.
    pub fn is_plain(&self) -> bool {
        self.is_data() && !self.may_be_absent
    }

    /// Whether `ty` must implement `Data`.
    pub fn is_data(&self) -> bool {
        matches!(self.conversion, Conversion::None)
    }

    /// Whether templates see nothing but its own `Display`, as far as the way that its type is written shows.
    pub fn only_prints(&self) -> bool {
        matches!(self.conversion, Conversion::Display)
            && !self.may_be_absent
            && std::ptr::eq(displayed_type(self.ty), self.ty)
            && !is_named(self.ty, &["PathBuf"])
    }

    /// `<Type as Data>`. Every use of the trait is written this way, so that a type without the derive gives identical
    /// errors, which rustc shows only once.
    pub fn as_data(&self) -> TokenStream {
        let ty = self.ty;
        quote!(<#ty as __rt::Data>)
    }

    /// `<Type as Displays<_>>`, for a field that is marked `display`.
    pub fn as_displays(&self) -> TokenStream {
        let ty = self.ty;
        quote!(<#ty as __rt::Displays<_>>)
    }

    /// A call of one of `Data`'s methods on the field. If the field is absent, the generated code returns `None`.
    pub fn forward(&self, method: &TokenStream, arguments: &TokenStream) -> TokenStream {
        let (data, value) = (self.as_data(), &self.value);
        let value = if self.may_be_absent { quote!(__rt::Option::as_ref(#value)?) } else { value.clone() };
        quote!(#data::#method(#value, #arguments))
    }

    /// Its value as an `Any`.
    pub fn any(&self) -> TokenStream {
        let value = &self.value;
        if !self.may_be_absent {
            return self.converted(value);
        }
        let present = self.converted(&quote!(__present));
        quote!(match #value { __rt::Some(__present) => #present, __rt::None => __rt::MISSING })
    }

    fn converted(&self, value: &TokenStream) -> TokenStream {
        let data = self.as_data();
        match &self.conversion {
            Conversion::None => quote!(#data::as_any(#value)),
            Conversion::Display => {
                let displays = self.as_displays();
                quote!(#displays::displayed(#value))
            }
            Conversion::With(function) => {
                let call = Self::applied(function, value);
                quote_spanned!(pointing_at(function.span())=> __rt::Any::new(#call))
            }
        }
    }

    /// A call of the `function` of a `with` on `value`.
    pub fn applied(function: &Expr, value: &TokenStream) -> TokenStream {
        // A closure needs its parameter's type from outside, and a named function gets deref coercion.
        match function {
            Expr::Closure(_) => quote!(__rt::apply(#value, #function)),
            _ => quote!((#function)(#value)),
        }
    }

    /// The runtime's `Type` of its value, when it is present.
    pub fn data_type(&self) -> TokenStream {
        let data = self.as_data();
        match self.conversion {
            Conversion::None => quote!(#data::data_type()),
            Conversion::Display if !self.may_be_absent => {
                let displays = self.as_displays();
                quote!(#displays::TYPE)
            }
            _ => quote!(__rt::Type::Any),
        }
    }

    /// The `Result` of a lookup when the field is absent. The generated code reads the rules from the variable `name`.
    pub fn absent(&self) -> TokenStream {
        let data_type = self.data_type();
        quote!(__rt::absent_field(name, #data_type))
    }

    /// The output type and the body of the field's `Field::get`, in which `self` is borrowed for `'__a`. The output is
    /// an `Any` if the field is converted, or if the caller `erases` it. A field that may be a cell has a `reading`.
    pub fn typed(&self, erases: bool, reading: Option<TokenStream>) -> (TokenStream, TokenStream) {
        let (ty, value, absent) = (self.ty, &self.value, self.absent());
        let reference = if self.may_be_absent { quote!(__present) } else { value.clone() };
        let (output, present) = match reading.map(|reading| quote!(<#reading as __rt::Read<'__a, #ty>>)) {
            _ if erases || !self.is_data() => (quote!(__rt::Any<'__a>), self.converted(&reference)),
            Some(reading) => (quote!(#reading::Output), quote!(#reading::read(#reference))),
            None => (quote!(&'__a #ty), reference),
        };
        if !self.may_be_absent {
            return (output, quote!(__rt::Ok(#present)));
        }
        let result = quote! {
            match #value {
                __rt::Some(__present) => __rt::Ok(__rt::Maybe::Found(#present)),
                __rt::None => #absent.map(__rt::Maybe::Absent),
            }
        };
        (quote!(__rt::Maybe<#output>), result)
    }
}

/// The type whose `Display` a field of type `ty` seems to print through.
pub(super) fn displayed_type(ty: &Type) -> &Type {
    Wrapper::of(ty).map_or(ty, |(_, inner)| displayed_type(inner))
}
