//! Runs a routine, and calls one from another.

use super::slots::{Frame, Slots, borrow, set_borrowed};
use super::{Machine, work};
use crate::dynamic::code::{Entry, Invocation, Routine, Target};
use crate::error::at;
use crate::output::Sink;
use crate::{Any, Result, budget};

impl<'a> Machine<'a> {
    #[inline]
    pub(super) fn routine(&self, routine: &'a Routine<'a>, frame: &mut Frame<'a>, sink: &mut Sink<'_>) -> Result<()> {
        self.runner()(self, &routine.ops, 0, None, frame, sink)
            .map_err(|error| error.locate(routine.sources().map(|source| [&*source.name, &source.label, &source.text])))
    }

    /// Charges the budget for the variables of a `routine` that is about to run, and for its `arguments`.
    #[inline(never)]
    pub(super) fn spend_on_frame(&self, routine: &Routine<'_>, arguments: usize) -> Result<()> {
        self.slots_in_use.set(self.slots_in_use.get() + routine.slots);
        let bytes = routine.slots * size_of::<Any<'_>>();
        budget::afford_bytes(self.slots_in_use.get() * size_of::<Any<'_>>())?;
        budget::spend_work(bytes + arguments * work::OPERATION)
    }

    #[inline(never)]
    pub(super) fn invoke(
        &self,
        invocation: &'a Invocation<'a>,
        caller: &mut Frame<'a>,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let (arguments, site) = (&*invocation.arguments, invocation.site);
        let Entry { routine, routines } = self.callee(invocation)?;
        let _call = at(budget::enter(), site)?;
        let in_use = self.slots_in_use.get();
        if self.counting {
            at(self.spend_on_frame(routine, arguments.len()), site)?;
            self.step(site)?;
        }
        let mut slots = <Slots<'_>>::new();
        let frame = slots.take(routine.slots.max(arguments.len()));
        if let [only] = arguments
            && let Some(data) = borrow(only, caller)
        {
            set_borrowed(&mut frame[0], data);
        } else {
            self.evaluate_all(arguments, frame, caller)?;
        }
        let routines = self.routines.replace(routines);
        self.routine(routine, frame, sink)?;
        self.routines.set(routines);
        self.slots_in_use.set(in_use);
        Ok(())
    }

    #[inline]
    fn callee(&self, invocation: &Invocation<'_>) -> Result<Entry<'a>> {
        let routines = self.routines.get();
        match invocation.target {
            Target::Planned(position) => Ok(Entry { routine: &routines[position], routines }),
            Target::Named(name, position) => at(self.scope.find(name, position), invocation.site),
        }
    }
}
