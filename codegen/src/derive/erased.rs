//! Implements `Data`, and the views that it hands out.

use proc_macro2::TokenStream;
use quote::quote;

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

/// `arm` of a struct, or a match on `self` with one for each variant.
fn each_variant(model: &Model<'_>, arm: impl Fn(&Variant<'_>) -> TokenStream) -> TokenStream {
    let patterns = model.variants.iter().map(|variant| &variant.pattern);
    let arms = model.variants.iter().map(arm);
    match model.variants.len() {
        0 => quote!(match *self {}),
        _ if model.is_enum => quote!(match self { #(#patterns => { #arms })* }),
        _ => quote!(#(#arms)*),
    }
}

/// The field that a newtype stands for, unless that only prints.
fn wrapped<'v>(variant: &'v Variant<'_>) -> Option<&'v Field<'v>> {
    variant.fields.first().filter(|field| variant.form == Form::Newtype && !field.display)
}

fn any(field: &Field<'_>) -> TokenStream {
    let (data, value) = (field.as_data(), &field.value);
    if field.display { quote!(__rt::displayed(#value)) } else { quote!(#data::as_any(#value)) }
}

fn data(model: &Model<'_>) -> TokenStream {
    let header = model.impl_header(&model.generics, &quote!(__rt::Data));
    let (name, data_type) = (&model.name, data_type(model));
    let (view, field, member) = (each_variant(model, view), each_variant(model, field), each_variant(model, member));
    let printed = printed(model).map(|printed| {
        quote! {
            #[inline]
            fn printed(&self) -> __rt::View<'_> { #printed }
        }
    });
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

            #printed

            #[inline]
            fn field(&self, name: &__rt::Name<'_>) -> __rt::Option<&dyn __rt::Data> { #field }

            fn member<'__a>(
                &'__a self,
                name: &__rt::Name<'_>,
                arguments: &'__a [__rt::Any<'__a>],
            ) -> __rt::Option<__rt::Result<__rt::Any<'__a>>> {
                #member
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
        (Form::Newtype, [Field { value, display: true, .. }]) => quote!(__rt::View::Display(#value)),
        (Form::Newtype, [field]) => field.forward(&quote!(view), &quote!()),
        (Form::Struct, _) => quote!(__rt::View::Struct(self)),
        _ => quote!(__rt::View::List(self)),
    }
}

/// `None` if the view is what is printed.
fn printed(model: &Model<'_>) -> Option<TokenStream> {
    if model.display {
        return Some(quote!(__rt::View::Display(self)));
    }
    let arm = |variant: &Variant<'_>| match wrapped(variant) {
        Some(field) => field.forward(&quote!(printed), &quote!()),
        None => quote!(__rt::Data::view(self)),
    };
    model.variants.iter().any(|variant| wrapped(variant).is_some()).then(|| each_variant(model, arm))
}

fn field(variant: &Variant<'_>) -> TokenStream {
    if let Some(field) = wrapped(variant) {
        // A method hides what the wrapped value has under its name.
        let forwarded = field.forward(&quote!(field), &quote!(name));
        return quote!(if Self::__PRECAST_HAS_METHODS { __rt::None } else { #forwarded });
    }
    let arms = variant.fields.iter().filter(|field| !field.display).filter_map(|field| {
        let (pattern, value) = (field.name.as_ref()?.pattern(), field.forward(&quote!(lend), &quote!()));
        Some(quote!(#pattern => #value,))
    });
    quote!(match name.folded { #(#arms)* _ => __rt::None })
}

fn member(variant: &Variant<'_>) -> TokenStream {
    let displayed = variant.fields.iter().filter(|field| field.display).filter_map(|field| {
        let (matches, value) = (field.name.as_ref()?.matches(), any(field));
        Some(quote!((#matches).then(|| __rt::plain(#value, name, arguments))))
    });
    let flattened = variant.fields.iter().filter(|field| field.flatten).map(|field| {
        let value = field.forward(&quote!(lend), &quote!());
        quote!(__rt::promoted(#value?, name, arguments))
    });
    let others: Vec<TokenStream> = match wrapped(variant) {
        Some(Field { value, .. }) => vec![quote!(__rt::declared(#value, name, arguments))],
        None => displayed.chain(flattened).collect(),
    };
    quote!(Self::__precast_method(self, name, arguments) #(.or_else(|| #others))*)
}

fn field_type(field: &Field<'_>) -> TokenStream {
    let data = field.as_data();
    if field.display { quote!(__rt::Type::Str) } else { quote!(#data::data_type()) }
}

fn data_type(model: &Model<'_>) -> TokenStream {
    let name = &model.name;
    let zero = match model.variants.as_slice() {
        [only] if only.form == Form::Struct => {
            let types = only.fields.iter().map(field_type);
            quote!(__rt::zero_struct(#name, <Self as __rt::Shape>::FIELDS, &[#(#types),*]))
        }
        [only] if only.form == Form::Newtype => {
            let wrapped = field_type(&only.fields[0]);
            quote!(__rt::zero(#wrapped))
        }
        _ => quote!(__rt::Value::NIL),
    };
    quote!(__rt::Type::Named(#name, || #zero))
}

/// The field at `index`.
fn by_index(variant: &Variant<'_>) -> TokenStream {
    let (indexes, values) = (0..variant.fields.len(), variant.fields.iter().map(any));
    quote!(match index { #(#indexes => __rt::Some(#values),)* _ => __rt::None })
}

fn structure(model: &Model<'_>) -> TokenStream {
    let header = model.impl_header(&model.generics, &quote!(__rt::Struct));
    let names = if model.variants.len() == 1 {
        quote!(<Self as __rt::Shape>::FIELDS)
    } else {
        each_variant(model, |variant| variant.field_names())
    };
    let value = each_variant(model, by_index);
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
