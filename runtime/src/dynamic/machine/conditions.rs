//! Decides conditions. Where it can, it reads borrowed data in place and evaluates nothing.

use super::slots::{Frame, Slots, fill, peek};
use super::values::call_builtin;
use super::{Machine, work};
use crate::builtins::basic_order;
use crate::data::{View, truth};
use crate::dynamic::code::{Comparison, Expr, Question, Test};
use crate::error::at;
use crate::{Data, Result};

impl<'a> Machine<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn holds<const COUNTING: bool>(&self, test: &'a Test<'a>, frame: &mut Frame<'a>) -> Result<bool> {
        if !COUNTING
            && let Some(data) = peek(&test.subject, frame)
            && let Some(answer) = test.question.answer(data, frame)
        {
            return Ok(answer);
        }
        self.evaluate_test(test, frame)
    }

    #[inline(never)]
    fn evaluate_test(&self, test: &'a Test<'a>, frame: &mut Frame<'a>) -> Result<bool> {
        if let (Question::Truth, Some(method)) = (&test.question, test.subject.as_method()) {
            return self.with_result(method, frame, |result| Ok(truth(result)));
        }
        let subject = self.evaluate(&test.subject, frame)?;
        let comparison = match &test.question {
            Question::Truth => return Ok(truth(&subject)),
            Question::Integer(comparison, _) | Question::Text(comparison, _) | Question::Compare(comparison) => {
                comparison
            }
        };
        if !self.counting
            && let Some(answer) = test.question.answer(&subject, frame)
        {
            return Ok(answer);
        }
        self.step(comparison.site)?;
        let mut slots = <Slots<'_>>::new();
        let arguments = slots.take(1 + comparison.others.len());
        fill(&mut arguments[0], subject);
        self.evaluate_all(&comparison.others, &mut arguments[1..], frame)?;
        if self.counting {
            at(work::spend_on_comparison(arguments), comparison.site)?;
        }
        call_builtin(comparison.builtin, arguments, comparison.site).map(|answer| truth(&answer))
    }
}

impl Question<'_> {
    /// The answer for the common kinds of value. For any other it is `None`, and the builtin must be called.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn answer(&self, subject: &dyn Data, frame: &Frame<'_>) -> Option<bool> {
        match self {
            Self::Truth => Some(truth(&subject)),
            Self::Integer(comparison, constant) => {
                Some(comparison.holds(basic_order(subject.view(), constant.view())??))
            }
            Self::Text(comparison, constant) => match subject.printed() {
                View::Str(text) => Some(comparison.results[usize::from(text == *constant)]),
                _ => None,
            },
            Self::Compare(comparison) => comparison.answer(subject, frame),
        }
    }
}

impl Comparison<'_> {
    /// The answer for numbers and plain strings, or `None` if the builtin must be called. It compares the printed
    /// views, so that a string that is not UTF-8 does not match as a plain string. Two enums are also left to the
    /// builtin.
    #[inline(never)]
    fn answer(&self, subject: &dyn Data, frame: &Frame<'_>) -> Option<bool> {
        let subject = subject.printed();
        self.others.iter().try_fold(false, |found, other| {
            let other = match other {
                Expr::Text(text) => View::Str(text),
                Expr::Constant(value) => value.printed(),
                _ => peek(other, frame).filter(|other| other.variant(0).is_none())?.printed(),
            };
            Some(self.holds(basic_order(subject, other)??) || found)
        })
    }
}
