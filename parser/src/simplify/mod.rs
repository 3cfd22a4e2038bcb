//! Removes what front ends emit for their own convenience, so that no code is generated for it.
//!
//! [`children`] goes further for the generator, across the calls of components.

mod children;

use std::mem;

use precast_common::Escaper;

use crate::PartMut;
use crate::tree::{Block, Captured, Constant, Definition, Expr, ExprKind, Node, Slot, Variable};

/// Drops variables that are aliases of another, unwraps an `or` of one operand, joins neighbouring texts and
/// printed constants, and turns a `render` that is only printed into a plain call.
pub(crate) fn simplify(definition: &mut Definition) {
    let aliases = (0..definition.variables.len()).map(Variable).collect();
    Simplifier { slots: &definition.variables, aliases }.block(&mut definition.body);
}

/// Whether trusted HTML comes through `chain` as it went in.
pub fn keeps_html(chain: &[Escaper]) -> bool {
    matches!(chain, [] | [Escaper::Html])
}

struct Simplifier<'d> {
    slots: &'d [Slot],
    /// For each variable, the variable that it is an alias of, or else itself.
    aliases: Vec<Variable>,
}

impl Simplifier<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut node in mem::replace(block, Vec::with_capacity(block.len())) {
            self.part(PartMut::Node(&mut node));
            if let Node::Print(Expr { kind: ExprKind::Constant(Constant::String(text)), span }, chain) = &mut node
                && chain.is_empty()
            {
                node = Node::Text(mem::take(text), *span);
            }
            match (block.last_mut(), node) {
                (_, Node::Print(Expr { kind: ExprKind::Capture(call, Captured::Html), .. }, chain))
                    if keeps_html(&chain) =>
                {
                    block.extend(call);
                }
                (_, Node::Text(text, _)) if text.is_empty() => {}
                (Some(Node::Text(joined, span)), Node::Text(text, next)) => {
                    joined.push_str(&text);
                    *span = span.to(next);
                }
                (_, Node::Let(alias, Expr { kind: ExprKind::Variable(original), .. }))
                    if !self.slots[alias.0].assigned && !self.slots[original.0].assigned =>
                {
                    self.aliases[alias.0] = original;
                }
                (_, node) => block.push(node),
            }
        }
    }

    fn part(&mut self, part: PartMut<'_>) {
        match part {
            PartMut::Node(Node::If(arms, otherwise)) => {
                for arm in arms {
                    self.block(&mut arm.setup);
                    self.part(PartMut::Expr(&mut arm.condition));
                    self.block(&mut arm.body);
                }
                self.block(otherwise);
            }
            PartMut::Node(Node::Range(range)) => {
                self.part(PartMut::Expr(&mut range.over));
                self.block(&mut range.body);
                self.block(&mut range.otherwise);
            }
            PartMut::Expr(Expr { kind: ExprKind::Capture(block, _), .. }) => self.block(block),
            PartMut::Expr(Expr { kind: ExprKind::Variable(variable), .. }) => *variable = self.aliases[variable.0],
            PartMut::Expr(expr) => {
                PartMut::Expr(expr).children(|child| self.part(child));
                if let ExprKind::Logic(_, operands) = &mut expr.kind
                    && operands.values.len() == 1
                    && !matches!(operands.values[0].kind, ExprKind::Constant(_))
                {
                    *expr = operands.values.remove(0);
                }
            }
            other => other.children(|child| self.part(child)),
        }
    }
}
