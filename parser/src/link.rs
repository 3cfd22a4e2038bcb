//! Gathers what an entry can reach, and settles the calls between definitions.

use std::collections::{HashMap, HashSet};

use precast_common::{Escape, MissingKey, Span};

use crate::simplify::simplify;
use crate::tree::{Constant, Definition, Expr, ExprKind, Function, Invoke, Node};
use crate::{Diagnostic, Parsed, Part, PartMut, Set, Stage, html};

/// Finding a line takes as long as the source is, so only this many mistakes are reported.
const REPORTED_MISTAKES: usize = 100;
/// Advice reads every name in the set, so only this many undefined calls get it.
const ADVISED_CALLS: usize = 20;

/// What linking has met so far.
#[derive(Default)]
pub(crate) struct Findings {
    /// The names that are called and may not be linked yet.
    callees: Vec<String>,
    /// The definitions that were lowered along with the current one.
    companions: HashSet<String>,
    undefined_calls: usize,
}

impl Findings {
    /// The mistake of invoking `name`, which `set` lacks.
    pub fn undefined_call(&mut self, set: &Set, name: &str, span: Span) -> Node {
        Node::Evaluate(Expr::mistake(undefined(name), self.advice(set, name), span))
    }

    fn advice(&mut self, set: &Set, name: &str) -> Option<String> {
        self.undefined_calls += 1;
        (self.undefined_calls <= ADVISED_CALLS).then(|| set.advice(name))?
    }
}

/// Definitions that are ready to run: every one that they invoke is here.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The entry comes first.
    pub definitions: Vec<Definition>,
    positions: HashMap<String, usize>,
}

impl Program {
    /// Where the definition called `name` is in [`Program::definitions`].
    pub fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    pub(crate) fn push(&mut self, definition: Definition) {
        self.positions.insert(definition.name.clone(), self.definitions.len());
        self.definitions.push(definition);
    }

    /// The mistakes that a build refuses, and that the interpreter reports only on reaching them.
    pub fn mistakes(&self) -> Vec<Diagnostic> {
        // A template that is specialised for several places has its mistakes in each copy.
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        for definition in &self.definitions {
            Part::walk_block(&definition.body, &mut |part| {
                if let Part::Expr(Expr { kind: ExprKind::Fail(failure), span }) = part
                    && failure.refused
                    && found.len() < REPORTED_MISTAKES
                    && seen.insert((&definition.source.label, *span))
                {
                    let diagnostic = Diagnostic::new(Stage::Link, &failure.message);
                    found.push(diagnostic.at(&definition.source, *span).with_help(failure.help.clone()));
                }
            });
        }
        found
    }
}

impl Set {
    /// The template called `name`, or an error that says which there are.
    pub fn entry(&self, name: &str) -> Result<&Parsed, Diagnostic> {
        self.get(name).ok_or_else(|| self.undefined(name))
    }

    pub(crate) fn undefined(&self, name: &str) -> Diagnostic {
        Diagnostic::new(Stage::Link, undefined(name)).with_help(self.advice(name))
    }

    /// The program that runs the definition called `entry`.
    pub fn link(&self, entry: &str) -> Result<Program, Diagnostic> {
        self.link_all(&[entry])
    }

    /// One program that starts at the first of `entries`, and in which each can be run by its name.
    pub fn link_all(&self, entries: &[&str]) -> Result<Program, Diagnostic> {
        let mut seen = HashSet::new();
        let entries = &Vec::from_iter(entries.iter().copied().filter(|&entry| seen.insert(entry)));
        for entry in entries {
            self.entry(entry)?;
        }
        let mut program = Program::default();
        let callees = entries.iter().rev().map(|&entry| entry.to_owned()).collect();
        let mut findings = Findings { callees, ..Findings::default() };
        while let Some(name) = findings.callees.pop() {
            let (None, Some(template)) = (program.position(&name), self.get(&name)) else { continue };
            let definitions = template.lower(&name, self).map_err(|error| *error)?;
            findings.companions = definitions[1..].iter().map(|definition| definition.name.clone()).collect();
            for mut definition in definitions {
                for node in &mut definition.body {
                    self.resolve(PartMut::Node(node), &mut findings);
                }
                program.push(definition);
            }
        }
        if self.settings.escape == Some(Escape::Html) {
            program = html::escape(&program, entries, self)?;
        }
        program.definitions.iter_mut().for_each(simplify);
        Ok(program)
    }

    fn resolve(&self, mut part: PartMut<'_>, findings: &mut Findings) {
        match &mut part {
            PartMut::Node(node) => {
                if let Node::Invoke(Invoke { name, span, .. }) = node {
                    if self.get(name).is_some() {
                        findings.callees.push(name.clone());
                    } else if !findings.companions.contains(name) && self.settings.escape != Some(Escape::Html) {
                        // The HTML pass refuses the call instead, as it cannot tell where it would end.
                        **node = findings.undefined_call(self, name, *span);
                    }
                }
            }
            PartMut::Expr(Expr { kind: ExprKind::Member(member), .. }) => {
                // Go reads the option when it runs, so it also applies to what was parsed earlier.
                if member.missing_key == MissingKey::Default {
                    member.missing_key = self.settings.missing_key;
                }
            }
            PartMut::Expr(expr) => self.resolve_include(expr, findings),
        }
        part.children(|child| self.resolve(child, findings));
    }

    /// Turns `include "name" data` into a direct call.
    fn resolve_include(&self, expr: &mut Expr, findings: &mut Findings) {
        let ExprKind::Call(Function::Custom(function), arguments) = &mut expr.kind else { return };
        let includes = self.settings.functions.get(function).is_some_and(|signature| signature.includes);
        let [Expr { kind: ExprKind::Constant(Constant::String(name)), span }, _] = arguments.values.as_slice() else {
            return;
        };
        if !includes {
            return;
        }
        let (name, span) = (name.clone(), *span);
        *expr = if self.get(&name).is_some() {
            let invoke = Invoke { name, arguments: arguments.values.split_off(1), span };
            Expr::new(ExprKind::Capture(vec![Node::Invoke(invoke)]), expr.span)
        } else {
            // Charts name templates of optional subcharts, in branches that are then not taken.
            Expr::failure(undefined(&name), findings.advice(self, &name), span)
        };
    }
}

fn undefined(name: &str) -> String {
    format!("no template is named `{name}`")
}
