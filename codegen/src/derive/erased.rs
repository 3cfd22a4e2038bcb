//! Implements `Data`, and the views that it hands out.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::model::{Field, Form, Model, Variant};

pub(super) fn implement(model: &Model<'_>) -> TokenStream {
    let has = |form: Form| model.variants.iter().any(|variant| variant.form == form);
    let structure = has(Form::Struct).then(|| structure(model));
    let list = has(Form::List).then(|| list(model));
    let key = (model.is_enum || has(Form::Newtype)).then(|| {
        let header = model.impl_header(&model.generics, &quote!(__rt::Key));
        quote!(#header {})
    });
    let data = data(model);
    quote!(#data #structure #list #key)
}

/// A match on `self` with an arm for each variant.
fn each_variant(model: &Model<'_>, arm: impl Fn(&Variant<'_>) -> TokenStream) -> TokenStream {
    let patterns = model.variants.iter().map(|variant| &variant.pattern);
    let arms = model.variants.iter().map(arm);
    if model.variants.is_empty() { quote!(match *self {}) } else { quote!(match self { #(#patterns => { #arms })* }) }
}

/// The field that a newtype stands for, unless that only prints.
fn wrapped<'v>(variant: &'v Variant<'_>) -> Option<&'v Field<'v>> {
    variant.fields.first().filter(|field| variant.form == Form::Newtype && !field.display)
}

fn any(Field { binding, display, .. }: &Field<'_>) -> TokenStream {
    if *display { quote!(__rt::displayed(#binding)) } else { quote!(__rt::any(#binding)) }
}

fn data(model: &Model<'_>) -> TokenStream {
    let header = model.impl_header(&model.generics, &quote!(__rt::Data));
    let (name, data_type) = (&model.name, data_type(model));
    let (view, field, member) = (each_variant(model, view), each_variant(model, field), each_variant(model, member));
    let printed = match model.display {
        true => quote!(__rt::View::Display(self)),
        false => each_variant(model, |variant| match wrapped(variant) {
            Some(Field { binding, .. }) => quote!(__rt::Data::printed(#binding)),
            None => quote!(__rt::Data::view(self)),
        }),
    };
    let concrete = model.generics.params.is_empty().then(|| {
        quote! {
            fn concrete(&self) -> __rt::Option<&dyn __rt::Concrete> {
                __rt::Some(self)
            }
        }
    });
    quote! {
        #header {
            #[inline]
            fn view(&self) -> __rt::View<'_> { #view }

            fn data_type() -> __rt::Type { #data_type }

            #[inline]
            fn printed(&self) -> __rt::View<'_> { #printed }

            #[inline]
            fn field(&self, name: &__rt::Name<'_>) -> __rt::Option<&dyn __rt::Data> { #field }

            fn member<'__a>(
                &'__a self,
                name: &__rt::Name<'_>,
                arguments: &'__a [__rt::Any<'__a>],
            ) -> __rt::Option<__rt::Result<__rt::Any<'__a>>> {
                use __rt::NoMethods as _;
                Self::__precast_method(self, name, arguments).or_else(|| #member)
            }

            fn declared_name(&self) -> __rt::Option<&'static __rt::str> {
                __rt::Some(#name)
            }

            #concrete
        }
    }
}

fn view(variant: &Variant<'_>) -> TokenStream {
    match (&variant.form, variant.fields.as_slice()) {
        (Form::Unit(name), _) => quote!(__rt::View::Str(#name)),
        (Form::Newtype, [Field { binding, display: true, .. }]) => quote!(__rt::View::Display(#binding)),
        (Form::Newtype, [Field { binding, .. }]) => quote!(__rt::Data::view(#binding)),
        (Form::Struct, _) => quote!(__rt::View::Struct(self)),
        _ => quote!(__rt::View::List(self)),
    }
}

fn field(variant: &Variant<'_>) -> TokenStream {
    if let Some(Field { binding, .. }) = wrapped(variant) {
        return quote!(__rt::Data::field(#binding, name));
    }
    let tests = variant.fields.iter().filter(|field| !field.display).filter_map(|Field { name, binding, .. }| {
        let matches = name.as_ref()?.matches();
        Some(quote!(if #matches { return __rt::Some(#binding); }))
    });
    quote!(#(#tests)* __rt::None)
}

fn member(variant: &Variant<'_>) -> TokenStream {
    if let Some(Field { binding, .. }) = wrapped(variant) {
        return quote!(__rt::Data::member(#binding, name, arguments));
    }
    let displayed = variant.fields.iter().filter(|field| field.display).filter_map(|field| {
        let (matches, value) = (field.name.as_ref()?.matches(), any(field));
        Some(quote!(if #matches { return __rt::Some(__rt::plain(#value, name, arguments)); }))
    });
    let flattened = variant.fields.iter().filter(|field| field.flatten).map(|field| &field.binding);
    quote!(#(#displayed)* __rt::None #(.or_else(|| __rt::promoted(#flattened, name, arguments)))*)
}

fn field_type(Field { ty, display, .. }: &Field<'_>) -> TokenStream {
    if *display { quote!(__rt::Type::Str) } else { quote_spanned!(ty.span()=> <#ty as __rt::Data>::data_type()) }
}

fn data_type(model: &Model<'_>) -> TokenStream {
    let name = &model.name;
    let zero = match model.variants.as_slice() {
        [only] if only.form == Form::Struct => {
            let (names, types) = (field_names(only), only.fields.iter().map(field_type));
            quote!(__rt::zero_struct(#name, #names, &[#(#types),*]))
        }
        [only] if only.form == Form::Newtype => {
            let wrapped = field_type(&only.fields[0]);
            quote!(__rt::zero(#wrapped))
        }
        _ => quote!(__rt::Value::NIL),
    };
    quote!(__rt::Type::Named(#name, || #zero))
}

fn field_names(variant: &Variant<'_>) -> TokenStream {
    let names = variant.fields.iter().filter_map(|Field { name, flatten, .. }| {
        let name = name.as_ref()?;
        let (declared, exported, renamed) = (&name.text, name.exported(), name.renamed);
        Some(quote!(__rt::FieldName { declared: #declared, exported: #exported, renamed: #renamed, flattened: #flatten }))
    });
    quote!(&[#(#names),*])
}

/// The field at `index`.
fn by_index(variant: &Variant<'_>) -> TokenStream {
    let (indexes, values) = (0..variant.fields.len(), variant.fields.iter().map(any));
    quote!(match index { #(#indexes => __rt::Some(#values),)* _ => __rt::None })
}

fn structure(model: &Model<'_>) -> TokenStream {
    let header = model.impl_header(&model.generics, &quote!(__rt::Struct));
    let (names, value) = (each_variant(model, field_names), each_variant(model, by_index));
    quote! {
        #header {
            fn names(&self) -> &'static [__rt::FieldName] { #names }
            fn value(&self, index: __rt::usize) -> __rt::Option<__rt::Any<'_>> { #value }
        }
    }
}

fn list(model: &Model<'_>) -> TokenStream {
    let header = model.impl_header(&model.generics, &quote!(__rt::List));
    let item = each_variant(model, by_index);
    let length = each_variant(model, |variant| {
        let length = variant.fields.len();
        quote!(#length)
    });
    quote! {
        #header {
            fn length(&self) -> __rt::usize { #length }
            fn item(&self, index: __rt::usize) -> __rt::Option<__rt::Any<'_>> { #item }
            fn item_type(&self) -> __rt::Type { __rt::Type::Any }
        }
    }
}
