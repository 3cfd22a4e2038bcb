//! Parses `range`, `break` and `continue`.

use precast_common::Span;

use super::control::Closer;
use super::pipeline::Pipeline;
use super::{Parsed, Parser};
use crate::tree::{Arm, Block, Constant, Expr, ExprKind, Node, Range, Variable};

impl Parser<'_> {
    pub(super) fn range(&mut self, opener: Span, block: &mut Block) -> Parsed<()> {
        let mark = self.scope.mark();
        let Pipeline { targets, assigns, value } = self.action_pipeline(2, block)?;
        let mut range = self.range_head(&targets, assigns, value, block);
        range.body.reserve(targets.len() + 4);
        let body_mark = self.scope.mark();
        for (&target, variable) in targets.iter().zip(range.key.into_iter().chain([range.item])) {
            self.store_in(target, assigns, true, Expr::new(ExprKind::Variable(variable), target), &mut range.body);
        }
        self.scope.loops += 1;
        let closer = self.branch(opener, range.item, &mut range.body)?;
        self.scope.loops -= 1;
        self.scope.leave_branch(body_mark);
        let mut otherwise = Block::new();
        if matches!(closer, Closer::Else(_)) && !assigns {
            for &target in &targets {
                self.store_in(target, false, false, range.over.clone(), &mut otherwise);
            }
        }
        let outer = self.start_part();
        otherwise.append(&mut self.otherwise(opener, closer)?);
        // `confine_break` puts what follows each `break` inside an `if`, which adds a level of nesting.
        self.enclose(otherwise.iter().map(break_count).sum(), opener)?;
        self.reached = self.reached.max(outer);
        range.otherwise = otherwise;
        self.scope.unwind(mark);
        self.confine_break(&mut range);
        block.push(Node::Range(range));
        Ok(())
    }

    /// Builds a loop, still without its bodies. As in Go, variables that it assigns hold the whole collection until the
    /// first iteration.
    fn range_head(&mut self, targets: &[Span], assigns: bool, mut over: Expr, block: &mut Block) -> Box<Range> {
        if !targets.is_empty() {
            self.remember("items", &mut over, block);
        }
        for &target in targets.iter().filter(|_| assigns) {
            self.store_in(target, true, false, over.clone(), block);
        }
        let key = (targets.len() == 2).then(|| self.scope.allocate("key", true));
        let item = self.scope.allocate("item", true);
        Box::new(Range { over, key, item, body: Block::new(), otherwise: Block::new() })
    }

    /// In Go a `break` in a range's `else` ends only that `else`, while a `continue` there reaches the outer loop. The
    /// tree has no such `break`, so it is rewritten to clear a flag on which the rest of the branch depends.
    fn confine_break(&mut self, range: &mut Range) {
        if range.otherwise.iter().any(breaks) {
            let span = range.over.span;
            let running = self.scope.allocate("running", false);
            self.scope.slots[running.0].assigned = true;
            guard(&mut range.otherwise, running, span);
            range.otherwise.insert(0, Node::Let(running, Expr::new(ExprKind::Constant(Constant::Bool(true)), span)));
        }
    }

    pub(super) fn loop_control(&mut self, span: Span, block: &mut Block) -> Parsed<()> {
        self.close_action()?;
        let keyword = self.text(span);
        if self.scope.loops == 0 {
            return Err(self.error(span, format!("`{keyword}` is only allowed in the body of a `range`")));
        }
        block.push(if keyword == "break" { Node::Break(span) } else { Node::Continue(span) });
        Ok(())
    }
}

/// The number of `break`s in `node`, not counting those inside a nested loop.
fn break_count(node: &Node) -> usize {
    match node {
        Node::Break(_) => 1,
        Node::If(arms, otherwise) => arms.iter().flat_map(|arm| &arm.body).chain(otherwise).map(break_count).sum(),
        _ => 0,
    }
}

fn breaks(node: &Node) -> bool {
    break_count(node) > 0
}

/// Makes each `break` in `block` clear `running`, and what follows it depend on `running`.
fn guard(block: &mut Block, running: Variable, span: Span) {
    let Some(first) = block.iter().position(breaks) else { return };
    let mut rest = block.split_off(first + 1);
    match &mut block[first] {
        Node::If(arms, otherwise) => {
            for branch in arms.iter_mut().map(|arm| &mut arm.body).chain([otherwise]) {
                guard(branch, running, span);
            }
        }
        node => {
            let stop = Expr::new(ExprKind::Constant(Constant::Bool(false)), span);
            *node = Node::Evaluate(Expr::new(ExprKind::Assign(running, Box::new(stop)), span));
        }
    }
    guard(&mut rest, running, span);
    let condition = Expr::new(ExprKind::Variable(running), span);
    block.push(Node::If(vec![Arm { setup: Block::new(), condition, body: rest }], Block::new()));
}
