//! Reads a Rust signature as templates will call it.

use std::collections::HashSet;

use precast_parser::Arity;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Error, FnArg, GenericArgument, Lifetime, PathArguments, Result, ReturnType, Type, TypeParamBound, parse_quote,
};

pub(super) struct Callable {
    pub ident: Ident,
    pub arity: Arity,
    pub takes_context: bool,
    /// The template's arguments, without `self` and the context.
    parameters: Vec<Type>,
    output: Type,
    /// `Seq` or `Seq2`, if the function returns `impl Iterator`.
    sequence: Option<TokenStream>,
    own_lifetimes: Vec<Ident>,
}

impl Callable {
    pub fn new(signature: &syn::Signature) -> Result<Self> {
        let generics = &signature.generics;
        if generics.type_params().next().is_some() || generics.const_params().next().is_some() {
            return Err(Error::new_spanned(
                generics,
                "templates cannot call a generic function; take `precast::Any` instead",
            ));
        }
        if let Some(keyword) =
            signature.asyncness.map(|token| token.span).or(signature.unsafety.map(|token| token.span))
        {
            return Err(Error::new(keyword, "templates cannot call this kind of function; mark it `#[func(skip)]`"));
        }
        let typed = signature
            .inputs
            .iter()
            .filter_map(|input| if let FnArg::Typed(typed) = input { Some(&*typed.ty) } else { None });
        let mut parameters: Vec<Type> = typed.cloned().collect();
        let takes_context = parameters.first().is_some_and(|first| is_named(first, &["Context"]));
        parameters.drain(..usize::from(takes_context));
        let rest = parameters.iter().position(|parameter| is_named(parameter, &["Rest"]));
        if let Some(misplaced) = rest.filter(|&rest| rest + 1 < parameters.len()) {
            return Err(Error::new_spanned(&parameters[misplaced], "`Rest` must be the last parameter"));
        }
        let (output, sequence) = output(&signature.output)?;
        Ok(Self {
            ident: signature.ident.clone(),
            arity: Arity { required: rest.unwrap_or(parameters.len()), variadic: rest.is_some() },
            takes_context,
            parameters,
            output,
            sequence,
            own_lifetimes: generics.lifetimes().map(|parameter| parameter.lifetime.ident.clone()).collect(),
        })
    }

    /// Calls `callee` with `leading` and the converted `arguments`, giving a `Result` of its value.
    pub fn call(&self, callee: &TokenStream, leading: Option<TokenStream>) -> TokenStream {
        let arguments = self.parameters.iter().enumerate().map(|(index, parameter)| {
            let span = Span::call_site().located_at(parameter.span());
            match parameter {
                Type::Reference(reference) if matches!(*reference.elem, Type::Slice(_)) => {
                    quote_spanned!(span=> &__rt::argument::<__rt::Vec<_>>(arguments, #index)?)
                }
                Type::Reference(reference) if is_named(&reference.elem, &["Vec", "String", "Any", "Value"]) => {
                    quote_spanned!(span=> &__rt::argument(arguments, #index)?)
                }
                _ => quote_spanned!(span=> __rt::argument(arguments, #index)?),
            }
        });
        let arguments = leading.into_iter().chain(arguments);
        let mut result = quote!(#callee(#(#arguments),*));
        if let Some(sequence) = &self.sequence {
            result = quote!(#sequence::once(#result));
        }
        let at_result = Span::call_site().located_at(self.output.span());
        quote_spanned!(at_result=> <_ as __rt::Returned>::returned(#result))
    }

    /// The result's type with `rename` applied to the lifetimes that the function itself brings.
    /// An elided one comes as `None`.
    pub fn output(&self, mut rename: impl FnMut(Option<&Ident>) -> Lifetime) -> Type {
        let mut output = self.output.clone();
        let mut renamer = Lifetimes(|lifetime: &mut Lifetime, _| {
            if lifetime.ident == "_" {
                *lifetime = rename(None);
            } else if self.own_lifetimes.contains(&lifetime.ident) {
                *lifetime = rename(Some(&lifetime.ident));
            }
        });
        renamer.visit_type_mut(&mut output);
        output
    }

    /// Whether the result's type names or elides any lifetime.
    pub fn may_borrow(&self) -> bool {
        has_lifetime(&self.output)
    }

    pub fn returns_str(&self) -> bool {
        matches!(&self.output, Type::Reference(reference) if is_named(&reference.elem, &["str"]))
    }

    /// The lifetimes of the parameters' references, which borrow from the argument list itself.
    pub fn reference_lifetimes(&self) -> HashSet<Ident> {
        let mut found = HashSet::new();
        let mut collector = Lifetimes(|lifetime: &mut Lifetime, of_reference| {
            if of_reference {
                found.insert(lifetime.ident.clone());
            }
        });
        self.parameters.clone().iter_mut().for_each(|parameter| collector.visit_type_mut(parameter));
        found
    }
}

/// Visits each lifetime, with whether it is a reference's. An elided one is spelled `'_` first.
struct Lifetimes<F>(F);

impl<F: FnMut(&mut Lifetime, bool)> VisitMut for Lifetimes<F> {
    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        self.0(reference.lifetime.get_or_insert_with(|| parse_quote!('_)), true);
        visit_mut::visit_type_mut(self, &mut reference.elem);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        self.0(lifetime, false);
    }
}

pub(super) fn has_lifetime(ty: &Type) -> bool {
    let mut found = false;
    Lifetimes(|_: &mut Lifetime, _| found = true).visit_type_mut(&mut ty.clone());
    found
}

fn is_named(ty: &Type, names: &[&str]) -> bool {
    let Type::Path(path) = ty else { return false };
    path.path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

fn output(written: &ReturnType) -> Result<(Type, Option<TokenStream>)> {
    let ReturnType::Type(_, output) = written else { return Ok((parse_quote!(()), None)) };
    let Type::ImplTrait(opaque) = &**output else { return Ok(((**output).clone(), None)) };
    match opaque.bounds.iter().find_map(item_type) {
        Some(Type::Tuple(pair)) if pair.elems.len() == 2 => {
            let types = &pair.elems;
            Ok((parse_quote!(__rt::Seq2<'_, #types>), Some(quote!(__rt::Seq2))))
        }
        Some(item) => Ok((parse_quote!(__rt::Seq<'_, #item>), Some(quote!(__rt::Seq)))),
        None => {
            Err(Error::new_spanned(opaque, "the only `impl` type that templates can use is `impl Iterator<Item = T>`"))
        }
    }
}

fn item_type(bound: &TypeParamBound) -> Option<&Type> {
    let TypeParamBound::Trait(bound) = bound else { return None };
    let PathArguments::AngleBracketed(arguments) = &bound.path.segments.last()?.arguments else { return None };
    arguments.args.iter().find_map(|argument| match argument {
        GenericArgument::AssocType(associated) if associated.ident == "Item" => Some(&associated.ty),
        _ => None,
    })
}
