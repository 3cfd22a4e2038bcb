//! Resolves the name in a function call.

use precast_common::Span;

use super::{Parsed, Parser};
use crate::tree::{Arguments, Builtin, Constant, Expr, ExprKind, Function, Logic};
use crate::{Arity, Code, Diagnostic};

#[derive(Clone, Copy)]
enum Predefined {
    Logic(Logic),
    Builtin(Builtin),
}

const PREDEFINED: [(&str, Predefined, Arity); 19] = [
    ("and", Predefined::Logic(Logic::And), Arity::at_least(1)),
    ("or", Predefined::Logic(Logic::Or), Arity::at_least(1)),
    ("not", Predefined::Builtin(Builtin::Not), Arity::exactly(1)),
    ("len", Predefined::Builtin(Builtin::Len), Arity::exactly(1)),
    ("index", Predefined::Builtin(Builtin::Index), Arity::at_least(1)),
    ("slice", Predefined::Builtin(Builtin::Slice), Arity::at_least(1)),
    ("call", Predefined::Builtin(Builtin::Call), Arity::at_least(1)),
    ("eq", Predefined::Builtin(Builtin::Eq), Arity::at_least(2)),
    ("ne", Predefined::Builtin(Builtin::Ne), Arity::exactly(2)),
    ("lt", Predefined::Builtin(Builtin::Lt), Arity::exactly(2)),
    ("le", Predefined::Builtin(Builtin::Le), Arity::exactly(2)),
    ("gt", Predefined::Builtin(Builtin::Gt), Arity::exactly(2)),
    ("ge", Predefined::Builtin(Builtin::Ge), Arity::exactly(2)),
    ("print", Predefined::Builtin(Builtin::Print), Arity::at_least(0)),
    ("printf", Predefined::Builtin(Builtin::Printf), Arity::at_least(1)),
    ("println", Predefined::Builtin(Builtin::Println), Arity::at_least(0)),
    ("html", Predefined::Builtin(Builtin::Html), Arity::at_least(0)),
    ("js", Predefined::Builtin(Builtin::Js), Arity::at_least(0)),
    ("urlquery", Predefined::Builtin(Builtin::Urlquery), Arity::at_least(0)),
];

impl Parser<'_> {
    /// A call of the function named at `name`. A custom function hides a predefined one of exactly its name.
    pub(super) fn call(&self, name: Span, arguments: Arguments, span: Span) -> Parsed<Expr> {
        let mut arguments = Box::new(arguments);
        let text = self.text(name);
        let given = arguments.values.len();
        let (kind, arity) = if let Some(signature) = self.settings.functions.get(text) {
            (ExprKind::Call(Function::Custom(text.to_owned()), arguments), signature.arity)
        } else if let Some(&(_, function, arity)) = PREDEFINED.iter().find(|entry| entry.0 == text) {
            arguments.values.iter_mut().for_each(refuse_overflow);
            match function {
                Predefined::Logic(logic) => (ExprKind::Logic(logic, arguments), arity),
                Predefined::Builtin(builtin) => (ExprKind::Call(Function::Builtin(builtin), arguments), arity),
            }
        } else if let Some((own, signature)) = self.settings.functions.respelled(text) {
            (ExprKind::Call(Function::Custom(own.to_owned()), arguments), signature.arity)
        } else {
            let custom = self.settings.functions.names();
            let error = Diagnostic::new(Code::UnknownFunction, format!("no function is named `{text}`"));
            let names = custom.chain(PREDEFINED.map(|entry| entry.0));
            return Err(Box::new(error.at(self.source, name).with_nearest(text, names)));
        };
        #[cfg(feature = "go-legacy")]
        let kind = super::legacy::call(kind, self.settings);
        Ok(match arity.complaint(text, given) {
            Some(complaint) => Expr::mistake(complaint, span),
            None => Expr::new(kind, span),
        })
    }
}

/// Turns a constant that is too large for an `int` into an error. Only a typed parameter could have taken it.
pub(super) fn refuse_overflow(expr: &mut Expr) {
    if let ExprKind::Constant(Constant::Uint(value)) = expr.kind {
        *expr = Expr::failure(Diagnostic::new(Code::WrongType, format!("{value} is too large for an int")), expr.span);
    }
}
