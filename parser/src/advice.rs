//! Hints about a set as a whole: which names it has, and what Go accepts but is rarely meant.

use std::path::Path;

use precast_common::Span;

use crate::diagnostic::did_you_mean;
use crate::set::Clash;
use crate::tree::{Expr, Node};
use crate::{Diagnostic, Parsed, Set, Source, Stage};

/// The most names that a hint lists.
const LISTED_NAMES: usize = 20;
/// Working out advice reads every name in the set, so only this many undefined calls get any.
const ADVISED_CALLS: usize = 20;

/// Builds the errors for calls of templates that a set lacks.
#[derive(Default)]
pub(crate) struct UndefinedCalls {
    count: usize,
}

impl UndefinedCalls {
    /// The mistake of invoking `name`, which a build refuses.
    pub fn invocation(&mut self, set: &Set, name: &str, span: Span) -> Node {
        Node::Evaluate(Expr::mistake(undefined(name), self.advice(set, name), span))
    }

    /// The failure of including `name`. A build accepts it, because charts name the templates of
    /// optional subcharts in branches that are then not taken.
    pub fn inclusion(&mut self, set: &Set, name: &str, span: Span) -> Expr {
        Expr::failure(undefined(name), self.advice(set, name), span)
    }

    fn advice(&mut self, set: &Set, name: &str) -> Option<String> {
        self.count += 1;
        (self.count <= ADVISED_CALLS).then(|| set.advice(name))?
    }
}

fn undefined(name: &str) -> String {
    format!("no template is named `{name}`")
}

impl Set {
    /// The template called `name`, or an error that says which there are.
    pub fn entry(&self, name: &str) -> Result<&Parsed, Diagnostic> {
        self.get(name).ok_or_else(|| self.undefined(name))
    }

    /// The error for asking for `name`, which the set lacks.
    pub fn undefined(&self, name: &str) -> Diagnostic {
        Diagnostic::new(Stage::Link, undefined(name)).with_help(self.advice(name))
    }

    /// Advice for someone who asked for `name` and found nothing to run.
    pub(crate) fn advice(&self, name: &str) -> Option<String> {
        let base_name = name.rsplit('/').next().filter(|base_name| self.file_called(base_name).is_some());
        if let Some(base_name) = base_name {
            let clash = self.clashes.iter().find(|clash| clash.name == base_name).map(Clash::describe);
            return clash.or_else(|| Some(format!("a file is named by its base name: did you mean `{base_name}`?")));
        }
        did_you_mean(name, self.useful_names()).or_else(|| self.listing())
    }

    /// What is likely to surprise someone who renders `entry`, although Go accepts it.
    pub fn warnings(&self, entry: Option<&str>) -> Vec<String> {
        let blank = entry.filter(|entry| self.get(entry).is_some_and(Parsed::is_blank)).and_then(|entry| {
            Some(format!("the entry `{entry}` is empty, so nothing is rendered; {}", self.listing()?))
        });
        self.clashes.iter().map(Clash::describe).chain(blank).collect()
    }

    fn useful_names(&self) -> impl Iterator<Item = &str> {
        self.templates().filter(|(_, template)| !template.is_blank()).map(|(name, _)| name)
    }

    fn listing(&self) -> Option<String> {
        let mut names: Vec<String> = self.useful_names().take(LISTED_NAMES).map(|name| format!("`{name}`")).collect();
        if self.useful_names().nth(LISTED_NAMES).is_some() {
            names.push("...".to_owned());
        }
        (!names.is_empty()).then(|| format!("the templates defined are {}", names.join(", ")))
    }

    /// The source of the template called `name`, if that is a file with this base name.
    pub(crate) fn file_called(&self, name: &str) -> Option<&Source> {
        let source: &Source = self.get(name).filter(|template| !template.is_blank())?.source();
        (source.name == name && source.path.as_deref().and_then(Path::file_name)? == name).then_some(source)
    }
}

impl Clash {
    fn describe(&self) -> String {
        let Self { name, earlier, later } = self;
        format!(
            "{later} replaces {earlier}, as both are named `{name}`; to keep both, give one another name \
             (`\"path\" as \"name\"`, or `Template::add_file_as`)"
        )
    }
}
