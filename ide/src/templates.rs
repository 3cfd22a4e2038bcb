//! The places that name a template: those that define it, and those that call it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use precast_common::Span;
use precast_parser::syntax::{Statement, Syntax, Token, TokenKind};
use precast_parser::{Set, Settings, Source};

use crate::{File, FileRange, distinct};

/// A string that names a template.
pub(crate) struct Naming {
    pub name: String,
    /// The inside of the quotes.
    pub span: Span,
    pub defines: bool,
    /// The comment right before a definition.
    pub comment: Option<Span>,
}

/// Whether the first argument of the function `name` is a template's name.
pub(crate) fn takes_template(name: &str, settings: &Settings) -> bool {
    settings.functions.get(name).and_then(|signature| signature.role).is_some_and(|role| role.renders_by_name())
}

pub(crate) fn namings(source: &Source, syntax: &Syntax, settings: &Settings) -> Vec<Naming> {
    let inside = |span: Span| Span { start: span.start + 1, end: span.end - 1 };
    let (mut found, mut comment) = (Vec::new(), None::<(Span, Span)>);
    for action in &syntax.actions {
        if let Some((name, span)) = &action.template {
            let touches =
                |earlier: &Span| source.text[earlier.end as usize..action.span.start as usize].trim().is_empty();
            let comment = comment.filter(|comment| touches(&comment.0)).map(|comment| comment.1);
            let defines = action.statement != Statement::Template;
            found.push(Naming { name: name.clone(), span: inside(*span), defines, comment });
        }
        comment = None;
        let tokens = syntax.tokens_of(action);
        for (first, Token { kind, span }) in tokens.clone().zip(tokens.skip(1)) {
            if kind == TokenKind::Comment {
                comment = Some((action.span, span));
            } else if (first.kind, kind) == (TokenKind::Word, TokenKind::String)
                && takes_template(source.slice(first.span), settings)
            {
                let name = source.slice(inside(span)).to_owned();
                found.push(Naming { name, span: inside(span), defines: false, comment: None });
            }
        }
    }
    found
}

/// What one of a project's files says of a template.
pub(crate) struct Found {
    /// `None` in a file that cannot be opened, such as one in a packed subchart.
    pub place: Option<FileRange>,
    pub defines: bool,
    pub comment: String,
}

impl File<'_> {
    /// The template that is named at `offset`.
    pub(crate) fn template_at(&self, offset: usize) -> Option<Naming> {
        let is_here = |naming: &Naming| (naming.span.start as usize - 1..=naming.span.end as usize).contains(&offset);
        namings(&self.source, &self.syntax, &self.settings).into_iter().find(is_here)
    }

    /// Every string in `sets` that names the template `name`.
    pub(crate) fn find_template(&self, sets: &[Set], name: &str) -> Vec<Found> {
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        let sources = sets.iter().flat_map(Set::sources).filter(|source| seen.insert(&source.label));
        for source in sources.filter(|source| source.text.contains(name)) {
            let (syntax, path) = (Syntax::new(source, &self.settings), Path::new(&source.label));
            let can_be_opened = self.workspace.open.contains_key(path) || path.is_file();
            let all = namings(source, &syntax, &self.settings).into_iter().filter(|naming| naming.name == name);
            found.extend(all.map(|Naming { span, defines, comment, .. }| {
                let comment = comment.map_or("", |span| source.slice(span)).trim_matches(['/', '*']).trim().to_owned();
                let place = can_be_opened.then(|| FileRange { path: path.to_owned(), range: span.range() });
                Found { place, defines, comment }
            }));
        }
        found
    }
}

/// The files of `sets` whose top level is the template `name`.
pub(crate) fn files_named(sets: &[Set], name: &str) -> Vec<PathBuf> {
    distinct(sets.iter().flat_map(Set::sources).filter(|it| it.name == name).map(|source| PathBuf::from(&source.label)))
}
