//! Reads a Rust signature as templates will call it.

use std::collections::HashSet;

use precast_parser::Arity;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Error, FnArg, Lifetime, Result, Type, parse_quote};

use super::output::Output;
use super::parameter::{Parameter, Source, argument_name};
use crate::template::Returns;
use crate::type_syntax::{is_named, referent};

pub(super) struct Callable {
    pub ident: Ident,
    pub arity: Arity,
    /// Without `self`.
    pub parameters: Vec<Parameter>,
    pub result: Output,
    own_lifetimes: Vec<Ident>,
}

impl Callable {
    /// Reads a signature, and removes precast's attributes from its parameters.
    pub fn new(signature: &mut syn::Signature) -> Result<Self> {
        let typed = signature.inputs.iter_mut().filter_map(|input| match input {
            FnArg::Typed(typed) => Some(Parameter::take(typed)),
            FnArg::Receiver(_) => None,
        });
        let parameters: Vec<Parameter> = Vec::from_iter(typed).into_iter().collect::<Result<_>>()?;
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
        if let Some(misplaced) = parameters.iter().rev().skip(1).find(|parameter| parameter.is_variadic()) {
            let mark = if misplaced.source == Source::Rest { "Rest" } else { "#[rest]" };
            return Err(Error::new_spanned(&misplaced.ty, format!("`{mark}` must be the last parameter")));
        }
        let required = parameters.iter().filter(|parameter| parameter.source == Source::Argument).count();
        Ok(Self {
            ident: signature.ident.clone(),
            arity: Arity { required, variadic: parameters.last().is_some_and(Parameter::is_variadic) },
            parameters,
            result: Output::new(&signature.output)?,
            own_lifetimes: generics.lifetimes().map(|parameter| parameter.lifetime.ident.clone()).collect(),
        })
    }

    pub fn with_source(&self, source: Source) -> impl Iterator<Item = &Parameter> {
        self.parameters.iter().filter(move |parameter| parameter.source == source)
    }

    /// The parameters that take the template's arguments, in order.
    pub fn arguments(&self) -> impl Iterator<Item = &Parameter> {
        self.parameters.iter().filter(|parameter| !matches!(parameter.source, Source::Context | Source::State))
    }

    /// Each variable that [`Callable::call`] reads an argument from, with its value in the list `arguments`.
    pub fn unpacked(&self) -> impl Iterator<Item = (Ident, TokenStream)> {
        let Arity { required, variadic } = self.arity;
        let given = (0..required).map(|index| (argument_name(index), quote!(__rt::given(arguments, #index)?)));
        given.chain(variadic.then(|| (parse_quote!(rest), quote!(__rt::remaining(arguments, #required)))))
    }

    /// Calls `callee`, giving the `Result` that [`Output::result`] describes.
    ///
    /// The call reads the variables of [`Callable::unpacked`], and `context` and `state` if a parameter asks for them.
    /// A function gets a `#[rest] &[Any]` as it is, because its callers have given numeric literals their default
    /// types. A method, which has a `receiver`, gets a converted copy.
    pub fn call(&self, callee: &TokenStream, receiver: Option<TokenStream>) -> TokenStream {
        let is_method = receiver.is_some();
        self.result.result(self.bare_call(callee, receiver, |parameter, index| {
            parameter.conversion(index, self.is_kept(parameter, is_method))
        }))
    }

    /// The call itself, in which `convert` writes the argument at each index.
    pub fn bare_call(
        &self,
        callee: &TokenStream,
        receiver: Option<TokenStream>,
        convert: impl Fn(&Parameter, usize) -> TokenStream,
    ) -> TokenStream {
        let (mut arguments, mut states) = (0.., (0..).map(syn::Index::from));
        let lends_list = receiver.is_none();
        let values = self.parameters.iter().map(|parameter| match parameter.source {
            _ if parameter.mistake.is_some() => parameter.mistake.iter().map(Error::to_compile_error).collect(),
            Source::Context => quote!(*context),
            Source::State => {
                let index = states.next();
                quote!(__rt::lent(state.#index)?)
            }
            _ if lends_list && parameter.is_argument_list() => quote!(rest),
            _ => convert(parameter, arguments.next().unwrap_or_default()),
        });
        let values = receiver.into_iter().chain(values);
        quote!(#callee(#(#values),*))
    }

    /// Whether the result may borrow from `parameter`. An elided lifetime in a method's result is that of `self`.
    fn is_kept(&self, parameter: &Parameter, is_method: bool) -> bool {
        let Type::Reference(reference) = &parameter.ty else { return false };
        let mut is_kept = !is_method && self.result.returns != Returns::Data;
        self.output(|lifetime| {
            is_kept |=
                lifetime.map_or(!is_method, |named| reference.lifetime.as_ref().is_some_and(|own| own.ident == *named));
            parse_quote!('_)
        });
        is_kept
    }

    /// The result's type with `rename` applied to the lifetimes that the function itself brings.
    /// An elided one comes as `None`.
    pub fn output(&self, mut rename: impl FnMut(Option<&Ident>) -> Lifetime) -> Type {
        let mut output = self.result.ty.clone();
        visit_lifetimes(&mut output, &mut |lifetime, _| {
            if lifetime.ident == "_" {
                *lifetime = rename(None);
            } else if self.own_lifetimes.contains(&lifetime.ident) {
                *lifetime = rename(Some(&lifetime.ident));
            }
        });
        output
    }

    /// Whether the result's type names or elides any lifetime.
    pub fn may_borrow(&self) -> bool {
        has_lifetime(&self.result.ty)
    }

    pub fn returns_str(&self) -> bool {
        referent(&self.result.ty).is_some_and(|target| is_named(target, &["str"]))
    }

    /// The lifetimes of the arguments' references, which borrow from the argument list itself.
    pub fn reference_lifetimes(&self) -> HashSet<Ident> {
        let mut found = HashSet::new();
        for parameter in self.arguments() {
            visit_lifetimes(&mut parameter.ty.clone(), &mut |lifetime, of_reference| {
                if of_reference {
                    found.insert(lifetime.ident.clone());
                }
            });
        }
        found
    }
}

/// Visits each lifetime, with whether it is a reference's. An elided one is spelled `'_` first.
fn visit_lifetimes(ty: &mut Type, visit: &mut dyn FnMut(&mut Lifetime, bool)) {
    Lifetimes(visit).visit_type_mut(ty);
}

struct Lifetimes<'v>(&'v mut dyn FnMut(&mut Lifetime, bool));

impl VisitMut for Lifetimes<'_> {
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
    visit_lifetimes(&mut ty.clone(), &mut |_, _| found = true);
    found
}
