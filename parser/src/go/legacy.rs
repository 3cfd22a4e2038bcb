//! Where Go 1.4's functions differ from today's. The lexer has its one difference of syntax, elision.

use precast_common::{Dialect, Escape};

use crate::Settings;
use crate::tree::{Builtin, ExprKind, Function, Logic};

/// What the call `modern` is in the dialect of `settings`.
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
        ExprKind::Call(Function::Builtin(Builtin::Html), arguments) if settings.escape != Some(Escape::Html) => {
            ("legacy_html", arguments)
        }
        same => return same,
    };
    ExprKind::Call(Function::Dialect(name), arguments)
}
