//! Values and conditions.
//!
//! An operand of another expression is stored in a `let` first. That fixes the order of
//! evaluation, and gives whatever borrows from it something that lives to the end of the block.

use precast_parser::Diagnostic;
use precast_parser::tree::{Arguments, Builtin, Captured, Constant, Expr, ExprKind, Function, Logic};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Generator;
use super::operand::{Lifetime, Operand, Storage, Typing};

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
                Operand::pending(Typing::Bool, quote!((#condition)))
            }
            ExprKind::Logic(logic, operands) => self.deciding_operand(*logic, operands, lifetime),
            ExprKind::Capture(body, captured) => {
                let body = self.block(body);
                let capture = if *captured == Captured::Html { quote!(capture_html) } else { quote!(capture) };
                Operand::pending(Typing::Scalar, quote!(rt::#capture(|out| { #body rt::Ok(()) })?))
            }
            ExprKind::Fail(failure) => {
                let (Diagnostic { message, help, .. }, site) = (&failure.diagnostic, self.site(expr.span));
                let help = super::optional(help.as_ref());
                Operand::pending(Typing::Erased, quote!(rt::fail::<rt::Any<'_>>(#message, #help, #site)?))
            }
        }
    }

    /// The value of `expr`, evaluated now.
    pub(super) fn stored(&mut self, expr: &Expr, lifetime: Lifetime) -> Operand {
        let ExprKind::Member(member) = &expr.kind else {
            let value = self.value(expr, lifetime);
            return self.store("value", value);
        };
        self.stored_member(member, expr.span, lifetime)
    }

    pub(super) fn store(&mut self, hint: &str, value: Operand) -> Operand {
        if value.storage != Storage::Pending {
            return value;
        }
        let name = self.fresh(hint);
        self.prelude.push(quote!(let #name = #value;));
        Operand { tokens: quote!(#name), typing: value.typing, storage: Storage::Temporary }
    }

    /// An expression for the truth of `expr`. Here `and` and `or` become `&&` and `||`, whatever their operands' types.
    pub(super) fn condition(&mut self, expr: &Expr) -> TokenStream {
        if let Some(dict) = self.bound_dict(expr) {
            let has_entries = !dict.is_empty();
            return quote!(#has_entries);
        }
        let ExprKind::Logic(logic, operands) = &expr.kind else {
            let value = self.value(expr, Lifetime::Block);
            return if value.typing == Typing::Bool { value.tokens } else { quote!(rt::truth(&#value)) };
        };
        let (written, piped) = split(operands);
        let piped = piped.map(|piped| {
            let test = Operand::pending(Typing::Bool, self.condition(piped));
            self.store("piped", test).tokens
        });
        let mut tests: Vec<TokenStream> = written.iter().map(|operand| self.lazy_condition(operand)).collect();
        tests.extend(piped);
        if *logic == Logic::And { quote!(#(#tests)&&*) } else { quote!(#(#tests)||*) }
    }

    /// One operand of `&&` or `||`. Its `let`s go inside it, so that they run only if it is reached.
    fn lazy_condition(&mut self, expr: &Expr) -> TokenStream {
        let (prelude, test) = self.with_prelude(|this| this.condition(expr));
        match &expr.kind {
            _ if !prelude.is_empty() => quote!(({ #(#prelude)* #test })),
            ExprKind::Logic(..) => quote!((#test)),
            _ => test,
        }
    }

    /// The piped argument, which Go evaluates before the others.
    pub(super) fn piped(&mut self, arguments: &Arguments, lifetime: Lifetime) -> Option<Operand> {
        split(arguments).1.map(|piped| self.stored(piped, lifetime))
    }

    /// All the arguments, evaluated in Go's order and stored.
    pub(super) fn stored_arguments(
        &mut self,
        arguments: &Arguments,
        lifetime: impl Fn(usize) -> Lifetime,
    ) -> Vec<Operand> {
        let written = split(arguments).0;
        let piped = self.piped(arguments, lifetime(written.len()));
        written
            .iter()
            .enumerate()
            .map(|(index, argument)| self.stored(argument, lifetime(index)))
            .chain(piped)
            .collect()
    }

    /// The arguments as an array of `Any`. With `untyped`, literals get no default type, so that a parameter can take
    /// them as any type of their typing.
    pub(super) fn argument_list(
        &mut self,
        arguments: &Arguments,
        piped: Option<Operand>,
        lifetime: Lifetime,
        untyped: bool,
    ) -> TokenStream {
        let mut values: Vec<TokenStream> = Vec::new();
        for argument in split(arguments).0 {
            let literal = untyped_number(argument).or_else(|| untyped_text(argument)).filter(|_| untyped);
            values.push(literal.unwrap_or_else(|| self.stored(argument, lifetime).erased_for(lifetime)));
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

pub(super) fn is_boolean(expr: &Expr) -> bool {
    use Builtin::{Eq, Ge, Gt, Le, Lt, Ne, Not};
    match &expr.kind {
        ExprKind::Constant(Constant::Bool(_))
        | ExprKind::Call(Function::Builtin(Not | Eq | Ne | Lt | Le | Gt | Ge), _) => true,
        ExprKind::Logic(_, operands) => operands.values.iter().all(is_boolean),
        _ => false,
    }
}

/// An `Any` that a parameter may take as any numeric type, if `expr` is a number.
pub(super) fn untyped_number(expr: &Expr) -> Option<TokenStream> {
    let value = match expr.kind {
        ExprKind::Constant(Constant::Int(value)) => Literal::i64_unsuffixed(value),
        ExprKind::Constant(Constant::Uint(value)) => Literal::u64_unsuffixed(value),
        ExprKind::Constant(Constant::Float(value)) => return Some(quote!(rt::untyped_float(#value))),
        _ => return None,
    };
    Some(quote!(rt::untyped_int(#value)))
}

/// An `Any` that a parameter may take as trusted text, if `expr` is a string.
pub(super) fn untyped_text(expr: &Expr) -> Option<TokenStream> {
    expr.as_text().map(|text| quote!(rt::untyped_text(#text)))
}

pub(super) fn constant(value: &Constant) -> Operand {
    let literal = |typing, tokens| Operand { tokens, typing, storage: Storage::Literal };
    match value {
        Constant::Missing => Operand::pending(Typing::Erased, quote!(rt::MISSING)),
        Constant::Nil => Operand::pending(Typing::Erased, quote!(rt::Any::NIL)),
        Constant::Complex(real, imaginary) => Operand::pending(Typing::Erased, quote!(rt::complex(#real, #imaginary))),
        Constant::Bytes(bytes) => {
            let bytes = Literal::byte_string(bytes);
            Operand::pending(Typing::Erased, quote!(rt::byte_string(#bytes)))
        }
        Constant::Bool(value) => literal(Typing::Bool, quote!(#value)),
        Constant::Int(value) if i32::try_from(*value).is_ok() => {
            let small = *value as isize;
            literal(Typing::Scalar, quote!(#small))
        }
        // The target's `isize` may be too narrow for it.
        Constant::Int(value) => Operand::pending(Typing::Erased, quote!(rt::int(#value))),
        Constant::Uint(value) => literal(Typing::Scalar, quote!(#value)),
        // No literal spells an infinity.
        Constant::Float(value) if value.is_infinite() => {
            let sign = value.signum();
            literal(Typing::Scalar, quote!((#sign / 0.0)))
        }
        Constant::Float(value) => literal(Typing::Scalar, quote!(#value)),
        Constant::String(text) => literal(Typing::Scalar, quote!(#text)),
    }
}
