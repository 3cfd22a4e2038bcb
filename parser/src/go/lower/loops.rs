//! Lowers `range`, `break` and `continue`.

use std::mem;

use precast_common::Span;

use super::blocks::Construct;
use super::pipeline::Targets;
use super::{Action, Lowering};
use crate::go::syntax::{Flow, Statement};
use crate::tree::{Arm, Block, Constant, Expr, ExprKind, Node, Range, Variable};

/// A `range` whose `end` has not come yet.
pub(super) struct Loop {
    range: Box<Range>,
    targets: Targets,
    /// The scope's mark before the targets were declared.
    mark: usize,
    /// Once the `else` has started, what `reached` was before it.
    before_else: Option<usize>,
}

impl Lowering<'_> {
    pub(super) fn start_loop(&mut self, targets: Targets, over: Expr) -> Flow {
        let range = self.range_head(targets, over);
        let outer = mem::replace(&mut self.block, Block::with_capacity(targets.variables().len() + 4));
        let (mark, item) = (self.scope.mark(), range.item);
        for (&target, variable) in targets.variables().iter().zip(range.key.into_iter().chain([item])) {
            self.store_in(target, targets.assigns, true, Expr::new(ExprKind::Variable(variable), target));
        }
        self.scope.loops += 1;
        self.open_block(Construct::Loop(Loop { range, targets, mark, before_else: None }), outer);
        self.enter_branch(item)
    }

    /// Builds a loop, still without its bodies. As in Go, variables that it assigns hold the whole collection until the
    /// first iteration.
    fn range_head(&mut self, targets: Targets, mut over: Expr) -> Box<Range> {
        if !targets.variables().is_empty() {
            self.remember("items", &mut over);
        }
        for &target in targets.variables().iter().filter(|_| targets.assigns) {
            self.store_in(target, true, false, over.clone());
        }
        let key = (targets.variables().len() == 2).then(|| self.scope.allocate("key", true));
        let item = self.scope.allocate("item", true);
        Box::new(Range { over, key, item, body: Block::new(), otherwise: Block::new() })
    }

    fn end_body(&mut self, open: &mut Loop, body: Block) {
        open.range.body = body;
        self.scope.loops -= 1;
        self.scope.leave_branch(open.mark);
    }

    pub(super) fn start_loop_else(&mut self, open: &mut Loop, body: Block) {
        self.end_body(open, body);
        for &target in open.targets.variables().iter().filter(|_| !open.targets.assigns) {
            self.store_in(target, false, false, open.range.over.clone());
        }
        open.before_else = Some(self.start_part());
    }

    /// The loop, whose last branch is `branch`.
    pub(super) fn end_loop(&mut self, mut open: Loop, branch: Block, keyword: Span) -> Flow<Node> {
        let Some(outer) = open.before_else else {
            self.end_body(&mut open, branch);
            return Ok(Node::Range(open.range));
        };
        // `confine_break` puts what follows each `break` inside an `if`, which adds a level of nesting.
        self.enclose(branch.iter().map(break_count).sum(), keyword)?;
        self.reached = self.reached.max(outer);
        open.range.otherwise = branch;
        self.confine_break(&mut open.range);
        Ok(Node::Range(open.range))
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

    pub(super) fn loop_control(&mut self) -> Flow {
        let Action { statement, keyword, .. } = self.action;
        if self.scope.loops > 0 {
            self.block.push(if statement == Statement::Break { Node::Break(keyword) } else { Node::Continue(keyword) });
        } else if !self.mistakes.action_is_broken {
            let message = format!("`{}` is only allowed in the body of a `range`", self.slice(keyword));
            self.mistakes.add_unbalanced(*self.source.syntax_error(keyword, message))?;
        }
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
