//! What the machine runs: the tree with every name resolved to a slot, an index or a function.

use std::sync::Arc;

use precast_common::Escaper;
use precast_parser::Source;
use precast_parser::tree::{Builtin, Failure};

use crate::builtins::Printer;
use crate::data::Name;
use crate::error::Site;
use crate::function::Entry;
use crate::output::SizeHint;
use crate::support::Support;
use crate::{Func, Value};

/// An entry and all that it can reach.
pub(super) struct Code {
    /// The entry comes first.
    pub routines: Vec<Routine>,
    pub size_hint: SizeHint,
}

pub(super) struct Routine {
    pub source: Arc<Source>,
    pub slots: usize,
    pub body: Block,
}

pub(super) type Block = Box<[Step]>;

pub(super) enum Step {
    Text(Box<str>),
    Print(Box<Print>),
    Let(usize, Expr),
    Evaluate(Expr),
    If(Box<[Arm]>, Block),
    Range(Box<Range>),
    Break,
    Continue,
    Invoke(usize, Box<[Expr]>, Site),
}

/// A value with the text on either side of it.
pub(super) struct Print {
    pub before: Box<str>,
    pub value: Expr,
    pub chain: Box<[Escaper]>,
    pub after: Box<str>,
    pub site: Site,
}

pub(super) struct Arm {
    pub setup: Block,
    pub condition: Expr,
    pub body: Block,
}

pub(super) struct Range {
    pub over: Expr,
    pub key: Option<usize>,
    pub item: usize,
    pub body: Block,
    pub otherwise: Block,
    pub site: Site,
}

pub(super) enum Expr {
    Missing,
    Constant(Value),
    Text(Box<str>),
    Variable(usize),
    Assign(usize, Box<Expr>),
    Member(Box<Member>),
    Call(Box<Call>),
    /// Stops at the first operand whose truth is the flag.
    Logic(bool, Arguments),
    Capture(Block),
    Fail(Box<Failure>, Site),
}

pub(super) struct Member {
    pub receiver: Expr,
    pub text: Box<str>,
    /// All but the text, which it cannot borrow from here.
    pub rules: Name<'static>,
    pub arguments: Arguments,
    pub site: Site,
}

pub(super) struct Call {
    pub callee: Callee,
    pub arguments: Arguments,
    pub site: Site,
}

pub(super) struct Arguments {
    pub written: Box<[Expr]>,
    /// The last argument, which is evaluated first.
    pub piped: Option<Box<Expr>>,
    pub nil_is_missing: Box<[usize]>,
}

#[derive(Clone)]
pub(super) enum Callee {
    Builtin(Builtin),
    Printer(Printer),
    Support(Support),
    Library(&'static Entry),
    Closure(Func),
}
