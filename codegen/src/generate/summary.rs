//! What the generator must know of a whole program before it writes any of it, found in one walk.

use std::collections::{BTreeMap, BTreeSet};

use precast_parser::tree::{Constant, ExprKind, Function, Node};
use precast_parser::{Part, Program};

use crate::template::{CustomFunction, Functions};

#[derive(Default)]
pub(super) struct Summary<'f> {
    /// The custom functions that the program calls, by the names that it calls them.
    pub called: BTreeMap<&'f str, &'f CustomFunction>,
    /// The number of actions that print a value.
    pub prints: usize,
    /// Whether the program has a construct whose code may come from [`super::operand::Typing::made_lenient`].
    pub may_become_lenient: bool,
    /// The Clippy lints that the program's code could trigger. They are allowed, because they would criticise the
    /// template, which the crate's author may not be free to change.
    pub lints: BTreeSet<&'static str>,
}

impl<'f> Summary<'f> {
    pub fn of(program: &Program, functions: &'f Functions) -> Self {
        let mut summary = Self::default();
        for definition in &program.definitions {
            Part::walk_block(&definition.body, &mut |part| match part {
                Part::Node(node) => summary.add_node(node),
                Part::Expr(expr) => summary.add_expr(&expr.kind, functions),
            });
        }
        summary
    }

    fn add_node(&mut self, node: &Node) {
        match node {
            Node::Print(..) => self.prints += 1,
            Node::Invoke(_) => self.may_become_lenient = true,
            Node::Continue(_) => _ = self.lints.insert("needless_continue"),
            _ => {}
        }
    }

    fn add_expr(&mut self, expr: &ExprKind, functions: &'f Functions) {
        self.may_become_lenient |= matches!(expr, ExprKind::Call(..) | ExprKind::Logic(..) | ExprKind::Assign(..));
        match expr {
            ExprKind::Call(Function::Custom(name), _) => {
                self.called.extend(functions.get_key_value(name).map(|(name, function)| (name.as_str(), function)));
            }
            ExprKind::Assign(..) => _ = self.lints.insert("useless_let_if_seq"),
            ExprKind::Constant(Constant::Float(_) | Constant::Complex(..)) => _ = self.lints.insert("approx_constant"),
            _ => {}
        }
    }
}
