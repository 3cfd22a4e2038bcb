//! Regular expressions in Go's syntax.
//!
//! `syntax` rewrites a pattern for the parser of `regex-syntax`, and `cost` estimates the work of parsing it. `pattern`
//! compiles it to an automaton, which `search` runs and `replace` builds on.

mod cost;
mod pattern;
mod replace;
mod search;
mod syntax;

/// A pattern of Go's in the syntax of the crate `regex`, or why Go refuses it.
pub fn translate_pattern(source: &str) -> Result<String, String> {
    syntax::rewrite(source).map(|rewritten| rewritten.pattern)
}

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Context, Result, Value};

    use super::pattern::Pattern;
    use super::search::{Groups, Search};
    use crate::arguments::Int;
    use crate::budget::{Failure, Meter, charge};
    use crate::lists::Strings;
    use crate::nil;

    /// A malformed pattern matches nothing. One that is only too large is an error.
    #[func(rename = "regexMatch")]
    pub fn is_match(context: Context<'_>, pattern: &str, text: &str) -> Result<bool> {
        match Failure::recover(Pattern::get(context, pattern).map(Some), |_| None)? {
            Some(pattern) => Search::new(context, &pattern.automaton, text, Groups::None)?.has_match(),
            None => Ok(false),
        }
    }

    #[func(rename = "mustRegexMatch")]
    pub fn must_match(context: Context<'_>, pattern: &str, text: &str) -> Result<bool> {
        Search::new(context, &Pattern::get(context, pattern)?.automaton, text, Groups::None)?.has_match()
    }

    #[func(rename = "regexFind", rename = "mustRegexFind")]
    pub fn find(context: Context<'_>, pattern: &str, text: &str) -> Result<String> {
        let pattern = Pattern::get(context, pattern)?;
        let mut search = Search::new(context, &pattern.automaton, text, Groups::None)?;
        Ok(search.next_match()?.map_or("", |found| &text[found.whole()]).to_owned())
    }

    /// At most `most` matches, or all if that is negative.
    #[func(rename = "regexFindAll", rename = "mustRegexFindAll")]
    pub fn find_all(context: Context<'_>, pattern: &str, text: &str, Int(most): Int) -> Result<Value> {
        let pattern = Pattern::get(context, pattern)?;
        let mut search = Search::new(context, &pattern.automaton, text, Groups::None)?;
        let (mut meter, mut matches) = (Meter::new(context), Vec::new());
        while matches.len().cast_signed() != most
            && let Some(found) = search.next_match()?
        {
            matches.push(meter.visit(|_| Result::<_>::Ok(&text[found.whole()]))?);
        }
        Ok(if matches.is_empty() { nil::strings() } else { Strings::value(matches) })
    }

    #[func(rename = "regexReplaceAll", rename = "mustRegexReplaceAll")]
    pub fn replace_all(context: Context<'_>, pattern: &str, text: &str, replacement: &str) -> Result<String> {
        let groups = if replacement.contains('$') { Groups::All } else { Groups::None };
        Pattern::get(context, pattern)?.replace(context, text, replacement, groups)
    }

    #[func(rename = "regexReplaceAllLiteral", rename = "mustRegexReplaceAllLiteral")]
    pub fn replace_all_literal(context: Context<'_>, pattern: &str, text: &str, replacement: &str) -> Result<String> {
        Pattern::get(context, pattern)?.replace(context, text, replacement, Groups::None)
    }

    /// At most `most` pieces, or all if that is negative.
    #[func(rename = "regexSplit", rename = "mustRegexSplit")]
    pub fn split(context: Context<'_>, pattern: &str, text: &str, Int(most): Int) -> Result<Value> {
        let compiled = Pattern::get(context, pattern)?;
        if most == 0 {
            return Ok(nil::strings());
        }
        if text.is_empty() {
            return Ok(Strings::value((!pattern.is_empty()).then_some("")));
        }
        let mut search = Search::new(context, &compiled.automaton, text, Groups::None)?;
        let (mut meter, mut pieces, mut start) = (Meter::new(context), Vec::new(), 0);
        while pieces.len().cast_signed() + 1 != most
            && let Some(gap) = search.next_match()?.map(|found| found.whole())
        {
            // An empty match at the start or end of the text makes no piece.
            if gap.end > 0 && gap.start < text.len() {
                pieces.push(meter.visit(|_| Result::<_>::Ok(&text[start..gap.start]))?);
                start = gap.end;
            }
        }
        pieces.push(&text[start..]);
        Ok(Strings::value(pieces))
    }

    #[func(rename = "regexQuoteMeta")]
    pub fn quote_meta(context: Context<'_>, text: &str) -> Result<String> {
        let is_special = |character| r"\.+*?()|[]{}^$".contains(character);
        charge(context, text.len() + text.matches(is_special).count())?;
        Ok(text.chars().flat_map(|it| is_special(it).then_some('\\').into_iter().chain([it])).collect())
    }
}
