//! Finds the variables whose values, or parts of them, can reach an assignment.
//!
//! `$x = .Name` keeps a value after the end of the loop or the method result that it came from. Borrowing from a local
//! there would not compile. So every value on the way to an assignment is held as a handle: a reference into the data
//! or an `Any`, neither of which borrows from a local.

use precast_parser::Part;
use precast_parser::tree::{Builtin, Definition, Expr, ExprKind, Function, Node};

use crate::template::Functions;

/// For each variable of `definition`, whether it must hold a handle.
pub(super) fn outliving_variables(definition: &Definition, functions: &Functions) -> Vec<bool> {
    let mut origins: Vec<Option<&Expr>> = vec![None; definition.variables.len()];
    let mut pending: Vec<&Expr> = Vec::new();
    Part::walk_block(&definition.body, &mut |part| match *part {
        Part::Node(Node::Let(variable, value)) => origins[variable.0] = Some(value),
        Part::Node(Node::Range(range)) => {
            for variable in range.key.into_iter().chain([range.item]) {
                origins[variable.0] = Some(&range.over);
            }
        }
        Part::Expr(Expr { kind: ExprKind::Assign(_, value), .. }) => pending.push(value),
        _ => {}
    });
    let mut outliving = vec![false; origins.len()];
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Variable(variable) | ExprKind::Assign(variable, _) => {
                outliving[variable.0] = true;
                pending.extend(origins[variable.0].take());
            }
            ExprKind::Member(member) => pending.extend(member.arguments.values.iter().chain([&member.receiver])),
            ExprKind::Call(Function::Builtin(Builtin::Index), arguments) => pending.extend(arguments.values.first()),
            ExprKind::Call(function, arguments) if borrows(function, functions) => pending.extend(&arguments.values),
            ExprKind::Logic(_, operands) => pending.extend(&operands.values),
            ExprKind::Call(..) | ExprKind::Constant(_) | ExprKind::Capture(..) | ExprKind::Fail(_) => {}
        }
    }
    outliving
}

/// Whether the result of `function` may borrow from its arguments.
fn borrows(function: &Function, functions: &Functions) -> bool {
    match function {
        Function::Builtin(builtin) => matches!(builtin, Builtin::Slice | Builtin::Call),
        Function::Dialect(_) | Function::TypedDialect(_) => true,
        Function::Custom(name) => {
            functions.get(name).is_some_and(|function| function.borrows || function.is_replaceable())
        }
    }
}
