//! What the machine runs: each template as a flat list of operations, with every name resolved
//! to a slot, an index or a function. It borrows its text from the tree.

use std::cmp::Ordering;
use std::iter;
use std::sync::Arc;

use precast_common::printf::Spec;
use precast_common::{Escaper, Span};
use precast_parser::plan::Plan;
use precast_parser::tree::{Builtin, Captured, Definition, Failure};
use precast_parser::{Diagnostic, Set, Source};
use self_cell::self_cell;

use crate::data::Name;
use crate::dialects::{DialectFn, SkipTest};
use crate::error::Site;
use crate::escape::FastPath;
use crate::format::Printer;
use crate::output::{Literal, SizeHint};
use crate::{Func, Value, function};

/// The routines of one plan.
pub(super) struct Code {
    pub linked: Linked,
    pub size_hint: SizeHint,
}

/// What the routines borrow from.
pub(super) struct Origin {
    pub set: Arc<Set>,
    pub plan: Plan,
}

self_cell!(
    pub(super) struct Linked {
        owner: Origin,
        #[covariant]
        dependent: Routines,
    }
);

/// One routine for each instance in the plan.
pub(super) type Routines<'t> = Box<[Routine<'t>]>;

/// A routine to start at, with those that its [`Target::Planned`] calls refer to.
#[derive(Clone, Copy)]
pub(super) struct Entry<'c> {
    pub routine: &'c Routine<'c>,
    pub routines: &'c [Routine<'c>],
}

impl Code {
    /// The entry of a plan that has only one.
    #[inline]
    pub fn first(&self) -> Entry<'_> {
        let routines = self.linked.borrow_dependent();
        Entry { routine: &routines[0], routines }
    }

    /// The plan's entry at `index`, or why it cannot run.
    pub fn entry(&self, index: usize) -> Result<Entry<'_>, &Diagnostic> {
        let (routines, position) =
            (self.linked.borrow_dependent(), self.linked.borrow_owner().plan.entries[index].as_ref()?);
        Ok(Entry { routine: &routines[*position], routines })
    }
}

/// A template, with the small templates that it calls inlined.
pub(super) struct Routine<'t> {
    source: &'t Source,
    pub inlined_sources: Vec<&'t Source>,
    /// How many variables it has, with those of the inlined templates.
    pub slots: usize,
    pub ops: Ops<'t>,
}

impl<'t> Routine<'t> {
    /// A routine for `definition` that has no operations yet.
    pub fn empty(definition: &'t Definition) -> Self {
        Self {
            source: &definition.source,
            inlined_sources: Vec::new(),
            slots: definition.variables.len(),
            ops: Vec::new(),
        }
    }

    /// Its own source and those of the inlined templates. A site's offsets count through them as if they were joined.
    pub fn sources(&self) -> impl Iterator<Item = &'t Source> {
        iter::once(self.source).chain(self.inlined_sources.iter().copied())
    }
}

/// A list of operations. A jump's target is an index into it, and the last operation is an [`Action::Return`].
pub(super) type Ops<'t> = Vec<Op<'t>>;

/// An operation writes a text, which may be empty, and then acts. Text therefore needs no dispatch of its own.
pub(super) struct Op<'t> {
    pub text: Literal<'t>,
    pub action: Action<'t>,
}

// An explicit tag is quicker to dispatch on than one that the compiler packs into a field.
#[repr(u8)]
pub(super) enum Action<'t> {
    Nothing,
    Print(Print<'t>),
    /// Prints one argument of a constant `printf`.
    Directive(Print<'t>, Spec),
    Let(usize, Expr<'t>),
    Evaluate(Expr<'t>),
    /// Jumps to the index if the test's result equals the flag.
    Branch(Test<'t>, bool, usize),
    /// Writes the first text if the test is false and the second if it is true.
    Choose(Test<'t>, Box<[Literal<'t>; 2]>),
    Jump(usize),
    /// Runs the operations that follow it, up to their [`Action::Next`], for each item.
    Range(Range<'t>),
    /// Starts the next iteration of the innermost loop, or ends it.
    Next,
    /// Ends the innermost loop, or if there is none the routine.
    Return,
    Invoke(Invocation<'t>),
    /// Adds a [`Mark`](super::Mark). Only the code of a marked set has these.
    Mark(&'t Arc<Source>, Span),
}

/// A call of `include` or `render` with a constant name.
pub(super) struct Inclusion<'t> {
    pub invocation: Invocation<'t>,
    pub name: &'t str,
    pub captured: Captured,
    /// The whole call, where the invocation's site is only the name.
    pub site: Site,
}

/// A call of a template.
pub(super) struct Invocation<'t> {
    pub target: Target<'t>,
    pub arguments: Box<[Expr<'t>]>,
    pub site: Site,
}

#[derive(Clone, Copy)]
pub(super) enum Target<'t> {
    /// The routine at this position in the same code.
    Planned(usize),
    /// Whichever template has this name when the call is reached. The number is its position in the set, if it is
    /// there.
    Named(&'t str, Option<usize>),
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
    /// Where to jump if there was no item.
    pub otherwise: usize,
    /// Where to jump after the last item.
    pub end: usize,
    pub site: Site,
}

/// A simple condition. `and`, `or` and `not` are lowered to jumps between such tests.
pub(super) struct Test<'t> {
    pub subject: Expr<'t>,
    pub question: Question<'t>,
}

/// What a test asks of its subject. A comparison with a single constant also holds that constant's value, so that the
/// fast path need not evaluate it.
pub(super) enum Question<'t> {
    Truth,
    Integer(Comparison<'t>, i64),
    /// A comparison with a constant string, by `eq` or `ne` only.
    Text(Comparison<'t>, &'t str),
    Compare(Comparison<'t>),
}

/// A call of `eq`, `ne`, `lt`, `le`, `gt` or `ge`, whose first argument is the subject.
pub(super) struct Comparison<'t> {
    pub builtin: Builtin,
    pub others: Box<[Expr<'t>]>,
    /// The result when the subject is less, equal and greater.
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
    /// A string that is written as an argument, for a parameter that may be of a trusted type.
    Literal(&'t str),
    Variable(usize),
    /// A variable and a chain of members without arguments. The first member is kept inline, as most chains have only
    /// one.
    Path(usize, Step<'t>, Box<[Step<'t>]>),
    Missing,
    Constant(Value),
    Text(&'t str),
    Assign(usize, Box<Self>),
    Member(Box<Member<'t>>),
    Call(Box<Call<'t>>),
    Length(Box<Self>, Site),
    Conversion(Box<Conversion<'t>>),
    /// `or` if the flag is true, and otherwise `and`. It stops at the first operand whose truth equals the flag.
    Logic(bool, Arguments<'t>),
    Capture(Ops<'t>, Captured),
    /// What a template writes, as a string.
    Include(Box<Inclusion<'t>>),
    Fail(Box<Failure>, Site),
}

impl<'t> Expr<'t> {
    /// The member, if this expression is one with arguments.
    #[inline]
    pub fn as_method(&self) -> Option<&Member<'t>> {
        match self {
            Self::Member(member) if !member.arguments.values.is_empty() => Some(member),
            _ => None,
        }
    }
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

/// A call of a dialect's function on one value. The call is skipped if `can_skip` says that it would change nothing.
pub(super) struct Conversion<'t> {
    pub operand: Expr<'t>,
    pub can_skip: SkipTest,
    pub function: DialectFn,
    pub site: Site,
}

pub(super) struct Arguments<'t> {
    pub values: Box<[Expr<'t>]>,
    /// Whether the last value was piped in, and so is evaluated first.
    pub piped: bool,
    pub nil_is_missing: &'t [usize],
}

impl<'t> Arguments<'t> {
    /// Splits the values into the written arguments and the piped one.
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
    Library(&'static function::Entry),
    Closure(Func),
}
