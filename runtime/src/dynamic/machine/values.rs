//! Evaluates any expression to an [`Any`].

use precast_parser::tree::{Builtin, Captured};

use super::loops::Loop;
use super::slots::{Frame, Slots, borrow, fill, peek, set_borrowed};
use super::{Machine, work};
use crate::data::any::{Repr, index_any};
use crate::data::literals::untyped_text;
use crate::data::{member, truth};
use crate::dynamic::code::{Arguments, Call, Callee, Conversion, Expr, Inclusion, Member, Op, Range, Step};
use crate::error::{Site, at, fail};
use crate::function::nil_as_missing;
use crate::output::{Sink, capture_html_sink, capture_sink};
use crate::{Any, Data, Result, builtins};

impl<'a> Machine<'a> {
    pub(super) fn evaluate(&self, expr: &'a Expr<'a>, frame: &mut Frame<'a>) -> Result<Any<'a>> {
        if self.counting {
            work::spend_on_expression(expr)?;
        }
        match expr {
            Expr::Variable(slot) => Ok(frame[*slot].clone()),
            Expr::Path(slot, first, rest) => path(&frame[*slot], first, rest),
            Expr::Missing => Ok(Any::MISSING),
            Expr::Constant(value) => Ok(value.clone().into()),
            Expr::Text(text) => Ok(Any::from_text(text)),
            Expr::Literal(text) => Ok(untyped_text(text)),
            Expr::Assign(slot, value) => self.assign(*slot, value, frame).map(|()| frame[*slot].clone()),
            Expr::Member(member) => self.member(member, frame),
            Expr::Call(call) => self.call(call, frame),
            Expr::Length(operand, site) => self.length(operand, *site, frame),
            Expr::Conversion(conversion) => self.convert(conversion, frame),
            Expr::Logic(stops_at, operands) => self.logic(*stops_at, operands, frame),
            Expr::Capture(ops, captured) => self.capture(ops, *captured, frame),
            Expr::Include(inclusion) => self.include(inclusion, frame),
            Expr::Fail(failure, site) => fail(failure.diagnostic.message(), failure.diagnostic.help(), *site),
        }
    }

    #[inline(never)]
    pub(super) fn assign(&self, slot: usize, value: &'a Expr<'a>, frame: &mut Frame<'a>) -> Result<()> {
        let value = self.evaluate(value, frame)?;
        fill(&mut frame[slot], value);
        Ok(())
    }

    #[inline(never)]
    pub(super) fn discard(&self, value: &'a Expr<'a>, frame: &mut Frame<'a>) -> Result<()> {
        self.evaluate(value, frame).map(drop)
    }

    #[inline(never)]
    pub(super) fn general_loop(&self, range: &'a Range<'a>, frame: &mut Frame<'a>) -> Result<Loop<'a>> {
        let over = self.evaluate(&range.over, frame)?;
        if let Some(running) =
            over.borrowed().and_then(|data| Loop::borrowing(range, data)).or_else(|| Loop::counting(range, &over))
        {
            return Ok(running);
        }
        at(over.range_iter(range.key.is_some()), range.site).map(|running| Loop::general(range, running))
    }

    /// Puts each of `values` in its slot.
    #[inline]
    pub(super) fn evaluate_all(
        &self,
        values: &'a [Expr<'a>],
        slots: &mut [Any<'a>],
        frame: &mut Frame<'a>,
    ) -> Result<()> {
        if self.counting {
            work::note_slots(slots.len());
        }
        for (value, slot) in values.iter().zip(slots) {
            if !fill_simply(slot, value, frame) {
                fill(slot, self.evaluate(value, frame)?);
            }
        }
        Ok(())
    }

    pub(super) fn arguments<'s>(
        &self,
        arguments: &'a Arguments<'a>,
        slots: &'s mut Slots<'a>,
        frame: &mut Frame<'a>,
    ) -> Result<&'s mut [Any<'a>]> {
        let (slots, written) = (slots.take(arguments.values.len()), arguments.split().0);
        self.evaluate_all(&arguments.values[written.len()..], &mut slots[written.len()..], frame)?;
        self.evaluate_all(written, slots, frame)?;
        Ok(slots)
    }

    #[inline(never)]
    fn member(&self, member: &'a Member<'a>, frame: &mut Frame<'a>) -> Result<Any<'a>> {
        let mut slots = <Slots<'_>>::new();
        let arguments = slots.take(member.arguments.values.len());
        let receiver = self.operands(member, arguments, frame)?;
        at(receiver.lookup(&member.step.name, arguments), member.step.site)
    }

    /// Gives the result of a method with arguments to `consume`. The result may borrow from those
    /// arguments, so using it here spares the allocations that would keep them alive.
    #[inline(never)]
    pub(super) fn with_result<T>(
        &self,
        method: &'a Member<'a>,
        frame: &mut Frame<'a>,
        consume: impl FnOnce(&Any<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut slots = <Slots<'_>>::new();
        let arguments = slots.take(method.arguments.values.len());
        let receiver = self.operands(method, arguments, frame)?;
        self.step(method.step.site)?;
        let receiver = receiver.borrowed().unwrap_or(&receiver);
        consume(&at(member::lookup(receiver, &method.step.name, arguments), method.step.site)?)
    }

    /// Evaluates a member's arguments into `slots`, and gives its receiver. A piped argument is evaluated first, then
    /// the receiver, and then the written arguments.
    #[inline]
    fn operands(&self, member: &'a Member<'a>, slots: &mut [Any<'a>], frame: &mut Frame<'a>) -> Result<Any<'a>> {
        let written = member.arguments.split().0;
        self.evaluate_all(&member.arguments.values[written.len()..], &mut slots[written.len()..], frame)?;
        let receiver = match borrow(&member.receiver, frame) {
            Some(data) => Any::from_dyn(data),
            None => self.evaluate(&member.receiver, frame)?,
        };
        self.evaluate_all(written, slots, frame)?;
        if self.counting {
            at(work::spend_on_arguments(slots), member.step.site)?;
        }
        Ok(receiver)
    }

    #[inline(never)]
    fn length(&self, operand: &'a Expr<'a>, site: Site, frame: &mut Frame<'a>) -> Result<Any<'a>> {
        self.step(site)?;
        let length = match peek(operand, frame) {
            Some(data) => builtins::len(&data, site),
            None => builtins::len(&self.evaluate(operand, frame)?, site),
        };
        length.map(Data::into_any)
    }

    #[inline(never)]
    fn convert(&self, conversion: &'a Conversion<'a>, frame: &mut Frame<'a>) -> Result<Any<'a>> {
        let operand = self.evaluate(&conversion.operand, frame)?;
        if (conversion.can_skip)(&operand) {
            return Ok(operand);
        }
        let arguments = [operand];
        if self.counting {
            at(work::spend_on_arguments(&arguments), conversion.site)?;
        }
        at((conversion.function)(&arguments), conversion.site)
    }

    #[inline(never)]
    fn logic(&self, stops_at: bool, operands: &'a Arguments<'a>, frame: &mut Frame<'a>) -> Result<Any<'a>> {
        let (written, piped) = operands.split();
        let piped = piped.map(|piped| self.evaluate(piped, frame)).transpose()?;
        let mut value = Any::MISSING;
        for operand in written {
            value = self.evaluate(operand, frame)?;
            if truth(&value) == stops_at {
                return Ok(value);
            }
        }
        Ok(piped.unwrap_or(value))
    }

    #[inline(never)]
    fn capture(&self, ops: &'a [Op<'a>], captured: Captured, frame: &mut Frame<'a>) -> Result<Any<'a>> {
        output_of(captured, |sink| self.runner()(self, ops, 0, None, frame, sink))
    }

    #[inline(never)]
    fn include(&self, inclusion: &'a Inclusion<'a>, frame: &mut Frame<'a>) -> Result<Any<'a>> {
        let text = output_of(inclusion.captured, |sink| self.invoke(&inclusion.invocation, frame, sink));
        text.map_err(|error| error.included(inclusion.name, inclusion.site))
    }

    #[inline(never)]
    fn call(&self, call: &'a Call<'a>, frame: &mut Frame<'a>) -> Result<Any<'a>> {
        self.step(call.site)?;
        let mut slots = <Slots<'_>>::new();
        let arguments = self.arguments(&call.arguments, &mut slots, frame)?;
        if matches!(call.callee, Callee::Library(_) | Callee::Closure(_)) {
            nil_as_missing(arguments, call.arguments.nil_is_missing);
        }
        self.apply(call, arguments)
    }

    #[inline]
    fn apply(&self, Call { callee, site, .. }: &Call<'_>, arguments: &[Any<'a>]) -> Result<Any<'a>> {
        if self.counting {
            at(work::spend_on_call(callee, arguments), *site)?;
        }
        let result = match callee {
            Callee::Builtin(builtin) => call_builtin(*builtin, arguments, *site),
            Callee::Printer(printer) => builtins::string(*printer, arguments, *site).map(Data::into_any),
            Callee::Dialect(function) => function(arguments),
            Callee::Library(entry) => (entry.call)(arguments, &self.context),
            Callee::Closure(function) => function.call(arguments),
        };
        at(result, *site)
    }
}

fn path<'a>(start: &Any<'a>, first: &Step<'_>, mut rest: &[Step<'_>]) -> Result<Any<'a>> {
    let take = |from: &Any<'a>, step: &Step<'_>| at(from.lookup(&step.name, &[]), step.site);
    let mut value = take(start, first)?;
    while let [step, later @ ..] = rest {
        (value, rest) = match skip_fields(&value, rest) {
            Some(skipped) => skipped,
            None => (take(&value, step)?, later),
        };
    }
    Ok(value)
}

/// Follows as many of `steps` as are plain fields or entries of a [`Value`](crate::Value), and gives the value reached
/// and the steps that are left. Only that value is cloned, and not each one on the way.
fn skip_fields<'s, 't>(start: &Any<'_>, mut steps: &'s [Step<'t>]) -> Option<(Any<'static>, &'s [Step<'t>])> {
    let Repr::Value(value) = &start.0 else { return None };
    let mut data = value.field(&steps.split_off_first()?.name)?;
    while let [step, later @ ..] = steps
        && let Some(field) = data.field(&step.name)
    {
        (data, steps) = (field, later);
    }
    Some((data.detached()?.into(), steps))
}

pub(super) fn call_builtin<'a>(builtin: Builtin, arguments: &[Any<'a>], site: Site) -> Result<Any<'a>> {
    let test = match (builtin, arguments) {
        (Builtin::Index, [value]) => return builtins::index_by_nothing(value.clone(), site),
        (Builtin::Index, [value, first, keys @ ..]) => {
            return keys.iter().try_fold(index_any(value, first)?, |value, key| index_any(&value, key));
        }
        (Builtin::Slice, _) => return builtins::slice(arguments, site),
        (Builtin::Call, _) => return builtins::call(arguments, site),
        (Builtin::Not, [value]) => Ok(!truth(value)),
        (Builtin::Eq, [left, others @ ..]) => {
            others.iter().try_fold(false, |found, right| Ok(found || builtins::eq(left, right, site)?))
        }
        (Builtin::Ne, [left, right]) => builtins::ne(left, right, site),
        (Builtin::Lt, [left, right]) => builtins::lt(left, right, site),
        (Builtin::Le, [left, right]) => builtins::le(left, right, site),
        (Builtin::Gt, [left, right]) => builtins::gt(left, right, site),
        (Builtin::Ge, [left, right]) => builtins::ge(left, right, site),
        _ => fail("this is the wrong number of arguments", None, site),
    };
    test.map(Data::into_any)
}

/// Fills `slot` if `value` needs no evaluating. It is a separate function so that, in a debug build, its locals are
/// not on the stack during a recursion.
#[cfg_attr(not(debug_assertions), inline(always))]
fn fill_simply<'a>(slot: &mut Any<'a>, value: &'a Expr<'a>, frame: &mut Frame<'a>) -> bool {
    match (borrow(value, frame), value) {
        (Some(data), _) => set_borrowed(slot, data),
        (None, Expr::Text(text)) => fill(slot, Any::from_text(text)),
        (None, Expr::Variable(variable)) => fill(slot, frame[*variable].clone()),
        (None, Expr::Constant(value)) => fill(slot, value.clone().into()),
        (None, _) => return false,
    }
    true
}

/// What `body` writes, as the kind of string that `captured` names.
#[inline]
fn output_of(captured: Captured, body: impl FnOnce(&mut Sink<'_>) -> Result<()>) -> Result<Any<'static>> {
    match captured {
        Captured::Text => capture_sink(body).map(Data::into_any),
        Captured::Html => capture_html_sink(body).map(Data::into_any),
    }
}
