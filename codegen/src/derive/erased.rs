//! Implements `Data`, and the views that it hands out.

use proc_macro2::TokenStream;
use quote::quote;

use super::field::Field;
use super::model::{Form, Model, Variant};

pub(super) fn implement(model: &Model<'_>) -> TokenStream {
    let has = |form: Form| model.variants.iter().any(|variant| variant.form == form);
    let structure = has(Form::Struct).then(|| structure(model));
    let list = has(Form::List).then(|| list(model));
    let key = (model.is_enum || has(Form::Newtype)).then(|| {
        let header = model.impl_header(&model.generics, &quote!(__rt::Key));
        quote!(#header {})
    });
    let deferred =
        (model.may_print_a_template() || model.variants.iter().any(Variant::is_converted)).then(|| deferred(model));
    let enumeration = (model.is_enum && model.generics.params.is_empty()).then(|| enumeration(model));
    let data = data(model);
    quote!(#data #structure #list #key #deferred #enumeration)
}

fn enumeration(model: &Model<'_>) -> TokenStream {
    let header = model.impl_header(&model.generics, &quote!(__rt::Enum));
    let arms = model.variants.iter().filter_map(|variant| {
        let (Form::Unit(name), Some(ident)) = (&variant.form, variant.ident) else { return None };
        Some(quote!(#name => __rt::Some(Self::#ident),))
    });
    quote! {
        #header {
            #[inline]
            fn unit_variant(name: &__rt::str) -> __rt::Option<Self> {
                match name { #(#arms)* _ => __rt::None }
            }
        }
    }
}

/// A method's body: for a struct the code that `arm` gives, and for an enum a match on `self` with that code for each
/// variant.
fn each_variant(model: &Model<'_>, arm: impl Fn(&Variant<'_>) -> TokenStream) -> TokenStream {
    let patterns = model.variants.iter().map(|variant| &variant.pattern);
    let arms = model.variants.iter().map(arm);
    match model.variants.len() {
        0 => quote!(match *self {}),
        _ if model.is_enum => quote!(match self { #(#patterns => { #arms })* }),
        _ => quote!(#(#arms)*),
    }
}

/// The field that a newtype stands for, unless that is converted.
fn wrapped<'v>(variant: &'v Variant<'_>) -> Option<&'v Field<'v>> {
    variant.fields.first().filter(|field| variant.form == Form::Newtype && field.is_plain())
}

fn data(model: &Model<'_>) -> TokenStream {
    let header = model.impl_header(&model.generics, &quote!(__rt::Data));
    let (name, data_type) = (&model.name, data_type(model));
    let (view, field, variant) = (each_variant(model, view), each_variant(model, field), variant(model));
    let member = each_variant(model, |variant| member(model, variant));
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

            fn concrete_list<__C: __rt::Container>(list: &__C::Of<Self>) -> __rt::Option<__rt::ConcreteList<'_>> {
                __rt::Some(__rt::ConcreteList::new::<__C, Self>(list))
            }

            #[inline]
            fn cloned(&self) -> __rt::Option<Self> {
                use __rt::{Cloning as _, NotCloning as _};
                (&__rt::MaybeClone(self)).try_clone()
            }
        }
    });
    let is_page = model.may_print_a_template().then(|| {
        quote! {
            #[inline]
            fn is_page() -> __rt::bool { __rt::Carries::<Self>::A_TEMPLATE }
        }
    });
    quote! {
        #header {
            #is_page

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

            #variant
        }
    }
}

fn view(variant: &Variant<'_>) -> TokenStream {
    match (&variant.form, variant.fields.as_slice()) {
        (Form::Unit(name), _) => quote!(__rt::View::Str(#name)),
        _ if variant.is_deferred() => quote!(__rt::View::Deferred(self)),
        (Form::Newtype, [field @ Field { value, .. }]) if field.only_prints() => {
            let displays = field.as_displays();
            quote!(#displays::own_form(#value).map_or(__rt::View::Deferred(self), __rt::View::Display))
        }
        (Form::Newtype, [field]) => field.forward(&quote!(view), &quote!()),
        (Form::Struct, _) => quote!(__rt::View::Struct(self)),
        _ => quote!(__rt::View::List(self)),
    }
}

/// The body of `Data::printed`, or `None` if the default, which prints the view, is right.
fn printed(model: &Model<'_>) -> Option<TokenStream> {
    if model.display {
        return Some(quote!(__rt::View::Display(self)));
    }
    let arm = |variant: &Variant<'_>| match wrapped(variant) {
        Some(field) => field.forward(&quote!(printed), &quote!()),
        None => quote!(__rt::Data::view(self)),
    };
    let as_data = model.variants.iter().any(|variant| wrapped(variant).is_some()).then(|| each_variant(model, arm));
    if !model.may_print_a_template() {
        return as_data;
    }
    let as_data = as_data.unwrap_or_else(|| quote!(__rt::Data::view(self)));
    Some(quote!(if __rt::Carries::<Self>::prints_it(self) { __rt::View::Deferred(self) } else { #as_data }))
}

fn field(variant: &Variant<'_>) -> TokenStream {
    if let Some(field) = wrapped(variant) {
        // A method hides what the wrapped value has under its name.
        let forwarded = field.forward(&quote!(field), &quote!(name));
        return quote!(if __rt::MethodsOf::<Self>::EXIST { __rt::None } else { #forwarded });
    }
    let arms = variant.named_fields().filter(|(_, field)| field.is_data()).map(|(name, field)| {
        let (pattern, value) = (name.pattern(), field.forward(&quote!(lend), &quote!()));
        quote!(#pattern => #value,)
    });
    quote!(match name.folded { #(#arms)* _ => __rt::None })
}

/// The body of `Data::member`. It tries the methods first, and then each other source of members in turn.
fn member(model: &Model<'_>, variant: &Variant<'_>) -> TokenStream {
    let absent = variant.named_fields().filter(|(_, field)| field.may_be_absent).map(|(name, field)| {
        let (matches, value, absent) = (name.matches(), &field.value, field.absent());
        quote!((#matches && __rt::Option::is_none(#value)).then(|| __rt::plain(#absent?, name, arguments)))
    });
    // The struct's view knows no alias, and has no value for a field that serde leaves out.
    let from_serde = variant.named_fields().filter(|(_, field)| field.alias.is_some() || field.skip_if.is_some());
    let from_serde = from_serde.map(|(name, field)| {
        let (matches, value) = (name.matches(), field.any());
        quote!((#matches).then(|| __rt::plain(#value, name, arguments)))
    });
    let unlent = (variant.form == Form::Struct).then(|| quote!(__rt::unlent(self, name, arguments)));
    let flattened = variant.fields.iter().filter(|field| field.flatten).map(|field| {
        let value = field.forward(&quote!(as_dyn), &quote!());
        quote!(__rt::promoted(#value, name, arguments))
    });
    let held = wrapped(variant).map(|field| field.forward(&quote!(as_dyn), &quote!()));
    let mut others: Vec<TokenStream> = match &held {
        Some(_) if model.is_enum => Vec::new(),
        Some(held) => vec![quote!(__rt::declared(#held, name, arguments))],
        None => absent.chain(from_serde).chain(unlent).chain(flattened).collect(),
    };
    if let Some(own) = &variant.name {
        let held = held.unwrap_or_else(|| quote!(&()));
        others.push(quote!(__rt::of_variant(#own, #held, name, arguments)));
    }
    others.extend(
        model.members.iter().map(|function| quote!(__rt::computed((#function)(self, name.text), name, arguments))),
    );
    quote!(__rt::MethodsOf::<Self>::call(self, name, arguments) #(.or_else(|| #others))*)
}

/// The method `Data::variant`, or `None` for a type that neither is an enum nor can wrap one.
fn variant(model: &Model<'_>) -> Option<TokenStream> {
    let arm = |variant: &Variant<'_>| {
        let inner =
            |depth| wrapped(variant).map_or(quote!(__rt::None), |field| field.forward(&quote!(variant), &depth));
        let deeper = inner(quote!(depth - 1));
        match &variant.name {
            Some(name) => quote!(if depth == 0 { __rt::Some(#name) } else { #deeper }),
            None => inner(quote!(depth)),
        }
    };
    let body = each_variant(model, arm);
    (model.is_enum || model.variants.iter().any(|variant| wrapped(variant).is_some())).then(|| {
        quote! {
            #[inline]
            fn variant(&self, depth: __rt::usize) -> __rt::Option<&'static __rt::str> { #body }
        }
    })
}

fn deferred(model: &Model<'_>) -> TokenStream {
    let header = model.impl_header(&model.generics, &quote!(__rt::Deferred));
    if model.may_print_a_template() {
        return quote! {
            #header {
                fn resolve(&self) -> __rt::Result<__rt::Any<'_>> { __rt::Carries::<Self>::output(self) }
                fn is_page(&self) -> __rt::bool { true }
            }
        };
    }
    let value =
        each_variant(
            model,
            |variant| if variant.is_converted() { variant.fields[0].any() } else { quote!(__rt::MISSING) },
        );
    quote! {
        #header {
            fn resolve(&self) -> __rt::Result<__rt::Any<'_>> { __rt::Ok(#value) }
        }
    }
}

fn data_type(model: &Model<'_>) -> TokenStream {
    let name = &model.name;
    let zero = match model.variants.as_slice() {
        [only] if only.form == Form::Struct => {
            let types = only
                .fields
                .iter()
                .map(|field| if field.may_be_absent { quote!(__rt::Type::Any) } else { field.data_type() });
            quote!(__rt::zero_struct(#name, <Self as __rt::Shape>::FIELDS, &[#(#types),*]))
        }
        [only] if only.form == Form::Newtype => {
            let wrapped = only.fields[0].data_type();
            quote!(__rt::zero(#wrapped))
        }
        _ => quote!(__rt::Value::NIL),
    };
    quote!(__rt::Type::Named(#name, || #zero))
}

/// The field at `index`.
fn by_index(variant: &Variant<'_>) -> TokenStream {
    let value = |field: &Field<'_>| match (field.skip_if.as_ref().filter(|_| field.name.is_some()), field.any()) {
        (Some(skips), any) => {
            let value = &field.value;
            quote!(if #skips(#value) { __rt::MISSING } else { #any })
        }
        (None, any) => any,
    };
    let (indexes, values) = (0..variant.fields.len(), variant.fields.iter().map(value));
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
