//! Writes the table in which rustc looks up a type's members.
//!
//! A type is closed if a member that it lacks is a build error. It is open if such a member is looked up at run time
//! and draws at most a warning. Templates rely on that to build, so closing a type that [`is_open`] would break
//! programs.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericArgument, PathArguments, Type, parse_quote_spanned};

use super::field::Field;
use super::model::{DataBound, Form, Model, Variant, data_bounds};
use super::profile::{finding, has_variants, of_struct, own_finding, profile, variant_name};
use crate::lex::{lex, variant};
use crate::member_name::{Counts, Listed, MemberName, holder, spelled, trie};
use crate::type_syntax::constant;

/// The names of the standard types that have no members. A newtype of one is closed. Its members are still looked for
/// in what it wraps, which may be a type of the user's with the same name.
const MEMBERLESS: [&str; 19] = [
    "Vec", "VecDeque", "BTreeSet", "HashSet", "String", "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64",
    "isize", "u8", "u16", "u32", "u64", "usize",
];
/// Each part nests the table one level deeper, and rustc's recursion limit is 128.
const MOST_PARTS: usize = 16;

pub(super) fn implement(model: &Model<'_>) -> TokenStream {
    let parts = parts(model);
    let header = model.impl_header(&model.generics, &quote!(__rt::Described));
    let table = if model.erased { quote!(__rt::names::Unlisted) } else { table(model, &parts) };
    let (table, closed_table) = if !model.erased && !model.is_enum && parts.is_empty() {
        let header = model.impl_header(&model.generics, &quote!(__rt::names::HasTable));
        (quote!(__rt::names::Closed<Self>), Some(quote!(#header { type Table = #table; })))
    } else {
        (table, None)
    };
    let part_types = parts.iter().take(MOST_PARTS).enumerate().map(|(index, Field { ty, .. })| {
        let mut generics = model.generics.clone();
        let steady = model.ident.span();
        generics.params.push(parse_quote_spanned!(steady=> __Part: __rt::Data));
        generics
            .make_where_clause()
            .predicates
            .push(parse_quote_spanned!(steady=> #ty: __rt::names::Is<Type = __Part>));
        let header = model.impl_header(&generics, &quote!(__rt::names::HasPart<#index>));
        quote!(#header { type Part = __Part; })
    });
    let derived = if model.generics.params.is_empty() { quote!(Self) } else { quote!(__rt::Underived) };
    let (is_concrete, visibility) = (is_concrete(model), visibility(model));
    let (ident, (_, arguments, _)) = (model.ident, model.generics.split_for_impl());
    let hold = |place, held| holder(&model.generics, quote!(#ident #arguments), place, held, ident.span());
    let (fields, profile) =
        (hold(quote!(__rt::names::Fields), fields(model)), hold(quote!(__rt::names::OwnProfile), profile(model)));
    let variants = has_variants(model).then(|| {
        let header = model.impl_header(&model.generics, &quote!(__rt::profile::variants::HasVariants));
        let (held, methods) =
            (hold(quote!(__rt::names::OwnVariants), variants(model, &model.variants, &parts)), methods(model));
        quote! {
            #held
            #header {
                type Variants = <<Self as __rt::Shape>::About as __rt::names::Holds<__rt::names::OwnVariants>>::Type;
                type Methods = #methods;
            }
        }
    });
    quote! {
        #header {
            type Names = #table;
            type Derived = #derived;
            type IsConcrete = #is_concrete;
            type Visibility = #visibility;
            type IsResult = __rt::profile::truth::No;
            type DataProfile = <<Self as __rt::Shape>::About as __rt::names::Holds<__rt::names::OwnProfile>>::Type;
        }
        #closed_table
        #fields
        #profile
        #variants
        #(#part_types)*
    }
}

/// The fields in which a member is looked for after the type's own: flattened ones, and what a newtype wraps.
pub(super) fn parts<'m>(model: &'m Model<'_>) -> Vec<&'m Field<'m>> {
    let of_variant = |variant: &'m Variant<'_>| {
        let is_newtype = variant.form == Form::Newtype;
        variant.fields.iter().filter(move |field| if is_newtype { field.is_plain() } else { field.flatten })
    };
    let mut parts = Vec::from_iter(model.variants.iter().filter(|_| !model.erased).flat_map(of_variant));
    if model.is_enum {
        // A table has room for few parts, and the order of an enum's does not matter.
        parts.sort_by_key(|part| is_memberless(part.ty));
    }
    parts
}

/// The [`parts`] that look as if they have members.
pub(super) fn likely_parts<'m>(model: &'m Model<'_>) -> Vec<&'m Field<'m>> {
    parts(model).into_iter().filter(|part| part.flatten || !is_memberless(part.ty)).collect()
}

/// Whether a template may name a member that the type lacks. That holds for an enum with fields, and for a type with
/// [`parts`], unless it is a struct without type parameters whose only part looks like a plain struct. An erased type
/// has no table, and so is neither open nor closed.
pub(super) fn is_open(model: &Model<'_>) -> bool {
    match (model.variants.as_slice(), likely_parts(model).as_slice()) {
        _ if model.erased => false,
        (variants, _) if model.is_enum => variants.iter().any(|variant| !variant.fields.is_empty()),
        (_, []) => false,
        ([only], [part]) if only.form != Form::Newtype => {
            !is_plain_struct(part.ty) || model.generics.type_params().next().is_some()
        }
        _ => true,
    }
}

/// Whether compiled code may take `field` with its type.
///
/// In code that is generic over a field of an open type, the field is only known to be `Data`.
pub(super) fn is_typed(model: &Model<'_>, field: &Field<'_>) -> bool {
    !(model.is_enum || model.erased || (model.is_generic(field) && is_open(model)))
}

/// The type's `IsConcrete`, which rustc can work out only if it knows the type of each field that templates reach with
/// its type.
fn is_concrete(model: &Model<'_>) -> TokenStream {
    let parts = data_parameters(model).filter(|_| !model.is_page);
    parts.fold(quote!(__rt::profile::truth::Yes), |others, part| match part {
        DataBound::Parameter(ty) => quote!(__rt::profile::truth::And<<#ty as __rt::Described>::IsConcrete, #others>),
        // The trait of the associated type may be private, and then a public type's impl cannot name it.
        DataBound::Projection(_) => quote!(__rt::profile::truth::No),
    })
}

/// The type's `Visibility`. It is no more visible than its type arguments.
fn visibility(model: &Model<'_>) -> TokenStream {
    let own = variant(model.visibility);
    data_parameters(model).fold(quote!(__rt::visibility::#own), |others, part| match part {
        DataBound::Parameter(ty) => quote!(__rt::visibility::Least<#others, <#ty as __rt::Described>::Visibility>),
        DataBound::Projection(_) => others,
    })
}

/// The generic types that have to be `Data` for the fields to be.
fn data_parameters<'m>(model: &'m Model<'_>) -> impl Iterator<Item = DataBound<'m>> {
    let fields = model.variants.iter().flat_map(|variant| &variant.fields).filter(|field| field.is_data());
    fields.flat_map(|field| data_bounds(model.declared_generics, field))
}

/// The trie of the named fields.
fn fields(model: &Model<'_>) -> TokenStream {
    let fields = model.variants.iter().flat_map(Variant::named_fields).map(|(name, field)| {
        let counts = match is_typed(model, field) {
            // rustc cannot tell how visible a type parameter is.
            true if model.is_generic(field) => Counts::Exactly(0),
            true => Counts::Field(model.visibility),
            false => Counts::Unknown,
        };
        Listed { name, counts, finding: finding(model, field) }
    });
    trie(&Vec::from_iter(fields))
}

fn table(model: &Model<'_>, parts: &[&Field<'_>]) -> TokenStream {
    let fields = quote!(<<Self as __rt::Shape>::About as __rt::names::Holds<__rt::names::Fields>>::Type);
    let mut tables = vec![quote!(__rt::names::Listed<#fields>), methods(model)];
    tables.extend(parts.iter().take(MOST_PARTS).enumerate().map(|(index, part)| {
        let table = quote!(__rt::names::InPart<Self, #index>);
        if is_typed(model, part) { table } else { quote!(__rt::names::Varying<#table>) }
    }));
    tables.extend((likely_parts(model).len() > MOST_PARTS).then(|| quote!(__rt::names::Unlisted)));
    if model.is_enum {
        let variant = MemberName { text: "variant".to_owned(), renamed: false };
        let variant = trie(&[Listed { name: &variant, counts: Counts::Unknown, finding: variant_name(model) }]);
        // In a checked lookup, the last table answers every name with the route to a typed member. `.Variant` is found
        // at run time, so an empty table has to come after it.
        tables.extend([quote!(__rt::names::Listed<#variant>), quote!(__rt::names::NoMembers)]);
    }
    let table = tables.into_iter().rev().reduce(|later, table| quote!(__rt::names::Then<#table, #later>));
    if is_open(model) { quote!(__rt::names::Open<#table>) } else { quote!(#table) }
}

/// The tree of `all` of an enum's variants, each with a table of its own. It is balanced, so that a large enum stays
/// within rustc's recursion limit.
fn variants(model: &Model<'_>, all: &[Variant<'_>], parts: &[&Field<'_>]) -> TokenStream {
    let [only] = all else {
        let halves = <[_; 2]>::from(all.split_at(all.len() / 2)).map(|half| variants(model, half, parts));
        return quote!((#(#halves),*));
    };
    let fields = only.fields.iter().filter_map(|field| {
        Some(Listed { name: field.name.as_ref()?, counts: Counts::Unknown, finding: own_finding(model, field) })
    });
    let fields = trie(&Vec::from_iter(fields));
    let own_parts = only.fields.iter().filter_map(|field| parts.iter().position(|&part| std::ptr::eq(part, field)));
    let table = own_parts.fold(quote!(__rt::names::Listed<#fields>), |earlier, index| match index {
        ..MOST_PARTS => quote!(__rt::names::Then<#earlier, __rt::names::InPart<Self, #index>>),
        _ => quote!(__rt::names::Unlisted),
    });
    let (name, profile) = (lex(&spelled("__rt::", only.name.as_deref().unwrap_or_default())), of_struct(model, only));
    quote!(__rt::profile::variants::Variant<#name, #table, #profile>)
}

/// The table of the methods.
fn methods(model: &Model<'_>) -> TokenStream {
    let (has_methods, generics) = (constant(model.ident.span(), model.has_methods()), model.declared_generics);
    if generics.lifetimes().count() == generics.params.len() {
        return quote!(<Self as __rt::Members<(), #has_methods>>::Methods);
    }
    let takes_any_types = generics.where_clause.is_none()
        && generics.const_params().next().is_none()
        && generics.type_params().all(|parameter| parameter.bounds.is_empty());
    if !takes_any_types {
        return quote!(__rt::names::GenericMethods<true>);
    }
    quote!(__rt::names::GenericMethods<#has_methods>)
}

/// Whether `ty` looks like a struct, and not like a map or a pointer.
fn is_plain_struct(ty: &Type) -> bool {
    let Type::Path(path) = ty else { return false };
    path.path.segments.last().is_some_and(|last| {
        let is_generic = matches!(&last.arguments, PathArguments::AngleBracketed(arguments)
            if arguments.args.iter().any(|argument| !matches!(argument, GenericArgument::Lifetime(_))));
        !is_generic && last.ident != "Value"
    })
}

pub(super) fn is_memberless(ty: &Type) -> bool {
    match ty {
        Type::Array(_) | Type::Slice(_) => true,
        Type::Reference(reference) => is_memberless(&reference.elem),
        Type::Path(path) => {
            path.path.segments.last().is_some_and(|last| MEMBERLESS.iter().any(|name| last.ident == name))
        }
        _ => false,
    }
}
