//! A `dict` with constant keys that is only read. It is never made: each `.key` is the value that was written for it.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use precast_common::MissingKey;
use precast_parser::Program;
use precast_parser::dicts::{Handling, Handover};
use precast_parser::tree::{Constant, Expr, ExprKind, Member, Variable};
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use super::exprs::constant;
use super::operand::{Lifetime, Operand, Root, Storage, Typing};
use super::variables::Binding;

/// The most entries that a map on the stack may have, since it is searched one entry at a time.
const MOST_PAIRS: usize = 16;

/// The entries in the order in which they were written, each key once.
#[derive(Clone)]
pub(super) struct Dict(pub Rc<[(String, Operand)]>);

impl Dict {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, key: &str) -> Option<Operand> {
        self.0.iter().find(|entry| entry.0 == key).map(|entry| entry.1.clone())
    }

    /// What `member` gives, or `None` if the lookup is an error. The caller then makes a real map, so that the runtime
    /// words the error.
    pub fn member(&self, member: &Member) -> Option<Operand> {
        if !member.arguments.values.is_empty() {
            return None;
        }
        self.get(&member.name).or_else(|| match member.missing_key {
            MissingKey::Error => None,
            MissingKey::Zero => Some(constant(&Constant::Nil)),
            _ => Some(constant(&Constant::Missing)),
        })
    }

    /// A real map with these entries.
    pub fn real_map(&self) -> Operand {
        let entries = self.sorted_entries();
        Operand::pending(Typing::Erased, quote!(rt::Any::map::<&rt::str>(#entries)))
    }

    /// A map with these entries that stays on the stack, if they are few enough to search one by one.
    pub fn on_the_stack(&self) -> Operand {
        let entries = self.sorted_entries();
        if self.0.len() > MOST_PAIRS {
            self.real_map()
        } else {
            Operand::pending(Typing::Typed(Root::Template), quote!(rt::Pairs::new(#entries)))
        }
    }

    fn sorted_entries(&self) -> TokenStream {
        let sorted = BTreeMap::from_iter(self.0.iter().map(|(key, value)| (key, value.erased())));
        let (keys, values) = (sorted.keys(), sorted.values());
        quote!([#((#keys, #values)),*])
    }
}

/// A stored operand as it reads once it has been put into a map or list of `any`.
pub(super) fn as_stored(value: Operand) -> Operand {
    match Typing::wrapping([value.typing]) {
        Some(typing) => Operand::pending(typing, value.typing.made_lenient(quote!(rt::Stored(&#value)))),
        None if matches!(value.typing, Typing::Bool | Typing::Scalar) => {
            Operand::pending(Typing::Lenient(Default::default()), quote!(&#value))
        }
        None => {
            let value = value.erased_for(Lifetime::Block);
            Operand::pending(Typing::Erased, quote!(rt::stored(#value)))
        }
    }
}

impl Generator<'_> {
    /// The dict that `expr` names, if it is a variable that stands for one.
    pub(super) fn bound_dict(&self, expr: &Expr) -> Option<Dict> {
        let ExprKind::Variable(variable) = expr.kind else { return None };
        if let Some(Binding::Dict(dict)) = &self.frame.variables[variable.0] { Some(dict.clone()) } else { None }
    }

    /// The dict that `expr` names or makes. A new one's entries borrow from this block, so none is made for
    /// [`Lifetime::Outer`].
    pub(super) fn dict(&mut self, expr: &Expr, lifetime: Lifetime) -> Option<Dict> {
        let Some((_, arguments)) = self.input.set.settings.functions.constant_dict(expr) else {
            return self.bound_dict(expr);
        };
        let keys =
            arguments.entries().filter(|_| lifetime != Lifetime::Outer)?.iter().filter_map(|[key, _]| key.as_text());
        let values = self.stored_arguments(arguments, |_| Lifetime::Block).into_iter().skip(1).step_by(2);
        let mut entries: Vec<(String, Operand)> = Vec::new();
        for (key, value) in keys.zip(values) {
            let value = Operand { storage: Storage::Handle, ..self.store(key, as_stored(value)) };
            entries.retain(|entry| entry.0 != key);
            entries.push((key.to_owned(), value));
        }
        Some(Dict(entries.into()))
    }

    /// Whether `variable`, of the definition at `position`, is only tested or read by key, so that a dict in it need
    /// not be a real map.
    pub(super) fn only_reads(&self, position: usize, variable: Variable) -> bool {
        self.only_read.get_or_init(|| only_read(self.program))[position][variable.0]
    }
}

/// For each variable of each definition, whether its value is only read, there and wherever it is handed on to.
fn only_read(program: &Program) -> Vec<Vec<bool>> {
    let handlings = Vec::from_iter(program.definitions.iter().map(Handling::of));
    let (mut pending, mut givers, mut whole) = (Vec::new(), HashMap::<_, Vec<_>>::new(), HashSet::new());
    for (position, handling) in handlings.iter().enumerate() {
        for &Handover { origin, invoke, parameter } in &handling.handovers {
            match program.position(&invoke.name).filter(|&callee| handlings[callee].only_reads(parameter)) {
                Some(callee) => givers.entry((callee, parameter)).or_default().push((position, origin)),
                None => pending.push((position, origin)),
            }
        }
    }
    while let Some(taker) = pending.pop() {
        whole.insert(taker);
        pending.extend(givers.remove(&taker).unwrap_or_default());
    }
    let of_definition = |(position, handling): (usize, &Handling<'_>)| {
        let variables = (0..program.definitions[position].variables.len()).map(Variable);
        variables.map(|it| handling.only_reads(it) && !whole.contains(&(position, handling.origin(it)))).collect()
    };
    handlings.iter().enumerate().map(of_definition).collect()
}
