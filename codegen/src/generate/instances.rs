//! How one template calls another.
//!
//! A call is written in place, so that the callee is checked against the argument's type and runs as fast. Recursion,
//! an argument that is already erased, and calls past a size budget go to the [`super::shared`] code of that template.

use std::collections::HashMap;
use std::mem;

use precast_parser::tree::{Definition, Expr, Invoke, Variable};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::nodes::weight;
use super::operand::{Lifetime, Operand, Root, Storage, Typing};
use super::outliving::outliving_variables;
use super::variables::{Binding, Changing, changing_variables};
use super::{Generator, Input};

/// The total [`weight`] that inlining a template again may add. A template's first call is not counted, so that its
/// members are checked at least once.
const REPEAT_BUDGET: usize = 600;
/// A template this light costs less in place than as a call.
const TRIVIAL_WEIGHT: usize = 4;
/// Bounds the nesting of the generated code, and so the stack of the macro and of rustc.
const DEEPEST_INLINING: usize = 16;

#[derive(Default)]
pub(super) struct Instances {
    /// The definitions being written in place, by position, outermost first.
    open: Vec<usize>,
    strict: Repeats,
    /// Calls with a lenient argument have their own budget. They must not use up that of the strict calls, whose
    /// missing members are build errors only if they are inlined.
    lenient: Repeats,
}

#[derive(Default)]
struct Repeats {
    /// The weight of each definition that has been written in place.
    inlined: HashMap<usize, usize>,
    repeated_weight: usize,
}

/// The definition being written.
pub(super) struct Frame<'g> {
    pub definition: &'g Definition,
    /// Its place in the program.
    pub position: usize,
    /// Where its source starts among all the sources.
    pub offset: usize,
    /// The macro's argument that named its source.
    pub origin: Span,
    pub variables: Vec<Option<Binding>>,
    /// For each variable, whether its value must outlive its block.
    pub outliving: Vec<bool>,
    pub changing: HashMap<Variable, Changing>,
    /// The trait behind each chain of members that has been written.
    pub accesses: HashMap<super::members::Path, Ident>,
    /// For some parameters, a reference to take their members from, whose type rustc knows only once it knows theirs.
    /// That is quicker for it where the data's type is inferred.
    pub references: HashMap<Variable, Ident>,
    /// The labels of the loops around this point.
    pub loops: Vec<syn::Lifetime>,
}

impl<'g> Frame<'g> {
    pub fn new(definition: &'g Definition, position: usize, input: &Input<'_>) -> Self {
        let source =
            input.set.sources().position(|source| std::ptr::eq(source, &*definition.source)).unwrap_or_default();
        Self {
            definition,
            position,
            offset: input.set.sources().take(source).map(|source| source.text.len() + 1).sum(),
            origin: input.origins[source],
            variables: vec![None; definition.variables.len()],
            outliving: Vec::new(),
            changing: HashMap::new(),
            accesses: HashMap::new(),
            references: HashMap::new(),
            loops: Vec::new(),
        }
    }
}

impl Generator<'_> {
    /// The entry's statements, with its data in `data`.
    pub(super) fn entry(&mut self) -> TokenStream {
        let data = Operand { tokens: quote!(data), typing: Typing::Typed(Root::Data), storage: Storage::Handle };
        self.instance(0, vec![Binding::Value(data)])
    }

    pub(super) fn instance(&mut self, position: usize, parameters: Vec<Binding>) -> TokenStream {
        let definition = &self.program.definitions[position];
        let mut frame = Frame::new(definition, position, self.input);
        frame.outliving = outliving_variables(definition, self.input.functions);
        frame.changing = changing_variables(definition, self.input.functions);
        let caller = mem::replace(&mut self.frame, frame);
        let mut checks = TokenStream::new();
        for (index, parameter) in parameters.into_iter().enumerate() {
            self.frame.variables[index] = Some(match parameter {
                Binding::Value(value) if !self.instances.open.is_empty() => {
                    let (statement, value) = self.checked_parameter(Variable(index), value);
                    checks.extend(statement);
                    Binding::Value(value)
                }
                Binding::Value(value) if !self.inlines_writes && value.typing == Typing::Typed(Root::Data) => {
                    let name = self.fresh("data");
                    checks.extend(quote!(let #name = rt::once_inferred(&#value);));
                    self.frame.references.insert(Variable(index), name);
                    Binding::Value(value)
                }
                parameter => parameter,
            });
        }
        self.instances.open.push(position);
        let body = self.block(&definition.body);
        self.instances.open.pop();
        self.frame = caller;
        quote!(#checks #body)
    }

    pub(super) fn invoke(&mut self, Invoke { name, arguments, span }: &Invoke) -> TokenStream {
        let Some(position) = self.program.position(name) else { return TokenStream::new() };
        let arguments = arguments.iter().enumerate().map(|(index, argument)| self.argument(argument, position, index));
        let arguments = Vec::from_iter(arguments);
        if !self.should_inline(position, &arguments) {
            return self.shared_call(position, &arguments, *span);
        }
        let parameters = arguments.into_iter().map(|argument| self.parameter(argument)).collect();
        let body = self.instance(position, parameters);
        quote!({ #body })
    }

    fn argument(&mut self, value: &Expr, callee: usize, index: usize) -> Binding {
        let dict = if self.only_reads(callee, Variable(index)) { self.dict(value, Lifetime::Block) } else { None };
        dict.map_or_else(|| Binding::Value(self.stored(value, Lifetime::Block)), Binding::Dict)
    }

    /// Binds an argument to a parameter of an inlined template. A reference to the argument outlives everything in the
    /// callee, so it serves as a handle there.
    fn parameter(&mut self, argument: Binding) -> Binding {
        let Binding::Value(argument) = argument else { return argument };
        if argument.storage == Storage::Handle || argument.typing == Typing::Erased {
            return Binding::Value(Operand { storage: Storage::Handle, ..argument });
        }
        let name = self.fresh("data");
        self.prelude.push(quote!(let #name = &#argument;));
        let typing = if argument.typing.is_typed() { argument.typing } else { Typing::Typed(Root::Template) };
        Binding::Value(Operand { tokens: quote!(#name), typing, storage: Storage::Handle })
    }

    fn should_inline(&mut self, position: usize, arguments: &[Binding]) -> bool {
        let Instances { open, strict, lenient } = &mut self.instances;
        if open.contains(&position) || open.len() >= DEEPEST_INLINING {
            return false;
        }
        let is_erased = |argument: &Binding| matches!(argument, Binding::Value(Operand { typing: Typing::Erased, .. }));
        let is_lenient = |argument: &Binding| {
            matches!(argument, Binding::Dict(_) | Binding::Value(Operand { typing: Typing::Lenient(_), .. }))
        };
        let Repeats { inlined, repeated_weight } = if arguments.iter().any(is_lenient) { lenient } else { strict };
        let known_weight = inlined.get(&position).copied();
        let weight = known_weight
            .unwrap_or_else(|| 1 + self.program.definitions[position].body.iter().map(weight).sum::<usize>());
        let gains = weight <= TRIVIAL_WEIGHT || !arguments.iter().all(is_erased);
        let cost = known_weight.unwrap_or(0);
        if !gains || *repeated_weight + cost > REPEAT_BUDGET {
            return false;
        }
        *repeated_weight += cost;
        inlined.insert(position, weight);
        true
    }
}
