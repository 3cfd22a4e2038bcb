//! Replaces a pattern's matches.

use std::ops::Range;

use precast::{Context, Result};

use super::pattern::Pattern;
use super::search::{Found, Groups, Search};
use crate::budget::{Buffer, ITEM_WORK};
use crate::go::split_while;
use crate::go::unicode::{is_digit, is_letter};

impl Pattern {
    /// With [`Groups::All`], each `$name` or `${name}` in `replacement` is filled in, and `$$` is a dollar sign.
    pub fn replace(&self, context: Context<'_>, text: &str, replacement: &str, groups: Groups) -> Result<String> {
        let mut search = Search::new(context, &self.automaton, text, groups)?;
        let (mut out, mut copied) = (Buffer::new(context), 0);
        while let Some(found) = search.next_match()? {
            out.push_str(&text[copied..found.whole().start])?;
            match groups {
                Groups::None => out.push_str(replacement)?,
                Groups::All => self.expand(&mut out, replacement, text, &found)?,
            }
            copied = found.whole().end;
        }
        out.push_str(&text[copied..])?;
        Ok(out.finish())
    }

    fn expand(&self, out: &mut Buffer<'_>, mut replacement: &str, text: &str, found: &Found<'_>) -> Result<()> {
        out.spend(replacement.len())?;
        while let Some((before, after)) = replacement.split_once('$') {
            out.push_str(before)?;
            out.context().spend_work(ITEM_WORK + 4 * self.names.len())?;
            let inserted;
            (inserted, replacement) = match reference(after) {
                Some((name, rest)) => (self.group(found, name).map_or("", |group| &text[group]), rest),
                None => ("$", after.strip_prefix('$').unwrap_or(after)),
            };
            out.push_str(inserted)?;
        }
        out.push_str(replacement)
    }

    fn group(&self, found: &Found<'_>, name: &str) -> Option<Range<usize>> {
        match name.parse() {
            Ok(number) if name == "0" || !name.starts_with('0') => found.group(number),
            _ => self.names.iter().filter(|named| named.0 == name).find_map(|named| found.group(named.1)),
        }
    }
}

/// The group's name that follows a `$`, and the text after it.
fn reference(text: &str) -> Option<(&str, &str)> {
    let braced = text.strip_prefix('{');
    let (name, rest) = split_while(braced.unwrap_or(text), |it| it == '_' || is_letter(it) || is_digit(it));
    let rest = if braced.is_some() { rest.strip_prefix('}')? } else { rest };
    (!name.is_empty()).then_some((name, rest))
}
