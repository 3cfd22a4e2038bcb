//! The habits of a file that the formatter follows.

use crate::go::syntax::{Statement, Syntax, TokenKind};
use crate::{Settings, Source};

pub(super) struct Style {
    /// `{{ x }}` and not `{{x}}`.
    pub is_padded: bool,
    /// One level of indentation.
    pub unit: &'static str,
}

impl Style {
    pub fn of(source: &Source, syntax: &Syntax, settings: &Settings) -> Self {
        let has_tabs = source.text.lines().any(|line| indentation(line).contains('\t'));
        let (left, right) = settings.go_delimiters();
        let could_join_token = right.starts_with(|first: char| first.is_alphanumeric() || "_.+-)|".contains(first));
        let is_padded = could_join_token || is_mostly_padded(source, syntax, [left, right]);
        Self { is_padded, unit: if has_tabs { "\t" } else { "  " } }
    }
}

/// Asks each delimiter that has the choice: one without a trim marker or a line break. The first breaks a tie.
fn is_mostly_padded(source: &Source, syntax: &Syntax, delimiters: [&str; 2]) -> bool {
    let actions = syntax.actions.iter().filter(|action| action.statement != Statement::Comment);
    let sides = actions.flat_map(|action| match syntax.tokens[action.tokens.clone()] {
        [open, after, .., close] => Some([(open, after), (close, syntax.tokens[action.tokens.end - 2])]),
        _ => None,
    });
    let mut votes = sides
        .flatten()
        .filter(|(delimiter, _)| delimiters.contains(&source.slice(delimiter.span)))
        .filter(|(_, inner)| inner.kind != TokenKind::Space || !source.slice(inner.span).contains('\n'))
        .map(|(_, inner)| if inner.kind == TokenKind::Space { 2_i64 } else { -2 });
    votes.next().is_some_and(|first| first + first / 2 + votes.sum::<i64>() > 0)
}

/// The spaces and tabs at the start of `line`.
pub(super) fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// The width of an indentation, in which a tab is one level.
pub(super) fn width(indentation: &str) -> usize {
    indentation.len() + indentation.matches('\t').count()
}
