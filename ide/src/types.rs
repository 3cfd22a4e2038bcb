//! Asks the analysis for the type of an expression, by putting a read of it into a copy of the file.
//!
//! The read is an action of its own, so it does not matter whether the action that is being typed makes sense yet.

use std::sync::Arc;

use precast_common::{Check, Escape, Span, folded_key};
use precast_parser::Source;
use precast_parser::check::schema::{Function, Lookup, Member, Others, TypeGraph, TypeId};
use precast_parser::syntax::{Action, Statement};

use crate::File;
use crate::cursor::Typing;

/// A member that nothing has.
const MARKER: &str = "precast_asks_here";

/// What an expression can be in one page.
pub(crate) struct Answer {
    pub graph: Arc<TypeGraph>,
    pub types: Vec<TypeId>,
    /// The keys of the dicts that it can be.
    pub keys: Vec<String>,
}

/// What a member gives in one page.
pub(crate) struct FoundMember {
    pub graph: Arc<TypeGraph>,
    pub value: TypeId,
    /// `None` for an entry of a map or of a dict.
    pub member: Option<Member>,
}

impl File<'_> {
    /// What `operand` can be in the pipeline of `action`. The empty operand is dot.
    pub(crate) fn ask_in(&self, action: &Action, operand: &str) -> Vec<Answer> {
        // An `else if` sees neither the variables nor the dot of the branch before it.
        let opener = action.opener.and_then(|opener| self.syntax.tokens_of(&self.syntax.actions[opener]).nth(1));
        let keywords = match (action.statement, opener) {
            (Statement::ElseIf, Some(keyword)) => format!("else {} ", self.slice(keyword.span)),
            _ => String::new(),
        };
        self.ask(action.span.start as usize, &keywords, operand)
    }

    /// What `operand` can be right after `action`.
    pub(crate) fn ask_after(&self, action: &Action, operand: &str) -> Vec<Answer> {
        self.ask(action.span.end as usize, "", operand)
    }

    fn ask(&self, offset: usize, keywords: &str, operand: &str) -> Vec<Answer> {
        let ((before, after), (left, right)) = (self.text().split_at(offset), self.settings.go_delimiters());
        let operand = if operand == "." { "" } else { operand };
        let text = format!("{before}{left} {keywords}{operand}.{MARKER} {right}{after}");
        let Source { name, label, path, .. } = &self.source;
        let source = Source { name: name.clone(), label: label.clone(), text, path: path.clone() };
        let answers = self.project.pages_reaching(&source, offset).filter_map(|mut page| {
            page.set.settings.escape = Some(Escape::None);
            let found = page.set.examine(&page.entry, &page.types, Check::Off);
            let mut answer = Answer { graph: page.types, types: Vec::new(), keys: Vec::new() };
            for read in found.reads.into_iter().filter(|read| read.name == MARKER) {
                answer.types.extend(read.receivers.iter().map(|&probe| answer.graph.resolve(&found.probes, probe)));
                answer.keys.extend(read.keys);
            }
            answer.types.retain(|&it| it != TypeId::ANY);
            (!answer.types.is_empty() || !answer.keys.is_empty()).then_some(answer)
        });
        answers.collect()
    }

    /// What the member at `span` is, in each type that its receiver can have.
    pub(crate) fn members_at(&self, span: Span) -> Vec<FoundMember> {
        let Some(cursor) = self.cursor(span.end as usize) else { return Vec::new() };
        let (Typing::Member(receiver), name) = (cursor.typing, &self.text()[cursor.name]) else { return Vec::new() };
        let (mut found, mut is_key) = (Vec::new(), false);
        for Answer { graph, types, keys } in self.ask_in(cursor.action, receiver) {
            is_key |= keys.iter().any(|key| key == name);
            found.extend(types.into_iter().filter_map(|receiver| {
                let method = graph.members(receiver).into_iter().find(|it| same_name(&it.name, name));
                let count = method.and_then(|it| it.parameters.as_ref()).map_or(0, |it| it.required.len());
                let (value, member) = match graph.lookup(receiver, name, count) {
                    Lookup::Found(value, member) => (value, member.cloned()),
                    Lookup::Unlisted(Others::Allowed(value)) => (value, None),
                    Lookup::Lacking | Lookup::Unlisted(_) => return None,
                };
                Some(FoundMember { graph: Arc::clone(&graph), value, member })
            }));
        }
        if is_key {
            for Answer { graph, types, .. } in self.ask_in(cursor.action, &format!("{receiver}.{name}")) {
                found.extend(types.into_iter().map(|value| FoundMember {
                    graph: Arc::clone(&graph),
                    value,
                    member: None,
                }));
            }
        }
        found
    }

    /// The custom function that is called as `name`, and the graph that has its types.
    pub(crate) fn function(&self, name: &str) -> Option<(Arc<TypeGraph>, Function)> {
        let graph = self.project.types()?;
        let respelled = || graph.functions.iter().find(|(own, it)| it.signature.folds && same_name(own, name));
        let function = graph.functions.get(name).or_else(|| respelled().map(|found| found.1))?.clone();
        Some((graph, function))
    }
}

fn same_name(one: &str, other: &str) -> bool {
    folded_key(one) == folded_key(other)
}
