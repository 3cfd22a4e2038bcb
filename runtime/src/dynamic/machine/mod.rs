//! Runs lowered code over the user's data.
//!
//! Most operations read a field of borrowed data. The loop here does that through `&dyn Data`
//! alone, and makes no [`Any`]. All else falls back on [`values`], which evaluates any expression,
//! [`conditions`] and [`prints`]. Variables and arguments live in [`slots`], and loops in [`loops`].
//! Under a budget, [`work`] counts what happens between steps.

mod conditions;
mod loops;
mod prints;
mod slots;
mod values;
mod work;

use std::cell::Cell;

use self::loops::Loop;
use self::prints::print_borrowed;
use self::slots::{Frame, Slots, borrow, peek, set_borrowed};
use super::code::{Action, Entry, Expr, Invocation, Op, Range, Routine, Target};
use super::scope::Scope;
use crate::error::{Site, at};
use crate::function::States;
use crate::output::{Cursor, Literal, Sink};
use crate::{Any, Context, Result, budget};

struct Machine<'a> {
    /// The routines of the code that is running.
    routines: Cell<&'a [Routine<'a>]>,
    scope: &'a Scope<'a>,
    /// What functions are given.
    context: Context<'a>,
    /// Whether there is a limit on steps or bytes.
    counting: bool,
    /// The slots of all the running routines, if `counting`.
    slots_in_use: Cell<usize>,
}

type Runner<'a> =
    fn(&Machine<'a>, &'a [Op<'a>], usize, Option<&mut Loop<'a>>, &mut Frame<'a>, &mut Sink<'_>) -> Result<()>;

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

impl<'a> Machine<'a> {
    #[inline]
    fn routine(&self, routine: &'a Routine<'a>, frame: &mut Frame<'a>, sink: &mut Sink<'_>) -> Result<()> {
        self.runner()(self, &routine.ops, 0, None, frame, sink)
            .map_err(|error| error.locate(routine.sources().map(|source| [&*source.name, &source.label, &source.text])))
    }

    /// The form of [`Self::run`] that this render needs. The caller calls it, so that this function takes no stack
    /// frame at each level of a recursion.
    #[inline]
    fn runner(&self) -> Runner<'a> {
        if self.counting { Self::run::<true> } else { Self::run::<false> }
    }

    /// Runs `ops` from `start`, to the end of the routine or until the loop `inside` has no more items.
    #[inline(never)]
    fn run<const COUNTING: bool>(
        &self,
        ops: &'a [Op<'a>],
        start: usize,
        inside: Option<&mut Loop<'a>>,
        frame: &mut Frame<'a>,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        sink.write(|out| self.dispatch::<COUNTING>(ops, start, inside, frame, out))
    }

    #[inline]
    fn dispatch<const COUNTING: bool>(
        &self,
        ops: &'a [Op<'a>],
        start: usize,
        mut inside: Option<&mut Loop<'a>>,
        frame: &mut Frame<'a>,
        out: &mut Cursor<'_, '_>,
    ) -> Result<()> {
        let first = &ops[start..];
        let mut coming = first.iter();
        while let Some(Op { text, action }) = coming.next() {
            write::<COUNTING>(text, out)?;
            match action {
                Action::Nothing => {}
                Action::Print(print) => match peek(&print.value, frame) {
                    Some(data) if !COUNTING => print_borrowed(data, print, out)?,
                    _ => out.with_sink(|sink| self.print(print, frame, sink))?,
                },
                Action::Directive(print, spec) => match peek(&print.value, frame) {
                    Some(data) if !COUNTING => {
                        out.with_sink(|sink| sink.directive(["", ""], data, spec, print.chain, print.site))?;
                    }
                    _ => out.with_sink(|sink| self.directive(print, spec, frame, sink))?,
                },
                Action::Let(slot, value) => self.store(*slot, value, frame)?,
                Action::Evaluate(value) => self.discard(value, frame)?,
                Action::Branch(test, when, target) => {
                    if self.holds::<COUNTING>(test, frame)? == *when {
                        coming = ops[*target..].iter();
                    }
                }
                Action::Choose(test, texts) => {
                    write::<COUNTING>(&texts[usize::from(self.holds::<COUNTING>(test, frame)?)], out)?;
                }
                Action::Jump(target) => coming = ops[*target..].iter(),
                Action::Range(range) => {
                    let (body, mut target) = (ops.len() - coming.len(), range.otherwise);
                    out.with_sink(|sink| self.range(range, ops, body, &mut target, frame, sink))?;
                    coming = ops[target..].iter();
                }
                Action::Next => {
                    let Some(running) = &mut inside else { break };
                    if !running.advance(frame) {
                        break;
                    }
                    if COUNTING {
                        self.step(running.site())?;
                    }
                    coming = first.iter();
                }
                Action::Return => break,
                Action::Invoke(invocation) => out.with_sink(|sink| self.invoke(invocation, frame, sink))?,
            }
        }
        Ok(())
    }

    /// Pays for the variables of a `routine` that is about to run, and for its `arguments`.
    #[inline(never)]
    fn spend_on_frame(&self, routine: &Routine<'_>, arguments: usize) -> Result<()> {
        self.slots_in_use.set(self.slots_in_use.get() + routine.slots);
        let bytes = routine.slots * size_of::<Any<'_>>();
        budget::afford_bytes(self.slots_in_use.get() * size_of::<Any<'_>>())?;
        budget::spend_work(bytes + arguments * work::OPERATION)
    }

    #[inline]
    fn step(&self, site: Site) -> Result<()> {
        if self.counting { at(budget::spend_steps(1), site) } else { Ok(()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(&self, slot: usize, value: &'a Expr<'a>, frame: &mut Frame<'a>) -> Result<()> {
        match borrow(value, frame) {
            Some(data) => set_borrowed(&mut frame[slot], data),
            None => self.assign(slot, value, frame)?,
        }
        Ok(())
    }

    /// Runs the loop whose first operation is at `body` in `ops`. If it has any item, `target` is moved past its
    /// `else` branch.
    #[inline(never)]
    fn range(
        &self,
        range: &'a Range<'a>,
        ops: &'a [Op<'a>],
        body: usize,
        target: &mut usize,
        frame: &mut Frame<'a>,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let mut running = match borrow(&range.over, frame).and_then(|data| Loop::borrowing(range, data)) {
            Some(running) => running,
            None => self.general_loop(range, frame)?,
        };
        if !running.advance(frame) {
            return Ok(());
        }
        *target = range.end;
        if let [Op { text: before, action: Action::Print(print) }, Op { text: after, action: Action::Next }, ..] =
            &ops[body..]
            && matches!(print.value, Expr::Variable(slot) if slot == range.item)
            && let Some(list) = running.borrowed_list().filter(|_| !self.counting)
        {
            return Self::print_each(list, [before, after], print, sink);
        }
        self.step(range.site)?;
        self.runner()(self, ops, body, Some(&mut running), frame, sink)
    }

    #[inline(never)]
    fn invoke(&self, invocation: &'a Invocation<'a>, caller: &mut Frame<'a>, sink: &mut Sink<'_>) -> Result<()> {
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
        match arguments {
            [only] if let Some(data) = borrow(only, caller) => set_borrowed(&mut frame[0], data),
            _ => self.evaluate_all(arguments, frame, caller)?,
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

#[cfg_attr(not(debug_assertions), inline(always))]
fn write<const COUNTING: bool>(text: &Literal<'_>, out: &mut Cursor<'_, '_>) -> Result<()> {
    if COUNTING {
        budget::note_work(work::OPERATION);
        budget::spend_bytes(text.as_str().len())?;
    }
    if out.try_literal(text) || text.as_str().is_empty() {
        Ok(())
    } else {
        out.with_sink(|sink| sink.text(text.as_str()))
    }
}
