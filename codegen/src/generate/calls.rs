//! Calls of builtins and of the dialects' functions.

use precast_common::Span;
use precast_parser::tree::{Arguments, Builtin, Constant, Function};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Generator;
use super::exprs::constant;
use super::operand::{Lifetime, Operand, Root, Typing};

/// The runtime's function for a builtin has the name that templates use.
fn runtime_name(builtin: Builtin) -> Ident {
    format_ident!("{}", format!("{builtin:?}").to_lowercase())
}

/// The runtime's function, if `function` only makes text and so can write straight to the output.
pub(super) fn printer(function: &Function) -> Option<TokenStream> {
    use Builtin::{Html, Js, Print, Printf, Println, Urlquery};
    let Function::Builtin(builtin @ (Print | Printf | Println | Html | Js | Urlquery)) = function else { return None };
    let name = runtime_name(*builtin);
    Some(quote!(rt::#name))
}

impl Generator<'_> {
    pub(super) fn call(
        &mut self,
        function: &Function,
        arguments: &Arguments,
        span: Span,
        lifetime: Lifetime,
    ) -> Operand {
        let site = self.site(span);
        if let Some(printer) = printer(function) {
            let list = self.erased_arguments(arguments, Lifetime::Block, false);
            return Operand::pending(Typing::Scalar, quote!(rt::string(#printer, &#list, #site)?));
        }
        let builtin = match function {
            Function::Builtin(builtin) => *builtin,
            Function::Custom(name) => return self.custom_call(name, arguments, &site, lifetime),
            Function::TypedDialect(name) if lifetime == Lifetime::Block => {
                let (name, operands) = (format_ident!("{name}"), self.operands(arguments, lifetime));
                // A member that the result lacks is a build error. So a lenient operand is erased first, or its members
                // would become errors too.
                let operands = Vec::from_iter(operands.into_iter().map(|operand| match operand.typing {
                    Typing::Lenient(_) => {
                        self.store("value", Operand::pending(Typing::Erased, operand.erased_for(lifetime)))
                    }
                    _ => operand,
                }));
                // The result may be the first operand itself.
                let is_from_data = operands.first().is_some_and(|first| first.typing == Typing::Typed(Root::Data));
                return Operand::pending(
                    Typing::Typed(if is_from_data { Root::Data } else { Root::Template }),
                    quote!(rt::at(rt::dialects::typed::#name(#(&#operands),*), #site)?),
                );
            }
            Function::Dialect(name) | Function::TypedDialect(name) => {
                let (name, list) = (format_ident!("{name}"), self.erased_arguments(arguments, lifetime, false));
                return Operand::pending(Typing::Erased, quote!(rt::at(rt::dialects::#name(&#list), #site)?));
            }
        };
        let name = runtime_name(builtin);
        match builtin {
            Builtin::Not => {
                let test = self.condition(&arguments.values[0]);
                Operand::pending(Typing::Bool, quote!(!(#test)))
            }
            Builtin::Len => {
                let value = self.value(&arguments.values[0], Lifetime::Block);
                Operand::pending(Typing::Scalar, quote!(rt::len(&#value, #site)?))
            }
            Builtin::Index => self.index(arguments, &site, lifetime),
            Builtin::Slice => self.slice(arguments, &site, lifetime),
            Builtin::Call => {
                let list = self.erased_arguments(arguments, lifetime, false);
                Operand::pending(Typing::Erased, quote!(rt::#name(&#list, #site)?))
            }
            _ => {
                let operands = self.operands(arguments, Lifetime::Block);
                let left = &operands[0];
                let tests = operands[1..].iter().map(|right| quote!(rt::#name(&#left, &#right, #site)?));
                let any = quote!(#(#tests)||*);
                Operand::pending(Typing::Bool, if operands.len() > 2 { quote!((#any)) } else { any })
            }
        }
    }

    pub(super) fn erased_arguments(&mut self, arguments: &Arguments, lifetime: Lifetime, untyped: bool) -> TokenStream {
        let piped = self.piped(arguments, lifetime);
        self.argument_list(arguments, piped, lifetime, untyped)
    }

    /// All the arguments, stored. Only the first must have `lifetime`.
    pub(super) fn operands(&mut self, arguments: &Arguments, lifetime: Lifetime) -> Vec<Operand> {
        self.stored_arguments(arguments, |index| if index == 0 { lifetime } else { Lifetime::Block })
    }

    fn slice(&mut self, arguments: &Arguments, site: &TokenStream, lifetime: Lifetime) -> Operand {
        let operands = self.stored_arguments(arguments, |_| lifetime);
        let bounds = operands[1..].iter().map(|bound| bound.erased_for(lifetime));
        let Some(typing) = Typing::wrapping([operands[0].typing, Typing::Erased]) else {
            let whole = operands[0].erased_for(lifetime);
            return Operand::pending(Typing::Erased, quote!(rt::slice(&[#whole, #(#bounds),*], #site)?));
        };
        let whole = operands[0].handle(lifetime);
        Operand::pending(typing, quote!(rt::typed_slice(#whole, &[#(#bounds),*], #site)?))
    }

    fn index(&mut self, arguments: &Arguments, site: &TokenStream, lifetime: Lifetime) -> Operand {
        if let [collection, key] = arguments.values.as_slice()
            && let Some(key) = key.as_text()
            && let Some(dict) = self.dict(collection, lifetime)
        {
            return dict.get(key).unwrap_or_else(|| constant(&Constant::Nil));
        }
        let operands = self.operands(arguments, lifetime);
        let (mut value, keys) = (operands[0].clone(), &operands[1..]);
        if keys.is_empty() {
            let value = value.erased_for(lifetime);
            return Operand::pending(Typing::Erased, quote!(rt::index_by_nothing(#value, #site)?));
        }
        for key in keys {
            let collection = self.store("collection", value);
            let element = quote!(rt::index(&#collection, &rt::any(&#key), #site)?);
            value = match collection.typing {
                Typing::Erased => Operand::pending(Typing::Erased, element),
                typing @ (Typing::Typed(_) | Typing::Lenient(_)) => Operand::typed(typing, element, lifetime),
                Typing::Bool | Typing::Scalar => {
                    let collection = collection.erased();
                    Operand::pending(Typing::Erased, quote!(rt::index(&#collection, &rt::any(&#key), #site)?))
                }
            };
        }
        value
    }
}
