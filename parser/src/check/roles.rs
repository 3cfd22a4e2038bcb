//! Follows the calls of functions whose library says what they do.

use precast_common::{Class, Code, Diagnostic, MissingKey, Need, Role};

use super::exprs::Call;
use super::report::Report;
use super::value::{Case, Dict, Implication, Value};
use super::{Checker, Evidence, FunctionTypes, Probe, Question};
use crate::tree::{Constant, ExprKind};

impl<'p, F: FunctionTypes> Checker<'p, F> {
    /// The result of the call, if `role` says what it is. `name` is the function's, as the template spells it.
    pub(super) fn by_role(&mut self, role: Role, name: &'p str, call: Call<'_, 'p>) -> Option<Value<'p>> {
        let all = |values: &[Value<'p>]| Vec::from_iter(values.iter().flat_map(|value| value.alternatives.clone()));
        let result = match (role, call.values) {
            (Role::Dict, _) => return Some(self.dict(name, call)),
            (Role::List, items) => {
                let items = self.values.any_of(all(items));
                self.values.list(items)
            }
            (Role::First | Role::Last | Role::Rest | Role::Slice, [list, ..]) => {
                self.require_argument(name, call, 0, Need::List, false);
                let items = self.items(list);
                if matches!(role, Role::First | Role::Last) { items } else { self.values.list(items) }
            }
            (Role::Default, [fallback, given, ..]) => self.first_true(std::slice::from_ref(given), fallback),
            (Role::Coalesce, values) => {
                let nil = self.values.single(Case::NIL);
                self.first_true(values, &nil)
            }
            (Role::Ternary, [if_true, if_false, condition]) => match condition.truth() {
                Some(truth) => {
                    self.discard_formatted(&call.arguments.values[usize::from(truth)]);
                    return Some(if truth { if_true } else { if_false }.clone());
                }
                None => self.values.any_of(all(&call.values[..2])),
            },
            (Role::Empty, [value]) => {
                self.gaps.note_test(value);
                return Some(self.negation(value));
            }
            (Role::HasKey, [dict, key]) => {
                let (Case::Dict(dict), Case::Text(key)) = (dict.only()?, key.only()?) else { return None };
                let is_there = self.values.dicts[dict].get(key).is_some();
                if !is_there {
                    self.absent_key(dict, key, MissingKey::Default, call.arguments.values[1].span);
                }
                return Some(self.values.single(Case::Bool(is_there)));
            }
            (Role::Fail, _) => {
                self.end_branch();
                return None;
            }
            (Role::Arithmetic, operands) => {
                let computed = self.computed(operands)?;
                self.values.single(computed)
            }
            (Role::Integers, values) => {
                (0..values.len()).for_each(|index| self.require_whole(name, call, index));
                return None;
            }
            _ => return None,
        };
        // A test of one such call guards another with the same arguments.
        Some(Value { identity: self.values.part(None, name, call.values), ..result })
    }

    /// What arithmetic on `operands` gives, if the type of each is known.
    fn computed(&mut self, operands: &[Value<'p>]) -> Option<Case<'p>> {
        let cases = operands.iter().map(Value::only).collect::<Option<Vec<_>>>()?;
        if cases.iter().any(|case| case.class() == Some(Class::Float)) {
            return Some(Case::Known(Class::Float));
        }
        let is_integer = |case: &Case<'p>| case.class().is_some_and(|class| Need::Integer.accepts(class));
        if cases.iter().all(is_integer) {
            return Some(Case::Known(Class::Int));
        }
        let probes = self.probes_of(&cases)?;
        let (&first, others) = probes.split_first()?;
        others.iter().try_fold(first, |left, &right| self.probes.add(Probe::Computed(left, right))).map(Case::Typed)
    }

    /// Checks that nothing is lost when the argument at `index` is turned into an integer. A function's result is left
    /// alone, since that of `floor` or `include` is often meant to be converted.
    fn require_whole(&mut self, name: &str, call: Call<'_, 'p>, index: usize) {
        let (question, evidence) = match (&call.arguments.values[index].kind, call.values[index].only()) {
            (ExprKind::Constant(Constant::Float(value)), _) => (Question::from(value.fract() != 0.0), Evidence::None),
            (_, Some(Case::Typed(probe))) => {
                (Question::Refuses(Need::Countable, self.probes.followed(probe)), Evidence::WrongType(probe))
            }
            _ => return,
        };
        call.with_operand(name, index, |operand| {
            let help = format!(
                "`{name}` drops a float's fraction, and takes a string that is no number for 0; if that is meant, convert it with `int`"
            );
            let diagnostic = Diagnostic::new(Code::LossyNumber, format!("{} should be an integer", (operand.name)()));
            if !self.case_groups(&call.values[index]).is_empty() {
                self.report(Report { evidence, ..self.mistake(operand.span, call.span, question, diagnostic.with_help(help)) });
            }
        });
    }

    fn first_true(&mut self, values: &[Value<'p>], fallback: &Value<'p>) -> Value<'p> {
        let (before, mut alternatives) = (self.fork(), Vec::new());
        let is_decided = values.iter().any(|value| {
            self.gaps.note_test(value);
            alternatives.extend(value.when(true));
            let is_true = value.truth() == Some(true) || self.state.truths.contains(&(value.identity, true));
            self.assume(value.identity, false);
            is_true
        });
        if !is_decided {
            alternatives.extend(self.refined(fallback.clone()).alternatives);
        }
        self.state = before;
        self.values.any_of(alternatives)
    }

    fn dict(&mut self, name: &str, call: Call<'_, 'p>) -> Value<'p> {
        let (pairs, odd) = call.values.as_chunks::<2>();
        if !odd.is_empty() {
            self.certain(
                call.span,
                call.span,
                Diagnostic::new(
                    Code::ArgumentCount,
                    format!("`{name}` takes keys and values in turn, but one is left over"),
                ),
            );
        } else if let Some(written) = call.arguments.entries() {
            let values = pairs.iter().map(|[_, value]| Value { is_static: false, ..value.clone() });
            let entries = written.iter().filter_map(|[key, _]| key.as_text()).zip(values).collect();
            return self.values.dict(Dict { site: self.site(call.span), entries });
        }
        self.values.lose_track_of_all(call.values);
        self.values.known(Class::Map)
    }

    /// What `not` gives.
    pub(super) fn negation(&mut self, value: &Value<'p>) -> Value<'p> {
        if let Some(truth) = value.truth() {
            return self.values.single(Case::Bool(!truth));
        }
        let result = self.values.known(Class::Bool);
        self.values.implications.insert(result.identity, Implication::Not(value.identity));
        result
    }
}
