//! Calls of functions whose library says what they do, such as `default` and `first`.
//!
//! The result of such a call is one of its arguments or a part of one, so it can keep its type.

use precast_common::Role;
use precast_parser::tree::{Arguments, Constant, Expr, ExprKind, Function, Logic};
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use super::alternatives::{Choice, MOST_SIDES, side};
use super::dicts::as_stored;
use super::exprs::constant;
use super::operand::{Lifetime, Operand, Root, Storage, Typing};
use crate::template::{CustomFunction, Passing};

/// Whether `function` returns one of its arguments or a part of one, so that the result can keep its type.
pub(super) fn picks_an_argument(function: &CustomFunction) -> bool {
    function.is_replaceable()
        && !matches!(function.role, Some(Role::Include | Role::Render | Role::Super | Role::Dict | Role::List))
}

impl Generator<'_> {
    /// The result of a call, if the function's role says enough about it.
    pub(super) fn call_by_role(
        &mut self,
        function: &CustomFunction,
        arguments: &Arguments,
        site: &TokenStream,
        lifetime: Lifetime,
    ) -> Option<Operand> {
        let role = function.role.filter(|_| arguments.fit_any())?;
        let is_known = match (role, arguments.values.len()) {
            (Role::Default, 2) | (Role::Coalesce | Role::First | Role::Last | Role::Rest | Role::Slice, _) => true,
            (Role::Ternary, _) => function.passing_at(2) == Passing::Bool,
            _ => false,
        };
        let operands = is_known.then(|| self.stored_arguments(arguments, |_| lifetime))?;
        Some(match (role, operands.as_slice()) {
            (Role::Default, [fallback, given]) => self.first_true(&[given, fallback], lifetime),
            (Role::Ternary, [if_true, if_false, condition]) => {
                let choice = Choice::among(&[if_true, if_false]);
                let (if_true, if_false) = (choice.of(0, if_true, lifetime), choice.of(1, if_false, lifetime));
                let condition = quote!(rt::at(rt::scalar::<rt::bool, _>(&#condition, 2), #site)?);
                Operand::pending(choice.typing, quote!((if #condition { #if_true } else { #if_false })))
            }
            (Role::First | Role::Last | Role::Rest | Role::Slice, [list, bounds @ ..]) => {
                let list = self.lenient_list(list, lifetime);
                let call = self.erased_call(function, arguments, [&list].into_iter().chain(bounds), site, lifetime);
                part_of_list(role, &list, bounds, call, site, lifetime)
            }
            _ => self.first_true(&Vec::from_iter(operands.iter().chain([&constant(&Constant::Nil)])), lifetime),
        })
    }

    /// `list` in a form whose items can be taken, even if its type is a type parameter.
    fn lenient_list(&mut self, list: &Operand, lifetime: Lifetime) -> Operand {
        if list.typing != Typing::Typed(Root::Data) {
            return list.clone();
        }
        let handle = Operand::pending(Typing::Lenient(Default::default()), list.handle(lifetime));
        Operand { storage: Storage::Handle, ..self.store("list", handle) }
    }

    /// The first of `operands` that is true, or else the last.
    fn first_true(&mut self, operands: &[&Operand], lifetime: Lifetime) -> Operand {
        let choice = Choice::among(operands);
        let values = operands.iter().enumerate().map(|(index, operand)| choice.of(index, operand, lifetime));
        Operand::pending(choice.typing, self.first_deciding(Logic::Or, values.collect()))
    }

    /// An array in place of the call of a `list`, where nothing but a loop will see it.
    pub(super) fn list_as_array(&mut self, expr: &Expr) -> Option<Operand> {
        let ExprKind::Call(Function::Custom(name), arguments) = &expr.kind else { return None };
        if self.input.functions[name].role != Some(Role::List) || arguments.values.is_empty() || !arguments.fit_any() {
            return None;
        }
        let items = Vec::from_iter(self.stored_arguments(arguments, |_| Lifetime::Block).into_iter().map(as_stored));
        let typing = Typing::wrapping(items.iter().map(|item| item.typing)).filter(|_| items.len() <= MOST_SIDES);
        let values = items.iter().enumerate().map(|(index, item)| match typing {
            Some(_) => side(index, items.len(), item.handle(Lifetime::Block)),
            None => item.erased(),
        });
        let array = Operand::pending(typing.unwrap_or(Typing::Lenient(Default::default())), quote!([#(#values),*]));
        Some(self.store("list", array))
    }
}

/// Code that takes the part with its type if `list` is a list with items, and otherwise falls back on the erased
/// `call`.
fn part_of_list(
    role: Role,
    list: &Operand,
    bounds: &[Operand],
    call: Operand,
    site: &TokenStream,
    lifetime: Lifetime,
) -> Operand {
    let Some(typing) = Typing::wrapping([list.typing, Typing::Erased]) else { return call };
    let item =
        |index| Operand::typed(typing, quote!(rt::index(&#list, &rt::Any::new(#index), #site)?), lifetime).tokens;
    let (whole, length) = (list.handle(lifetime), quote!(rt::filled_length(&#list)));
    let (search, part) = match role {
        Role::First => (length, item(quote!(0usize))),
        Role::Last => (length, item(quote!(found - 1))),
        Role::Rest => (length, quote!(rt::after_first(#whole, found))),
        _ => (quote!(rt::within(&#list, &[#(rt::any(&#bounds)),*])), quote!(rt::span(#whole, found))),
    };
    // The search is a statement of its own, so that what it borrows is free again for the call.
    let result = quote!(match found { rt::Some(found) => rt::Left(#part), rt::None => rt::Right(#call) });
    Operand::pending(typing, quote!(({ let found = #search; #result })))
}
