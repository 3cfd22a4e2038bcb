//! The tree that every dialect lowers to and both back ends run.
//!
//! Names are resolved: a variable is a slot of its definition, and Go's dot is a variable like
//! any other. A [`Node::Let`] is visible to the end of its block.

use std::borrow::Cow;
use std::sync::Arc;

use precast_common::{Escaper, MissingKey, Span};

use crate::{Code, Diagnostic, Source};

/// A named template.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The name that calls refer to.
    pub name: String,
    /// The text that every span in the body points into.
    pub source: Arc<Source>,
    /// The action that opens the definition; empty for a source's top level.
    pub span: Span,
    /// How many of the first variables a caller supplies. An entry has one: the data.
    pub parameters: usize,
    /// What is known of each [`Variable`].
    pub variables: Vec<Slot>,
    /// The nodes that it runs.
    pub body: Block,
}

/// An index into [`Definition::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable(pub usize);

/// What is known of a variable.
#[derive(Clone, Debug)]
pub struct Slot {
    /// A name for readers of generated code; not unique.
    pub name: Cow<'static, str>,
    /// Whether an [`ExprKind::Assign`] targets it. Parameters and loop variables never are.
    pub assigned: bool,
}

/// Nodes that run in order.
pub type Block = Vec<Node>;

/// One step of a template.
#[derive(Clone, Debug)]
pub enum Node {
    /// Writes text as it is.
    Text(String, Span),
    /// Writes a value through a chain of escapers, first to last.
    Print(Expr, Vec<Escaper>),
    /// Gives a variable its first value.
    Let(Variable, Expr),
    /// Evaluates an expression for its effect.
    Evaluate(Expr),
    /// Runs the first arm whose condition is true, or else the block.
    If(Vec<Arm>, Block),
    /// Runs a body for each item.
    Range(Box<Range>),
    /// Leaves the innermost loop.
    Break(Span),
    /// Starts the innermost loop's next iteration.
    Continue(Span),
    /// Runs another definition.
    Invoke(Invoke),
}

/// One branch of a [`Node::If`]. A chain of `else if` is a flat list of these, so walking a long one needs no
/// recursion.
#[derive(Clone, Debug)]
pub struct Arm {
    /// Runs before the condition. What it declares is also visible to all later branches.
    pub setup: Block,
    /// Tested for Go's truth.
    pub condition: Expr,
    /// Runs if the condition is true.
    pub body: Block,
}

/// A loop.
#[derive(Clone, Debug)]
pub struct Range {
    /// What is walked.
    pub over: Expr,
    /// The variable for the index or key. A range over an integer or a one-value iterator has no key.
    pub key: Option<Variable>,
    /// The variable for the item.
    pub item: Variable,
    /// Runs for each item.
    pub body: Block,
    /// Runs if there is no item.
    pub otherwise: Block,
}

/// A call of one definition from another.
#[derive(Clone, Debug)]
pub struct Invoke {
    /// The callee. In a [`Program`](crate::Program) it is always defined.
    pub name: String,
    /// One for each of the callee's parameters.
    pub arguments: Vec<Expr>,
    /// The callee's name in the source.
    pub span: Span,
}

/// Something that gives a value.
#[derive(Clone, Debug)]
pub struct Expr {
    /// How the value is found.
    pub kind: ExprKind,
    /// The text that an error points at.
    pub span: Span,
}

/// The kinds of [`Expr`]. The large variants are boxed, because the parser spends much of its time moving
/// expressions.
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A literal.
    Constant(Constant),
    /// A variable's value.
    Variable(Variable),
    /// Changes a variable, and gives the new value.
    Assign(Variable, Box<Expr>),
    /// A field, a map key or a method call.
    Member(Box<Member>),
    /// A function call.
    Call(Function, Box<Arguments>),
    /// The first operand that decides the outcome, or else the last. Later ones are not evaluated.
    Logic(Logic, Box<Arguments>),
    /// The output of a block, as a string. A `break` or `continue` inside it never refers to a loop outside.
    Capture(Block, Captured),
    /// An expression that fails when it is evaluated.
    Fail(Box<Failure>),
}

/// The kind of string that an [`ExprKind::Capture`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Captured {
    /// A plain one, which is escaped again if it is printed.
    Text,
    /// Trusted HTML.
    Html,
}

/// A literal value.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    /// No value: what a template called without an argument gets.
    Missing,
    /// Go's untyped `nil`.
    Nil,
    /// `true` or `false`.
    Bool(bool),
    /// An `int`, unless a parameter asks for another numeric type.
    Int(i64),
    /// An integer too large for `int`, which only a parameter can take.
    Uint(u64),
    /// A `float64`, unless a parameter asks for another numeric type.
    Float(f64),
    /// A `complex128`.
    Complex(f64, f64),
    /// A string.
    String(String),
    /// A string that is not UTF-8.
    Bytes(Vec<u8>),
}

/// `receiver.name arguments`.
#[derive(Clone, Debug)]
pub struct Member {
    /// The value that has the member.
    pub receiver: Expr,
    /// The name as the template spells it.
    pub name: String,
    /// A method's arguments.
    pub arguments: Arguments,
    /// What an absent map key gives.
    pub missing_key: MissingKey,
    /// Whether a nil `any` receiver counts as no value, rather than as an error. Go unwraps the
    /// result of each pipeline, but neither a range's item nor a step in a chain.
    pub nil_is_missing: bool,
    /// Whether the receiver is a dot that `range` or `with` has moved, so that `$` may have been meant.
    pub on_moved_dot: bool,
}

/// The arguments of a call.
#[derive(Clone, Debug, Default)]
pub struct Arguments {
    /// In the order in which the callee takes them.
    pub values: Vec<Expr>,
    /// Whether the last was piped in, and so is evaluated before the others.
    pub piped: bool,
    /// The indexes of the arguments for which a nil `any` reaches a custom function as no value. See
    /// [`Member::nil_is_missing`].
    pub nil_is_missing: Vec<usize>,
}

/// `and` or `or`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logic {
    /// Stops at a false operand.
    And,
    /// Stops at a true operand.
    Or,
}

/// What a call calls. The number of arguments has been checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Function {
    /// One of Go's predefined functions.
    Builtin(Builtin),
    /// One of the user's, by name.
    Custom(String),
    /// One of a dialect's own, by its name in the runtime's `dialects` module. Its result is erased.
    Dialect(&'static str),
    /// Like `Dialect`, for a function that also has a generic form in `dialects::typed`. That form borrows each
    /// argument with its static type, and returns a static type too.
    TypedDialect(&'static str),
}

/// Go's predefined functions, other than `and` and `or`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the Go function of that name")]
pub enum Builtin {
    Not,
    Len,
    Index,
    Slice,
    Call,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    Print,
    Printf,
    Println,
    Html,
    Js,
    Urlquery,
}

/// An error that Go reports only on reaching it.
#[derive(Clone, Debug)]
pub struct Failure {
    /// What is wrong. It has no location, since the expression has one.
    pub diagnostic: Diagnostic,
    /// Whether it is a build error. Failures that working templates often have in branches that never run are not.
    pub refused: bool,
}

impl Expr {
    /// An expression of `kind` at `span`.
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// The text, if this is a string constant.
    #[inline]
    pub fn as_text(&self) -> Option<&str> {
        if let ExprKind::Constant(Constant::String(text)) = &self.kind { Some(text) } else { None }
    }

    /// A mistake that a build refuses and the interpreter reports on reaching it.
    pub fn mistake(diagnostic: Diagnostic, span: Span) -> Self {
        Self::new(ExprKind::Fail(Box::new(Failure { diagnostic, refused: true })), span)
    }

    /// A failure that both back ends report on reaching it.
    pub fn failure(diagnostic: Diagnostic, span: Span) -> Self {
        Self::new(ExprKind::Fail(Box::new(Failure { diagnostic, refused: false })), span)
    }

    /// What stands for a mistake that the parser has reported. The analysis takes its value as unknown.
    pub(crate) fn placeholder(span: Span) -> Self {
        Self::mistake(Diagnostic::new(Code::Syntax, ""), span)
    }
}

impl Failure {
    pub(crate) fn is_placeholder(&self) -> bool {
        self.diagnostic.message.is_empty()
    }
}

impl Definition {
    /// Whether it holds only white space. Such a definition never replaces another.
    pub fn is_blank(&self) -> bool {
        self.body.iter().all(|node| matches!(node, Node::Text(text, _) if text.trim().is_empty()))
    }

    /// Whether it is the text of a source outside any `define`.
    pub(crate) fn is_top_level(&self) -> bool {
        self.span == Span::default()
    }

    /// Whether it is a Go `define`. The tree does not say, but the keyword is right before the name.
    pub(crate) fn is_define(&self) -> bool {
        self.source.text[..self.span.start as usize].trim_end().ends_with("define")
    }

    /// Whether it is the body of a Go `block`.
    pub(crate) fn is_block(&self) -> bool {
        !self.is_top_level() && !self.is_define()
    }

    /// Whether it is in the same source as `other`.
    pub(crate) fn is_beside(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source)
    }

    /// Whether it was made from the same text as `other`, whatever its name and its escaping.
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        self.is_beside(other) && self.span == other.span
    }
}
