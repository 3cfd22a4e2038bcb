//! Calls of custom functions, through the wrappers that `#[funcs]` has made.

use std::mem;

use precast_parser::tree::{Arguments, Constant, Expr, ExprKind};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::exprs::{split, untyped_number, untyped_text};
use super::operand::{Lifetime, Operand, Root, Typing};
use super::{Generator, unshadowed};
use crate::spans::{placed, pointing_at};
use crate::template::{CustomFunction, Passing, Returns};

/// An erased argument as a function gets it. See [`Arguments::nil_is_missing`].
fn passed(value: TokenStream, arguments: &Arguments, index: usize) -> TokenStream {
    if arguments.nil_is_missing.contains(&index) { quote!(rt::missing_if_nil(#value)) } else { value }
}

/// Whether the number `expr` can be passed as an `int` or a `float64`, because a parameter of `passing` would get the
/// same value from the untyped literal.
fn takes_default_type(passing: Passing, expr: &Expr) -> bool {
    matches!(
        (passing, &expr.kind),
        (Passing::Any | Passing::Integer, ExprKind::Constant(Constant::Int(_)))
            | (Passing::Any | Passing::Float, ExprKind::Constant(Constant::Float(_)))
    )
}

impl Generator<'_> {
    pub(super) fn custom_call(
        &mut self,
        name: &str,
        arguments: &Arguments,
        site: &TokenStream,
        lifetime: Lifetime,
    ) -> Operand {
        let function = &self.input.functions[name];
        if let Some(result) = self.call_by_role(function, arguments, site, lifetime) {
            return result;
        }
        if function.borrows && lifetime == Lifetime::Outer {
            let operands = self.function_operands(function, arguments, lifetime);
            return self.erased_call(function, arguments, &operands, site, lifetime);
        }
        let call = self.typed_call(function, arguments);
        let result = match function.returns {
            Returns::Data => call,
            Returns::Display => quote!(rt::stored_string(#call)),
            Returns::TrustedDisplay => quote!(rt::stored_value(#call)),
        };
        Operand::typed(Typing::Typed(Root::Template), quote!(rt::at(#result, #site)?), lifetime)
    }

    /// A call of the erased wrapper. It takes `operands` as a list of `Any`, and its result does not borrow from that
    /// list.
    pub(super) fn erased_call<'o>(
        &self,
        function: &CustomFunction,
        arguments: &Arguments,
        operands: impl IntoIterator<Item = &'o Operand>,
        site: &TokenStream,
        lifetime: Lifetime,
    ) -> Operand {
        let list =
            operands.into_iter().enumerate().map(|(index, it)| passed(it.erased_for(lifetime), arguments, index));
        let (module, wrapper) = (unshadowed(&function.module), function.erased_wrapper());
        Operand::pending(Typing::Erased, quote!(rt::at(#module::#wrapper(&[#(#list),*], context), #site)?))
    }

    /// An expression for the `Result` of a call. Its error has no site yet.
    pub(super) fn typed_call(&mut self, function: &CustomFunction, arguments: &Arguments) -> TokenStream {
        let mut values = Vec::from_iter(function.takes_context.then(|| quote!(context)));
        if function.takes_state {
            values.push(self.state_of(function));
        }
        let operands = self.function_operands(function, arguments, Lifetime::Block);
        let (required, others) = operands.split_at(function.arity.required.min(operands.len()));
        let erased = |index, operand: &Operand| passed(operand.erased_for(Lifetime::Block), arguments, index);
        for (index, operand) in required.iter().enumerate() {
            let literal = arguments.values[index].as_text();
            values.push(match function.passing_at(index) {
                Passing::Str if literal.is_some() => quote!(#literal),
                Passing::Str if operand.typing.is_typed() => self.lent_to(function, quote!(rt::with_text(&#operand))),
                passing if passing.is_scalar() => quote!(&#operand),
                _ => self.lent_to(function, erased(index, operand)),
            });
        }
        if function.arity.variadic {
            let others = others.iter().zip(required.len()..).map(|(operand, index)| erased(index, operand));
            let is_empty = operands.len() == required.len();
            values.push(if is_empty { quote!(&[]) } else { self.lent_to(function, quote!([#(#others),*])) });
        }
        let (module, wrapper) = (unshadowed(&function.module), function.typed_wrapper());
        quote!(#module::#wrapper(#(#values),*))
    }

    /// A reference to `value` that lives as long as the result of `function` needs it.
    fn lent_to(&mut self, function: &CustomFunction, value: TokenStream) -> TokenStream {
        let value = Operand::pending(Typing::Erased, value);
        let value = if function.borrows { self.store("argument", value) } else { value };
        quote!(&#value)
    }

    fn function_operands(
        &mut self,
        function: &CustomFunction,
        arguments: &Arguments,
        lifetime: Lifetime,
    ) -> Vec<Operand> {
        let (written, piped) = split(arguments);
        let piped = piped.map(|piped| self.function_operand(function, piped, lifetime));
        let written = written.iter().enumerate().map(|(index, argument)| {
            let passing = function.passing_at(index);
            let number = untyped_number(argument).filter(|_| !takes_default_type(passing, argument));
            match number.or_else(|| untyped_text(argument).filter(|_| passing == Passing::Other)) {
                Some(literal) => self.store("literal", Operand::pending(Typing::Erased, literal)),
                None => self.function_operand(function, argument, lifetime),
            }
        });
        written.chain(piped).collect()
    }

    fn function_operand(&mut self, function: &CustomFunction, argument: &Expr, lifetime: Lifetime) -> Operand {
        // A function whose result borrows nothing cannot keep a `dict` that is made for it.
        let dict = if function.borrows { None } else { self.dict(argument, lifetime) };
        match dict {
            Some(dict) => self.store("dict", dict.on_the_stack()),
            None => self.stored(argument, lifetime),
        }
    }

    /// The variable that holds the state of `function`.
    fn state_of(&mut self, function: &CustomFunction) -> TokenStream {
        let (module, finder) = (unshadowed(&function.module), function.state_finder());
        let finder = quote!(#module::#finder);
        let key = finder.to_string();
        if !self.states.contains_key(&key) {
            let name = self.fresh(&format!("state_of_{}", function.rust_name));
            self.states.insert(key.clone(), (name, finder));
        }
        let name = &self.states[&key].0;
        quote!(#name)
    }

    /// The body of a Rust function as `write` gives it, after `let`s that find the state of each custom function once.
    pub(super) fn with_states(&mut self, write: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let outer = mem::take(&mut self.states);
        let body = write(self);
        let states = mem::replace(&mut self.states, outer);
        let lets = states.values().map(|(name, finder)| quote!(let #name = #finder(context);));
        quote!(#(#lets)* #body)
    }

    /// A statement that builds only if the template's state has what `function` needs.
    pub(super) fn state_check(&self, function: &CustomFunction) -> TokenStream {
        let at_argument = pointing_at(self.input.origins[0]);
        let (module, check) = (unshadowed(&function.module), function.state_check());
        placed(at_argument, quote_spanned!(at_argument=> #module::#check(lent.state);))
    }
}
