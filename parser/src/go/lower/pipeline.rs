//! Gathers operands into commands, and commands into pipelines.

use std::mem;

use precast_common::Span;

use super::Lowering;
use super::functions::refuse_overflow;
use super::operands::{Form, Operand};
use crate::go::syntax::Flow;
use crate::tree::{Arguments, Constant, Expr, ExprKind, Node};
use crate::{Code, Diagnostic, html};

/// What has been read of a pipeline.
#[derive(Default)]
pub(super) struct Pipeline {
    pub targets: Targets,
    /// The value of the commands that have ended.
    value: Option<Expr>,
    /// The first operand of the command being read, once another is known to follow.
    pub head: Option<Operand>,
    arguments: Arguments,
    /// What `reached` was before it.
    pub outer_reached: usize,
}

/// The variables that get a pipeline's value.
#[derive(Clone, Copy, Default)]
pub(super) struct Targets {
    spans: [Span; 2],
    count: u8,
    /// `=` rather than `:=`.
    pub assigns: bool,
}

impl Targets {
    pub fn push(&mut self, variable: Span) {
        self.spans[usize::from(self.count)] = variable;
        self.count += 1;
    }

    pub fn variables(&self) -> &[Span] {
        &self.spans[..usize::from(self.count)]
    }
}

impl Pipeline {
    pub fn new(targets: Targets, value: Option<Expr>, outer_reached: usize) -> Self {
        Self { targets, value, outer_reached, ..Self::default() }
    }

    /// Takes the targets and the value, which is missing if the action has no pipeline.
    #[inline]
    pub fn take(&mut self, span: Span) -> (Targets, Expr) {
        let missing = || Expr::new(ExprKind::Constant(Constant::Missing), span);
        (mem::take(&mut self.targets), self.value.take().unwrap_or_else(missing))
    }
}

impl Lowering<'_> {
    pub(super) fn start_inner_pipeline(&mut self, open: Span) -> Flow {
        let inner = Pipeline::new(Targets::default(), None, self.start_part());
        self.outer_pipelines.push((mem::replace(&mut self.pipeline, inner), open));
        self.deepen(open)
    }

    pub(super) fn end_inner_pipeline(&mut self, close: Span) {
        let Some((outer, open)) = self.outer_pipelines.pop() else { return };
        let (targets, mut value) = self.pipeline.take(close);
        let outer_reached = mem::replace(&mut self.pipeline, outer).outer_reached;
        self.depth -= 1;
        if let &[target] = targets.variables() {
            if !targets.assigns {
                let variable = self.declare(target, false);
                self.scope.hoisted.push(Node::Let(variable, Expr::new(ExprKind::Constant(Constant::Missing), target)));
            }
            value = self.assignment(target, false, value);
        }
        let form = Form::Parenthesised(html::parenthesised(value));
        self.operand = Some(Operand { form, span: open.to(close), outer_reached });
    }

    /// Makes the operand the head of its command, or else the next argument.
    pub(super) fn add_operand(&mut self, is_last: bool) -> Flow {
        let Some(operand) = self.operand.take() else { return Ok(()) };
        self.reached = self.reached.max(operand.outer_reached);
        if self.pipeline.head.is_none() {
            self.pipeline.head = Some(operand);
            return Ok(());
        }
        let unwraps_nil = self.unwraps_nil(&operand.form);
        let value = self.value_of(operand.form, operand.span)?;
        let Pipeline { arguments, value: piped, .. } = &mut self.pipeline;
        if unwraps_nil {
            arguments.nil_is_missing.push(arguments.values.len());
        }
        // A `Vec` would allocate for four values at once, but most calls have one or two arguments.
        if arguments.values.is_empty() {
            arguments.values.reserve_exact(if is_last { 1 } else { 3 } + usize::from(piped.is_some()));
        }
        arguments.values.push(value);
        Ok(())
    }

    /// Ends the command, whose value becomes that of the pipeline.
    #[inline]
    pub(super) fn apply_command(&mut self) -> Flow {
        let is_alone = self.pipeline.head.is_none() && self.pipeline.value.is_none();
        match self.operand.take_if(|operand| is_alone && matches!(operand.form, Form::Member(_))) {
            Some(Operand { form: Form::Member(value), outer_reached, .. }) => {
                self.reached = self.reached.max(outer_reached);
                self.pipeline.value = Some(value);
                Ok(())
            }
            _ => self.apply_arguments(),
        }
    }

    fn apply_arguments(&mut self) -> Flow {
        let last = self.operand.as_ref().map(|operand| operand.span).unwrap_or_default();
        self.add_operand(true)?;
        let Some(head) = self.pipeline.head.take() else { return Ok(()) };
        let mut arguments = mem::take(&mut self.pipeline.arguments);
        if let Some(piped) = self.pipeline.value.take() {
            arguments.piped = true;
            arguments.nil_is_missing.push(arguments.values.len());
            arguments.values.reserve_exact(1);
            arguments.values.push(piped);
        }
        let span = head.span.to(last);
        self.pipeline.value = Some(self.apply(head, arguments, span)?);
        Ok(())
    }

    #[inline]
    fn apply(&mut self, head: Operand, arguments: Arguments, span: Span) -> Flow<Expr> {
        Ok(match head.form {
            Form::Function => self.call(head.span, arguments, span)?,
            Form::Refused(expr) => expr,
            Form::Member(mut expr) => {
                if let (ExprKind::Member(member), [_, ..]) = (&mut expr.kind, &*arguments.values) {
                    member.arguments = arguments;
                }
                expr
            }
            Form::Literal(expr) if arguments.piped => {
                let message = format!("`{}` is no function, so nothing can be piped to it", self.slice(expr.span));
                self.refuse(expr.span, Diagnostic::new(Code::Syntax, message))?
            }
            Form::Literal(Expr { kind: ExprKind::Constant(Constant::Nil), span }) => {
                Expr::failure(Diagnostic::new(Code::WrongType, "`nil` can only be an argument"), span)
            }
            Form::Literal(mut expr) | Form::Variable(mut expr) | Form::Parenthesised(mut expr) => {
                if arguments.values.is_empty() {
                    refuse_overflow(&mut expr);
                    return Ok(expr);
                }
                let message = format!("`{}` is no function, so it takes no arguments", self.slice(expr.span));
                Expr::mistake(Diagnostic::new(Code::ArgumentCount, message), span)
            }
        })
    }
}
