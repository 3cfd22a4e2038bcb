//! Makes the escaped program from the instances that the analysis found.

use std::{mem, vec};

use precast_common::Escaper;

use super::chain;
use super::flow::Instance;
use crate::tree::{Definition, Expr, Node};
use crate::{Diagnostic, PartMut, Program};

/// What becomes of a node that writes text, prints a value or calls a template.
pub(super) enum Edit {
    Text(String),
    Print(Vec<Escaper>),
    /// With the instance to call.
    Call(usize),
    /// It follows a `break` or `continue`.
    Unreachable,
}

/// `pages` has each entry's position in `original`, and its instance or the reason why it has none.
pub(super) fn program(
    original: &Program,
    mut instances: Vec<Instance>,
    pages: Vec<(usize, Result<usize, Diagnostic>)>,
) -> Program {
    let mut names = Names { original, given: vec![None; instances.len()], unwritten: Vec::new() };
    let mut failures = Vec::new();
    for (definition, outcome) in pages.into_iter().rev() {
        let definition = &original.definitions[definition];
        match outcome {
            Ok(instance) => _ = names.give(instance, || definition.name.clone()),
            Err(diagnostic) => failures.push(failing(definition, diagnostic)),
        }
    }
    let origins: Vec<usize> = instances.iter().map(|instance| instance.definition).collect();
    let mut program = Program::default();
    while let Some((instance, name)) = names.unwritten.pop() {
        let mut definition = Definition { name, ..original.definitions[origins[instance]].clone() };
        let mut edits = mem::take(&mut instances[instance].edits).into_iter();
        for node in &mut definition.body {
            apply(PartMut::Node(node), &mut edits, &mut |callee| names.of_callee(callee, origins[callee]));
        }
        program.push(definition);
    }
    failures.into_iter().for_each(|definition| program.push(definition));
    program
}

/// The names of the instances that can be reached.
struct Names<'p> {
    original: &'p Program,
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

    fn of_callee(&mut self, instance: usize, definition: usize) -> String {
        let original = self.original;
        self.give(instance, || {
            let mut name = format!("{} {instance}", original.definitions[definition].name);
            while original.position(&name).is_some() {
                name.push('\'');
            }
            name
        })
    }
}

fn apply(mut part: PartMut<'_>, edits: &mut vec::IntoIter<Edit>, name_of: &mut impl FnMut(usize) -> String) {
    let PartMut::Node(node @ (Node::Text(..) | Node::Print(..) | Node::Invoke(_))) = &mut part else {
        return part.children(|child| apply(child, edits, name_of));
    };
    let edit = edits.next();
    PartMut::Node(node).children(|child| apply(child, edits, name_of));
    match (&mut **node, edit) {
        (Node::Text(text, _), Some(Edit::Text(tidied))) => *text = tidied,
        (Node::Print(value, chain), Some(Edit::Print(mut chosen))) => {
            chain::settle(value, &mut chosen);
            chain.append(&mut chosen);
        }
        (Node::Invoke(invoke), Some(Edit::Call(callee))) => invoke.name = name_of(callee),
        (node, _) => *node = Node::Text(String::new(), Default::default()),
    }
}

/// A definition that does nothing but report `diagnostic`.
fn failing(definition: &Definition, Diagnostic { message, location, help, .. }: Diagnostic) -> Definition {
    let message = location.iter().fold(message, |message, location| format!("{}: {message}", location.position()));
    let body = vec![Node::Evaluate(Expr::failure(message, help, definition.span))];
    Definition { body, ..definition.clone() }
}
