//! Lowers each action once it has ended, and the blocks that actions open and close.

use std::mem;
use std::sync::Arc;

use precast_common::Span;

use super::loops::Loop;
use super::pipeline::Targets;
use super::scope::Scope;
use super::{Action, Lowering};
use crate::go::syntax::{Flow, Statement};
use crate::tree::{Arm, Block, Constant, Definition, Expr, ExprKind, Invoke, Node, Slot, Variable};

/// A block whose `end` has not come yet.
pub(super) struct OpenBlock<'s> {
    construct: Construct<'s>,
    keyword: Span,
    /// The nodes before it.
    outer: Block,
    outer_dot: Variable,
    /// The scope's mark before the block, and before its current branch.
    marks: (usize, usize),
}

pub(super) enum Construct<'s> {
    /// An `if` or a `with`, and whether its `else` has started.
    Conditional(Vec<Arm>, bool),
    Loop(Loop),
    /// A `define` or a `block`, with its name if that could be read, and the scope around it.
    Definition(Option<(String, Span)>, Box<Scope<'s>>),
}

impl<'s> Lowering<'s> {
    #[inline]
    pub(super) fn statement(&mut self) -> Flow {
        let Action { statement, keyword, .. } = self.action;
        if matches!(statement, Statement::If | Statement::With) {
            // What the condition declares belongs to its arm, so the block opens first.
            let outer = mem::take(&mut self.block);
            self.open_block(Construct::Conditional(Vec::with_capacity(1), false), outer);
        }
        if !self.scope.hoisted.is_empty() {
            self.block.append(&mut self.scope.hoisted);
        }
        let (targets, value) = self.pipeline.take(self.action.name.as_ref().map_or(keyword, |name| name.1));
        match statement {
            Statement::Pipeline if targets.variables().is_empty() => self.block.push(Node::Print(value, Vec::new())),
            Statement::Pipeline => _ = self.store(targets, value),
            Statement::If | Statement::With | Statement::ElseIf => return self.start_arm(targets, value),
            Statement::Range => return self.start_loop(targets, value),
            Statement::Else => return self.start_else(),
            Statement::End => return self.end_block(),
            Statement::Break | Statement::Continue => return self.loop_control(),
            Statement::Define => return self.start_definition(),
            Statement::Template | Statement::Block => return self.invocation(targets, value),
            Statement::Comment | Statement::Stray => {}
        }
        Ok(())
    }

    /// Gives the pipeline's value to its variable, if it has one. Returns an expression for the value.
    #[inline]
    fn store(&mut self, targets: Targets, value: Expr) -> Expr {
        let (&[target], span) = (targets.variables(), value.span) else { return value };
        self.store_in(target, targets.assigns, false, value);
        match self.scope.resolve(self.slice(target)).flatten() {
            Some(variable) => Expr::new(ExprKind::Variable(variable), span),
            None => Expr::new(ExprKind::Constant(Constant::Missing), span),
        }
    }

    pub(super) fn store_in(&mut self, target: Span, assigns: bool, from_range: bool, value: Expr) {
        let node = if assigns {
            Node::Evaluate(self.assignment(target, from_range, value))
        } else {
            Node::Let(self.declare(target, from_range), value)
        };
        self.block.push(node);
    }

    /// Stores `value` in a new variable that the template cannot name, and replaces `value` with a read of that
    /// variable.
    pub(super) fn remember(&mut self, name: &'static str, value: &mut Expr) -> Variable {
        let variable = self.scope.allocate(name, false);
        let reference = Expr::new(ExprKind::Variable(variable), value.span);
        self.block.push(Node::Let(variable, mem::replace(value, reference)));
        variable
    }

    /// Opens a block for the action, with `outer` as the nodes before it.
    #[inline]
    pub(super) fn open_block(&mut self, construct: Construct<'s>, outer: Block) {
        let Action { keyword, mark, .. } = self.action;
        self.open_blocks.push(OpenBlock { construct, keyword, outer, outer_dot: self.scope.dot, marks: (mark, mark) });
    }

    /// Starts a branch of the innermost block, in which dot is `dot`.
    pub(super) fn enter_branch(&mut self, dot: Variable) -> Flow {
        let Some(open) = self.open_blocks.last_mut() else { return Ok(()) };
        (open.marks.1, self.scope.dot) = (self.scope.mark(), dot);
        let keyword = open.keyword;
        self.deepen(keyword)
    }

    /// Ends the current branch, and gives its nodes.
    #[inline]
    fn leave_branch(&mut self) -> Block {
        if let Some(open) = self.open_blocks.last() {
            self.scope.dot = open.outer_dot;
            self.scope.leave_branch(open.marks.1);
            self.depth -= 1;
        }
        mem::take(&mut self.block)
    }

    /// Starts an `if` or a `with`, or a further arm of one.
    fn start_arm(&mut self, targets: Targets, value: Expr) -> Flow {
        let mut condition = self.store(targets, value);
        let moves_dot = self.open_blocks.last().is_some_and(|open| self.slice(open.keyword) == "with");
        let dot = if moves_dot { self.remember("dot", &mut condition) } else { self.scope.dot };
        if let Some(OpenBlock { construct: Construct::Conditional(arms, _), .. }) = self.open_blocks.last_mut() {
            arms.push(Arm { setup: mem::take(&mut self.block), condition, body: Block::new() });
        }
        self.enter_branch(dot)
    }

    pub(super) fn end_arm(&mut self) {
        let body = self.leave_branch();
        if let Some(OpenBlock { construct: Construct::Conditional(arms, _), .. }) = self.open_blocks.last_mut() {
            set_body(arms, body);
        }
    }

    fn start_else(&mut self) -> Flow {
        let body = self.leave_branch();
        let Some(mut open) = self.open_blocks.pop() else { return Ok(()) };
        match &mut open.construct {
            Construct::Conditional(arms, in_else) => {
                set_body(arms, body);
                *in_else = true;
            }
            Construct::Loop(open) => self.start_loop_else(open, body),
            Construct::Definition(..) => {}
        }
        self.open_blocks.push(open);
        self.enter_branch(self.scope.dot)
    }

    fn end_block(&mut self) -> Flow {
        let body = self.leave_branch();
        let Some(OpenBlock { construct, keyword, outer, marks, .. }) = self.open_blocks.pop() else { return Ok(()) };
        self.block = outer;
        let node = match construct {
            Construct::Conditional(arms, true) => Node::If(arms, body),
            Construct::Conditional(mut arms, false) => {
                set_body(&mut arms, body);
                Node::If(arms, Block::new())
            }
            Construct::Loop(open) => self.end_loop(open, body, keyword)?,
            Construct::Definition(name, outer) => {
                let variables = mem::replace(&mut self.scope, *outer).slots;
                return name.map_or(Ok(()), |(name, span)| self.end_definition(name, span, variables, body));
            }
        };
        self.scope.unwind(marks.0);
        self.block.push(node);
        Ok(())
    }

    fn invocation(&mut self, targets: Targets, value: Expr) -> Flow {
        let (argument, defines) = (self.store(targets, value), self.action.statement == Statement::Block);
        let name = if defines { self.action.name.clone() } else { self.action.name.take() };
        if let Some((name, span)) = name {
            self.block.push(Node::Invoke(Invoke { name, arguments: vec![argument], span }));
        }
        if defines { self.start_definition() } else { Ok(()) }
    }

    fn start_definition(&mut self) -> Flow {
        let scope = Box::new(mem::replace(&mut self.scope, Scope::new()));
        let (name, outer) = (self.action.name.take(), mem::take(&mut self.block));
        self.open_block(Construct::Definition(name, scope), outer);
        self.enter_branch(Scope::DATA)
    }

    fn end_definition(&mut self, name: String, span: Span, variables: Vec<Slot>, body: Block) -> Flow {
        self.define(name.clone(), span, variables, body)?;
        self.places.entry(name).or_insert(self.definitions.len() - 1);
        Ok(())
    }

    pub(super) fn top_level(&mut self) -> Flow {
        let (variables, body) = (mem::take(&mut self.scope.slots), mem::take(&mut self.block));
        self.define(self.source.name.clone(), Span::default(), variables, body)
    }

    fn define(&mut self, name: String, span: Span, variables: Vec<Slot>, body: Block) -> Flow {
        let source = Arc::clone(self.source);
        let mut definition = Definition { name, source, span, parameters: 1, variables, body };
        let blank = definition.is_blank();
        if !blank {
            definition.body.insert(0, Node::Let(Scope::ROOT, Expr::new(ExprKind::Variable(Scope::DATA), span)));
        }
        match self.places.get(&definition.name).map(|&place| &mut self.definitions[place]) {
            None => self.definitions.push(definition),
            Some(earlier) if earlier.is_blank() => *earlier = definition,
            Some(_) if blank => {}
            Some(earlier) => {
                let span = if span == Span::default() { earlier.span } else { span };
                let message = format!("`{}` is defined twice in this source", definition.name);
                return self.mistakes.add(*self.source.syntax_error(span, message));
            }
        }
        Ok(())
    }
}

fn set_body(arms: &mut [Arm], body: Block) {
    if let Some(arm) = arms.last_mut() {
        arm.body = body;
    }
}
