//! Templates that are compiled once for all their calls.
//!
//! If no argument has a type, that is a function which takes `Any`. Otherwise it is a closure, which takes `Any` too
//! but expects the types of its first call, so that a recursion stays typed at every level. A `dict` is passed entry
//! by entry, so there is one closure for each set of keys.

use std::collections::HashMap;
use std::mem;

use precast_common::Span;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Generator;
use super::dicts::Dict;
use super::operand::{Lifetime, Operand, Origin, Storage, Typing};
use super::variables::Binding;

/// The typing of a closure's parameter that has an expected type. Its members are an `Either` of the typed and the erased
/// result, which counts as two layers.
const GUESSED: Typing = Typing::Lenient(Origin { layers: 2, is_assigned: false });

#[derive(Default)]
pub(super) struct Shared {
    functions: HashMap<usize, Ident>,
    unwritten: Vec<usize>,
    closures: Vec<Closure>,
}

#[derive(Clone)]
struct Closure {
    position: usize,
    /// For each parameter that is a dict, its keys.
    keys: Vec<Option<Vec<String>>>,
    /// For each value that is passed, the variable that holds its expected type, if it had one in the first call.
    expected: Vec<Option<Ident>>,
}

/// The values that are passed for `arguments`.
fn flattened(arguments: &[Binding]) -> Vec<&Operand> {
    let mut values = Vec::new();
    for argument in arguments {
        match argument {
            Binding::Value(value) => values.push(value),
            Binding::Dict(dict) => values.extend(dict.0.iter().map(|entry| &entry.1)),
        }
    }
    values
}

impl Generator<'_> {
    pub(super) fn shared_call(&mut self, position: usize, arguments: &[Binding], span: Span) -> TokenStream {
        let (site, values) = (self.site(span), flattened(arguments));
        // The closures are locals of the entry, so an erased function cannot call them.
        if self.is_erased || !values.iter().any(|value| value.typing.is_typed()) {
            let function = self.erased_function(position);
            let arguments = arguments.iter().map(|argument| match argument {
                Binding::Value(value) => value.erased_for(Lifetime::Block),
                Binding::Dict(dict) => dict.real_map().tokens,
            });
            return quote!(rt::invoke(out, #site, |sink| #function(#(#arguments,)* context, sink))?;);
        }
        let keys = Vec::from_iter(arguments.iter().map(|argument| match argument {
            Binding::Dict(dict) => Some(dict.0.iter().map(|entry| entry.0.clone()).collect()),
            Binding::Value(_) => None,
        }));
        let known =
            self.shared.closures.iter().position(|closure| closure.position == position && closure.keys == keys);
        let index = known.unwrap_or_else(|| {
            let expected =
                values.iter().map(|value| value.typing.is_typed().then(|| self.expectation(value))).collect();
            self.shared.closures.push(Closure { position, keys, expected });
            self.shared.closures.len() - 1
        });
        let values = values.iter().map(|value| value.erased_for(Lifetime::Block));
        quote!(shared.invoke(out, #index, &[#(#values),*], #site)?;)
    }

    /// A new variable from which rustc infers that a closure expects the type of `value`.
    fn expectation(&mut self, value: &Operand) -> Ident {
        let expected = self.fresh("expected");
        let value = value.typing.made_lenient(quote!(&#value));
        self.prelude.push(quote!(#expected.like(&#value);));
        expected
    }

    /// The statements that declare the closures which calls have asked for, and those that these ask for in turn.
    pub(super) fn closures(&mut self) -> Option<TokenStream> {
        let mut closures = Vec::new();
        while let Some(closure) = self.shared.closures.get(closures.len()).cloned() {
            closures.push(self.closure(closure));
        }
        let expected = self.shared.closures.iter().flat_map(|closure| closure.expected.iter().flatten());
        (!closures.is_empty()).then(|| {
            quote! {
                #(let #expected = rt::expected();)*
                let shared = rt::Shared(&[#(&#closures),*]);
            }
        })
    }

    fn closure(&mut self, Closure { position, keys, expected }: Closure) -> TokenStream {
        let mut lets = TokenStream::new();
        let values = Vec::from_iter(expected.iter().enumerate().map(|(index, expected)| {
            let name = self.fresh("data");
            lets.extend(match expected {
                Some(expected) => quote!(let #name = #expected.guess(&arguments[#index]);),
                None => quote!(let #name = rt::Clone::clone(&arguments[#index]);),
            });
            let typing = if expected.is_some() { GUESSED } else { Typing::Erased };
            Operand { tokens: quote!(#name), typing, storage: Storage::Handle }
        }));
        let mut values = values.into_iter();
        let parameters = keys.into_iter().filter_map(|keys| match keys {
            Some(keys) => Some(Binding::Dict(Dict(keys.into_iter().zip(&mut values).collect()))),
            None => values.next().map(Binding::Value),
        });
        // A shared template is called many times, like the body of a loop, so its writes are inlined.
        let outer = mem::replace(&mut self.inlines_writes, true);
        let body = self.instance(position, parameters.collect());
        self.inlines_writes = outer;
        let run = self.writing("run", body);
        quote!(rt::instance(|shared, arguments, sink| { #lets sink.#run }))
    }

    fn erased_function(&mut self, position: usize) -> Ident {
        if let Some(function) = self.shared.functions.get(&position) {
            return function.clone();
        }
        let function = self.fresh(&format!("template_{}", self.program.definitions[position].name));
        self.shared.functions.insert(position, function.clone());
        self.shared.unwritten.push(position);
        function
    }

    /// An entry of the table in which a computed name is looked up.
    pub(super) fn named(&mut self, name: &str) -> Option<TokenStream> {
        let function = self.erased_function(self.program.position(name)?);
        Some(quote!((#name, #function)))
    }

    /// The functions that calls have asked for, and those that these ask for in turn.
    pub(super) fn erased_functions(&mut self) -> Vec<TokenStream> {
        (self.is_erased, self.inlines_writes) = (true, false);
        let mut functions = Vec::new();
        while let Some(position) = self.shared.unwritten.pop() {
            let names: Vec<Ident> =
                (0..self.program.definitions[position].parameters).map(|_| self.fresh("data")).collect();
            let parameter = |name| {
                Binding::Value(Operand { tokens: quote!(#name), typing: Typing::Erased, storage: Storage::Handle })
            };
            let body = self.with_states(|this| this.instance(position, names.iter().map(parameter).collect()));
            let (function, run) = (self.erased_function(position), self.writing("run", body));
            functions.push(quote! {
                fn #function(#(#names: rt::Any<'_>,)* context: &rt::Context<'_>, sink: &mut rt::Sink<'_>) -> rt::Result<()> {
                    sink.#run
                }
            });
        }
        functions
    }
}
