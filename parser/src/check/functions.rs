//! Checks the arguments of custom functions and methods, and finds what a function gives.

use precast_common::{Class, Code, Diagnostic, Need, Role};

use super::exprs::Call;
use super::report::Report;
use super::value::{Case, Dict, Implication, Value};
use super::{Callee, Checker, Evidence, FunctionType, Probe, Question, Written};
use crate::tree::{Constant, ExprKind};

/// Later parameters are not checked, because rustc uses one level of its recursion limit for each that it skips.
const CHECKED_PARAMETERS: usize = 24;

impl<'p> Checker<'p> {
    pub(super) fn function(&mut self, name: &'p str, call: Call<'_, 'p>) -> Value<'p> {
        let types = (self.request.function_type)(name);
        let parameters = types.as_ref().map_or(&[][..], |types| &types.parameters);
        for index in 0..call.values.len() {
            let position = index.min(parameters.len().saturating_sub(1));
            match parameters.get(position) {
                Some(Written::Plain(need)) => {
                    let argument = self.argument(call, index);
                    call.with_operand(name, index, |operand| self.require(&argument, *need, true, operand));
                }
                Some(Written::Other) => {
                    self.ask_parameter(name, &[Callee::Function(name.to_owned())], call, index, position);
                }
                Some(Written::Erased) | None => {}
            }
        }
        let role = self.settings.functions.get(name).and_then(|signature| signature.role);
        if let Some(result) = role.and_then(|role| self.by_role(role, name, call)) {
            return result;
        }
        self.values.lose_track_of(call.values.iter().flat_map(Value::cases));
        let declared = call.values.last().filter(|_| role == Some(Role::TypeTest));
        if let Some(tested) = declared.or_else(|| tested_argument(name, types.as_ref(), call)) {
            self.inspect(std::slice::from_ref(tested));
        }
        let computed = role.filter(|role| *role == Role::Arithmetic).and_then(|_| self.computed(call.values));
        let result = computed.unwrap_or_else(|| match types.map(|types| types.result) {
            Some(Written::Plain(class)) => Case::Known(class),
            Some(Written::Other) => self.typed(Probe::Result(name.to_owned())),
            Some(Written::Erased) | None => Case::Unknown,
        });
        Value { identity: self.values.part(None, name, call.values), ..self.values.single(result) }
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

    /// The argument at `index`. A literal whole number is classed by its size, since it suits any numeric type that
    /// holds it.
    fn argument(&mut self, call: Call<'_, 'p>, index: usize) -> Value<'p> {
        let whole = match call.arguments.values[index].kind {
            _ if call.arguments.piped && index + 1 == call.values.len() => None,
            ExprKind::Constant(Constant::Int(value)) => Some(value.into()),
            ExprKind::Constant(Constant::Uint(value)) => Some(value.into()),
            ExprKind::Constant(Constant::Float(value)) if value.fract() == 0.0 => Some(value as i128),
            _ => None,
        };
        whole.map_or_else(|| call.values[index].clone(), |whole| self.values.known(Class::of_whole(whole)))
    }

    /// Asks rustc whether the argument at `index` suits the parameter at `position`. It is a mistake only if every one
    /// of `callees` refuses it.
    pub(super) fn ask_parameter(
        &mut self,
        name: &str,
        callees: &[Callee],
        call: Call<'_, 'p>,
        index: usize,
        position: usize,
    ) {
        let (Some(first), true) = (callees.first(), position < CHECKED_PARAMETERS) else { return };
        let is_piped = call.arguments.piped && index + 1 == call.values.len();
        let is_literal = !is_piped && call.arguments.values[index].as_text().is_some();
        let argument = if is_literal { self.values.known(Class::Literal) } else { self.argument(call, index) };
        let ask = |question: fn(Callee, usize, _) -> Question, probe| {
            Question::all(callees.iter().map(|callee| question(callee.clone(), position, probe)))
        };
        call.with_operand(name, index, |operand| {
            for cases in self.case_groups(&argument) {
                let Some(probes) = self.probes_of(&cases) else { continue };
                let question = Question::all(probes.iter().map(|&probe| ask(Question::BadArgument, probe)));
                let message = match self.probes.class(probes[0]) {
                    Some(class) => {
                        format!(
                            "{} {}, which does not suit it",
                            (operand.name)(),
                            self.found(&argument, class, operand.span)
                        )
                    }
                    None => format!("{} has the wrong type", (operand.name)()),
                };
                let evidence = Evidence::WrongArgument(probes[0], first.clone(), position);
                self.report(Report {
                    evidence,
                    ..self.mistake_in(operand, &argument, question, Diagnostic::new(Code::WrongType, message))
                });
            }
            self.require_guard(&argument, operand, &|probe| ask(Question::NoneArgument, probe));
        });
    }

    fn by_role(&mut self, role: Role, name: &str, call: Call<'_, 'p>) -> Option<Value<'p>> {
        let all = |values: &[Value<'p>]| Vec::from_iter(values.iter().flat_map(|value| value.alternatives.clone()));
        Some(match (role, call.values) {
            (Role::Dict, _) => self.dict(name, call),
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
                Some(truth) => if truth { if_true } else { if_false }.clone(),
                None => self.values.any_of(all(&call.values[..2])),
            },
            (Role::Empty, [value]) => self.negation(value),
            (Role::HasKey, [dict, key]) => {
                let (Case::Dict(dict), Case::Text(key)) = (dict.only()?, key.only()?) else { return None };
                self.values.single(Case::Bool(self.values.dicts[dict].get(key).is_some()))
            }
            (Role::Fail, _) => {
                self.state.ended = true;
                return None;
            }
            _ => return None,
        })
    }

    fn first_true(&mut self, values: &[Value<'p>], fallback: &Value<'p>) -> Value<'p> {
        let decisive = values.iter().position(|value| value.truth() == Some(true));
        let candidates = values[..decisive.map_or(values.len(), |last| last + 1)].iter();
        let fallback = fallback.alternatives.iter().copied().filter(|_| decisive.is_none());
        self.values.any_of(candidates.flat_map(|value| value.when(true)).chain(fallback))
    }

    fn dict(&mut self, name: &str, call: Call<'_, 'p>) -> Value<'p> {
        let (pairs, odd) = call.values.as_chunks();
        let entry = |[key, value]: &[Value<'p>; 2]| match key.only() {
            Some(Case::Text(key)) => Some((key, Value { is_static: false, ..value.clone() })),
            _ => None,
        };
        if !odd.is_empty() {
            self.certain(
                call.span,
                call.span,
                Diagnostic::new(
                    Code::ArgumentCount,
                    format!("`{name}` takes keys and values in turn, but one is left over"),
                ),
            );
        } else if let Some(entries) = pairs.iter().map(entry).collect() {
            return self.values.dict(Dict { site: self.site(call.span), entries });
        }
        self.values.lose_track_of(call.values.iter().flat_map(Value::cases));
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

/// The argument whose type this call may test, as Sprig's `kindIs "map" .` and `typeOf .` do.
fn tested_argument<'c, 'p>(name: &str, types: Option<&FunctionType>, call: Call<'c, 'p>) -> Option<&'c Value<'p>> {
    let is_written = |index: &usize| matches!(call.arguments.values[*index].kind, ExprKind::Constant(_));
    let [index] = Vec::from_iter((0..call.values.len()).filter(|index| !is_written(index)))[..] else { return None };
    let may_test = types.is_none_or(|types| {
        let names_a_type = ["kind", "type"].iter().any(|word| name.to_lowercase().contains(word));
        types.parameters.get(index).or(types.parameters.last()) == Some(&Written::Erased)
            && (types.result == Written::Plain(Class::Bool) || names_a_type)
    });
    may_test.then(|| &call.values[index])
}
