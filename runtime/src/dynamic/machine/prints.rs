//! Runs the actions that print, beyond the simplest case, which the main loop handles itself.

use std::mem::{self, ManuallyDrop};

use precast_common::printf::Spec;

use super::dispatch::write;
use super::slots::{Frame, Slots, borrow};
use super::{Machine, work};
use crate::data::List;
use crate::dynamic::code::{Call, Callee, Expr, Print};
use crate::error::{Site, at};
use crate::function::nil_as_missing;
use crate::output::{Cursor, Literal, Sink};
use crate::{Any, Data, Result, budget};

impl<'a> Machine<'a> {
    #[inline(never)]
    pub(super) fn print(&self, print: &'a Print<'a>, frame: &mut Frame<'a>, sink: &mut Sink<'_>) -> Result<()> {
        let Print { value, chain, site, .. } = print;
        if let Expr::Call(call) = value
            && let Callee::Printer(printer) = call.callee
        {
            let mut slots = <Slots<'_>>::new();
            let arguments = self.arguments(&call.arguments, &mut slots, frame)?;
            if self.counting {
                at(work::spend_on_arguments(arguments), call.site)?;
            }
            return self.counted(sink, *site, |sink| sink.format(printer, arguments, chain, call.site));
        }
        let mut write = |value: &Any<'_>| {
            self.counted(sink, *site, |sink| sink.print_erased(["", ""], value, print.fast_path, chain, *site))
        };
        match value.as_method() {
            Some(method) => self.with_result(method, frame, write),
            None => write(&self.evaluate(value, frame)?),
        }
    }

    /// [`Machine::print`] for a call such as `t "key"` or `route "user" .ID`, of which a page has many. Arguments that
    /// are only borrowed need no evaluating and no dropping. Nothing is counted here.
    #[inline(never)]
    pub(super) fn print_call(
        &self,
        print: &'a Print<'a>,
        call: &'a Call<'a>,
        frame: &mut Frame<'a>,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let (values, mut slots) = (&call.arguments.values, ManuallyDrop::new([const { Any::MISSING }; 4]));
        let (Callee::Library(entry), Some(arguments)) = (&call.callee, slots.get_mut(..values.len())) else {
            return self.print(print, frame, sink);
        };
        for (value, slot) in values.iter().zip(arguments.iter_mut()) {
            let argument = if let Expr::Text(text) = value {
                Any::from_text(text)
            } else if let Some(data) = borrow(value, frame) {
                Any::from_dyn(data)
            } else {
                return self.print(print, frame, sink);
            };
            mem::forget(mem::replace(slot, argument));
        }
        nil_as_missing(arguments, call.arguments.nil_is_missing);
        match (entry.call)(arguments, &self.context) {
            Ok(ref value)
                if value.plain_text().is_some_and(|text| sink.try_string(text, print.fast_path.strings(None))) =>
            {
                Ok(())
            }
            Ok(ref value) => sink.print_erased(["", ""], value, print.fast_path, print.chain, print.site),
            Err(error) => at(Err(error), call.site),
        }
    }

    #[inline(never)]
    pub(super) fn directive(
        &self,
        Print { value, chain, site, .. }: &'a Print<'a>,
        spec: &Spec,
        frame: &mut Frame<'a>,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let value = &self.evaluate(value, frame)?;
        self.counted(sink, *site, |sink| sink.directive(["", ""], value, spec, chain, *site))
    }

    /// Runs a loop whose body only prints its item between two texts, without dispatching on operations.
    #[inline(never)]
    pub(super) fn print_each(
        list: &dyn List,
        [before, after]: [&Literal<'_>; 2],
        print: &Print<'_>,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        sink.write(|out| {
            for item in (0..).map_while(|index| list.lend(index)) {
                write::<false>(before, out)?;
                print_borrowed(item, print, out)?;
                write::<false>(after, out)?;
            }
            Ok(())
        })
    }

    /// Runs `write` and charges its output to the limit on bytes. It also fails if `write` noted too much work.
    #[inline]
    fn counted<'w>(
        &self,
        sink: &mut Sink<'w>,
        site: Site,
        write: impl FnOnce(&mut Sink<'w>) -> Result<()>,
    ) -> Result<()> {
        let start = sink.position();
        write(sink)?;
        if !self.counting {
            return Ok(());
        }
        at(budget::spend_bytes(sink.position().saturating_sub(start)).and_then(|()| budget::spend_work(0)), site)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn print_borrowed(data: &dyn Data, print: &Print<'_>, out: &mut Cursor<'_, '_>) -> Result<()> {
    if out.try_print("", &data.printed(), print.fast_path, "") {
        return Ok(());
    }
    out.with_sink(|sink| sink.print_erased(["", ""], data, print.fast_path, print.chain, print.site))
}
