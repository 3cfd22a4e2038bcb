//! Hints about a set as a whole: which names it has, and what Go accepts but is rarely meant.
//!
//! [`layouts`] and [`comments`] look for what a page silently loses, and [`allow`] for the comments that silence a warning.

mod allow;
mod comments;
mod layouts;

use std::path::Path;

use precast_common::{NameBy, Span};

pub(crate) use self::allow::Allowance;
pub use self::allow::Allowances;
use crate::set::Clash;
use crate::tree::{Captured, Expr, Node};
use crate::{Code, Diagnostic, Include, Parsed, Set, Source};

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
        Node::Evaluate(Expr::mistake(self.diagnostic(set, name), span))
    }

    /// The failure of an `include`, or the mistake of a `render`. A build accepts the first, because charts name the
    /// templates of optional subcharts in branches that are then not taken.
    pub fn inclusion(&mut self, set: &Set, Include { name, span, captured, .. }: Include<'_>) -> Expr {
        let fail = if captured == Captured::Html { Expr::mistake } else { Expr::failure };
        fail(self.diagnostic(set, name), span)
    }

    fn diagnostic(&mut self, set: &Set, name: &str) -> Diagnostic {
        self.count += 1;
        if self.count <= ADVISED_CALLS { set.undefined(name) } else { undefined(name) }
    }
}

fn undefined(name: &str) -> Diagnostic {
    Diagnostic::new(Code::UnknownTemplate, format!("no template is named `{name}`"))
}

impl Set {
    /// The template called `name`, or an error that says which there are.
    pub fn entry(&self, name: &str) -> Result<&Parsed, Diagnostic> {
        self.get(name).ok_or_else(|| self.undefined(name))
    }

    /// The error for asking for `name`, which the set lacks.
    pub fn undefined(&self, name: &str) -> Diagnostic {
        self.advise(undefined(name), name)
    }

    /// Adds advice for someone who asked for `name` and found nothing to run.
    pub(crate) fn advise(&self, diagnostic: Diagnostic, name: &str) -> Diagnostic {
        let Some(base_name) = name.rsplit('/').next().filter(|base_name| self.file_called(base_name).is_some()) else {
            let ends_in_name = |path: &&str| path.strip_suffix(name).is_some_and(|folder| folder.ends_with('/'));
            return match self.useful_names().find(ends_in_name).filter(|_| self.settings.name_by != NameBy::BaseName) {
                Some(path) => diagnostic.with_respelling(name, path),
                None => diagnostic.with_help(self.listing()).with_nearest(name, self.useful_names()),
            };
        };
        diagnostic.with_help(match self.clashes.iter().find(|clash| clash.name == base_name) {
            Some(clash) => clash.describe(),
            None => format!("a file is named by its base name: did you mean `{base_name}`?"),
        })
    }

    /// What is likely to surprise someone who renders `entry`, although Go accepts it. Without an entry, these are the
    /// warnings about the set as a whole.
    pub fn warnings(&self, entry: Option<&str>) -> Vec<Diagnostic> {
        let blank = entry.filter(|entry| self.get(entry).is_some_and(Parsed::is_blank)).and_then(|entry| {
            let message = format!("the entry `{entry}` is empty, so nothing is rendered; {}", self.listing()?);
            Some(Diagnostic::new(Code::EmptyEntry, message))
        });
        let clashes = self.clashes.iter().map(|clash| Diagnostic::new(Code::ReplacedFile, clash.describe()));
        let allowances = self.allowances();
        clashes.chain(blank).filter(|warning| !allowances.silence(warning)).collect()
    }

    fn useful_names(&self) -> impl Iterator<Item = &str> {
        self.templates()
            .filter(|(name, template)| !template.is_blank() && !Self::is_replaced(name))
            .map(|(name, _)| name)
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
