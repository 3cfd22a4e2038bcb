//! Regular expressions in Go's syntax. `syntax` rewrites one for the `regex` crate, which matches as Go does.

mod syntax;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::thread;

use precast::{Context, Error, Result};
use regex::{Captures, Regex};

use crate::budget::{Buffer, Meter};
use crate::go::split_while;
use crate::go::unicode::{is_digit, is_letter};

#[precast::funcs]
pub mod funcs {
    use precast::{Context, Result, Value};

    use super::Pattern;
    use crate::arguments::Int;
    use crate::budget::charge;
    use crate::lists::Strings;
    use crate::nil;

    /// A malformed pattern matches nothing.
    #[func(rename = "regexMatch")]
    pub fn is_match(pattern: &str, text: &str) -> bool {
        must_match(pattern, text).unwrap_or(false)
    }

    #[func(rename = "mustRegexMatch")]
    pub fn must_match(pattern: &str, text: &str) -> Result<bool> {
        Ok(Pattern::get(pattern)?.regex.is_match(text))
    }

    #[func(rename = "regexFind", rename = "mustRegexFind")]
    pub fn find(pattern: &str, text: &str) -> Result<String> {
        Ok(Pattern::get(pattern)?.regex.find(text).map_or("", |found| found.as_str()).to_owned())
    }

    /// At most `most` matches, or all if that is negative.
    #[func(rename = "regexFindAll", rename = "mustRegexFindAll")]
    pub fn find_all(context: Context<'_>, pattern: &str, text: &str, Int(most): Int) -> Result<Value> {
        let pattern = Pattern::get(pattern)?;
        let matches = pattern.regex.find_iter(text).take(most.try_into().unwrap_or(usize::MAX));
        let matches = matches.map(|found| found.as_str());
        let matches = super::collected(context, matches)?;
        Ok(if matches.is_empty() { nil::strings() } else { Strings::value(matches) })
    }

    #[func(rename = "regexReplaceAll", rename = "mustRegexReplaceAll")]
    pub fn replace_all(context: Context<'_>, pattern: &str, text: &str, replacement: &str) -> Result<String> {
        let pattern = Pattern::get(pattern)?;
        pattern.replace(context, text, |out, groups| pattern.expand(out, replacement, groups))
    }

    #[func(rename = "regexReplaceAllLiteral", rename = "mustRegexReplaceAllLiteral")]
    pub fn replace_all_literal(context: Context<'_>, pattern: &str, text: &str, replacement: &str) -> Result<String> {
        Pattern::get(pattern)?.replace(context, text, |out, _| out.push_str(replacement))
    }

    /// At most `most` pieces, or all if that is negative.
    #[func(rename = "regexSplit", rename = "mustRegexSplit")]
    pub fn split(context: Context<'_>, pattern: &str, text: &str, Int(most): Int) -> Result<Value> {
        let compiled = Pattern::get(pattern)?;
        if most == 0 {
            return Ok(nil::strings());
        }
        if text.is_empty() {
            return Ok(Strings::value((!pattern.is_empty()).then_some("")));
        }
        // An empty match at either end parts nothing.
        let gaps = compiled.regex.find_iter(text).filter(|gap| gap.end() > 0 && gap.start() < text.len());
        let gaps = gaps.map(|gap| gap.range()).take(usize::try_from(most).map_or(usize::MAX, |most| most - 1));
        let mut start = 0;
        let piece = |gap: std::ops::Range<usize>| &text[std::mem::replace(&mut start, gap.end)..gap.start];
        let pieces = gaps.chain(std::iter::once(text.len()..text.len())).map(piece);
        super::collected(context, pieces).map(Strings::value)
    }

    #[func(rename = "regexQuoteMeta")]
    pub fn quote_meta(context: Context<'_>, text: &str) -> Result<String> {
        let is_special = |character| r"\.+*?()|[]{}^$".contains(character);
        charge(context, text.len() + text.matches(is_special).count())?;
        Ok(text.chars().flat_map(|it| is_special(it).then_some('\\').into_iter().chain([it])).collect())
    }
}

/// How many patterns a thread keeps. Templates use the same few over and over, and compiling is slow.
const CACHED: usize = 32;

/// Compiling recurses, and the render may have used most of its stack. Groups that nest deeper than
/// this are compiled on a thread of their own.
const DEEPEST_IN_PLACE: usize = 6;
const THREAD_STACK_BYTES: usize = 16 << 20;

thread_local! {
    static CACHE: RefCell<HashMap<String, Rc<Pattern>>> = RefCell::default();
}

struct Pattern {
    regex: Regex,
    /// The named groups, with their numbers. Go allows several of one name.
    names: Vec<(String, usize)>,
}

impl Pattern {
    fn get(source: &str) -> Result<Rc<Self>> {
        CACHE.with_borrow_mut(|cache| {
            if let Some(pattern) = cache.get(source) {
                return Ok(Rc::clone(pattern));
            }
            let compiled = Self::compile(source);
            let pattern =
                Rc::new(compiled.map_err(|why| Error::new(format!("`{source}` is no valid pattern: {why}")))?);
            if cache.len() >= CACHED {
                cache.clear();
            }
            cache.insert(source.to_owned(), Rc::clone(&pattern));
            Ok(pattern)
        })
    }

    fn compile(source: &str) -> Result<Self, String> {
        let syntax::Rewritten { pattern, names, depth } = syntax::rewrite(source)?;
        let built = if depth <= DEEPEST_IN_PLACE {
            Regex::new(&pattern)
        } else {
            let thread = thread::Builder::new().stack_size(THREAD_STACK_BYTES).spawn(move || Regex::new(&pattern));
            thread.ok().and_then(|thread| thread.join().ok()).ok_or("its groups nest too deep")?
        };
        let regex = built.map_err(|error| {
            // The earlier lines quote the rewritten pattern, which the user never saw.
            error.to_string().lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned()
        })?;
        Ok(Self { regex, names })
    }

    fn replace(
        &self,
        context: Context<'_>,
        text: &str,
        replacement: impl Fn(&mut Buffer<'_>, &Captures<'_>) -> Result<()>,
    ) -> Result<String> {
        let (mut out, mut copied) = (Buffer::new(context), 0);
        for groups in self.regex.captures_iter(text) {
            let whole = groups.get_match();
            out.push_str(&text[copied..whole.start()])?;
            replacement(&mut out, &groups)?;
            copied = whole.end();
        }
        out.push_str(&text[copied..])?;
        Ok(out.finish())
    }

    /// Writes `replacement` with each `$name` or `${name}` filled in. `$$` is a dollar sign.
    fn expand(&self, out: &mut Buffer<'_>, mut replacement: &str, groups: &Captures<'_>) -> Result<()> {
        out.spend(replacement.len())?;
        while let Some((before, after)) = replacement.split_once('$') {
            out.push_str(before)?;
            let inserted;
            (inserted, replacement) = match reference(after) {
                Some((name, rest)) => (self.group(groups, name).map_or("", |group| group.as_str()), rest),
                None => ("$", after.strip_prefix('$').unwrap_or(after)),
            };
            out.push_str(inserted)?;
        }
        out.push_str(replacement)
    }

    fn group<'t>(&self, groups: &Captures<'t>, name: &str) -> Option<regex::Match<'t>> {
        match name.parse() {
            Ok(number) if name == "0" || !name.starts_with('0') => groups.get(number),
            _ => self.names.iter().filter(|named| named.0 == name).find_map(|named| groups.get(named.1)),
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

fn collected<'t>(context: Context<'_>, pieces: impl Iterator<Item = &'t str>) -> Result<Vec<&'t str>> {
    let mut meter = Meter::new(context);
    pieces.map(|piece| meter.visit(|_| Ok(piece))).collect()
}
