//! Lets a component write its children straight to the output.
//!
//! In `{{template "card" render "body" .}}`, the body is rendered to a string which the card then prints. If that is
//! all that the card does with it, the call goes instead to a copy of the card that calls the body at that place. The
//! body then runs later than it is written, so this is done only where nothing in between could tell.

use std::mem;

use precast_common::{Role, Span};

use super::keeps_html;
use crate::tree::{Builtin, Captured, Constant, Definition, Expr, ExprKind, Function, Invoke, Node, Slot, Variable};
use crate::{Part, PartMut, Program, Signatures};

/// The most memory that the copies may take in all, which bounds the code that is generated for them.
const MOST_COPIED: usize = 256 << 10;

/// The component's own parameter, and the one that its copy gains for the children's data.
const DOT: Variable = Variable(0);
const CHILDREN: Variable = Variable(1);

impl Program {
    /// Rewrites the calls of components, so that their children need no string.
    pub fn write_children_in_place(&mut self, functions: &Signatures) {
        let mut rewriter = Rewriter { program: self, functions, copied: 0 };
        // A callee mostly comes after its callers, so it has been rewritten by the time that it is copied.
        for position in (0..rewriter.program.definitions.len()).rev() {
            // A component that calls itself then finds an empty body, and is left as it is.
            let mut body = mem::take(&mut rewriter.program.definitions[position].body);
            body.iter_mut().for_each(|node| rewriter.visit(PartMut::Node(node)));
            rewriter.program.definitions[position].body = body;
        }
    }
}

struct Rewriter<'r> {
    program: &'r mut Program,
    functions: &'r Signatures,
    copied: usize,
}

impl Rewriter<'_> {
    fn visit(&mut self, mut part: PartMut<'_>) {
        if let PartMut::Node(Node::Invoke(call)) = &mut part {
            self.rewrite(call);
        }
        part.children(|child| self.visit(child));
    }

    fn rewrite(&mut self, call: &mut Invoke) -> Option<()> {
        let [argument] = call.arguments.as_mut_slice() else { return None };
        let (key, children) = self.children_in(argument)?;
        let component = &self.program.definitions[self.program.position(&call.name)?];
        let (place, span) = self.place_of_children(component, key)?;
        self.copied = Some(self.copied + component.footprint()).filter(|&copied| copied <= MOST_COPIED)?;

        let mut copy = with_second_parameter(component);
        let mut children = Invoke { span, ..children.clone() };
        let data = Expr::new(ExprKind::Variable(CHILDREN), span);
        let data = mem::replace(children.arguments.first_mut()?, data);
        match (key.map(str::to_owned), &mut argument.kind) {
            (Some(key), ExprKind::Call(_, entries)) => {
                let index = entries.values.iter().step_by(2).position(|own| own.as_text() == Some(&key))?;
                entries.values.drain(2 * index..2 * index + 2);
                entries.nil_is_missing.clear();
            }
            (_, kind) => *kind = ExprKind::Constant(Constant::Missing),
        }
        call.arguments.push(data);
        copy.body[place] = Node::Invoke(children);
        while self.program.position(&copy.name).is_some() {
            copy.name.push('\'');
        }
        call.name.clone_from(&copy.name);
        self.program.push(copy);
        Some(())
    }

    /// The call behind the `render` that is `argument`, or else behind the last value of that `dict` which runs any
    /// code, with its key.
    fn children_in<'e>(&self, argument: &'e Expr) -> Option<(Option<&'e str>, &'e Invoke)> {
        let ExprKind::Call(function, arguments) = &argument.kind else { return Some((None, rendered(argument)?)) };
        let (entries, []) = arguments.values.as_chunks() else { return None };
        if self.role(function) != Some(Role::Dict) || arguments.piped {
            return None;
        }
        let keys = entries.iter().map(|[key, _]| key.as_text()).collect::<Option<Vec<_>>>()?;
        let [key, value] = entries.iter().rfind(|[_, value]| !self.is_inert(Part::Expr(value), false))?;
        let key = key.as_text().filter(|key| keys.iter().filter(|own| *own == key).count() == 1)?;
        Some((Some(key), rendered(value)?))
    }

    /// The index and the span of the node at which `component` prints its children, if it does so once and on every path, does
    /// nothing else with them, and runs no code of the user's before.
    fn place_of_children(&self, component: &Definition, key: Option<&str>) -> Option<(usize, Span)> {
        let is_children = |expr: &Expr| match key {
            Some(key) => entry_read_by(expr) == Some(key),
            None => matches!(expr.kind, ExprKind::Variable(DOT)),
        };
        let (mut uses, mut other_entries) = (0, 0);
        Part::walk_block(&component.body, &mut |part| {
            if let Part::Expr(expr) = part {
                uses += usize::from(matches!(expr.kind, ExprKind::Variable(DOT)));
                other_entries += usize::from(key.is_some() && entry_read_by(expr).is_some() && !is_children(expr));
            }
        });
        let (place, span) = component.body.iter().enumerate().find_map(|(place, node)| match node {
            Node::Print(value, chain) if is_children(value) && keeps_html(chain) => Some((place, value.span)),
            _ => None,
        })?;
        let is_unnoticed = component.body[..place].iter().all(|node| self.is_inert(Part::Node(node), key.is_some()));
        (uses == other_entries + 1 && is_unnoticed).then_some((place, span))
    }

    /// Whether `part` surely calls no function or method of the user's. Any member may be a method, but for the keys of
    /// the dot if that is a dict.
    fn is_inert(&self, part: Part<'_>, dot_is_dict: bool) -> bool {
        let mut is_inert = true;
        part.walk(&mut |part| {
            is_inert &= match part {
                Part::Node(node) => !matches!(node, Node::Range(_) | Node::Invoke(_)),
                Part::Expr(expr) => match &expr.kind {
                    ExprKind::Member(_) => dot_is_dict && entry_read_by(expr).is_some(),
                    ExprKind::Call(Function::Builtin(builtin), _) => *builtin != Builtin::Call,
                    ExprKind::Call(function, _) => self.role(function) == Some(Role::Default),
                    ExprKind::Constant(_) | ExprKind::Variable(_) | ExprKind::Logic(..) => true,
                    ExprKind::Assign(..) | ExprKind::Capture(..) | ExprKind::Fail(_) => false,
                },
            };
        });
        is_inert
    }

    fn role(&self, function: &Function) -> Option<Role> {
        if let Function::Custom(name) = function { self.functions.get(name)?.role } else { None }
    }
}

/// The call whose output `value` is, if it is a `render`.
fn rendered(value: &Expr) -> Option<&Invoke> {
    let ExprKind::Capture(block, Captured::Html) = &value.kind else { return None };
    if let [Node::Invoke(call)] = block.as_slice() { Some(call).filter(|call| call.arguments.len() == 1) } else { None }
}

/// The key, if `expr` reads one of the dot.
fn entry_read_by(expr: &Expr) -> Option<&str> {
    let ExprKind::Member(member) = &expr.kind else { return None };
    let is_entry = matches!(member.receiver.kind, ExprKind::Variable(DOT)) && member.arguments.values.is_empty();
    is_entry.then_some(&member.name)
}

/// A copy of `component` with the parameter [`CHILDREN`], for which its other variables move up.
fn with_second_parameter(component: &Definition) -> Definition {
    fn renumber(mut part: PartMut<'_>) {
        let shift = |variable: &mut Variable| variable.0 += usize::from(*variable != DOT);
        match &mut part {
            PartMut::Node(Node::Range(range)) => range.key.iter_mut().chain([&mut range.item]).for_each(shift),
            PartMut::Node(Node::Let(variable, _))
            | PartMut::Expr(Expr { kind: ExprKind::Variable(variable) | ExprKind::Assign(variable, _), .. }) => {
                shift(variable);
            }
            _ => {}
        }
        part.children(renumber);
    }
    let mut copy = Definition { parameters: 2, ..component.clone() };
    copy.variables.insert(CHILDREN.0, Slot { name: "children".into(), assigned: false });
    copy.body.iter_mut().for_each(|node| renumber(PartMut::Node(node)));
    copy
}
