//! Keeps a replaced definition for as long as the one that replaced it calls it with `super`.

use std::mem;
use std::sync::Arc;

use precast_common::Role;

use crate::set::Form;
use crate::tree::{Captured, Definition, Expr, ExprKind, Function, Invoke, Node};
use crate::{Parsed, Part, PartMut, Set};

/// What the set adds to the name of a definition that it keeps only for `super`.
const SUFFIX: &str = " (replaced)";

impl Set {
    /// Whether the template called `name` is there only for `super` to call.
    pub fn is_replaced(name: &str) -> bool {
        name.ends_with(SUFFIX)
    }

    /// Whether `expr` is a call of `super` that has not been given a definition to call.
    pub(crate) fn is_super(&self, expr: &Expr) -> bool {
        let ExprKind::Call(Function::Custom(name), _) = &expr.kind else { return false };
        self.settings.functions.get(name).is_some_and(|function| function.role == Some(Role::Super))
    }

    /// Points the calls of `super` in `later` at the template called `name`, which it is about to replace.
    pub(crate) fn inherit(&mut self, name: &str, later: &mut Parsed) {
        let (Form::Lowered(definition), Some(earlier)) = (&mut later.0, self.get(name)) else { return };
        if !self.calls_super(definition) {
            return;
        }
        let (earlier, mut kept) = (earlier.clone(), format!("{name}{SUFFIX}"));
        while self.get(&kept).is_some() {
            kept.push_str(SUFFIX);
        }
        Arc::make_mut(definition).body.iter_mut().for_each(|node| self.redirect(PartMut::Node(node), &kept));
        self.insert(kept, earlier);
    }

    fn calls_super(&self, definition: &Definition) -> bool {
        let mut found = false;
        Part::walk_block(&definition.body, &mut |part| {
            found |= matches!(part, Part::Expr(expr) if self.is_super(expr))
        });
        found
    }

    fn redirect(&self, mut part: PartMut<'_>, kept: &str) {
        match &mut part {
            // An action of its own calls the definition in place, so that it is escaped for a script or an attribute
            // as it would have been.
            PartMut::Node(node) => {
                if let Node::Print(value, _) = node
                    && let Some(call) = self.take_call(value, kept)
                {
                    **node = call;
                }
            }
            PartMut::Expr(expr) => {
                if let Some(call) = self.take_call(expr, kept) {
                    expr.kind = ExprKind::Capture(vec![call], Captured::Html);
                }
            }
        }
        part.children(|child| self.redirect(child, kept));
    }

    /// If `expr` calls `super`, moves its argument into a call of the template called `kept`.
    fn take_call(&self, expr: &mut Expr, kept: &str) -> Option<Node> {
        let is_super = self.is_super(expr);
        let (ExprKind::Call(_, arguments), true) = (&mut expr.kind, is_super) else { return None };
        Some(Node::Invoke(Invoke {
            name: kept.to_owned(),
            arguments: mem::take(&mut arguments.values),
            span: expr.span,
        }))
    }
}
