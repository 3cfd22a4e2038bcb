//! Gathers what an entry can reach, and settles the calls between definitions.

use std::collections::HashSet;

use precast_common::{Escape, MissingKey};

use crate::advice::UndefinedCalls;
use crate::simplify::simplify;
use crate::tree::{Constant, Expr, ExprKind, Function, Invoke, Node};
use crate::{Diagnostic, PartMut, Program, Set, html};

/// What linking has met so far.
#[derive(Default)]
struct Findings {
    /// The names that are called and may not be linked yet.
    callees: Vec<String>,
    /// The definitions that were lowered along with the current one.
    companions: HashSet<String>,
    undefined: UndefinedCalls,
}

impl Set {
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
                        **node = findings.undefined.invocation(self, name, *span);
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
            findings.undefined.inclusion(self, &name, span)
        };
    }
}
