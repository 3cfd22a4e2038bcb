//! The machine's main loop, which runs one operation after another.

use super::loops::Loop;
use super::prints::print_borrowed;
use super::slots::{Frame, borrow, peek, set_borrowed};
use super::{Machine, work};
use crate::dynamic::code::{Action, Expr, Op, Print};
use crate::dynamic::marks;
use crate::output::{Cursor, Literal, Sink};
use crate::{Result, budget};

type Runner<'a> =
    fn(&Machine<'a>, &'a [Op<'a>], usize, Option<&mut Loop<'a>>, &mut Frame<'a>, &mut Sink<'_>) -> Result<()>;

impl<'a> Machine<'a> {
    /// The form of [`Self::run`] that this render needs. It is returned and not called from here, so that a recursion
    /// does not pay for one more stack frame at each level.
    #[inline]
    pub(super) fn runner(&self) -> Runner<'a> {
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
        let mut remaining = first.iter();
        while let Some(Op { text, action }) = remaining.next() {
            write::<COUNTING>(text, out)?;
            match action {
                Action::Nothing => {}
                Action::Print(print @ Print { value: Expr::Call(call), .. }) if !COUNTING => {
                    out.with_sink(|sink| self.print_call(print, call, frame, sink))?;
                }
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
                        remaining = ops[*target..].iter();
                    }
                }
                Action::Choose(test, texts) => {
                    write::<COUNTING>(&texts[usize::from(self.holds::<COUNTING>(test, frame)?)], out)?;
                }
                Action::Jump(target) => remaining = ops[*target..].iter(),
                Action::Range(range) => {
                    let (body, mut target) = (ops.len() - remaining.len(), range.otherwise);
                    out.with_sink(|sink| self.range(range, ops, body, &mut target, frame, sink))?;
                    remaining = ops[target..].iter();
                }
                Action::Next => {
                    let Some(running) = &mut inside else { break };
                    if !running.advance(frame) {
                        break;
                    }
                    if COUNTING {
                        self.step(running.site())?;
                    }
                    remaining = first.iter();
                }
                Action::Return => break,
                Action::Invoke(invocation) => out.with_sink(|sink| self.invoke(invocation, frame, sink))?,
                Action::Mark(source, span) => out.with_sink(|sink| marks::add(&self.context, source, *span, sink))?,
            }
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(&self, slot: usize, value: &'a Expr<'a>, frame: &mut Frame<'a>) -> Result<()> {
        match borrow(value, frame) {
            Some(data) => set_borrowed(&mut frame[slot], data),
            None => self.assign(slot, value, frame)?,
        }
        Ok(())
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write<const COUNTING: bool>(text: &Literal<'_>, out: &mut Cursor<'_, '_>) -> Result<()> {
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
