//! Values and conditions.
//!
//! An operand of another expression is stored in a `let` first. That fixes the order of
//! evaluation, and gives whatever borrows from it something that lives to the end of the block.

use precast_parser::tree::{Arguments, Builtin, Constant, Expr, ExprKind, Failure, Function, Logic, Variable};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Generator;
use super::operand::{Kind, Lifetime, Operand, Storage};

impl Generator<'_> {
    pub(super) fn value(&mut self, expr: &Expr, lifetime: Lifetime) -> Operand {
        match &expr.kind {
            ExprKind::Constant(value) => constant(value),
            ExprKind::Variable(variable) => self.variable(*variable),
            ExprKind::Assign(variable, value) => {
                let assignment = self.assignment(*variable, value);
                self.prelude.push(assignment);
                self.variable(*variable)
            }
            ExprKind::Member(member) => self.member(member, expr.span, lifetime),
            ExprKind::Call(function, arguments) => self.call(function, arguments, expr.span, lifetime),
            ExprKind::Logic(..) if is_boolean(expr) => {
                let condition = self.condition(expr);
                Operand::pending(Kind::Bool, quote!((#condition)))
            }
            ExprKind::Logic(logic, operands) => self.deciding_operand(*logic, operands, lifetime),
            ExprKind::Capture(body) => {
                let body = self.block(body);
                Operand::pending(Kind::Scalar, quote!(rt::capture(|out| { #body rt::Ok(()) })?))
            }
            ExprKind::Fail(failure) => {
                let (Failure { message, help, .. }, site) = (&**failure, self.site(expr.span));
                let help = super::optional(help.as_ref());
                Operand::pending(Kind::Erased, quote!(rt::fail::<rt::Any<'_>>(#message, #help, #site)?))
            }
        }
    }

    /// The value of `expr`, evaluated now.
    pub(super) fn stored(&mut self, expr: &Expr, lifetime: Lifetime) -> Operand {
        let value = self.value(expr, lifetime);
        self.store(if let ExprKind::Member(member) = &expr.kind { &member.name } else { "value" }, value)
    }

    pub(super) fn store(&mut self, hint: &str, value: Operand) -> Operand {
        if value.storage != Storage::Pending {
            return value;
        }
        let name = self.fresh(hint);
        self.prelude.push(quote!(let #name = #value;));
        Operand { tokens: quote!(#name), kind: value.kind, storage: Storage::Temporary }
    }

    fn variable(&self, variable: Variable) -> Operand {
        match &self.frame.variables[variable.0] {
            // A copy, so that nothing is borrowed from a variable when it changes.
            Some(current) if self.frame.definition.variables[variable.0].assigned => {
                Operand::pending(Kind::Erased, current.erased())
            }
            Some(value) => value.clone(),
            None => constant(&Constant::Missing),
        }
    }

    pub(super) fn assignment(&mut self, variable: Variable, value: &Expr) -> TokenStream {
        let value = self.value(value, Lifetime::Outer).erased();
        let target = &self.frame.variables[variable.0];
        quote!(#target = #value;)
    }

    /// A `bool`. Here `and` and `or` are plain lazy operators, whatever their operands' types.
    pub(super) fn condition(&mut self, expr: &Expr) -> TokenStream {
        let ExprKind::Logic(logic, operands) = &expr.kind else {
            let value = self.value(expr, Lifetime::Block);
            return if value.kind == Kind::Bool { value.tokens } else { quote!(rt::truth(&#value)) };
        };
        let (written, piped) = split(operands);
        let piped = piped.map(|piped| {
            let test = Operand::pending(Kind::Bool, self.condition(piped));
            self.store("piped", test).tokens
        });
        let mut tests: Vec<TokenStream> = written.iter().map(|operand| self.lazy_condition(operand)).collect();
        tests.extend(piped);
        if *logic == Logic::And { quote!(#(#tests)&&*) } else { quote!(#(#tests)||*) }
    }

    /// A condition that is one operand, and evaluates nothing before it is reached.
    fn lazy_condition(&mut self, expr: &Expr) -> TokenStream {
        let (prelude, test) = self.with_prelude(|this| this.condition(expr));
        match &expr.kind {
            _ if !prelude.is_empty() => quote!(({ #(#prelude)* #test })),
            ExprKind::Logic(..) => quote!((#test)),
            _ => test,
        }
    }

    /// `and` or `or` as a value. The operands' types may differ, so it is erased.
    fn deciding_operand(&mut self, logic: Logic, operands: &Arguments, lifetime: Lifetime) -> Operand {
        let piped = self.piped(operands, lifetime).map(|piped| piped.erased_for(lifetime));
        let mut values: Vec<TokenStream> = Vec::new();
        for operand in split(operands).0 {
            values.push(self.enclosed(|this| this.value(operand, Lifetime::Outer).erased()));
        }
        let last = piped.or_else(|| values.pop());
        let label = self.label("decided");
        let not = (logic == Logic::And).then(|| quote!(!));
        let tests = values.iter().map(|value| {
            quote! {
                let operand = #value;
                if #not rt::truth(&operand) {
                    break #label operand;
                }
            }
        });
        Operand::pending(Kind::Erased, quote!((#label: { #(#tests)* #last })))
    }

    /// The piped argument, which Go evaluates before the others.
    pub(super) fn piped(&mut self, arguments: &Arguments, lifetime: Lifetime) -> Option<Operand> {
        split(arguments).1.map(|piped| self.stored(piped, lifetime))
    }

    /// An array of `Any`. For typed parameters, numbers stay `untyped`.
    pub(super) fn argument_list(
        &mut self,
        arguments: &Arguments,
        piped: Option<Operand>,
        lifetime: Lifetime,
        untyped: bool,
    ) -> TokenStream {
        let mut values: Vec<TokenStream> = Vec::new();
        for argument in split(arguments).0 {
            values.push(match argument.kind {
                ExprKind::Constant(Constant::Int(value)) if untyped => untyped_int(value.into()),
                ExprKind::Constant(Constant::Uint(value)) if untyped => untyped_int(value.into()),
                ExprKind::Constant(Constant::Float(value)) if untyped => quote!(rt::untyped_float(#value)),
                _ => self.stored(argument, lifetime).erased_for(lifetime),
            });
        }
        values.extend(piped.map(|piped| piped.erased_for(lifetime)));
        quote!([#(#values),*])
    }
}

/// The arguments as written, and the piped one.
pub(super) fn split(arguments: &Arguments) -> (&[Expr], Option<&Expr>) {
    match arguments.values.split_last() {
        Some((piped, written)) if arguments.piped => (written, Some(piped)),
        _ => (&arguments.values, None),
    }
}

fn is_boolean(expr: &Expr) -> bool {
    use Builtin::{Eq, Ge, Gt, Le, Lt, Ne, Not};
    match &expr.kind {
        ExprKind::Constant(Constant::Bool(_))
        | ExprKind::Call(Function::Builtin(Not | Eq | Ne | Lt | Le | Gt | Ge), _) => true,
        ExprKind::Logic(_, operands) => operands.values.iter().all(is_boolean),
        _ => false,
    }
}

fn untyped_int(value: i128) -> TokenStream {
    let value = Literal::i128_unsuffixed(value);
    quote!(rt::untyped_int(#value))
}

fn constant(value: &Constant) -> Operand {
    let literal = |kind, tokens| Operand { tokens, kind, storage: Storage::Literal };
    match value {
        Constant::Missing => Operand::pending(Kind::Erased, quote!(rt::MISSING)),
        Constant::Nil => Operand::pending(Kind::Erased, quote!(rt::Any::NIL)),
        Constant::Complex(real, imaginary) => Operand::pending(Kind::Erased, quote!(rt::complex(#real, #imaginary))),
        Constant::Bytes(bytes) => {
            let bytes = Literal::byte_string(bytes);
            Operand::pending(Kind::Erased, quote!(rt::byte_string(#bytes)))
        }
        Constant::Bool(value) => literal(Kind::Bool, quote!(#value)),
        Constant::Int(value) => {
            let value = *value as isize;
            literal(Kind::Scalar, quote!(#value))
        }
        Constant::Uint(value) => literal(Kind::Scalar, quote!(#value)),
        // No literal spells an infinity.
        Constant::Float(value) if value.is_infinite() => {
            let sign = value.signum();
            literal(Kind::Scalar, quote!((#sign / 0.0)))
        }
        Constant::Float(value) => literal(Kind::Scalar, quote!(#value)),
        Constant::String(text) => literal(Kind::Scalar, quote!(#text)),
    }
}
