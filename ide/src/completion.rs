//! What can be written at the cursor.

use std::collections::HashSet;
use std::ops::Range;

use precast_parser::check::schema::{Accepts, TypeGraph, TypeId};
use precast_parser::syntax::KEYWORDS;

use crate::cursor::{Cursor, Typing};
use crate::hover::documentation;
use crate::templates::takes_template;
use crate::types::Answer;
use crate::words::{BUILTINS, builtin_name, function_signature, signature};
use crate::{File, distinct};

/// The choices at one place. The editor narrows them down by what has been typed.
#[derive(Debug, Default)]
pub struct Completions {
    /// What a choice replaces.
    pub range: Range<usize>,
    /// In the order of their declarations.
    pub choices: Vec<Choice>,
}

/// One thing that can be written.
#[derive(Debug)]
pub struct Choice {
    /// What is written.
    pub name: String,
    /// What sort of thing it is.
    pub sort: Sort,
    /// Its type or signature, in one line.
    pub detail: String,
    /// In Markdown.
    pub documentation: String,
}

/// The sorts of [`Choice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is what its name says")]
pub enum Sort {
    Field,
    Method,
    Variable,
    Function,
    Keyword,
    Template,
    Variant,
}

impl Choice {
    fn new(name: impl Into<String>, sort: Sort) -> Self {
        Self { name: name.into(), sort, detail: String::new(), documentation: String::new() }
    }

    fn described(self, detail: &str, documentation: String) -> Self {
        Self { detail: detail.replace('`', ""), documentation, ..self }
    }
}

impl File<'_> {
    /// What can be written at `offset`, whether or not the file parses.
    pub fn completions(&self, offset: usize) -> Completions {
        let Some(cursor) = self.cursor(offset) else { return Completions::default() };
        let mut choices = match cursor.typing {
            Typing::Member(receiver) => {
                let mut members = members(self.ask_in(cursor.action, receiver));
                // Only `index` can reach a key such as `app-name`.
                members.retain(|member| member.name.chars().all(|it| it.is_alphanumeric() || it == '_'));
                members
            }
            Typing::Variable => self.variable_choices(&cursor),
            Typing::String => self.string_choices(&cursor),
            Typing::Word => self.word_choices(&cursor),
        };
        let mut names = HashSet::new();
        choices.retain(|choice| names.insert(choice.name.clone()));
        Completions { range: cursor.name, choices }
    }

    fn variable_choices(&self, cursor: &Cursor<'_>) -> Vec<Choice> {
        let names = self.variables_in(cursor.action).into_iter().rev().map(|span| self.slice(span));
        names.chain(["$"]).map(|name| Choice::new(name, Sort::Variable)).collect()
    }

    fn word_choices(&self, cursor: &Cursor<'_>) -> Vec<Choice> {
        let keywords: &[&str] = match cursor.command[..] {
            [] if cursor.is_first => &KEYWORDS,
            ["else"] => return Vec::from(["if", "with"].map(|word| Choice::new(word, Sort::Keyword))),
            _ => &[],
        };
        let mut choices = Vec::from_iter(keywords.iter().map(|&word| Choice::new(word, Sort::Keyword)));
        if let Some(graph) = self.project.types() {
            choices.extend(graph.functions.iter().map(|(name, function)| {
                let detail = function_signature(&graph, function);
                Choice::new(name, Sort::Function).described(&detail, documentation(&function.notes))
            }));
        }
        let builtin =
            |(usage, doc): (&str, &str)| Choice::new(builtin_name(usage), Sort::Function).described(usage, doc.into());
        choices.extend(BUILTINS.map(builtin));
        choices
    }

    fn string_choices(&self, cursor: &Cursor<'_>) -> Vec<Choice> {
        match *cursor.operands() {
            ["template" | "block" | "define"] => self.template_choices(),
            [function] if takes_template(function, &self.settings) => self.template_choices(),
            ["index", collection] => members(self.ask_in(cursor.action, collection)),
            ["eq" | "ne", compared, ..] => {
                let answers = self.ask_in(cursor.action, compared);
                answers.iter().flat_map(|it| it.types.iter().flat_map(|&of| variants(&it.graph, of))).collect()
            }
            [function, ref earlier @ ..] => {
                let Some((graph, function)) = self.function(function) else { return Vec::new() };
                match function.types.as_ref().and_then(|types| types.0.get(earlier.len())) {
                    Some(Accepts::Variant(of)) => variants(&graph, *of),
                    _ => Vec::new(),
                }
            }
            [] => Vec::new(),
        }
    }

    fn template_choices(&self) -> Vec<Choice> {
        let sets = self.project.sets(&self.source);
        let names =
            sets.iter().flat_map(|set| set.names().filter(|name| set.get(name).is_some_and(|it| !it.is_blank())));
        names.filter(|&name| name != self.source.name).map(|name| Choice::new(name, Sort::Template)).collect()
    }
}

fn members(answers: Vec<Answer>) -> Vec<Choice> {
    let mut choices = Vec::new();
    for Answer { graph, types, keys } in answers {
        choices.extend(keys.into_iter().map(|key| Choice::new(key, Sort::Field)));
        choices.extend(distinct(types).into_iter().flat_map(|it| graph.members(it)).map(|member| {
            let (sort, detail) = match &member.parameters {
                Some(parameters) => (Sort::Method, signature(&graph, parameters, member.value)),
                None => (Sort::Field, graph.words(member.value)),
            };
            Choice::new(&member.name, sort).described(&detail, documentation(&member.notes))
        }));
    }
    choices
}

fn variants(graph: &TypeGraph, of: TypeId) -> Vec<Choice> {
    let names = graph.variants(graph.followed(of)).unwrap_or_default();
    names.into_iter().map(|name| Choice::new(name, Sort::Variant)).collect()
}
