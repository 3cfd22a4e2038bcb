//! Runs lowered code over the user's data.

use std::mem;

use precast_parser::tree::Builtin;

use super::code::{Arguments, Arm, Call, Callee, Code, Expr, Member, Print, Range, Routine, Step};
use crate::builtins::{self, index_any, truth};
use crate::data::Name;
use crate::error::{Site, at, fail};
use crate::function::Templates;
use crate::output::{Cursor, Sink, capture};
use crate::{__private, Any, Data, Result, budget};

/// How a block ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Done,
    Break,
    Continue,
}

struct Machine<'a> {
    code: &'a Code,
    templates: &'a dyn Templates,
    /// The variables of each running routine, with arguments being gathered on top.
    stack: Vec<Any<'a>>,
    /// Where the current routine's variables start.
    frame: usize,
    counting: bool,
}

pub(super) fn run<'a>(code: &'a Code, templates: &'a dyn Templates, data: Any<'a>, sink: &mut Sink<'_>) -> Result<()> {
    let Some(entry) = code.routines.first() else { return Ok(()) };
    let _descent = budget::descend()?;
    let mut stack = Vec::with_capacity(entry.slots + 16);
    stack.push(data);
    let mut machine = Machine { code, templates, stack, frame: 0, counting: budget::is_counting() };
    sink.write(|out| machine.routine(entry, 0, out))
}

impl<'a> Machine<'a> {
    /// Runs `routine` on the arguments from `frame` up.
    fn routine(&mut self, routine: &'a Routine, frame: usize, out: &mut Cursor<'_, '_>) -> Result<()> {
        self.stack.resize(frame + routine.slots, Any::MISSING);
        let caller = mem::replace(&mut self.frame, frame);
        let flow = self.block(&routine.body, out);
        self.frame = caller;
        self.stack.truncate(frame);
        flow.map(drop).map_err(|error| error.locate(|span| Some(routine.source.locate(span))))
    }

    fn block(&mut self, steps: &'a [Step], out: &mut Cursor<'_, '_>) -> Result<Flow> {
        for step in steps {
            let flow = match step {
                Step::Text(text) => self.text(text, out).map(|()| Flow::Done),
                Step::Print(print) => self.print(print, out).map(|()| Flow::Done),
                Step::Let(slot, value) => self.store(*slot, value).map(|()| Flow::Done),
                Step::Evaluate(value) => self.evaluate(value).map(|_| Flow::Done),
                Step::If(arms, otherwise) => self.branch(arms, otherwise, out),
                Step::Range(range) => self.range(range, out),
                Step::Break => Ok(Flow::Break),
                Step::Continue => Ok(Flow::Continue),
                Step::Invoke(routine, arguments, site) => {
                    self.invoke(*routine, arguments, *site, out).map(|()| Flow::Done)
                }
            };
            if !matches!(flow, Ok(Flow::Done)) {
                return flow;
            }
        }
        Ok(Flow::Done)
    }

    fn step(&self, site: Site) -> Result<()> {
        if self.counting { at(budget::spend_steps(1), site) } else { Ok(()) }
    }

    fn text(&self, text: &str, out: &mut Cursor<'_, '_>) -> Result<()> {
        if self.counting {
            budget::spend_bytes(text.len())?;
        }
        out.text(text)
    }

    fn print(&mut self, print: &'a Print, out: &mut Cursor<'_, '_>) -> Result<()> {
        let Print { before, value, chain, after, site } = print;
        let start = if self.counting { out.position() } else { 0 };
        if let Expr::Call(call) = value
            && let Callee::Printer(printer) = call.callee
        {
            let base = self.push_arguments(&call.arguments)?;
            out.text(before)?;
            out.format(printer, &self.stack[base..], chain, call.site)?;
            self.stack.truncate(base);
            out.text(after)?;
        } else {
            let value = self.evaluate(value)?;
            if !out.try_print(before, value.printed(), crate::output::Route::of(chain), after) {
                out.escaped(before, &value, chain, after, *site)?;
            }
        }
        if self.counting { at(budget::spend_bytes(out.position() - start), *site) } else { Ok(()) }
    }

    fn store(&mut self, slot: usize, value: &'a Expr) -> Result<()> {
        self.stack[self.frame + slot] = self.evaluate(value)?;
        Ok(())
    }

    fn branch(&mut self, arms: &'a [Arm], otherwise: &'a [Step], out: &mut Cursor<'_, '_>) -> Result<Flow> {
        for arm in arms {
            self.block(&arm.setup, out)?;
            if truth(&self.evaluate(&arm.condition)?) {
                return self.block(&arm.body, out);
            }
        }
        self.block(otherwise, out)
    }

    fn range(&mut self, range: &'a Range, out: &mut Cursor<'_, '_>) -> Result<Flow> {
        let mut empty = true;
        for (key, item) in at(self.evaluate(&range.over)?.turns(range.key.is_some()), range.site)? {
            empty = false;
            self.step(range.site)?;
            if let Some(slot) = range.key {
                self.stack[self.frame + slot] = key;
            }
            self.stack[self.frame + range.item] = item;
            if self.block(&range.body, out)? == Flow::Break {
                break;
            }
        }
        if empty { self.block(&range.otherwise, out) } else { Ok(Flow::Done) }
    }

    fn invoke(&mut self, routine: usize, arguments: &'a [Expr], site: Site, out: &mut Cursor<'_, '_>) -> Result<()> {
        let _call = at(budget::enter(), site)?;
        self.step(site)?;
        let frame = self.stack.len();
        self.push_all(arguments)?;
        self.routine(&self.code.routines[routine], frame, out)
    }

    fn evaluate(&mut self, expr: &'a Expr) -> Result<Any<'a>> {
        match expr {
            Expr::Missing => Ok(Any::MISSING),
            Expr::Constant(value) => Ok(value.clone().into()),
            Expr::Text(text) => Ok(Any::from_text(text)),
            Expr::Variable(slot) => Ok(self.stack[self.frame + slot].clone()),
            Expr::Assign(slot, value) => self.store(*slot, value).map(|()| self.stack[self.frame + slot].clone()),
            Expr::Member(member) => self.member(member),
            Expr::Call(call) => self.call(call),
            Expr::Logic(stops_at, operands) => self.logic(*stops_at, operands),
            Expr::Capture(body) => capture(|out| self.block(body, out).map(drop)).map(Data::into_any),
            Expr::Fail(failure, site) => fail(&failure.message, failure.help.as_deref(), *site),
        }
    }

    fn push_all(&mut self, values: &'a [Expr]) -> Result<()> {
        for value in values {
            let value = self.evaluate(value)?;
            self.stack.push(value);
        }
        Ok(())
    }

    /// Returns where on the stack they start.
    fn push_arguments(&mut self, arguments: &'a Arguments) -> Result<usize> {
        let piped = self.piped(arguments)?;
        let base = self.stack.len();
        self.push_all(&arguments.written)?;
        self.stack.extend(piped);
        Ok(base)
    }

    fn piped(&mut self, arguments: &'a Arguments) -> Result<Option<Any<'a>>> {
        arguments.piped.as_ref().map(|piped| self.evaluate(piped)).transpose()
    }

    fn member(&mut self, member: &'a Member) -> Result<Any<'a>> {
        let piped = self.piped(&member.arguments)?;
        let receiver = self.evaluate(&member.receiver)?;
        let base = self.stack.len();
        self.push_all(&member.arguments.written)?;
        self.stack.extend(piped);
        let found = receiver.lookup(&Name { text: &member.text, ..member.rules }, &self.stack[base..]);
        self.stack.truncate(base);
        at(found, member.site)
    }

    fn logic(&mut self, stops_at: bool, operands: &'a Arguments) -> Result<Any<'a>> {
        let piped = self.piped(operands)?;
        let mut value = Any::MISSING;
        for operand in &operands.written {
            value = self.evaluate(operand)?;
            if truth(&value) == stops_at {
                return Ok(value);
            }
        }
        Ok(piped.unwrap_or(value))
    }

    fn call(&mut self, call: &'a Call) -> Result<Any<'a>> {
        self.step(call.site)?;
        let base = self.push_arguments(&call.arguments)?;
        if matches!(call.callee, Callee::Library(_) | Callee::Closure(_)) {
            __private::nil_as_missing(&mut self.stack[base..], &call.arguments.nil_is_missing);
        }
        let arguments = &self.stack[base..];
        let result = match &call.callee {
            Callee::Builtin(builtin) => call_builtin(*builtin, arguments, call.site),
            Callee::Printer(printer) => builtins::string(*printer, arguments, call.site).map(Data::into_any),
            Callee::Support(function) => function(arguments),
            Callee::Library(entry) => (entry.call)(arguments, self.templates),
            Callee::Closure(function) => function.call(arguments),
        };
        self.stack.truncate(base);
        at(result, call.site)
    }
}

fn call_builtin<'a>(builtin: Builtin, arguments: &[Any<'a>], site: Site) -> Result<Any<'a>> {
    let test = match (builtin, arguments) {
        (Builtin::Len, [value]) => return builtins::len(value, site).map(Data::into_any),
        (Builtin::Index, [value]) => return __private::index_by_nothing(value.clone(), site),
        (Builtin::Index, [value, keys @ ..]) => {
            return keys.iter().try_fold(value.clone(), |value, key| index_any(&value, key));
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
