//! What the machine runs: each template as a flat list of operations, with every name resolved
//! to a slot, an index or a function. It borrows its text from the tree.

use std::cmp::Ordering;

use precast_common::Escaper;
use precast_common::printf::Spec;
use precast_parser::tree::{Builtin, Failure};
use precast_parser::{Program, Source};
use self_cell::self_cell;

use crate::data::Name;
use crate::dialects::{DialectFn, Spares};
use crate::error::Site;
use crate::escape::FastPath;
use crate::format::Printer;
use crate::function::Entry;
use crate::output::{Literal, SizeHint};
use crate::{Func, Value};

/// An entry and all that it can reach.
pub(super) struct Code {
    pub routines: Linked,
    pub size_hint: SizeHint,
}

self_cell!(
    pub(super) struct Linked {
        owner: Program,
        #[covariant]
        dependent: Routines,
    }
);

/// The entry comes first.
pub(super) type Routines<'t> = Box<[Routine<'t>]>;

pub(super) struct Routine<'t> {
    /// Its own, then those of the templates written in it. Sites count through them.
    pub sources: Vec<&'t Source>,
    pub slots: usize,
    pub ops: Ops<'t>,
}

/// Jumps count from the start of these. The last is an [`Action::Return`].
pub(super) type Ops<'t> = Vec<Op<'t>>;

/// Writes a text, which may be empty, and then acts. So text needs no dispatch of its own.
pub(super) struct Op<'t> {
    pub text: Literal<'t>,
    pub action: Action<'t>,
}

// A plain tag is quicker to dispatch on than one hidden in a field.
#[repr(u8)]
pub(super) enum Action<'t> {
    Nothing,
    Print(Print<'t>),
    /// Prints one argument of a constant `printf`.
    Directive(Print<'t>, Spec),
    Let(usize, Expr<'t>),
    Evaluate(Expr<'t>),
    /// Jumps if the test comes out as the flag.
    Branch(Test<'t>, bool, usize),
    /// Writes the first text if the test is false and the second if it is true.
    Choose(Test<'t>, Box<[Literal<'t>; 2]>),
    Jump(usize),
    /// Runs the operations that follow it, up to their [`Action::Next`], for each item.
    Range(Range<'t>),
    /// Starts the next turn of the innermost loop, or ends it.
    Next,
    /// Ends the innermost loop, or if there is none the routine.
    Return,
    Invoke(usize, Box<[Expr<'t>]>, Site),
}

pub(super) struct Print<'t> {
    pub value: Expr<'t>,
    pub fast_path: FastPath,
    pub chain: &'t [Escaper],
    pub site: Site,
}

pub(super) struct Range<'t> {
    pub over: Expr<'t>,
    pub key: Option<usize>,
    pub item: usize,
    /// Where to go on if there was no item.
    pub otherwise: usize,
    /// Where to go on if there was one.
    pub end: usize,
    pub site: Site,
}

/// A condition. `and`, `or` and `not` have become jumps around these.
pub(super) struct Test<'t> {
    pub subject: Expr<'t>,
    pub question: Question<'t>,
}

/// A constant that is the only other argument stands beside the comparison too, ready for use.
pub(super) enum Question<'t> {
    Truth,
    Integer(Comparison<'t>, i64),
    /// Only `eq` and `ne`.
    Text(Comparison<'t>, &'t str),
    Compare(Comparison<'t>),
}

/// A call of `eq`, `lt` or a relative, whose first argument is the subject.
pub(super) struct Comparison<'t> {
    pub builtin: Builtin,
    pub others: Box<[Expr<'t>]>,
    /// Its result for less, equal and greater.
    pub results: [bool; 3],
    pub site: Site,
}

impl Comparison<'_> {
    #[inline(always)]
    pub fn holds(&self, order: Ordering) -> bool {
        self.results[(order as isize + 1).cast_unsigned()]
    }
}

#[repr(u8)]
pub(super) enum Expr<'t> {
    Variable(usize),
    /// A variable and a chain of members without arguments, the first of them apart.
    Path(usize, Step<'t>, Box<[Step<'t>]>),
    Missing,
    Constant(Value),
    Text(&'t str),
    Assign(usize, Box<Self>),
    Member(Box<Member<'t>>),
    Call(Box<Call<'t>>),
    Length(Box<Self>, Site),
    Adapted(Box<Adapted<'t>>),
    /// Stops at the first operand whose truth is the flag.
    Logic(bool, Arguments<'t>),
    Capture(Ops<'t>),
    Fail(Box<Failure>, Site),
}

#[derive(Clone, Copy)]
pub(super) struct Step<'t> {
    pub name: Name<'t>,
    pub site: Site,
}

pub(super) struct Member<'t> {
    pub receiver: Expr<'t>,
    pub step: Step<'t>,
    pub arguments: Arguments<'t>,
}

pub(super) struct Call<'t> {
    pub callee: Callee,
    pub arguments: Arguments<'t>,
    pub site: Site,
}

/// A call of a support function on one value, which most values can do without.
pub(super) struct Adapted<'t> {
    pub operand: Expr<'t>,
    pub spares: Spares,
    pub function: DialectFn,
    pub site: Site,
}

pub(super) struct Arguments<'t> {
    pub values: Box<[Expr<'t>]>,
    /// Whether the last is evaluated first.
    pub piped: bool,
    pub nil_is_missing: &'t [usize],
}

impl<'t> Arguments<'t> {
    /// The arguments as written, and the piped one.
    #[inline]
    pub fn split(&self) -> (&[Expr<'t>], Option<&Expr<'t>>) {
        match self.values.split_last() {
            Some((piped, written)) if self.piped => (written, Some(piped)),
            _ => (&self.values, None),
        }
    }
}

#[derive(Clone)]
pub(super) enum Callee {
    Builtin(Builtin),
    Printer(Printer),
    Dialect(DialectFn),
    Library(&'static Entry),
    Closure(Func),
}
