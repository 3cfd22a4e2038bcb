//! Visits the direct children of nodes and expressions, so that a pass names only the kinds it cares about.
//!
//! [`dicts`] is such a pass, which both back ends share.

pub mod dicts;

use crate::tree::{Expr, ExprKind, Node};

macro_rules! children {
    ($child:ident, $($mut:ident)?) => {
        /// A direct child of a node or an expression.
        pub enum $child<'a> {
            /// A node of a nested block.
            Node(&'a $($mut)? Node),
            /// An operand.
            Expr(&'a $($mut)? Expr),
        }

        impl<'a> $child<'a> {
            /// Calls `visit` on each direct child, in source order.
            pub fn children(self, mut visit: impl FnMut(Self)) {
                // One copy serves all the passes, which keeps the build short.
                self.visit_children(&mut visit);
            }

            fn visit_children(self, visit: &mut dyn FnMut(Self)) {
                match self {
                    Self::Node(Node::Text(..) | Node::Break(_) | Node::Continue(_)) => {}
                    Self::Node(Node::Print(value, _) | Node::Let(_, value) | Node::Evaluate(value)) => {
                        visit(Self::Expr(value));
                    }
                    Self::Node(Node::If(arms, otherwise)) => {
                        for arm in arms {
                            Self::visit_nodes(& $($mut)? arm.setup, visit);
                            visit(Self::Expr(& $($mut)? arm.condition));
                            Self::visit_nodes(& $($mut)? arm.body, visit);
                        }
                        Self::visit_nodes(otherwise, visit);
                    }
                    Self::Node(Node::Range(range)) => {
                        visit(Self::Expr(& $($mut)? range.over));
                        Self::visit_nodes(& $($mut)? range.body, visit);
                        Self::visit_nodes(& $($mut)? range.otherwise, visit);
                    }
                    Self::Node(Node::Invoke(invoke)) => Self::visit_exprs(& $($mut)? invoke.arguments, visit),
                    Self::Expr(expr) => match & $($mut)? expr.kind {
                        ExprKind::Constant(_) | ExprKind::Variable(_) | ExprKind::Fail(_) => {}
                        ExprKind::Assign(_, value) => visit(Self::Expr(value)),
                        ExprKind::Member(member) => {
                            visit(Self::Expr(& $($mut)? member.receiver));
                            Self::visit_exprs(& $($mut)? member.arguments.values, visit);
                        }
                        ExprKind::Call(_, arguments) | ExprKind::Logic(_, arguments) => {
                            Self::visit_exprs(& $($mut)? arguments.values, visit);
                        }
                        ExprKind::Capture(block, _) => Self::visit_nodes(block, visit),
                    },
                }
            }

            fn visit_nodes(nodes: &'a $($mut)? [Node], visit: &mut dyn FnMut(Self)) {
                for node in nodes {
                    visit(Self::Node(node));
                }
            }

            fn visit_exprs(exprs: &'a $($mut)? [Expr], visit: &mut dyn FnMut(Self)) {
                for expr in exprs {
                    visit(Self::Expr(expr));
                }
            }
        }
    };
}

children!(Part,);
children!(PartMut, mut);

impl<'a> Part<'a> {
    /// Calls `visit` on this part and then on everything inside it.
    pub fn walk(self, visit: &mut dyn FnMut(&Self)) {
        visit(&self);
        self.children(|child| child.walk(visit));
    }

    /// Calls `visit` on everything in `block`, at any depth.
    pub fn walk_block(block: &'a [Node], visit: &mut dyn FnMut(&Self)) {
        block.iter().for_each(|node| Self::Node(node).walk(visit));
    }
}
