//! Flattens statements into operations.
//!
//! The methods that are never inlined have large locals, which would otherwise be on the stack
//! once for each level of nesting.

use std::mem;

use precast_common::printf::{self, Piece};
use precast_common::{Escaper, Span};
use precast_parser::plan::Edit;
use precast_parser::tree::{self, Builtin, Constant, ExprKind, Function, Node, Variable};

use super::Lowering;
use super::exprs::is_path;
use crate::dynamic::code::{Action, Op, Ops, Print, Range};
use crate::escape::FastPath;
use crate::output::Literal;

impl<'t> Lowering<'t, '_> {
    /// The operations of a routine or of a captured block.
    pub(super) fn body(&mut self, nodes: &'t [Node]) -> Ops<'t> {
        let outer = (mem::replace(&mut self.ops, Vec::with_capacity(1 + count(nodes))), mem::take(&mut self.text));
        self.block(nodes);
        self.mark(Action::Return);
        self.text = outer.1;
        mem::replace(&mut self.ops, outer.0)
    }

    /// Adds an operation, and returns its index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push(&mut self, action: Action<'t>) -> usize {
        self.ops.push(Op { text: Literal::new(mem::take(&mut self.text)), action });
        self.ops.len() - 1
    }

    /// Adds an operation that has no operands.
    #[inline(never)]
    fn mark(&mut self, action: Action<'t>) {
        self.push(action);
    }

    /// The index of the next operation, for use as a jump's target. Pending text is written first, so that a jump skips
    /// it.
    pub(super) fn label(&mut self) -> usize {
        if !self.text.is_empty() {
            self.mark(Action::Nothing);
        }
        self.ops.len()
    }

    fn text(&mut self, text: &'t str) {
        if !text.is_empty() {
            self.label();
            self.text = text;
        }
    }

    /// The `text` at `span`, after any edit by the HTML pass.
    pub(super) fn edited(&mut self, text: &'t str, span: Span) -> &'t str {
        match self.edit(span) {
            None | Some(Edit::Keep) => text,
            Some(Edit::Text(tidied)) => tidied,
            Some(_) => "",
        }
    }

    pub(super) fn block(&mut self, nodes: &'t [Node]) {
        for node in nodes {
            match node {
                Node::Text(text, span) => {
                    self.mark_output(*span);
                    let text = self.edited(text, *span);
                    self.text(text);
                }
                Node::Print(value, _) => {
                    self.mark_output(value.span);
                    self.print(value);
                    self.mark_output(Span::default());
                }
                Node::If(arms, otherwise) => self.conditional(arms, otherwise),
                Node::Range(range) => self.range(range),
                Node::Let(variable, value) => self.declaration(*variable, value),
                Node::Evaluate(value) => self.evaluation(value),
                Node::Break(_) => self.leave_loop(),
                Node::Continue(_) => self.end_iteration(),
                Node::Invoke(invoke) => self.invoke(invoke),
            }
        }
    }

    /// In a marked set, records that the output from here on comes from `span`.
    #[inline(never)]
    fn mark_output(&mut self, span: Span) {
        if self.host.marks {
            self.push(Action::Mark(&self.current.definition.source, span));
        }
    }

    fn leave_loop(&mut self) {
        self.mark(Action::Return);
    }

    fn end_iteration(&mut self) {
        self.mark(Action::Next);
    }

    /// Lowers `$x := value`. If the value is another variable and neither is ever assigned, the two share a slot.
    fn declaration(&mut self, variable: Variable, value: &'t tree::Expr) {
        let slots = &self.current.definition.variables;
        match value.kind {
            ExprKind::Variable(original) if !slots[variable.0].assigned && !slots[original.0].assigned => {
                self.alias(self.current.base + variable.0, self.slot(original));
            }
            _ => self.store(variable, value),
        }
    }

    #[inline(never)]
    fn store(&mut self, variable: Variable, value: &'t tree::Expr) {
        let value = self.expr(value);
        self.push(Action::Let(self.slot(variable), value));
    }

    #[inline(never)]
    fn evaluation(&mut self, value: &'t tree::Expr) {
        if let ExprKind::Assign(variable, value) = &value.kind {
            return self.store(*variable, value);
        }
        let value = self.expr(value);
        self.push(Action::Evaluate(value));
    }

    #[inline(never)]
    fn print(&mut self, value: &'t tree::Expr) {
        let (value, chain): (_, &[Escaper]) = match self.edit(value.span) {
            None => (value, &[]),
            Some(Edit::Print(chain, replacement)) => (replacement.as_deref().unwrap_or(value), chain),
            Some(_) => return,
        };
        if let (ExprKind::Constant(Constant::String(text)), []) = (&value.kind, chain) {
            self.text(text);
        } else if self.constant_printf(value, chain).or_else(|| self.printed_render(value, chain)).is_none() {
            let (fast_path, site, value) = (FastPath::of(chain), self.site(value.span), self.expr(value));
            self.push(Action::Print(Print { value, fast_path, chain, site }));
        }
    }

    /// Lowers a `printf` to its texts and one operation for each argument. This applies only if the format is constant
    /// and the arguments are paths that match its directives.
    fn constant_printf(&mut self, call: &'t tree::Expr, chain: &'t [Escaper]) -> Option<()> {
        let ExprKind::Call(Function::Builtin(Builtin::Printf), arguments) = &call.kind else { return None };
        let (format, values) = arguments.values.split_first()?;
        let ExprKind::Constant(Constant::String(format)) = &format.kind else { return None };
        if !values.iter().all(is_path) || (arguments.piped && values.len() > 1) {
            return None;
        }
        let pieces = printf::pieces(format, values.len(), chain)?;
        let mut values = values.iter();
        for piece in pieces {
            match piece {
                Piece::Text(text) => self.text(text),
                Piece::Directive(_, spec) => {
                    let (value, site) = (self.expr(values.next()?), self.site(call.span));
                    self.push(Action::Directive(Print { value, fast_path: FastPath::of(chain), chain, site }, spec));
                }
            }
        }
        Some(())
    }

    fn range(&mut self, range: &'t tree::Range) {
        let head = self.range_head(range);
        self.loops += 1;
        self.block(&range.body);
        self.loops -= 1;
        self.end_iteration();
        let otherwise = self.label();
        self.block(&range.otherwise);
        let end = self.label();
        if let Action::Range(range) = &mut self.ops[head].action {
            (range.otherwise, range.end) = (otherwise, end);
        }
    }

    #[inline(never)]
    fn range_head(&mut self, tree::Range { over, key, item, .. }: &'t tree::Range) -> usize {
        let (site, key, item) = (self.site(over.span), key.map(|key| self.slot(key)), self.slot(*item));
        let over = self.expr(over);
        self.push(Action::Range(Range { over, key, item, otherwise: 0, end: 0, site }))
    }
}

/// About how many operations `nodes` become. Operations are large, so growing their list is costly.
fn count(nodes: &[Node]) -> usize {
    let of_node = |node: &Node| match node {
        Node::Text(..) => 0,
        Node::If(arms, otherwise) => {
            arms.iter().map(|arm| 2 + arm.setup.len() + count(&arm.body)).sum::<usize>() + count(otherwise)
        }
        Node::Range(range) => 2 + count(&range.body) + count(&range.otherwise),
        _ => 1,
    };
    nodes.iter().map(of_node).sum()
}
