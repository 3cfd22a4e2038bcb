//! What a source means, apart from where its parts stand.

use precast_common::Span;

use crate::PartMut;
use crate::tree::{Definition, ExprKind, Invoke, Node};

/// A description that is the same for two sources only if they render the same.
pub(super) fn meaning(definitions: Vec<Definition>) -> Vec<String> {
    let describe = |Definition { name, variables, mut body, .. }| {
        body.iter_mut().for_each(|node| forget_positions(PartMut::Node(node)));
        format!("{name:?} {variables:?} {body:?}")
    };
    definitions.into_iter().map(describe).collect()
}

fn forget_positions(mut part: PartMut<'_>) {
    match &mut part {
        PartMut::Node(
            Node::Text(_, span) | Node::Break(span) | Node::Continue(span) | Node::Invoke(Invoke { span, .. }),
        ) => *span = Span::default(),
        PartMut::Node(_) => {}
        PartMut::Expr(expr) => {
            expr.span = Span::default();
            // A message may quote the source.
            if let ExprKind::Fail(failure) = &mut expr.kind {
                failure.diagnostic.message.retain(|character| !character.is_whitespace());
            }
        }
    }
    part.children(forget_positions);
}
