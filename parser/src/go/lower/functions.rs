//! Resolves the name in a function call.

use precast_common::Span;

use super::Lowering;
use crate::go::syntax::{Flow, KEYWORDS, Syntax, TokenKind};
use crate::tree::{Arguments, Builtin, Constant, Expr, ExprKind, Function, Logic};
use crate::{Arity, Code, Diagnostic, Settings, Signature, Source};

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

/// What both `precast::web` and Sprig have, and Go does not.
const IN_WEB: [&str; 8] = ["add", "sub", "mul", "div", "mod", "dict", "list", "default"];
/// The functions of Sprig and Helm that are most often taken for Go's own.
const IN_SPRIG: [&str; 18] = [
    "upper",
    "lower",
    "title",
    "trim",
    "quote",
    "join",
    "split",
    "replace",
    "contains",
    "hasPrefix",
    "hasSuffix",
    "indent",
    "nindent",
    "toJson",
    "toYaml",
    "include",
    "now",
    "date",
];

impl Lowering<'_> {
    /// A call of the function named at `name`. A custom function hides a predefined one of exactly its name.
    pub(super) fn call(&mut self, name: Span, arguments: Arguments, span: Span) -> Flow<Expr> {
        let mut arguments = Box::new(arguments);
        let text = self.slice(name);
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
            return self.unknown_call(name, arguments, span);
        };
        #[cfg(feature = "go-legacy")]
        let kind = super::legacy::call(kind, self.settings);
        Ok(match arity.complaint(text, given) {
            Some(complaint) => Expr::mistake(complaint, span),
            None => Expr::new(kind, span),
        })
    }

    /// Reports that no function is named as at `name`. The arguments stay in the tree, so that they are still checked.
    #[cold]
    fn unknown_call(&mut self, name: Span, mut arguments: Box<Arguments>, span: Span) -> Flow<Expr> {
        let (text, starts_action) = (self.slice(name), name == self.action.keyword);
        if starts_action {
            self.mistakes.note_unknown_start(text);
        }
        let mistake = Diagnostic::new(Code::UnknownFunction, format!("no function is named `{text}`"));
        let keywords = KEYWORDS.into_iter().filter(|_| starts_action);
        let mistake = match library_hint(text) {
            Some(hint) => mistake.with_help(hint).with_nearest(text, self.settings.functions.names()),
            None => mistake.with_nearest(text, self.settings.functions.names().chain(builtins()).chain(keywords)),
        };
        self.mistakes.add(mistake.at(self.source, name))?;
        arguments.values.insert(0, Expr::placeholder(name));
        Ok(Expr::new(ExprKind::Call(Function::Builtin(Builtin::Call), arguments), span))
    }
}

impl Settings {
    /// Takes each unknown function that `source` calls to exist, and to accept any arguments. This is for tools that
    /// see a template without the program that runs it.
    pub fn assume_functions(&mut self, source: &Source, syntax: &Syntax) {
        for token in syntax.tokens.iter().filter(|token| token.kind == TokenKind::Word) {
            let name = source.slice(token.span);
            if !self.functions.contains_key(name) && builtins().all(|builtin| builtin != name) {
                self.functions
                    .insert(name.to_owned(), Signature { arity: Arity::at_least(0), role: None, folds: false });
            }
        }
    }
}

/// The names of Go's predefined functions.
fn builtins<'a>() -> impl Iterator<Item = &'a str> {
    PREDEFINED.into_iter().map(|entry| entry.0)
}

fn library_hint(name: &str) -> Option<String> {
    let libraries = match name {
        "safeHTML" | "safeURL" => "`precast::web`",
        _ if IN_WEB.contains(&name) => "`precast::web` or a library of `precast-sprig`",
        _ if IN_SPRIG.contains(&name) => "a library of `precast-sprig`",
        _ => return None,
    };
    Some(format!("Go has no `{name}` of its own: add {libraries} to `funcs`, or write the function"))
}

/// Turns a constant that is too large for an `int` into an error. Only a typed parameter could have taken it.
pub(super) fn refuse_overflow(expr: &mut Expr) {
    if let ExprKind::Constant(Constant::Uint(value)) = expr.kind {
        *expr = Expr::failure(Diagnostic::new(Code::WrongType, format!("{value} is too large for an int")), expr.span);
    }
}
