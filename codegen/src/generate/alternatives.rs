//! Values that are one of several: `or` and `and`. Each alternative keeps its type, as one side of an `Either`.

use precast_parser::tree::{Arguments, Logic};
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use super::exprs::split;
use super::operand::{Lifetime, Operand, Typing};

/// Everything that is done to an `Either` is compiled for each side, so more alternatives than this are erased.
pub(super) const MOST_SIDES: usize = 4;

/// `value` as the side at `index` of an `Either` that has `count`.
pub(super) fn side(index: usize, count: usize, value: TokenStream) -> TokenStream {
    let innermost = if index + 1 == count { value } else { quote!(rt::Left(#value)) };
    (0..index).fold(innermost, |inner, _| quote!(rt::Right(#inner)))
}

/// The common type of some alternatives.
pub(super) struct Choice {
    pub typing: Typing,
    count: usize,
}

impl Choice {
    pub fn among(alternatives: &[&Operand]) -> Self {
        let typed = Typing::wrapping(alternatives.iter().map(|operand| operand.typing));
        Self {
            typing: typed.filter(|_| alternatives.len() <= MOST_SIDES).unwrap_or(Typing::Erased),
            count: alternatives.len(),
        }
    }

    /// The alternative at `index` in that type. It was made for `lifetime`.
    pub fn of(&self, index: usize, operand: &Operand, lifetime: Lifetime) -> TokenStream {
        if self.typing == Typing::Erased {
            operand.erased_for(lifetime)
        } else {
            side(index, self.count, operand.handle(lifetime))
        }
    }
}

impl Generator<'_> {
    /// `and` or `or` as a value.
    pub(super) fn deciding_operand(&mut self, logic: Logic, operands: &Arguments, lifetime: Lifetime) -> Operand {
        let piped = self.piped(operands, lifetime);
        // Each of these is evaluated in a block of its own, which its value has to outlive.
        let lazy =
            split(operands).0.iter().map(|operand| self.with_prelude(|this| this.value(operand, Lifetime::Outer)));
        let lazy = Vec::from_iter(lazy);
        let choice = Choice::among(&Vec::from_iter(lazy.iter().map(|(_, value)| value).chain(&piped)));
        let mut values = Vec::from_iter(lazy.iter().enumerate().map(|(index, (prelude, value))| {
            let value = choice.of(index, value, Lifetime::Outer);
            if prelude.is_empty() { value } else { quote!({ #(#prelude)* #value }) }
        }));
        values.extend(piped.map(|piped| choice.of(lazy.len(), &piped, lifetime)));
        Operand::pending(choice.typing, self.first_deciding(logic, values))
    }

    /// The first of `values` that decides the outcome, or else the last.
    pub(super) fn first_deciding(&mut self, logic: Logic, mut values: Vec<TokenStream>) -> TokenStream {
        let (last, label) = (values.pop(), self.label("decided"));
        let not = (logic == Logic::And).then(|| quote!(!));
        let tests = values.iter().map(|value| {
            quote! {
                let operand = #value;
                if #not rt::truth(&operand) {
                    break #label operand;
                }
            }
        });
        quote!((#label: { #(#tests)* #last }))
    }
}
