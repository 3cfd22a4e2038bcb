//! Implements the traits that compiled templates are checked against.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::{Generics, parse_quote_spanned};

use super::field::Field;
use super::model::{Form, Model};
use super::names::{is_memberless, is_open, is_typed, likely_parts, parts};
use crate::member_name::{holder, listing, spelling};
use crate::type_syntax::{asked, constant, innermost};

pub(super) fn implement(model: &Model<'_>) -> TokenStream {
    let only = model.variants.first().filter(|_| !model.is_enum);
    let fields = only.map_or(&[][..], |variant| &variant.fields);
    let wrapped =
        fields.first().filter(|field| only.is_some_and(|only| only.form == Form::Newtype) && field.is_plain());

    let mut impls = shape(model, fields, wrapped.is_some());
    impls.extend(wrapped.map(|field| forward_items(model, field)));
    impls.extend(own_fields(model, fields));
    let typed_parts = parts(model).into_iter().enumerate().filter(|(_, part)| is_typed(model, part));
    impls.extend(typed_parts.map(|(index, part)| forward_fields(model, index, part)));
    impls.extend(lookup_at_run_time(model));
    impls.extend(is_open(model).then(|| leniently(model)));
    impls
}

fn shape(model: &Model<'_>, fields: &[Field<'_>], forwards_items: bool) -> TokenStream {
    let header = model.impl_header(&model.generics, &quote!(__rt::Shape));
    let walk = if forwards_items { quote!(__rt::Typed) } else { quote!(__rt::Erased) };
    let listing = Vec::from_iter(listing(fields.iter().filter_map(|field| Some(field.name.as_ref()?.exported()))));
    // The error for a missing member also lists the fields of a flattened part. Only a closed type gives that error,
    // and it has at most one part.
    let part = likely_parts(model).pop().filter(|_| !is_open(model)).map(|Field { ty, .. }| {
        let (ident, (_, arguments, _)) = (model.ident, model.generics.split_for_impl());
        holder(
            &model.generics,
            quote!(#ident #arguments),
            quote!(__rt::names::PartListing),
            quote!(<<#ty as __rt::Shape>::About as __rt::ListsFields>::Fields),
            ident.span(),
        )
    });
    let flattened = match part {
        Some(_) => quote!(<Self as __rt::names::Holds<__rt::names::PartListing>>::Type),
        None => quote!(()),
    };
    let own = listing.first().map_or_else(|| quote!(()), |name| quote!(#name));
    let mut about = quote!((Self, (#own, (), #flattened)));
    // A constant in a type cannot name generic parameters, so a generic type lists only its fields.
    if model.generics.lifetimes().count() == model.generics.params.len() {
        // If a field's type lacks the derive, this constant fails, and rustc then says no more of the type's templates.
        let mut seen = HashSet::new();
        let checks = fields.iter().filter(|field| model.generics.params.is_empty() && field.is_data());
        let checks = checks.map(Field::as_data).filter(|check| seen.insert(check.to_string()));
        let has_methods = model.has_methods();
        let has_methods = constant(model.ident.span(), quote!(#(_ = #checks::data_type;)* #has_methods));
        about = quote! {
            <Self as __rt::Members<#own, #has_methods, #flattened>>::About
        };
    }
    let names = (model.variants.len() == 1).then(|| {
        let names = model.variants[0].field_names();
        quote!(const FIELDS: &'static [__rt::FieldName] = #names;)
    });
    quote! {
        #(pub enum #listing {})*
        #part

        #header {
            type Walk = #walk;
            type About = #about;
            #names
        }
    }
}

/// The type's generics, with the lifetime of `&self`.
fn borrowed(model: &Model<'_>) -> Generics {
    let mut generics = model.generics.clone();
    if !generics.params.is_empty() {
        generics.make_where_clause().predicates.push(parse_quote_spanned!(model.ident.span()=> Self: '__a));
    }
    let lifetime = syn::Lifetime::new("'__a", proc_macro2::Span::call_site());
    generics.params.insert(0, syn::LifetimeParam::new(lifetime).into());
    generics
}

/// An impl of `Field` for each field that keeps its type.
fn own_fields(model: &Model<'_>, fields: &[Field<'_>]) -> TokenStream {
    let (exact, mut any_spelling) = (borrowed(model), borrowed(model));
    any_spelling.params.push(spelling(model.ident.span()));
    let typed = fields.iter().filter(|field| is_typed(model, field));
    let named = typed.flat_map(|field| field.names().map(move |name| (name, field)));
    let impls = named.enumerate().map(|(index, (name, field))| {
        let (route, generics) = (name.route(), if name.renamed { &exact } else { &any_spelling });
        let (reading, alias) = reading(model, field, index).unzip();
        let (output, result) = field.typed(model.is_page && model.is_generic(field), reading);
        let header = model.impl_header(generics, &quote!(__rt::Field<'__a, #route, (), #output>));
        quote! {
            #alias
            #header {
                #[inline]
                fn get(&'__a self, name: &__rt::Name<'_>, _: ()) -> __rt::Result<#output> {
                    #result
                }
            }
        }
    });
    impls.collect()
}

/// The name of the runtime's `Reading` for `field`, and its declaration. Asking whether a type is a cell takes rustc
/// some time, so it is not asked of a string, a number or a list.
fn reading(model: &Model<'_>, field: &Field<'_>, index: usize) -> Option<(TokenStream, TokenStream)> {
    let ty = model.nameable(field.ty).filter(|ty| field.is_data() && !is_memberless(innermost(ty)))?;
    let (name, changes) =
        (format_ident!("__Reading{index}"), asked(model.ident.span(), quote!(__rt::Changes::<#ty>::HOLDS)));
    Some((quote!(#name), quote!(type #name = __rt::Reading<#changes>;)))
}

/// The impl of `Field` that hands a lookup on to the part number `index`.
fn forward_fields(model: &Model<'_>, index: usize, Field { member, ty, .. }: &Field<'_>) -> TokenStream {
    let mut generics = routed(model);
    let field = quote_spanned!(model.ident.span()=> __rt::Field<'__a, __Route, __A, __Output>);
    generics.make_where_clause().predicates.push(parse_quote_spanned!(model.ident.span()=> #ty: #field));
    let header =
        model.impl_header(&generics, &quote!(__rt::Field<'__a, __rt::route::Part<#index, __Route>, __A, __Output>));
    quote! {
        #header {
            #[inline]
            fn get(&'__a self, name: &__rt::Name<'_>, arguments: __A) -> __rt::Result<__Output> {
                <#ty as #field>::get(&self.#member, name, arguments)
            }
        }
    }
}

/// The impl of `Field` with which an open type wraps its members in `Lenient`.
fn leniently(model: &Model<'_>) -> TokenStream {
    let mut generics = routed(model);
    let field = quote_spanned!(model.ident.span()=> __rt::Field<'__a, __Route, __A, __Output>);
    generics.make_where_clause().predicates.push(parse_quote_spanned!(model.ident.span()=> Self: #field));
    let implemented = quote!(__rt::Field<'__a, __rt::route::Leniently<__Route>, __A, __rt::Lenient<__Output>>);
    let header = model.impl_header(&generics, &implemented);
    quote! {
        #header {
            #[inline]
            fn get(&'__a self, name: &__rt::Name<'_>, arguments: __A) -> __rt::Result<__rt::Lenient<__Output>> {
                <Self as #field>::get(self, name, arguments).map(__rt::Lenient)
            }
        }
    }
}

/// The generics of an impl of `Field` that hands any route on.
fn routed(model: &Model<'_>) -> Generics {
    let mut generics = borrowed(model);
    generics.params.extend::<[syn::GenericParam; 3]>([
        parse_quote_spanned!(model.ident.span()=> __Route),
        parse_quote_spanned!(model.ident.span()=> __A),
        parse_quote_spanned!(model.ident.span()=> __Output),
    ]);
    generics
}

/// The impl of `Field` for the route `Dynamic`.
fn lookup_at_run_time(model: &Model<'_>) -> TokenStream {
    let mut generics = borrowed(model);
    generics.params[0] = parse_quote_spanned!(model.ident.span()=> '__a: '__b);
    generics.params.insert(1, parse_quote_spanned!(model.ident.span()=> '__b));
    generics.params.push(parse_quote_spanned!(model.ident.span()=> __A: __rt::Arguments<'__b>));
    let header = model.impl_header(&generics, &quote!(__rt::Field<'__a, __rt::route::Dynamic, __A, __rt::Any<'__b>>));
    quote! {
        #header {
            #[inline]
            fn get(&'__a self, name: &__rt::Name<'_>, arguments: __A) -> __rt::Result<__rt::Any<'__b>> {
                __rt::member_of(self, name, __A::list(arguments))
            }
        }
    }
}

/// The impl of `Items` that lets `range` and `index` see through a newtype.
fn forward_items(model: &Model<'_>, Field { member, ty, .. }: &Field<'_>) -> TokenStream {
    let mut generics = borrowed(model);
    let parameters: Generics = parse_quote_spanned!(model.ident.span()=> <__Walk, __Key, __Item, __Iter: __rt::Iterator<Item = (__Key, __Item)>, __Element>);
    generics.params.extend(parameters.params);
    generics.make_where_clause().predicates.push(parse_quote_spanned! {model.ident.span()=>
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
