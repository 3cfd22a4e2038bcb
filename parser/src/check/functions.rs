//! Checks the arguments of custom functions and methods, and finds what a function gives.

use precast_common::{Class, Code, Diagnostic, Role, folded_key};

use super::exprs::Call;
use super::report::Report;
use super::value::{Case, Value};
use super::{Callee, Checker, Evidence, FunctionType, FunctionTypes, Probe, Question, Written};
use crate::tree::{Constant, ExprKind};

/// Later parameters are not checked, because rustc uses one level of its recursion limit for each that it skips.
const CHECKED_PARAMETERS: usize = 24;

impl<'p, F: FunctionTypes> Checker<'p, F> {
    pub(super) fn function(&mut self, name: &'p str, call: Call<'_, 'p>) -> Value<'p> {
        let types = (self.request.function_type)(name);
        let written = self.spelling(name, call);
        let parameters = types.as_ref().map_or(&[][..], |types| &types.parameters);
        for index in 0..call.values.len() {
            let position = index.min(parameters.len().saturating_sub(1));
            match parameters.get(position) {
                Some(Written::Plain(need)) => {
                    let argument = self.argument(call, index);
                    call.with_operand(written, index, |operand| self.require(&argument, *need, true, operand));
                }
                Some(Written::Other) => {
                    self.ask_parameter(written, &[Callee::Function(name.to_owned())], call, index, position);
                }
                Some(Written::Erased) | None => {}
            }
        }
        let mut role = self.settings.functions.get(name).and_then(|signature| signature.role);
        if role.take_if(|role| *role == Role::Write).is_some() {
            call.values.iter().zip(&call.arguments.values).for_each(|(value, it)| self.require_public(value, it.span));
        }
        if let Some(result) =
            role.and_then(|role| self.by_map_role(role, call).or_else(|| self.by_role(role, written, call)))
        {
            return result;
        }
        self.values.lose_track_of_all(call.values);
        let result = match types.as_ref().map(|types| types.result) {
            Some(Written::Plain(class)) => Case::Known(class),
            Some(Written::Other) => self.typed(Probe::Result(name.to_owned())),
            Some(Written::Erased) | None => Case::Unknown,
        };
        let result = Value { identity: self.values.part(None, name, call.values), ..self.values.single(result) };
        match (role, call.values) {
            (Some(Role::TypeTest), [.., last]) => self.test_type(&result, last),
            (Some(_), _) => {}
            (None, _) => {
                let subject = subject(types.as_ref(), call);
                subject.inspect(|subject| self.may_test_type(&result, subject));
                self.excuses.note_call(name, types.as_ref(), subject);
            }
        }
        result
    }

    /// The name of the function `name` as `call` spells it, which may differ in case and underscores.
    fn spelling(&self, name: &'p str, call: Call<'_, 'p>) -> &'p str {
        let text = self.frame.definition.source.slice(call.span);
        let word = text.split(|character: char| character != '_' && !character.is_alphanumeric()).next();
        word.filter(|&word| word != name && folded_key(word) == folded_key(name)).unwrap_or(name)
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
            if let Some(Case::Text(text)) = call.values[index].only() {
                let lacks = |callee: &Callee| Question::BadVariant(callee.clone(), position, text.to_owned());
                let message = format!("{} must name a variant, and none is the string {text:?}", (operand.name)());
                let diagnostic = Diagnostic::new(Code::UnknownVariant, message);
                let report = self.mistake_in(operand, &argument, Question::all(callees.iter().map(lacks)), diagnostic);
                self.report(Report { evidence: Evidence::WrongConstant(first.clone(), position), ..report });
            }
            self.require_guard(&argument, operand, &|probe| ask(Question::NoneArgument, probe));
        });
    }
}

/// The argument whose type this call could test: the only one that is no constant, if the function takes any value there.
fn subject<'c, 'p>(types: Option<&FunctionType>, call: Call<'c, 'p>) -> Option<&'c Value<'p>> {
    let is_written = |index: &usize| matches!(call.arguments.values[*index].kind, ExprKind::Constant(_));
    let [index] = Vec::from_iter((0..call.values.len()).filter(|index| !is_written(index)))[..] else { return None };
    let takes_any =
        |types: &FunctionType| types.parameters.get(index).or(types.parameters.last()) == Some(&Written::Erased);
    types.is_none_or(takes_any).then(|| &call.values[index])
}
