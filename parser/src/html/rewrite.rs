//! Makes an escaped program from a plan: a copy of each instance's definition, with its edits applied.

use crate::plan::{Edit, Edits, Plan};
use crate::tree::{Definition, Expr, Node, Slot};
use crate::{Diagnostic, PartMut, Program, Set};

/// The program for `plan`, which was made for `entries`.
pub(super) fn program(set: &Set, plan: &Plan, entries: &[&str]) -> Program {
    let mut names = Names { set, plan, given: vec![None; plan.instances.len()], unwritten: Vec::new() };
    let mut failures = Vec::new();
    for (&entry, outcome) in entries.iter().zip(&plan.entries).rev() {
        match outcome {
            Ok(instance) => _ = names.give(*instance, || entry.to_owned()),
            Err(diagnostic) => failures.extend(failing(set, entry, diagnostic)),
        }
    }
    let mut program = Program::default();
    while let Some((instance, name)) = names.unwritten.pop() {
        let instance = &plan.instances[instance];
        let mut definition = Definition { name, ..Definition::clone(&instance.definition) };
        if let Some(mut edits) = instance.edits() {
            definition.body.iter_mut().for_each(|node| apply(PartMut::Node(node), &mut edits, &mut names));
        }
        program.push(definition);
    }
    failures.into_iter().for_each(|definition| program.push(definition));
    program
}

/// The names of the instances that can be reached.
struct Names<'p> {
    set: &'p Set,
    plan: &'p Plan,
    given: Vec<Option<String>>,
    unwritten: Vec<(usize, String)>,
}

impl Names<'_> {
    fn give(&mut self, instance: usize, name: impl FnOnce() -> String) -> String {
        let queued = || {
            let name = name();
            self.unwritten.push((instance, name.clone()));
            name
        };
        self.given[instance].get_or_insert_with(queued).clone()
    }

    fn of_callee(&mut self, instance: usize) -> String {
        let (set, definition) = (self.set, &self.plan.instances[instance].definition);
        self.give(instance, || {
            let mut name = format!("{} {instance}", definition.name);
            while set.get(&name).is_some() {
                name.push('\'');
            }
            name
        })
    }
}

fn apply(mut part: PartMut<'_>, edits: &mut Edits<'_>, names: &mut Names<'_>) {
    match &mut part {
        PartMut::Node(node) => apply_to_node(node, edits, names),
        PartMut::Expr(expr) => names.set.invoke_directly(expr),
    }
    part.children(|child| apply(child, edits, names));
}

fn apply_to_node(node: &mut Node, edits: &mut Edits<'_>, names: &mut Names<'_>) {
    let edit = match node {
        Node::Text(_, span) | Node::Print(Expr { span, .. }, _) => edits.take(*span),
        Node::Invoke(invoke) => edits.take(invoke.span),
        _ => return,
    };
    match (node, edit) {
        (Node::Text(..), Edit::Keep) | (Node::Invoke(_), Edit::CallPage) => {}
        (Node::Text(text, _), Edit::Text(tidied)) => text.clone_from(tidied),
        (Node::Print(value, chain), Edit::Print(chosen, replacement)) => {
            chain.extend_from_slice(chosen);
            if let Some(replacement) = replacement {
                value.clone_from(replacement);
            }
        }
        (Node::Invoke(invoke), Edit::Call(callee)) => invoke.name = names.of_callee(*callee),
        (node, _) => *node = Node::Text(String::new(), Default::default()),
    }
}

/// A definition of `entry` that does nothing but report `diagnostic`.
fn failing(
    set: &Set,
    entry: &str,
    Diagnostic { code, message, location, help, .. }: &Diagnostic,
) -> Option<Definition> {
    let template = set.get(entry)?;
    let span = template.definition().map(|definition| definition.span).unwrap_or_default();
    let message = location.as_ref().map_or_else(|| message.clone(), |at| format!("{}: {message}", at.position()));
    Some(Definition {
        name: entry.to_owned(),
        source: template.source().clone(),
        span,
        parameters: 1,
        variables: vec![Slot { name: "data".into(), assigned: false }],
        body: vec![Node::Evaluate(Expr::failure(Diagnostic::new(*code, message).with_help(help.clone()), span))],
    })
}
