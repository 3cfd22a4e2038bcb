//! Counts the work that the machine does between two steps, when there is a budget.
//!
//! A loop's body may be as long as the source and hold no call, so steps alone do not bound the time.

use precast_parser::tree::Builtin;

use crate::data::View;
use crate::dynamic::code::{Callee, Expr, Step};
use crate::error::at;
use crate::{Any, Data, Result, budget};

/// The work of one operation, one part of an expression or one argument.
pub(super) const OPERATION: usize = 32;

/// Comparing, copying or searching this many bytes of a string is one unit of work. A slower function charges for the
/// rest itself.
const BYTES_PER_UNIT: usize = 8;

/// Charges for `expr` itself. Its operands are charged as they are evaluated.
///
/// Taking a member may copy it, and one call may have thousands as arguments, so each first checks the budget.
#[inline(never)]
pub(super) fn spend_on_expression(expr: &Expr<'_>) -> Result<()> {
    let (first, rest): (_, &[_]) = match expr {
        Expr::Path(_, first, rest) => (first, rest),
        Expr::Member(member) => (&member.step, &[]),
        _ => {
            budget::note_work(OPERATION);
            return Ok(());
        }
    };
    let lookup = |step: &Step<'_>| OPERATION + step.name.text.len();
    at(budget::spend_work(lookup(first) + rest.iter().map(lookup).sum::<usize>()), first.site)
}

/// Charges for a long list of arguments before they are evaluated. If the first argument recurses, every level holds
/// the memory for the whole list.
#[inline(never)]
pub(super) fn note_slots(count: usize) {
    const MANY: usize = 64;
    budget::note_work(if count > MANY { count * budget::ITEM_WORK } else { 0 });
}

/// Charges for a call of a function or method, which may read all of each string that it is given.
#[inline(never)]
pub(super) fn spend_on_arguments(arguments: &[Any<'_>]) -> Result<()> {
    let work = |argument| 2 * OPERATION + text_length(argument) / BYTES_PER_UNIT;
    budget::spend_work(arguments.iter().map(work).fold(0, usize::saturating_add))
}

/// Charges for a call of `callee`. Some builtins are known to read less than all their arguments.
#[inline(never)]
pub(super) fn spend_on_call(callee: &Callee, arguments: &[Any<'_>]) -> Result<()> {
    match (callee, arguments) {
        (Callee::Builtin(Builtin::Not), _) => Ok(()),
        (Callee::Builtin(Builtin::Index | Builtin::Slice), [_, keys @ ..]) => spend_on_arguments(keys),
        (Callee::Builtin(builtin), _) if *builtin != Builtin::Call => spend_on_comparison(arguments),
        _ => spend_on_arguments(arguments),
    }
}

/// Charges for comparing the first of `arguments` with each of the others. Two strings cost the length of the shorter.
#[inline(never)]
pub(super) fn spend_on_comparison(arguments: &[Any<'_>]) -> Result<()> {
    let Some((first, others)) = arguments.split_first() else { return Ok(()) };
    let work = |other| OPERATION + text_length(first).min(text_length(other)) / BYTES_PER_UNIT;
    budget::spend_work(others.iter().map(work).fold(0, usize::saturating_add))
}

fn text_length(value: &Any<'_>) -> usize {
    View::as_str(value.view().followed()).map_or(0, str::len)
}
