//! Avoids making a `dict` that only carries arguments to an inlined template.
//!
//! In `{{template "row" dict "item" . "user" $.User}}` each value gets a slot of its own, and the
//! callee's `.item` reads that slot. This needs constant keys, and a callee that cannot change the dict.

use precast_common::{MissingKey, Role};
use precast_parser::Part;
use precast_parser::plan::Edits;
use precast_parser::tree::{self, Constant, Definition, ExprKind, Function, Node, Variable};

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
        let [tree::Expr { kind: ExprKind::Call(function @ Function::Custom(name), given), span }] = arguments else {
            return None;
        };
        let (entries, []) = given.values.as_chunks() else { return None };
        let is_plain = |[key, value]: &[tree::Expr; 2]| {
            key.as_text().is_some() && !matches!(value.kind, ExprKind::Constant(Constant::Uint(_)))
        };
        let is_dict = self.set.settings.functions.get(name)?.role == Some(Role::Dict);
        (is_dict && !given.piped && entries.len() <= MOST_ENTRIES && entries.iter().all(is_plain))
            .then(|| ConstantDict { function, entries, site: self.site(*span) })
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

    /// Whether the callee only reads members of its argument, or passes it to templates that do the same.
    pub(super) fn only_reads(&self, (definition, edits): Callee<'t>) -> bool {
        let mut search = Search { lowering: self, definition, edits, holders: vec![Variable(0)], is_only_read: true };
        definition.body.iter().for_each(|node| search.visit(Part::Node(node)));
        search.is_only_read
    }
}

/// A search through one definition for a use of its argument as a whole.
struct Search<'t, 'l> {
    lowering: &'l Lowering<'t, 'l>,
    definition: &'t Definition,
    edits: Option<Edits<'t>>,
    /// The variables that hold the argument.
    holders: Vec<Variable>,
    is_only_read: bool,
}

impl<'t> Search<'t, '_> {
    fn holds(&self, expr: &tree::Expr) -> bool {
        matches!(expr.kind, ExprKind::Variable(variable) if self.holders.contains(&variable))
    }

    fn visit(&mut self, part: Part<'t>) {
        match part {
            Part::Node(Node::Let(alias, value))
                if self.holds(value) && !self.definition.variables[alias.0].assigned =>
            {
                self.holders.push(*alias);
            }
            Part::Node(Node::Invoke(invoke)) if matches!(&*invoke.arguments, [only] if self.holds(only)) => {
                let callee = self.lowering.callee_of(invoke, &mut self.edits);
                self.is_only_read &= callee.is_some_and(|callee| self.lowering.only_reads(callee));
            }
            Part::Expr(tree::Expr { kind: ExprKind::Member(member), .. }) if self.holds(&member.receiver) => {
                member.arguments.values.iter().for_each(|argument| self.visit(Part::Expr(argument)));
            }
            Part::Expr(expr) if self.holds(expr) => self.is_only_read = false,
            _ => part.children(|child| self.visit(child)),
        }
    }
}
