//! What is said of the name under the pointer.

use std::ops::Range;

use precast_common::Span;
use precast_parser::Part;
use precast_parser::check::schema::Notes;
use precast_parser::syntax::{Action, Statement, Token, TokenKind};
use precast_parser::tree::Node;

use crate::types::{Answer, FoundMember};
use crate::words::{BUILTINS, builtin_name, escaping, function_signature, signature};
use crate::{File, distinct};

/// A description of a part of a file.
#[derive(Debug, PartialEq, Eq)]
pub struct Hover {
    /// The part.
    pub range: Range<usize>,
    /// In Markdown.
    pub text: String,
}

impl File<'_> {
    /// The type and the documentation of what is at `offset`, and how its action's value is escaped.
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        if let Some(naming) = self.template_at(offset) {
            let found = self.find_template(&self.project.sets(&self.source), &naming.name);
            let comments = found.into_iter().filter(|found| found.defines).map(|found| found.comment);
            return hover(naming.span, [format!("the template `{}`", naming.name)].into_iter().chain(comments));
        }
        let Token { kind, span } = self.token_at(offset)?;
        let (name, action) = (self.slice(span), self.cursor(span.end as usize)?.action);
        let paragraphs = match kind {
            TokenKind::Field | TokenKind::Member => {
                self.members_at(span).iter().flat_map(|it| member(name, it)).collect()
            }
            TokenKind::Dot | TokenKind::Variable => value(name, self.ask_in(action, name)),
            TokenKind::Target => value(name, self.ask_after(action, name)),
            TokenKind::Word => self.function_paragraphs(name),
            _ => Vec::new(),
        };
        hover(span, paragraphs.into_iter().chain(self.escapings(action)))
    }

    fn function_paragraphs(&self, name: &str) -> Vec<String> {
        if let Some((graph, function)) = self.function(name) {
            return noted(format!("`{name}` {}", function_signature(&graph, &function)), &function.notes);
        }
        let builtin = BUILTINS.iter().find(|builtin| builtin_name(builtin.0) == name);
        builtin.map(|(usage, doc)| vec![format!("`{usage}`"), (*doc).to_owned()]).unwrap_or_default()
    }

    /// How the value that `action` prints is escaped, in each context that the first page to reach it has.
    fn escapings(&self, action: &Action) -> Vec<String> {
        if action.statement != Statement::Pipeline {
            return Vec::new();
        }
        let pages = self.project.pages_reaching(&self.source, action.span.start as usize);
        let mut chains = pages.take_while(|page| page.set.settings.escapes()).map(|page| {
            let (program, mut found) = (page.set.link(&page.entry).unwrap_or_default(), Vec::new());
            for definition in program.definitions.iter().filter(|it| it.source.label == self.source.label) {
                Part::walk_block(&definition.body, &mut |part| match part {
                    Part::Node(Node::Print(value, chain)) if action.span.to(value.span) == action.span => {
                        let steps = distinct(chain.iter().filter_map(|&escaper| escaping(escaper)));
                        found.extend((!steps.is_empty()).then(|| format!("Escaped as {}.", steps.join(", then as "))));
                    }
                    _ => {}
                });
            }
            found
        });
        chains.find(|found| !found.is_empty()).unwrap_or_default()
    }
}

fn hover(span: Span, paragraphs: impl Iterator<Item = String>) -> Option<Hover> {
    let text = distinct(paragraphs.filter(|paragraph| !paragraph.is_empty())).join("\n\n");
    (!text.is_empty()).then(|| Hover { range: span.range(), text })
}

fn member(name: &str, FoundMember { graph, value, member }: &FoundMember) -> Vec<String> {
    let heading = match member.as_ref().and_then(|member| member.parameters.as_ref()) {
        Some(parameters) => format!("`{name}` {}", signature(graph, parameters, *value)),
        None => format!("`{name}` is {}", graph.words(*value)),
    };
    let own = member.as_ref().map(|member| &member.notes).filter(|it| !it.doc.is_empty() || it.default.is_some());
    noted(heading, own.unwrap_or(&graph[*value].notes))
}

fn value(name: &str, answers: Vec<Answer>) -> Vec<String> {
    let mut paragraphs = Vec::new();
    for Answer { graph, types, keys } in answers {
        paragraphs.extend(
            types.into_iter().flat_map(|it| noted(format!("`{name}` is {}", graph.words(it)), &graph[it].notes)),
        );
        if !keys.is_empty() {
            paragraphs.push(format!("`{name}` is a dict with the keys `{}`", distinct(keys).join("`, `")));
        }
    }
    paragraphs
}

fn noted(heading: String, notes: &Notes) -> Vec<String> {
    vec![heading, documentation(notes)]
}

/// The doc comment and the default value, in Markdown.
pub(crate) fn documentation(Notes { doc, default, .. }: &Notes) -> String {
    let default = match default.as_deref() {
        Some(lines) if lines.contains(['\n', '`']) => format!("Default:\n```yaml\n{lines}\n```"),
        Some(line) => format!("Default: `{line}`"),
        None => String::new(),
    };
    format!("{doc}\n\n{default}").trim().to_owned()
}
