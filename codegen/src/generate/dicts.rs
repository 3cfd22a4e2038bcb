//! A `dict` with constant keys that is only read. It is never made: each `.key` is the value that was written for it.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use precast_common::{MissingKey, Role};
use precast_parser::tree::{Builtin, Constant, Expr, ExprKind, Function, Member, Node, Variable};
use precast_parser::{Part, Program};
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use super::exprs::constant;
use super::operand::{Kind, Lifetime, Operand, Root, Storage};
use super::roles::takes_all;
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
        match member.missing_key {
            _ if !member.arguments.values.is_empty() => None,
            _ if let Some(entry) = self.get(&member.name) => Some(entry),
            MissingKey::Error => None,
            MissingKey::Zero => Some(constant(&Constant::Nil)),
            _ => Some(constant(&Constant::Missing)),
        }
    }

    /// A real map with these entries.
    pub fn real_map(&self) -> Operand {
        let entries = self.sorted_entries();
        Operand::pending(Kind::Erased, quote!(rt::Any::map::<&rt::str>(#entries)))
    }

    /// A map with these entries that stays on the stack, if they are few enough to search one by one.
    pub fn on_the_stack(&self) -> Operand {
        let entries = self.sorted_entries();
        if self.0.len() > MOST_PAIRS {
            self.real_map()
        } else {
            Operand::pending(Kind::Typed(Root::Template), quote!(rt::Pairs::new(#entries)))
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
    match Kind::wrapping([value.kind]) {
        Some(kind) => Operand::pending(kind, value.kind.made_lenient(quote!(rt::Stored(&#value)))),
        None if matches!(value.kind, Kind::Bool | Kind::Scalar) => {
            Operand::pending(Kind::Lenient(Default::default()), quote!(&#value))
        }
        None => {
            let value = value.erased_for(Lifetime::Block);
            Operand::pending(Kind::Erased, quote!(rt::stored(#value)))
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
        let ExprKind::Call(Function::Custom(name), arguments) = &expr.kind else { return self.bound_dict(expr) };
        let (pairs, []) = arguments.values.as_chunks::<2>() else { return None };
        if self.input.functions[name].role != Some(Role::Dict) || lifetime == Lifetime::Outer || !takes_all(arguments) {
            return None;
        }
        let keys = pairs.iter().map(|[key, _]| key.as_text()).collect::<Option<Vec<_>>>()?;
        let values = self.stored_arguments(arguments, |_| Lifetime::Block).into_iter().skip(1).step_by(2);
        let mut entries: Vec<(String, Operand)> = Vec::new();
        for (key, value) in keys.into_iter().zip(values) {
            let value = Operand { storage: Storage::Handle, ..self.store(key, as_stored(value)) };
            entries.retain(|entry| entry.0 != key);
            entries.push((key.to_owned(), value));
        }
        Some(Dict(entries.into()))
    }

    /// Whether `variable`, of the definition at `position`, is only tested or read by key, so that a dict in it need
    /// not be a real map.
    pub(super) fn only_reads(&self, position: usize, variable: Variable) -> bool {
        !self.escaping.get_or_init(|| escaping_variables(self.program)).contains(&(position, variable))
    }
}

/// A variable, with the position of its definition.
pub(super) type Place = (usize, Variable);

/// The variables whose value is used as a whole, here or wherever it is handed on to.
fn escaping_variables(program: &Program) -> HashSet<Place> {
    let mut uses = Uses { program, position: 0, whole: Vec::new(), sources: HashMap::new() };
    for (position, definition) in program.definitions.iter().enumerate() {
        uses.position = position;
        definition.body.iter().for_each(|node| uses.visit(Part::Node(node)));
    }
    let mut escaping = HashSet::new();
    while let Some(place) = uses.whole.pop() {
        if escaping.insert(place) {
            uses.whole.extend(uses.sources.remove(&place).unwrap_or_default());
        }
    }
    escaping
}

/// A walk that notes how each variable is used.
struct Uses<'p> {
    program: &'p Program,
    position: usize,
    /// The variables that are used as a whole.
    whole: Vec<Place>,
    /// For each variable, those whose value it is given.
    sources: HashMap<Place, Vec<Place>>,
}

impl Uses<'_> {
    fn visit(&mut self, part: Part<'_>) {
        match part {
            Part::Node(Node::Let(variable, value)) if !self.is_assigned(*variable) => {
                self.hand_on(value, (self.position, *variable));
            }
            Part::Node(Node::Invoke(invoke)) if let Some(callee) = self.program.position(&invoke.name) => {
                for (index, argument) in invoke.arguments.iter().enumerate() {
                    self.hand_on(argument, (callee, Variable(index)));
                }
            }
            Part::Node(Node::If(..)) => part.children(|child| self.read(child)),
            Part::Expr(Expr { kind, .. }) => match kind {
                ExprKind::Variable(variable) => self.whole.push((self.position, *variable)),
                ExprKind::Member(member) if member.arguments.values.is_empty() => {
                    self.read(Part::Expr(&member.receiver))
                }
                ExprKind::Call(Function::Builtin(Builtin::Not), _) => part.children(|child| self.read(child)),
                ExprKind::Call(Function::Builtin(Builtin::Index), arguments)
                    if let [collection, key] = arguments.values.as_slice()
                        && key.as_text().is_some() =>
                {
                    self.read(Part::Expr(collection));
                }
                _ => part.children(|child| self.visit(child)),
            },
            Part::Node(_) => part.children(|child| self.visit(child)),
        }
    }

    fn is_assigned(&self, variable: Variable) -> bool {
        self.program.definitions[self.position].variables[variable.0].assigned
    }

    /// Visits a part of which only an entry or the truth is wanted.
    fn read(&mut self, part: Part<'_>) {
        if !matches!(part, Part::Expr(Expr { kind: ExprKind::Variable(_), .. })) {
            self.visit(part);
        }
    }

    fn hand_on(&mut self, value: &Expr, target: Place) {
        match value.kind {
            ExprKind::Variable(source) => self.sources.entry(target).or_default().push((self.position, source)),
            _ => self.visit(Part::Expr(value)),
        }
    }
}
