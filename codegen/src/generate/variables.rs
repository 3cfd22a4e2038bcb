//! Declares, reads and changes a template's variables.
//!
//! A variable that changes may hold values of several types. Each value that can have members gets its own side of an
//! `Either`, and all the others share one that is erased.

use std::collections::HashMap;
use std::ptr;

use precast_parser::Part;
use precast_parser::tree::{Builtin, Constant, Definition, Expr, ExprKind, Function, Node, Variable};
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use super::alternatives::{MOST_SIDES, side};
use super::dicts::Dict;
use super::exprs::{constant, is_boolean};
use super::nodes::reachable;
use super::operand::{Lifetime, Operand, Origin, Storage, Typing};
use crate::template::Functions;

/// What a variable stands for.
#[derive(Clone)]
pub(super) enum Binding {
    Value(Operand),
    Dict(Dict),
}

/// The type of a variable that changes.
pub(super) enum Changing {
    Bool,
    Erased,
    /// The values that have a side of their own, by their addresses in the tree, and the number of sides.
    Sides(Vec<*const Expr>, usize),
}

/// The types of the variables of `definition` that change.
pub(super) fn changing_variables(definition: &Definition, functions: &Functions) -> HashMap<Variable, Changing> {
    let mut values = HashMap::new();
    if definition.variables.iter().any(|slot| slot.assigned) {
        gather_block(&definition.body, &mut values);
    }
    values.retain(|variable, _| definition.variables[variable.0].assigned);
    let changing = |values: Vec<&Expr>| {
        let typed =
            Vec::from_iter(values.iter().copied().filter(|value| may_be_typed(value, functions)).map(ptr::from_ref));
        let sides = typed.len() + usize::from(typed.len() < values.len());
        match sides {
            _ if values.iter().all(|value| is_boolean(value)) => Changing::Bool,
            2..=MOST_SIDES => Changing::Sides(typed, sides),
            _ => Changing::Erased,
        }
    };
    values.into_iter().map(|(variable, values)| (variable, changing(values))).collect()
}

/// Notes each value that a variable is given. It skips unreachable code, which is never generated, so that rustc could
/// not infer the type of a side for a value there.
fn gather_block<'t>(block: &'t [Node], values: &mut HashMap<Variable, Vec<&'t Expr>>) {
    for node in reachable(block) {
        match node {
            Node::If(arms, otherwise) => {
                for arm in arms {
                    gather_block(&arm.setup, values);
                    gather(Part::Expr(&arm.condition), values);
                    gather_block(&arm.body, values);
                }
                gather_block(otherwise, values);
            }
            Node::Range(range) => {
                gather(Part::Expr(&range.over), values);
                gather_block(&range.body, values);
                gather_block(&range.otherwise, values);
            }
            _ => gather(Part::Node(node), values),
        }
    }
}

fn gather<'t>(part: Part<'t>, values: &mut HashMap<Variable, Vec<&'t Expr>>) {
    match part {
        Part::Expr(Expr { kind: ExprKind::Capture(block, _), .. }) => return gather_block(block, values),
        Part::Expr(Expr { kind: ExprKind::Assign(variable, value), .. }) => {
            values.entry(*variable).or_default().push(value)
        }
        Part::Node(Node::Let(variable, value)) => values.entry(*variable).or_default().push(value),
        _ => {}
    }
    part.children(|child| gather(child, values));
}

/// Whether `value` may still have a type once it is a handle. The result of a plain function has none then.
fn may_be_typed(value: &Expr, functions: &Functions) -> bool {
    match &value.kind {
        ExprKind::Variable(_) | ExprKind::Member(_) => true,
        ExprKind::Logic(..) => !is_boolean(value),
        ExprKind::Call(Function::Builtin(builtin), _) => matches!(builtin, Builtin::Index | Builtin::Slice),
        ExprKind::Call(Function::Custom(name), _) => functions.get(name).is_some_and(super::roles::picks_an_argument),
        _ => false,
    }
}

/// The most layers that one side of a variable may have.
const LAYERS_PER_SIDE: usize = 2;

impl Generator<'_> {
    pub(super) fn variable(&self, variable: Variable) -> Operand {
        let current = match &self.frame.variables[variable.0] {
            Some(Binding::Value(current)) => current,
            Some(Binding::Dict(dict)) => return dict.real_map(),
            None => return constant(&Constant::Missing),
        };
        // A variable that changes is read by cloning it, so that nothing borrows from it when it is assigned.
        match self.frame.changing.get(&variable) {
            Some(_) => Operand::pending(current.typing, quote!(rt::Clone::clone(&#current))),
            None => current.clone(),
        }
    }

    pub(super) fn lifetime_of(&self, variable: Variable) -> Lifetime {
        if self.frame.outliving[variable.0] { Lifetime::Outer } else { Lifetime::Block }
    }

    /// Gives `variable` a Rust name.
    pub(super) fn bind(&mut self, variable: Variable, typing: Typing) -> Operand {
        let name = self.fresh(&self.frame.definition.variables[variable.0].name);
        let storage = if self.frame.outliving[variable.0] { Storage::Handle } else { Storage::Variable };
        let operand = Operand { tokens: quote!(#name), typing, storage };
        self.frame.variables[variable.0] = Some(Binding::Value(operand.clone()));
        operand
    }

    pub(super) fn declaration(&mut self, variable: Variable, value: &Expr) -> TokenStream {
        let (prelude, declaration) = self.with_prelude(|this| this.declare(variable, value));
        quote!(#(#prelude)* #declaration)
    }

    fn declare(&mut self, variable: Variable, value: &Expr) -> Option<TokenStream> {
        let lifetime = self.lifetime_of(variable);
        if let Some(changing) = self.frame.changing.get(&variable) {
            let typing = match *changing {
                Changing::Bool => Typing::Lenient(Origin::default()),
                Changing::Erased => Typing::Erased,
                Changing::Sides(_, sides) => {
                    Typing::Lenient(Origin { layers: sides * LAYERS_PER_SIDE, is_assigned: true })
                }
            };
            let value = self.new_value(variable, value, lifetime);
            let name = self.bind(variable, typing);
            return Some(quote!(let mut #name = #value;));
        }
        if self.only_reads(self.frame.position, variable)
            && let Some(dict) = self.dict(value, lifetime)
        {
            self.frame.variables[variable.0] = Some(Binding::Dict(dict));
            return None;
        }
        let value = self.value(value, lifetime);
        if matches!(value.storage, Storage::Variable | Storage::Handle) {
            self.frame.variables[variable.0] = Some(Binding::Value(value));
            return None;
        }
        let name = self.bind(variable, value.typing);
        Some(quote!(let #name = #value;))
    }

    pub(super) fn assignment(&mut self, variable: Variable, value: &Expr) -> TokenStream {
        let value = self.new_value(variable, value, Lifetime::Outer);
        let Some(Binding::Value(target)) = &self.frame.variables[variable.0] else { return quote!(let _ = #value;) };
        quote!(#target = #value;)
    }

    /// `expr`, as a value of the type that the changing `variable` has.
    fn new_value(&mut self, variable: Variable, expr: &Expr, lifetime: Lifetime) -> TokenStream {
        let (own_side, sides) = match self.frame.changing.get(&variable) {
            Some(Changing::Bool) => {
                let value = self.value(expr, lifetime);
                return quote!(rt::flag(#value));
            }
            Some(Changing::Sides(typed, sides)) => (typed.iter().position(|&typed| ptr::eq(typed, expr)), *sides),
            _ => return self.value(expr, lifetime).erased(),
        };
        // Reading the variable copies it, and only a handle is sure to be `Clone`.
        let value = self.value(expr, Lifetime::Outer);
        let Origin { layers, is_assigned } = value.typing.origin();
        match own_side {
            Some(index) if !is_assigned && layers <= LAYERS_PER_SIDE => {
                side(index, sides, value.handle(Lifetime::Outer))
            }
            _ => side(own_side.unwrap_or(sides - 1), sides, value.erased()),
        }
    }
}
