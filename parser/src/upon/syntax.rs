//! An upon template as it is written. Names are kept as spans of the source.

use std::collections::BTreeSet;
use std::sync::Arc;

use precast_common::Span;

use crate::Source;
use crate::tree::Constant;

#[derive(Debug)]
pub(crate) struct Template {
    pub source: Arc<Source>,
    pub(super) body: Vec<Statement>,
    /// The names that start a path and that no block around it binds.
    pub(super) free_names: BTreeSet<String>,
    /// The templates that it includes without `with`.
    pub(super) shares_scope_with: BTreeSet<String>,
}

#[derive(Debug)]
pub(super) enum Statement {
    Text(Span),
    Print(Expression),
    If(Vec<Branch>, Vec<Statement>),
    For(Box<For>),
    With(Box<With>),
    Include(Box<Include>),
}

#[derive(Debug)]
pub(super) struct Branch {
    pub negated: bool,
    pub condition: Expression,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub(super) struct For {
    pub key: Option<Span>,
    pub item: Span,
    pub over: Expression,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub(super) struct With {
    pub value: Expression,
    pub name: Span,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub(super) struct Include {
    pub name: String,
    pub span: Span,
    pub root: Option<Expression>,
}

#[derive(Debug)]
pub(super) struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
    /// How many levels its tree has. The parser's own depth does not show that, because it reads a chain of filters
    /// in a loop.
    pub height: usize,
}

#[derive(Debug)]
pub(super) enum ExpressionKind {
    Constant(Constant),
    /// The steps of a path, of which there is at least one.
    Path(Vec<Step>),
    /// A function's name and arguments. A filter's piped value is the first argument.
    Call(Span, Vec<Expression>),
    List(Vec<Expression>),
    /// Keys and values in turn.
    Map(Vec<Expression>),
}

#[derive(Debug)]
pub(super) struct Step {
    /// The name or the digits.
    pub span: Span,
    pub index: Option<usize>,
    /// Whether it follows `?.`.
    pub optional: bool,
}
