//! A definition as a flat list of steps, so that following it and its callees takes no recursion.

use precast_common::Span;

use crate::Part;
use crate::tree::{Definition, Expr, ExprKind, Invoke, Node};

/// The first three kinds come in the order in which [`Part::walk`] meets their nodes.
#[derive(Clone, Copy)]
pub(super) enum Step<'p> {
    Text(&'p str, Span),
    Print(&'p Expr),
    Call(&'p Invoke),
    /// Starts the first of two paths.
    Fork,
    /// Ends the first, and starts the second from the same point.
    Otherwise,
    /// Ends the second. The span is that of what chooses between them.
    Join(Span),
    /// Starts a body that runs once or more, with the index of its [`Step::Repeat`].
    Loop(usize),
    /// Ends that body. The span is that of what is looped over.
    Repeat(Span),
    /// `break` or `continue`.
    Jump(Span),
    /// Starts text that is written to a string, and so is a page of its own.
    Divert,
    /// Ends that text.
    Resume,
}

pub(super) fn of(definition: &Definition) -> Vec<Step<'_>> {
    let mut steps = Vec::new();
    block(&mut steps, &definition.body);
    steps
}

fn block<'p>(steps: &mut Vec<Step<'p>>, nodes: &'p [Node]) {
    for node in nodes {
        match node {
            Node::Text(text, span) => steps.push(Step::Text(text, *span)),
            Node::Print(value, _) => {
                steps.push(Step::Print(value));
                captures(steps, value);
            }
            Node::Invoke(invoke) => {
                steps.push(Step::Call(invoke));
                invoke.arguments.iter().for_each(|argument| captures(steps, argument));
            }
            Node::Let(_, value) | Node::Evaluate(value) => captures(steps, value),
            Node::Break(span) | Node::Continue(span) => steps.push(Step::Jump(*span)),
            Node::If(arms, otherwise) => {
                for arm in arms {
                    block(steps, &arm.setup);
                    captures(steps, &arm.condition);
                    steps.push(Step::Fork);
                    block(steps, &arm.body);
                    steps.push(Step::Otherwise);
                }
                block(steps, otherwise);
                steps.extend(arms.iter().rev().map(|arm| Step::Join(arm.condition.span)));
            }
            Node::Range(range) => {
                captures(steps, &range.over);
                steps.extend([Step::Fork, Step::Loop(0)]);
                let head = steps.len() - 1;
                block(steps, &range.body);
                steps[head] = Step::Loop(steps.len());
                steps.extend([Step::Repeat(range.over.span), Step::Otherwise]);
                block(steps, &range.otherwise);
                steps.push(Step::Join(range.over.span));
            }
        }
    }
}

fn captures<'p>(steps: &mut Vec<Step<'p>>, value: &'p Expr) {
    if let ExprKind::Capture(nodes) = &value.kind {
        steps.push(Step::Divert);
        block(steps, nodes);
        return steps.push(Step::Resume);
    }
    Part::Expr(value).children(|child| {
        if let Part::Expr(operand) = child {
            captures(steps, operand);
        }
    });
}
