//! Finds the comments `{{/* precast: allow */}}`, each of which silences the warnings on the next action.

use super::syntax::{Syntax, TokenKind};
use crate::advice::Allowance;
use crate::{Settings, Source};

const MARK: &str = "precast:";
/// Each check is held against every such comment, so those of one source past this many have no effect.
const MOST_ALLOWANCES: usize = 1000;

pub(crate) fn allowances(source: &Source, settings: &Settings) -> Vec<Allowance> {
    if !source.text.contains(MARK) {
        return Vec::new();
    }
    let (syntax, mut found, mut waiting) = (Syntax::new(source, settings), Vec::new(), Vec::new());
    for action in &syntax.actions {
        match syntax.tokens_of(action).find(|token| token.kind == TokenKind::Comment) {
            Some(comment) => waiting.extend(codes(source.slice(comment.span)).map(|codes| (action.span.end, codes))),
            None => found.extend(waiting.drain(..).map(|(start, codes)| Allowance {
                label: source.label.clone(),
                range: start..action.span.end,
                codes,
            })),
        }
    }
    // A warning may be about text, which no action need follow.
    found.extend(waiting.into_iter().map(|(start, codes)| Allowance {
        label: source.label.clone(),
        range: start..u32::MAX,
        codes,
    }));
    found.truncate(MOST_ALLOWANCES);
    found
}

/// The codes that `comment` names, if it is an allowance. A reason may follow them, after a colon or two dashes.
fn codes(comment: &str) -> Option<Vec<String>> {
    let text = comment.strip_prefix("/*")?.strip_suffix("*/")?;
    let rest = text.trim_start().strip_prefix(MARK)?.trim_start().strip_prefix("allow")?;
    let listed = rest.split(':').next()?.split("--").next()?;
    let words = listed.split(|it: char| it.is_whitespace() || ",()".contains(it)).filter(|word| !word.is_empty());
    (!rest.starts_with(char::is_alphanumeric)).then(|| words.map(str::to_owned).collect())
}
