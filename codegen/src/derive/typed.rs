//! Implements the traits that compiled templates are checked against.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Generics, Type, parse_quote};

use super::model::{Field, Form, Model};

/// Types that have no members, so that a newtype of one has only its methods. The derive sees
/// only names, and a newtype of anything else looks its members up at run time.
const MEMBERLESS: [&str; 19] = [
    "Vec", "VecDeque", "BTreeSet", "HashSet", "String", "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64",
    "isize", "u8", "u16", "u32", "u64", "usize",
];

pub(super) fn implement(model: &Model<'_>) -> TokenStream {
    let only = model.variants.first().filter(|_| !model.is_enum);
    let fields = only.map_or(&[][..], |variant| &variant.fields);
    let wrapped = fields.first().filter(|field| only.is_some_and(|only| only.form == Form::Newtype) && !field.display);
    let flattened: Vec<&Field<'_>> = fields.iter().filter(|field| field.flatten && wrapped.is_none()).collect();
    // An impl for every name can stand beside those for single names only if there is one of it.
    let is_erased = model.erased
        || flattened.len() > 1
        || wrapped.is_some_and(|field| !is_memberless(field.ty))
        || (model.is_enum && model.variants.iter().any(|variant| !variant.fields.is_empty()));

    let mut impls = shape(model, fields, is_erased, wrapped.is_some());
    impls.extend(wrapped.map(|field| forward_items(model, field)));
    if !is_erased {
        impls.extend(fields.iter().filter_map(|field| own_field(model, field)));
        impls.extend(flattened.iter().map(|field| forward_fields(model, field)));
    }
    impls
}

fn is_memberless(ty: &Type) -> bool {
    match ty {
        Type::Array(_) | Type::Slice(_) => true,
        Type::Reference(reference) => is_memberless(&reference.elem),
        Type::Path(path) => {
            path.path.segments.last().is_some_and(|last| MEMBERLESS.iter().any(|name| last.ident == name))
        }
        _ => false,
    }
}

fn shape(model: &Model<'_>, fields: &[Field<'_>], is_erased: bool, forwards_items: bool) -> TokenStream {
    let header = model.impl_header(&model.generics, &quote!(__rt::Shape));
    let mode = |is_typed: bool| if is_typed { quote!(__rt::Typed) } else { quote!(__rt::Erased) };
    let (lookup, walk) = (mode(!is_erased), mode(forwards_items));
    let mut names: Vec<Ident> = Vec::new();
    for name in fields.iter().filter_map(|field| syn::parse_str(&field.name.as_ref()?.exported()).ok()) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    quote! {
        mod __names {
            #(pub struct #names;)*
        }

        #header {
            type Lookup = #lookup;
            type Walk = #walk;
            type Subject = Self;
            type Names = (#(__names::#names,)*);
        }
    }
}

/// The type's generics, with the lifetime of `&self`.
fn borrowed(model: &Model<'_>) -> Generics {
    let mut generics = model.generics.clone();
    if !generics.params.is_empty() {
        generics.make_where_clause().predicates.push(parse_quote!(Self: '__a));
    }
    generics.params.insert(0, parse_quote!('__a));
    generics
}

fn own_field(model: &Model<'_>, Field { member, ty, name, display, is_public, .. }: &Field<'_>) -> Option<TokenStream> {
    let (spelling, hashed) = name.as_ref()?.hashed();
    let mut generics = borrowed(model);
    generics.params.extend(spelling);
    let (output, value) = if *display {
        (quote!(__rt::Any<'__a>), quote!(__rt::displayed(&self.#member)))
    } else if model.is_public && !is_public {
        generics.params.push(parse_quote!(__Field: '__a));
        generics.make_where_clause().predicates.push(parse_quote!(#ty: __rt::Same<Type = __Field>));
        (quote!(&'__a __Field), quote!(<#ty as __rt::Same>::same(&self.#member)))
    } else {
        (quote!(&'__a #ty), quote!(&self.#member))
    };
    let header = model.impl_header(&generics, &quote!(__rt::Field<'__a, #hashed, (), __rt::Typed>));
    Some(quote! {
        #header {
            type Output = #output;

            #[inline]
            fn get(&'__a self, _: &__rt::Name<'_>, (): ()) -> __rt::Result<#output> {
                __rt::Ok(#value)
            }
        }
    })
}

fn forward_fields(model: &Model<'_>, Field { member, ty, .. }: &Field<'_>) -> TokenStream {
    let mut generics = borrowed(model);
    generics.params.extend::<[syn::GenericParam; 3]>([parse_quote!(__N), parse_quote!(__A), parse_quote!(__Output)]);
    generics
        .make_where_clause()
        .predicates
        .push(parse_quote!(#ty: __rt::Field<'__a, __N, __A, __rt::Typed, Output = __Output>));
    let header = model.impl_header(&generics, &quote!(__rt::Field<'__a, __N, __A, __rt::Typed>));
    quote! {
        #header {
            type Output = __Output;

            #[inline]
            fn get(&'__a self, name: &__rt::Name<'_>, arguments: __A) -> __rt::Result<__Output> {
                <#ty as __rt::Field<'__a, __N, __A, __rt::Typed>>::get(&self.#member, name, arguments)
            }
        }
    }
}

fn forward_items(model: &Model<'_>, Field { member, ty, .. }: &Field<'_>) -> TokenStream {
    let mut generics = borrowed(model);
    let parameters: Generics =
        parse_quote!(<__Walk, __Key, __Item, __Iter: __rt::Iterator<Item = (__Key, __Item)>, __Element>);
    generics.params.extend(parameters.params);
    generics.make_where_clause().predicates.push(parse_quote! {
        #ty: __rt::Shape<Walk = __Walk> + __rt::Items<'__a, __Walk, Key = __Key, Item = __Item, Iter = __Iter, Element = __Element>
    });
    let header = model.impl_header(&generics, &quote!(__rt::Items<'__a, __rt::Typed>));
    quote! {
        #header {
            type Key = __Key;
            type Item = __Item;
            type Iter = __Iter;
            type Element = __Element;

            #[inline]
            fn items(&'__a self, with_key: __rt::bool) -> __rt::Result<__Iter> {
                <#ty as __rt::Items<'__a, __Walk>>::items(&self.#member, with_key)
            }

            #[inline]
            fn element(&'__a self, key: &__rt::Any<'_>) -> __rt::Result<__Element> {
                <#ty as __rt::Items<'__a, __Walk>>::element(&self.#member, key)
            }
        }
    }
}
