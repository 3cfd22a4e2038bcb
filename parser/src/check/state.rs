//! What holds at one point of a template: the values of the variables that change, and the tests that have passed.

use std::collections::BTreeMap;

use super::type_tests::Inspection;
use super::value::{Case, Identity, Implication, Value, alternative};
use super::{Checker, FunctionTypes};
use crate::tree::Variable;

#[derive(Clone, Default)]
pub(super) struct State<'p> {
    /// The values of the variables that are assigned to, by each variable's number.
    pub assigned: BTreeMap<usize, Value<'p>>,
    /// The values that are known to be true or false.
    pub truths: Vec<(Identity, bool)>,
    /// The values on whose type it may depend that this point is reached.
    pub inspected: Vec<(Identity, Inspection)>,
    /// Whether this point is unreachable, because a `break`, a `continue` or a failure comes before it.
    pub ended: bool,
}

impl<'p, F: FunctionTypes> Checker<'p, F> {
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
        narrowed(value, &self.state.truths, &self.state.inspected)
    }

    /// Notes that the value with `identity` has proved to be `truth`.
    pub(super) fn assume(&mut self, identity: Identity, truth: bool) {
        let mut pending = vec![(identity, truth)];
        while let Some((identity, truth)) =
            pending.pop().or_else(|| self.deciding_operand()).filter(|_| self.steps_left > 0)
        {
            self.spend(1 + self.state.truths.len());
            self.state.inspected.extend(self.values.type_tests.get(&identity).into_iter().flatten());
            if self.state.truths.contains(&(identity, truth)) {
                continue;
            }
            self.state.truths.push((identity, truth));
            match self.values.implications.get(&identity) {
                Some(Implication::Not(other)) => pending.push((*other, !truth)),
                Some(Implication::Each(decisive, others)) if *decisive == truth => {
                    pending.extend(others.iter().map(|&other| (other, truth)));
                }
                _ => {}
            }
        }
    }

    /// A truth that follows from the known ones: a true `or` has only one operand left that can be true, or a false `and`
    /// one that can be false.
    fn deciding_operand(&mut self) -> Option<(Identity, bool)> {
        let (truths, mut looked_at) = (&self.state.truths, 0);
        let found = truths.iter().find_map(|&(identity, truth)| {
            let Implication::Each(shared, operands) = self.values.implications.get(&identity)? else { return None };
            let operands = Some(operands).filter(|_| *shared != truth && looked_at < self.steps_left)?;
            let mut open = operands
                .iter()
                .inspect(|_| looked_at += truths.len() / 8)
                .filter(|&&it| !truths.contains(&(it, !truth)));
            let last = (*open.next()?, truth);
            (open.next().is_none() && !truths.contains(&last)).then_some(last)
        });
        self.spend(looked_at);
        found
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
                    let sides = [
                        narrowed(other.clone(), &state.truths, &state.inspected),
                        narrowed(value.clone(), &joined.truths, &joined.inspected),
                    ];
                    let is_tentative = sides.iter().any(|side| self.excuses.cover(side));
                    *value = Value {
                        is_tentative,
                        ..self.values.any_of(sides.into_iter().flat_map(|side| side.alternatives))
                    };
                }
                true
            });
            joined.truths.retain(|truth| state.truths.contains(truth));
        }
        joined
    }
}

fn narrowed<'p>(value: Value<'p>, truths: &[(Identity, bool)], inspected: &[(Identity, Inspection)]) -> Value<'p> {
    if inspected.contains(&(value.identity, Inspection::Whole)) {
        return Value { alternatives: vec![alternative(Case::Unknown)], ..value };
    }
    if !truths.contains(&(value.identity, true)) {
        return value;
    }
    let mut alternatives = Vec::from_iter(value.when(true));
    if alternatives.is_empty() {
        alternatives.push(alternative(Case::Unknown));
    }
    Value { alternatives, ..value }
}
