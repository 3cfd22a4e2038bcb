//! Checks the calls of Go's predefined functions, and finds what they give.

use precast_common::{Class, Code, Diagnostic, MissingKey, Need};

use super::exprs::Call;
use super::needs::Operand;
use super::report::Report;
use super::value::{Case, Value, alternative};
use super::{Checker, Evidence, FunctionTypes, MOST_POSITIONS, Probe, Question};
use crate::tree::Builtin;

impl<'p, F: FunctionTypes> Checker<'p, F> {
    pub(super) fn builtin(&mut self, builtin: Builtin, call: Call<'_, 'p>) -> Value<'p> {
        match builtin {
            Builtin::Not => {
                self.require_plain_flag(&call.values[0], call.arguments.values[0].span);
                self.negation(&call.values[0])
            }
            Builtin::Len => {
                self.require_argument("len", call, 0, Need::Collection, true);
                self.values.known(Class::Int)
            }
            Builtin::Index => {
                (1..call.values.len()).fold(call.values[0].clone(), |from, key| self.index(&from, call, key))
            }
            Builtin::Slice => self.slice(call),
            Builtin::Call => {
                self.require_argument("call", call, 0, Need::Func, true);
                self.values.lose_track_of_all(call.values);
                self.values.unknown()
            }
            Builtin::Eq | Builtin::Ne => self.equality(builtin, call),
            Builtin::Lt | Builtin::Le | Builtin::Gt | Builtin::Ge => self.order(builtin, call),
            Builtin::Printf => {
                let result = self.values.known(Class::Text);
                self.printf(call, &result);
                result
            }
            Builtin::Print | Builtin::Println | Builtin::Html | Builtin::Js | Builtin::Urlquery => {
                for (value, argument) in call.values.iter().zip(&call.arguments.values) {
                    self.use_gap(value, argument.span, true);
                    self.require_shown(value, argument.span);
                    self.require_public(value, argument.span);
                }
                self.values.known(Class::Text)
            }
        }
    }

    /// Checks one key of an `index` call, the argument at `position`, and gives the element that it finds in
    /// `collection`.
    fn index(&mut self, collection: &Value<'p>, call: Call<'_, 'p>, position: usize) -> Value<'p> {
        let (key, span) = (&call.values[position], call.arguments.values[position - 1].span);
        self.require(
            collection,
            Need::Collection,
            true,
            Operand::new(span, call.span, &|| "what `index` looks in".to_owned()),
        );
        for cases in self.case_groups(collection) {
            call.with_operand("index", position, |operand| self.require_key(&cases, key, operand));
        }
        self.require_argument("index", call, position, Need::Key, false);

        let is_dict = matches!(collection.only(), Some(Case::Dict(_)));
        if let (Some(Case::Text(key)), true) = (key.only(), self.knows_types() && !is_dict) {
            let entry = self.read_key(collection, (key, call.arguments.values[position].span), None);
            return Value { is_static: collection.is_static, ..entry };
        }
        let mut elements = Vec::new();
        for case in self.opened(collection).cases() {
            match (case, key.only()) {
                (Case::Typed(probe), Some(Case::Int(at @ 0..))) => {
                    let item = self.typed(Probe::At(
                        probe,
                        usize::try_from(at).map_or(MOST_POSITIONS, |at| at.min(MOST_POSITIONS)),
                    ));
                    if let (Case::Typed(item), Some(_), 1..) = (item, collection.only(), at) {
                        let diagnostic = Diagnostic::new(Code::BadBound, format!("this tuple has no item {at}"))
                            .with_help("its items are counted from 0".to_owned());
                        let report = self.mistake(
                            call.arguments.values[position].span,
                            call.span,
                            Question::PastTheEnd(item),
                            diagnostic,
                        );
                        self.report(report);
                    }
                    elements.push(alternative(item));
                }
                (Case::Typed(probe), _) => elements.push(alternative(self.typed(Probe::Element(probe)))),
                (Case::Dict(dict), Some(Case::Text(key))) => match self.values.dicts[dict].get(key) {
                    Some(entry) if collection.only().is_some() => return entry.clone(),
                    Some(entry) => elements.extend(&entry.alternatives),
                    None => {
                        self.absent_key(dict, key, MissingKey::Default, call.arguments.values[position].span);
                        elements.push(alternative(Case::NIL));
                    }
                },
                (Case::Dict(_) | Case::List(_), _) => {
                    let only = self.values.single(case);
                    elements.extend(self.items(&only).alternatives);
                }
                (Case::Text(_) | Case::Known(Class::Text), _) => elements.push(alternative(Case::Known(Class::Byte))),
                _ => elements.push(alternative(Case::Unknown)),
            }
        }
        let identity = self.values.part(Some(collection), "", std::slice::from_ref(key));
        Value { identity, is_static: collection.is_static, ..self.values.any_of(elements) }
    }

    /// Checks that `key` suits at least one of `collections`.
    fn require_key(&mut self, collections: &[Case<'p>], key: &Value<'p>, operand: Operand<'_>) {
        let Some(collections) = self.probes_of(collections) else { return };
        let key_type = |&collection: &_| match self.probes.class(collection) {
            Some(Class::Map) => Some(self.probes.of(Class::Text)),
            Some(_) => Some(self.probes.of(Class::Int)),
            None => self.probes.add(Probe::Key(collection)),
        };
        let Some(key_types) = collections.iter().map(key_type).collect::<Option<Vec<_>>>() else { return };
        for cases in self.case_groups(key) {
            let Some(keys) = self.probes_of(&cases) else { continue };
            let question = self.all_unlike(&key_types, &keys);
            let is_cured = self.cure(&question, &keys, |this, keys| this.all_unlike(&key_types, keys));
            let (message, evidence) = match (self.probes.class(keys[0]), self.probes.class(collections[0])) {
                (Some(key), Some(collection)) => {
                    (format!("{} cannot index {}", key.noun(), collection.noun()), Evidence::None)
                }
                _ => (
                    format!("{} is of the wrong type for this collection", (operand.name)()),
                    Evidence::WrongKey(keys[0], collections[0]),
                ),
            };
            self.report(Report {
                evidence,
                is_cured,
                ..self.mistake_in(operand, key, question, Diagnostic::new(Code::WrongType, message))
            });
        }
        self.require_variant(&key_types, key, operand);
        if let Some(Case::Int(..0)) = key.only() {
            let is_no_map = |&collection: &_| {
                let followed = self.probes.followed(collection);
                self.probes.refuses(Need::Entries, followed)
            };
            let question = Question::all(collections.iter().map(is_no_map));
            self.report(self.mistake_in(
                operand,
                key,
                question,
                Diagnostic::new(Code::BadBound, "an index cannot be negative"),
            ));
        }
    }

    fn slice(&mut self, call: Call<'_, 'p>) -> Value<'p> {
        let (whole, bounds) = (&call.values[0], &call.values[1..]);
        if bounds.len() > 3 {
            self.certain(call.span, call.span, Diagnostic::new(Code::BadBound, "`slice` takes at most three bounds"));
        }
        self.require_argument("slice", call, 0, if bounds.len() == 3 { Need::List } else { Need::Sequence }, true);
        let mut least = 0;
        for (index, bound) in call.values.iter().enumerate().skip(1) {
            self.require_argument("slice", call, index, Need::Integer, false);
            let Some(Case::Int(bound)) = bound.only() else { continue };
            if bound < least {
                let message = format!("this bound of `slice` must be at least {least}");
                self.certain(call.arguments.values[index].span, call.span, Diagnostic::new(Code::BadBound, message));
            }
            least = bound;
        }
        let parts = Vec::from_iter(whole.cases().map(|case| match case {
            Case::Typed(probe) => self.typed(Probe::Slice(probe)),
            Case::List(_) => case,
            Case::Text(_) | Case::Known(Class::Text) => Case::Known(Class::Text),
            _ => Case::Unknown,
        }));
        self.values.any_of(parts.into_iter().map(alternative))
    }
}
