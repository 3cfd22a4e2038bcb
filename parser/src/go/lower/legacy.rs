//! The functions in which Go 1.4 differs from today's Go. Its one difference of syntax is handled by the lexer.

use precast_common::Dialect;

use crate::Settings;
use crate::tree::{Builtin, ExprKind, Function, Logic};

/// Replaces the call `modern` with Go 1.4's version of the function, if `settings` ask for that dialect.
pub(super) fn call(modern: ExprKind, settings: &Settings) -> ExprKind {
    if settings.dialect != Dialect::GoLegacy {
        return modern;
    }
    let (name, arguments) = match modern {
        ExprKind::Logic(Logic::And, arguments) => ("legacy_and", arguments),
        ExprKind::Logic(Logic::Or, arguments) => ("legacy_or", arguments),
        ExprKind::Call(Function::Builtin(Builtin::Js), arguments) => ("legacy_js", arguments),
        // Under HTML escaping the modern `html` stays, because the pass must recognise it to avoid escaping twice.
        // The two differ only on NUL, which the pass replaces anyway.
        ExprKind::Call(Function::Builtin(Builtin::Html), arguments) if !settings.escapes() => {
            ("legacy_html", arguments)
        }
        same => return same,
    };
    ExprKind::Call(Function::Dialect(name), arguments)
}
