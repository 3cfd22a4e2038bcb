//! How one template calls another.
//!
//! A call is written in place, so that the callee is checked against the argument's type and runs
//! as fast. Recursion, an argument that is already erased, and calls past a size budget go to one
//! function for that template instead, which takes `Any`.

use std::collections::HashMap;
use std::mem;

use precast_parser::tree::{Definition, Invoke};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::lasting::lasting_variables;
use super::nodes::weight;
use super::operand::{Kind, Lifetime, Operand, Storage};
use super::{Generator, Input};

/// The weight that repeated calls may add in all. A template's first call is free, so that it is checked.
const REPEAT_BUDGET: usize = 600;
/// A template this light costs less in place than as a call.
const TRIVIAL_WEIGHT: usize = 4;
/// Bounds the nesting of the generated code, and so the stack of the macro and of rustc.
const DEEPEST_INLINING: usize = 16;

#[derive(Default)]
pub(super) struct Instances {
    /// The definitions being written in place, by position, outermost first.
    open: Vec<usize>,
    /// The weight of each definition that has been written in place.
    inlined: HashMap<usize, usize>,
    repeated_weight: usize,
    erased: HashMap<usize, Ident>,
    unwritten: Vec<usize>,
}

/// The definition being written.
pub(super) struct Frame<'g> {
    pub definition: &'g Definition,
    /// Where its source starts among all the sources.
    pub offset: usize,
    /// The macro's argument that named its source.
    pub origin: Span,
    pub variables: Vec<Option<Operand>>,
    pub lasting: Vec<bool>,
    /// The labels of the loops around this point.
    pub loops: Vec<syn::Lifetime>,
}

impl<'g> Frame<'g> {
    pub fn new(definition: &'g Definition, input: &Input<'_>) -> Self {
        let position =
            input.set.sources().position(|source| std::ptr::eq(source, &*definition.source)).unwrap_or_default();
        Self {
            definition,
            offset: input.set.sources().take(position).map(|source| source.text.len() + 1).sum(),
            origin: input.origins[position],
            variables: vec![None; definition.variables.len()],
            lasting: Vec::new(),
            loops: Vec::new(),
        }
    }
}

impl Generator<'_> {
    /// The entry's statements, with its data in `data`.
    pub(super) fn entry(&mut self) -> TokenStream {
        self.instance(0, vec![Operand { tokens: quote!(data), kind: Kind::Typed, storage: Storage::Handle }])
    }

    fn instance(&mut self, position: usize, parameters: Vec<Operand>) -> TokenStream {
        let definition = &self.program.definitions[position];
        let mut frame = Frame::new(definition, self.input);
        frame.lasting = lasting_variables(definition, self.input.functions);
        for (variable, parameter) in frame.variables.iter_mut().zip(parameters) {
            *variable = Some(parameter);
        }
        let caller = mem::replace(&mut self.frame, frame);
        self.instances.open.push(position);
        let body = self.block(&definition.body);
        self.instances.open.pop();
        self.frame = caller;
        body
    }

    pub(super) fn invoke(&mut self, Invoke { name, arguments, span }: &Invoke) -> TokenStream {
        let Some(position) = self.program.position(name) else { return TokenStream::new() };
        let arguments: Vec<Operand> = arguments.iter().map(|argument| self.stored(argument, Lifetime::Block)).collect();
        if self.should_inline(position, &arguments) {
            let parameters = arguments.into_iter().map(|argument| self.parameter(argument)).collect();
            let body = self.instance(position, parameters);
            return quote!({ #body });
        }
        let (function, site) = (self.erased_function(position), self.site(*span));
        let arguments = arguments.iter().map(|argument| argument.erased_for(Lifetime::Block));
        quote!(rt::invoke(out, #site, |sink| #function(#(#arguments,)* sink))?;)
    }

    /// A reference outlives everything in the callee, so it serves as a handle there.
    fn parameter(&mut self, argument: Operand) -> Operand {
        if argument.storage == Storage::Handle || argument.kind == Kind::Erased {
            return Operand { storage: Storage::Handle, ..argument };
        }
        let name = self.fresh("data");
        self.prelude.push(quote!(let #name = &#argument;));
        Operand { tokens: quote!(#name), kind: Kind::Typed, storage: Storage::Handle }
    }

    fn should_inline(&mut self, position: usize, arguments: &[Operand]) -> bool {
        let Instances { open, inlined, repeated_weight, .. } = &mut self.instances;
        if open.contains(&position) || open.len() >= DEEPEST_INLINING {
            return false;
        }
        let known_weight = inlined.get(&position).copied();
        let weight = known_weight
            .unwrap_or_else(|| 1 + self.program.definitions[position].body.iter().map(weight).sum::<usize>());
        let gains = weight <= TRIVIAL_WEIGHT || arguments.iter().any(|argument| argument.kind != Kind::Erased);
        let cost = known_weight.unwrap_or(0);
        if !gains || *repeated_weight + cost > REPEAT_BUDGET {
            return false;
        }
        *repeated_weight += cost;
        inlined.insert(position, weight);
        true
    }

    fn erased_function(&mut self, position: usize) -> Ident {
        if let Some(function) = self.instances.erased.get(&position) {
            return function.clone();
        }
        let function = self.fresh(&format!("template_{}", self.program.definitions[position].name));
        self.instances.erased.insert(position, function.clone());
        self.instances.unwritten.push(position);
        function
    }

    /// An entry of the table in which a computed name is looked up.
    pub(super) fn named(&mut self, name: &str) -> Option<TokenStream> {
        let function = self.erased_function(self.program.position(name)?);
        Some(quote!((#name, #function)))
    }

    /// The functions that calls have asked for, and those that these ask for in turn.
    pub(super) fn erased_functions(&mut self) -> Vec<TokenStream> {
        let mut functions = Vec::new();
        while let Some(position) = self.instances.unwritten.pop() {
            let names: Vec<Ident> =
                (0..self.program.definitions[position].parameters).map(|_| self.fresh("data")).collect();
            let parameter = |name| Operand { tokens: quote!(#name), kind: Kind::Erased, storage: Storage::Handle };
            let body = self.instance(position, names.iter().map(parameter).collect());
            let function = self.erased_function(position);
            functions.push(quote! {
                fn #function(#(#names: rt::Any<'_>,)* sink: &mut rt::Sink<'_>) -> rt::Result<()> {
                    sink.write(|out| {
                        #body
                        rt::Ok(())
                    })
                }
            });
        }
        functions
    }
}
