//! A definition as a flat list of steps, so that following it and its callees takes no recursion.

use precast_common::Span;

use crate::tree::{Expr, ExprKind, Node};
use crate::{Include, Part, Set};

/// One step of a definition. `Text`, `Print` and `Call` come in the order in which [`Part::walk`] meets their nodes.
#[derive(Clone, Copy)]
pub(super) enum Step<'p> {
    Text(&'p str, Span),
    Print(&'p Expr),
    /// A call of the template of this name.
    Call(&'p str, Span),
    /// Starts the first of two paths.
    Fork,
    /// Ends the first path, and starts the second from the same point.
    Otherwise,
    /// Ends the second path. The span is that of the condition.
    Join(Span),
    /// Starts a body that runs once or more, with the index of its [`Step::Repeat`].
    Loop(usize),
    /// Ends a loop's body. The span is that of what is looped over.
    Repeat(Span),
    /// `break` or `continue`.
    Jump(Span),
    /// Starts text that is captured in a string. It is escaped as a page of its own.
    StartCapture,
    /// Ends the captured text.
    EndCapture,
}

/// Appends the steps of `nodes`.
pub(super) fn block<'p>(set: &Set, steps: &mut Vec<Step<'p>>, nodes: &'p [Node]) {
    for node in nodes {
        match node {
            Node::Text(text, span) => steps.push(Step::Text(text, *span)),
            Node::Print(value, _) => {
                steps.push(Step::Print(value));
                captures(set, steps, value);
            }
            Node::Invoke(invoke) => {
                steps.push(Step::Call(&invoke.name, invoke.span));
                invoke.arguments.iter().for_each(|argument| captures(set, steps, argument));
            }
            Node::Let(_, value) | Node::Evaluate(value) => captures(set, steps, value),
            Node::Break(span) | Node::Continue(span) => steps.push(Step::Jump(*span)),
            Node::If(arms, otherwise) => {
                for arm in arms {
                    block(set, steps, &arm.setup);
                    captures(set, steps, &arm.condition);
                    steps.push(Step::Fork);
                    block(set, steps, &arm.body);
                    steps.push(Step::Otherwise);
                }
                block(set, steps, otherwise);
                steps.extend(arms.iter().rev().map(|arm| Step::Join(arm.condition.span)));
            }
            Node::Range(range) => {
                captures(set, steps, &range.over);
                steps.extend([Step::Fork, Step::Loop(0)]);
                let head = steps.len() - 1;
                block(set, steps, &range.body);
                steps[head] = Step::Loop(steps.len());
                steps.extend([Step::Repeat(range.over.span), Step::Otherwise]);
                block(set, steps, &range.otherwise);
                steps.push(Step::Join(range.over.span));
            }
        }
    }
}

/// Appends the steps of the blocks and included templates whose output `value` uses.
fn captures<'p>(set: &Set, steps: &mut Vec<Step<'p>>, value: &'p Expr) {
    if let ExprKind::Capture(nodes, _) = &value.kind {
        steps.push(Step::StartCapture);
        block(set, steps, nodes);
        steps.push(Step::EndCapture);
    } else if let Some(Include { name, span, data, .. }) = set.include(value) {
        // Including a template that is not defined fails before its argument is evaluated.
        if set.get(name).is_some() {
            steps.extend([Step::StartCapture, Step::Call(name, span)]);
            captures(set, steps, data);
            steps.push(Step::EndCapture);
        }
    } else {
        Part::Expr(value).children(|child| match child {
            Part::Expr(Expr { kind: ExprKind::Variable(_) | ExprKind::Constant(_), .. }) | Part::Node(_) => {}
            Part::Expr(operand) => captures(set, steps, operand),
        });
    }
}
