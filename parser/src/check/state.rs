//! What holds at one point of a template: the values of the variables that change, and the tests that have passed.

use std::collections::{BTreeMap, HashSet};

use super::Checker;
use super::value::{Case, Identity, Implication, Value, alternative};
use crate::tree::Variable;

#[derive(Clone, Default)]
pub(super) struct State<'p> {
    /// The values of the variables that are assigned to, by each variable's number.
    pub assigned: BTreeMap<usize, Value<'p>>,
    /// The values that are known to be true.
    pub truths: Vec<Identity>,
    /// The values whose type a function has tested. They count as unknown, since each branch may be meant for another
    /// type.
    pub inspected: Vec<Identity>,
    /// Whether this point is unreachable, because a `break`, a `continue` or a failure comes before it.
    pub ended: bool,
}

impl<'p> Checker<'p> {
    pub(super) fn read(&mut self, variable: Variable) -> Value<'p> {
        let value = self.state.assigned.get(&variable.0).or(self.frame.variables[variable.0].as_ref());
        value.filter(|_| !self.unreached).cloned().unwrap_or_else(|| self.values.unknown())
    }

    pub(super) fn write(&mut self, variable: Variable, value: Value<'p>) {
        if self.frame.definition.variables[variable.0].assigned {
            self.state.assigned.insert(variable.0, Value { is_static: false, ..value });
        } else {
            self.frame.variables[variable.0] = Some(value);
        }
    }

    /// A copy of the state, for another branch.
    pub(super) fn fork(&mut self) -> State<'p> {
        self.spend(self.state.assigned.len() + self.state.truths.len() + self.state.inspected.len());
        self.state.clone()
    }

    /// Narrows `value` by the tests that have passed so far.
    pub(super) fn refined(&mut self, value: Value<'p>) -> Value<'p> {
        if self.state.inspected.contains(&value.identity) {
            return Value { alternatives: vec![alternative(Case::Unknown)], ..value };
        }
        narrowed(value, &self.state.truths)
    }

    /// Notes that the value with `identity` has proved to be `truth`.
    pub(super) fn assume(&mut self, identity: Identity, truth: bool) {
        let (mut pending, mut seen) = (vec![(identity, truth)], HashSet::new());
        while let Some((identity, truth)) = pending.pop().filter(|_| self.steps_left > 0) {
            if !seen.insert((identity, truth)) {
                continue;
            }
            self.spend(1 + self.state.truths.len());
            if truth && !self.state.truths.contains(&identity) {
                self.state.truths.push(identity);
            }
            match self.values.implications.get(&identity) {
                Some(Implication::Not(other)) => pending.push((*other, !truth)),
                Some(Implication::Each(decisive, others)) if *decisive == truth => {
                    pending.extend(others.iter().map(|&other| (other, truth)));
                }
                _ => {}
            }
        }
    }

    /// Merges the states at the ends of several branches into the state that holds after any of them.
    pub(super) fn join(&mut self, mut states: Vec<State<'p>>) -> State<'p> {
        if states.iter().any(|state| !state.ended) {
            states.retain(|state| !state.ended);
        }
        let mut joined = states.pop().unwrap_or_default();
        for state in states {
            joined.assigned.retain(|variable, value| {
                let Some(other) = state.assigned.get(variable) else { return false };
                if value != other {
                    let sides = [narrowed(other.clone(), &state.truths), narrowed(value.clone(), &joined.truths)];
                    *value = self.values.any_of(sides.into_iter().flat_map(|side| side.alternatives));
                }
                true
            });
            joined.truths.retain(|truth| state.truths.contains(truth));
        }
        joined
    }
}

fn narrowed<'p>(value: Value<'p>, truths: &[Identity]) -> Value<'p> {
    if !truths.contains(&value.identity) {
        return value;
    }
    let mut alternatives = Vec::from_iter(value.when(true));
    if alternatives.is_empty() {
        alternatives.push(alternative(Case::Unknown));
    }
    Value { alternatives, ..value }
}
