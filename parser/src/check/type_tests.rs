//! Follows tests of a value's type, such as `kindIs "map" .`, to the branches that they control.
//!
//! Each of those may be meant for another type, so the value is not held to what they do with it.

use super::value::{Identity, Value};
use super::{Checker, FunctionTypes};

/// A result remembers this many of the tests that it depends on.
const MOST_TESTS: usize = 8;

/// How much of a value goes unchecked in a branch that depends on a call with it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Inspection {
    /// Whether it is `None`. A function without a role has seen it, but it has only one type.
    Presence,
    /// Its own type, but not those of its members. Such a function has seen it, and it can be of several types.
    Surface,
    /// All of it, since a function that is declared to test types has seen it.
    Whole,
}

impl<'p, F: FunctionTypes> Checker<'p, F> {
    /// Notes that `result` tells of the type of `subject`.
    pub(super) fn test_type(&mut self, result: &Value<'p>, subject: &Value<'p>) {
        self.values.lose_track_of(subject.cases());
        self.excuses.add(subject);
        self.add_tests(result, vec![(subject.identity, Inspection::Whole)]);
    }

    /// Notes that `result` comes from a function which could have tested `subject`, since it takes any value.
    pub(super) fn may_test_type(&mut self, result: &Value<'p>, subject: &Value<'p>) {
        let varies = !self.callers.is_empty() || subject.only().is_none();
        self.add_tests(
            result,
            vec![(subject.identity, if varies { Inspection::Surface } else { Inspection::Presence })],
        );
    }

    /// Notes that `result` depends on the tests that `operands` depend on, as in `eq (kindOf .) "map"`.
    pub(super) fn inherit_tests(&mut self, result: &Value<'p>, operands: &[Value<'p>]) {
        let tests = operands.iter().filter_map(|operand| self.values.type_tests.get(&operand.identity));
        self.add_tests(result, tests.flatten().copied().take(MOST_TESTS).collect());
    }

    fn add_tests(&mut self, result: &Value<'p>, tests: Vec<(Identity, Inspection)>) {
        if !tests.is_empty() && result.truth().is_none() {
            let all = self.values.type_tests.entry(result.identity).or_default();
            all.retain(|test| !tests.contains(test));
            all.splice(..0, tests);
            all.truncate(MOST_TESTS);
        }
    }

    /// Whether at least `extent` of `value` goes unchecked here.
    pub(super) fn is_inspected(&self, value: &Value<'p>, extent: Inspection) -> bool {
        self.state.inspected.iter().any(|&(identity, own)| identity == value.identity && own >= extent)
    }

    /// Walks a construct that branches. Its tests end with it, unless it assigns a variable or leaves the block.
    pub(super) fn with_own_tests<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, effects) = (self.state.inspected.len(), self.effects);
        let result = walk(self);
        if self.effects == effects {
            self.state.inspected.truncate(outer);
        }
        result
    }
}
