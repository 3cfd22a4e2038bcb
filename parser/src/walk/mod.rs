//! Visits the direct children of nodes and expressions, so that a pass names only the kinds it cares about.
//!
//! [`dicts`] is such a pass, which both back ends share.

pub mod dicts;

use crate::tree::{Expr, ExprKind, Node};

macro_rules! children {
    ($child:ident, $method:ident, $iter:ident, $($mut:ident)?) => {
        /// A direct child of a node or an expression.
        pub enum $child<'a> {
            /// A node of a nested block.
            Node(&'a $($mut)? Node),
            /// An operand.
            Expr(&'a $($mut)? Expr),
        }

        impl<'a> $child<'a> {
            /// Calls `visit` on each direct child, in source order.
            pub fn $method(self, mut visit: impl FnMut($child<'a>)) {
                match self {
                    Self::Node(Node::Text(..) | Node::Break(_) | Node::Continue(_)) => {}
                    Self::Node(Node::Print(value, _) | Node::Let(_, value) | Node::Evaluate(value)) => {
                        visit(Self::Expr(value));
                    }
                    Self::Node(Node::If(arms, otherwise)) => {
                        for arm in arms {
                            arm.setup.$iter().map(Self::Node).for_each(&mut visit);
                            visit(Self::Expr(& $($mut)? arm.condition));
                            arm.body.$iter().map(Self::Node).for_each(&mut visit);
                        }
                        otherwise.$iter().map(Self::Node).for_each(visit);
                    }
                    Self::Node(Node::Range(range)) => {
                        visit(Self::Expr(& $($mut)? range.over));
                        range.body.$iter().chain(range.otherwise.$iter()).map(Self::Node).for_each(visit);
                    }
                    Self::Node(Node::Invoke(invoke)) => invoke.arguments.$iter().map(Self::Expr).for_each(visit),
                    Self::Expr(expr) => match & $($mut)? expr.kind {
                        ExprKind::Constant(_) | ExprKind::Variable(_) | ExprKind::Fail(_) => {}
                        ExprKind::Assign(_, value) => visit(Self::Expr(value)),
                        ExprKind::Member(member) => {
                            visit(Self::Expr(& $($mut)? member.receiver));
                            member.arguments.values.$iter().map(Self::Expr).for_each(visit);
                        }
                        ExprKind::Call(_, arguments) | ExprKind::Logic(_, arguments) => {
                            arguments.values.$iter().map(Self::Expr).for_each(visit);
                        }
                        ExprKind::Capture(block, _) => block.$iter().map(Self::Node).for_each(visit),
                    },
                }
            }
        }
    };
}

children!(Part, children, iter,);
children!(PartMut, children, iter_mut, mut);

impl<'a> Part<'a> {
    /// Calls `visit` on this part and then on everything inside it.
    pub fn walk(self, visit: &mut impl FnMut(&Self)) {
        visit(&self);
        self.children(|child| child.walk(visit));
    }

    /// Calls `visit` on everything in `block`, at any depth.
    pub fn walk_block(block: &'a [Node], visit: &mut impl FnMut(&Self)) {
        block.iter().for_each(|node| Self::Node(node).walk(visit));
    }
}
