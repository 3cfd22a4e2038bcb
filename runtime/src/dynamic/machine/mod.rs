//! Runs lowered code over the user's data.
//!
//! [`dispatch`] is the main loop. Most operations only read a field of borrowed data, which the loop does through
//! `&dyn Data` without making an [`Any`]. The other files do the rest:
//!
//! - [`values`] evaluates any expression.
//! - [`conditions`], [`prints`], [`loops`] and [`calls`] run tests, actions, ranges and calls of templates.
//! - [`slots`] holds variables and arguments.
//! - [`work`] charges the budget for what happens between steps.

mod calls;
mod conditions;
mod dispatch;
mod loops;
mod prints;
mod slots;
mod values;
mod work;

use std::cell::Cell;

use self::slots::Slots;
use super::code::{Entry, Routine};
use super::scope::Scope;
use crate::error::{Site, at};
use crate::function::States;
use crate::output::Sink;
use crate::{Any, Context, Result, budget};

struct Machine<'a> {
    /// The routines of the code that is running.
    routines: Cell<&'a [Routine<'a>]>,
    scope: &'a Scope<'a>,
    /// The context that is passed to custom functions.
    context: Context<'a>,
    /// Whether there is a limit on steps or bytes.
    counting: bool,
    /// The number of slots in all the running routines. It is kept only if `counting`.
    slots_in_use: Cell<usize>,
}

pub(super) fn run<'a>(
    entry: Entry<'a>,
    scope: &'a Scope<'a>,
    states: &'a States<'a>,
    data: Any<'a>,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let _descent = budget::descend()?;
    let (routines, entry) = (Cell::new(entry.routines), entry.routine);
    let machine = Machine {
        routines,
        scope,
        context: Context { templates: scope, states },
        counting: budget::is_counting(),
        slots_in_use: Cell::new(0),
    };
    if machine.counting {
        machine.spend_on_frame(entry, 1)?;
    }
    // An entry also holds the variables of its inlined templates, so it gets more room on the stack than a callee.
    let mut slots = Slots::<16>::new();
    let frame = slots.take(entry.slots.max(1));
    slots::fill(&mut frame[0], data);
    machine.routine(entry, frame, sink)
}

impl Machine<'_> {
    #[inline]
    fn step(&self, site: Site) -> Result<()> {
        if self.counting { at(budget::spend_steps(1), site) } else { Ok(()) }
    }
}
