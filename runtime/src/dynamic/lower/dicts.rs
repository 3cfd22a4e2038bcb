//! Avoids making a `dict` that only carries arguments to an inlined template.
//!
//! In `{{template "row" dict "item" . "user" $.User}}` each value gets a slot of its own, and the
//! callee's `.item` reads that slot. This needs constant keys, and a callee that cannot change the dict.

use precast_common::MissingKey;
use precast_parser::dicts::Handling;
use precast_parser::tree::{self, ExprKind, Function, Variable};

use super::Lowering;
use super::inlining::Callee;
use crate::data::View;
use crate::dynamic::code::{Action, Arguments, Conversion, Expr};
use crate::error::Site;
use crate::{Any, Value};

/// A larger dict is made as usual, because each member that the callee reads is searched for among the keys one by one.
const MOST_ENTRIES: usize = 64;

/// A call of `dict` whose keys are all constant.
#[derive(Clone, Copy)]
pub(super) struct ConstantDict<'t> {
    function: &'t Function,
    /// Each key with its value.
    pub entries: &'t [[tree::Expr; 2]],
    site: Site,
}

/// A dict that has not been made. Its values are in the slots just before `slot`, which stands for it.
#[derive(Clone, Copy)]
pub(super) struct UnmadeDict<'t> {
    call: ConstantDict<'t>,
    slot: usize,
}

impl<'t> UnmadeDict<'t> {
    /// Each key with the slot of its value.
    fn slots(&self) -> impl DoubleEndedIterator<Item = (&'t str, usize)> {
        let slots = self.slot - self.call.entries.len()..self.slot;
        self.call.entries.iter().map(|[key, _]| key.as_text().unwrap_or_default()).zip(slots)
    }

    /// The slot of the value under `key`. If a key is repeated, the later entry wins.
    pub fn slot_of(&self, key: &str) -> Option<usize> {
        self.slots().rfind(|entry| entry.0 == key).map(|entry| entry.1)
    }
}

/// What a key that a dict lacks gives, unless that is an error.
pub(super) fn absent_entry(missing_key: MissingKey) -> Option<Expr<'static>> {
    match missing_key {
        MissingKey::Error => None,
        MissingKey::Zero => Some(Expr::Constant(Value::NIL)),
        _ => Some(Expr::Missing),
    }
}

impl<'t> Lowering<'t, '_> {
    /// The dict that is the only one of `arguments`, if its keys are constant and making it cannot fail.
    pub(super) fn constant_dict(&self, arguments: &'t [tree::Expr]) -> Option<ConstantDict<'t>> {
        let [only] = arguments else { return None };
        let (function, given) = self.set.settings.functions.constant_dict(only)?;
        let entries = given.entries().filter(|entries| !given.piped && entries.len() <= MOST_ENTRIES)?;
        Some(ConstantDict { function, entries, site: self.site(only.span) })
    }

    /// Stores the values of `call` in the slots before `slot`, and lets that one stand for the dict.
    pub(super) fn pass_entries(&mut self, call: ConstantDict<'t>, slot: usize) {
        for ([_, value], slot) in call.entries.iter().zip(slot - call.entries.len()..) {
            let value = match self.expr(value) {
                constant @ (Expr::Text(_) | Expr::Constant(_)) => constant,
                // A dict holds nil where it is given no value.
                operand => Expr::Conversion(Box::new(Conversion {
                    operand,
                    can_skip: |value| !matches!(value.view(), View::Missing),
                    function: |_| Ok(Any::NIL),
                    site: call.site,
                })),
            };
            self.push(Action::Let(slot, value));
        }
        self.dicts.push(UnmadeDict { call, slot });
    }

    /// The unmade dict that `slot` stands for, if any.
    #[inline]
    pub(super) fn unmade_dict(&self, slot: usize) -> Option<UnmadeDict<'t>> {
        self.dicts.iter().find(|dict| dict.slot == slot).copied()
    }

    /// The expression that makes `dict` after all, for a callee that is not inlined or to get the usual error for a
    /// missing key.
    #[inline(never)]
    pub(super) fn make(&self, dict: UnmadeDict<'t>) -> Expr<'t> {
        let values = dict.slots().flat_map(|(key, slot)| [Expr::Text(key), Expr::Variable(slot)]).collect();
        self.call_of(dict.call.function, Arguments { values, piped: false, nil_is_missing: &[] }, dict.call.site)
    }

    /// The slot of the entry that `expr` takes from an unmade dict with `index`.
    pub(super) fn indexed_entry(&self, expr: &tree::Expr) -> Option<usize> {
        let (&tree::Expr { kind: ExprKind::Variable(variable), .. }, key) = expr.as_entry()? else { return None };
        self.unmade_dict(self.slot(variable))?.slot_of(key)
    }

    /// Whether the callee only reads its `parameter`, or passes it to templates that do the same.
    pub(super) fn only_reads(&self, (definition, mut edits): Callee<'t>, parameter: Variable) -> bool {
        let handling = Handling::of(definition);
        let mut handovers = handling.handovers.iter().filter(|handover| handover.origin == parameter);
        handling.only_reads(parameter)
            && handovers.all(|handover| {
                let callee = self.callee_of(handover.invoke, &mut edits);
                callee.is_some_and(|callee| self.only_reads(callee, handover.parameter))
            })
    }
}
