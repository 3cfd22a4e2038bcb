//! Copies the definitions that an entry can reach into a [`Program`], and resolves the calls between them.

use std::collections::HashSet;

use precast_common::{Escape, REPLACES_NOTHING};

use crate::advice::UndefinedCalls;
use crate::simplify::simplify;
use crate::tree::{Expr, ExprKind, Invoke, Node};
use crate::{Code, Diagnostic, PartMut, Program, Set, html};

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
        let mut program =
            if self.settings.escapes() { self.link_escaped(entries)? } else { self.link_unescaped(entries)? };
        program.definitions.iter_mut().for_each(simplify);
        Ok(program)
    }

    /// As much of the program for `entries` as can be linked, and every error that a build would report without the
    /// data's type: those that [parsing has tolerated](Set::tolerate_mistakes), and those of the program.
    pub fn link_tolerantly(&self, entries: &[&str]) -> (Program, Vec<Diagnostic>) {
        let mut mistakes = self.mistakes().to_vec();
        // A source that is missing in whole or in part would make its templates seem undefined.
        let is_whole = |mistake: &Diagnostic| {
            let label = mistake.file().filter(|_| mistake.code != Code::Limit);
            self.sources().any(|source| Some(source.label.as_str()) == label)
        };
        let knows_all = mistakes.iter().all(is_whole);
        let program = self.link_all(entries).unwrap_or_else(|error| {
            // What a broken action was meant to be is not known, so neither is the HTML around it.
            if mistakes.is_empty() {
                mistakes.push(error);
            }
            let mut unescaped = self.clone();
            unescaped.settings.escape = Some(Escape::None);
            let defined = Vec::from_iter(entries.iter().copied().filter(|entry| self.get(entry).is_some()));
            unescaped.link_all(&defined).unwrap_or_default()
        });
        for mistake in program.mistakes() {
            let is_known = mistakes.iter().any(|known| known.location == mistake.location);
            if !is_known && (knows_all || mistake.code != Code::UnknownTemplate) {
                mistakes.push(mistake);
            }
        }
        let source = |mistake: &Diagnostic| self.sources().position(|it| Some(it.label.as_str()) == mistake.file());
        mistakes.sort_by_cached_key(|mistake| (source(mistake), mistake.line(), mistake.column()));
        (program, mistakes)
    }

    fn link_unescaped(&self, entries: &[&str]) -> Result<Program, Diagnostic> {
        let mut program = Program::default();
        let callees = entries.iter().rev().map(|&entry| entry.to_owned()).collect();
        let mut findings = Findings { callees, ..Findings::default() };
        while let Some(name) = findings.callees.pop() {
            let (None, Some(template)) = (program.position(&name), self.get(&name)) else { continue };
            let definitions = template.lower(&name, self).map_err(|error| *error)?;
            findings.companions = definitions[1..].iter().map(|definition| definition.name.clone()).collect();
            for mut definition in definitions {
                definition.body.iter_mut().for_each(|node| self.resolve(PartMut::Node(node), &mut findings));
                program.push(definition);
            }
        }
        Ok(program)
    }

    /// Links with HTML escaping. The HTML pass follows the calls itself, and refuses a call of a template that is not
    /// defined.
    fn link_escaped(&self, entries: &[&str]) -> Result<Program, Diagnostic> {
        let (mut program, mut findings) = (html::program(self, entries)?, Findings::default());
        for node in program.definitions.iter_mut().flat_map(|definition| &mut definition.body) {
            self.resolve(PartMut::Node(node), &mut findings);
        }
        Ok(program)
    }

    fn resolve(&self, mut part: PartMut<'_>, findings: &mut Findings) {
        match &mut part {
            PartMut::Node(node) => {
                if let Node::Invoke(Invoke { name, span, .. }) = node
                    && !self.settings.escapes()
                {
                    if self.get(name).is_some() {
                        findings.callees.push(name.clone());
                    } else if !findings.companions.contains(name) {
                        **node = findings.undefined.invocation(self, name, *span);
                    }
                }
            }
            PartMut::Expr(Expr { kind: ExprKind::Member(member), .. }) => {
                member.missing_key = self.settings.missing_key_for(member);
            }
            PartMut::Expr(expr) => {
                self.invoke_directly(expr);
                if let Some(include) = self.include(expr) {
                    **expr = findings.undefined.inclusion(self, include);
                } else if self.is_super(expr) {
                    **expr = Expr::mistake(Diagnostic::new(Code::UnknownTemplate, REPLACES_NOTHING), expr.span);
                }
            }
        }
        part.children(|child| self.resolve(child, findings));
    }
}
