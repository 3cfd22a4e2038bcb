//! Keeps one call from exhausting memory, stack or time.
//!
//! Everything counts against the render's [`Limits`](precast::Limits). By default those put no bound on bytes, and a
//! failed allocation aborts the process, so each call also has a fixed ceiling.
//!
//! The runtime already counts a function's result, one pass over each string argument, and the items and entries that
//! the function takes out of a list or map. A function must count anything more before it starts: a result that can be
//! many times the size of its arguments, memory that it uses for a while, or slower work.

use precast::{Any, Context, Error, GoString, Result};

/// The most bytes that one call may make.
const CEILING: usize = 256 << 20;

/// The bytes that are counted for one item of a list or map.
pub const ITEM_BYTES: usize = size_of::<Any<'static>>();

/// The work of handling one item: comparing it, hashing it or moving it.
pub const ITEM_WORK: usize = 64;

/// The work for each byte of a text that is parsed or decoded.
const PARSING_WORK: usize = 16;

/// Counts the work of looking at `bytes` one by one, before it is done.
pub fn charge_scanning(context: Context<'_>, bytes: usize) -> Result<()> {
    context.spend_work(bytes)
}

/// Counts the work of parsing or decoding `bytes`, before it is done.
pub fn charge_parsing(context: Context<'_>, bytes: usize) -> Result<()> {
    context.spend_work(bytes.saturating_mul(PARSING_WORK))
}

/// Counts the work of a lookup in Unicode's tables, or of a random number, for each of `bytes`.
pub fn charge_characters(context: Context<'_>, bytes: usize) -> Result<()> {
    context.spend_work(bytes.saturating_mul(ITEM_WORK))
}

/// Checks that there is room for `bytes` that the call frees again, or that are counted once they are returned.
pub fn afford(context: Context<'_>, bytes: usize) -> Result<()> {
    context.afford_bytes(bytes)?;
    within_ceiling(bytes)
}

fn within_ceiling(bytes: usize) -> Result<()> {
    if bytes > CEILING {
        return Err(Error::new(format!("this would take more than {} MiB, the most for one call", CEILING >> 20)));
    }
    Ok(())
}

/// Counts the whole result of a call, before it is made.
pub fn charge(context: Context<'_>, bytes: usize) -> Result<()> {
    Meter::new(context).spend(bytes)
}

/// As [`charge`], for a list or map of `count` items.
pub fn charge_items(context: Context<'_>, count: usize) -> Result<()> {
    charge(context, count.saturating_mul(ITEM_BYTES))
}

/// Counts a result whose size is known only as it grows.
pub struct Meter<'r> {
    pub context: Context<'r>,
    spent: usize,
}

impl<'r> Meter<'r> {
    pub fn new(context: Context<'r>) -> Self {
        Self { context, spent: 0 }
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.context.spend_bytes(bytes)?;
        self.spent = self.spent.saturating_add(bytes);
        within_ceiling(self.spent)
    }

    /// Counts one item of a value and one level of recursion, and runs `item`. This stops a walk over a value that is
    /// very deep, holds itself, or holds one part many times over.
    pub fn visit<T, E: From<Error>>(&mut self, item: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        self.spend(ITEM_BYTES)?;
        let context = self.context;
        context.nested(|| Ok(item(self)))?
    }
}

/// A string that is counted as it grows.
pub struct Buffer<'r> {
    meter: Meter<'r>,
    text: String,
}

impl<'r> Buffer<'r> {
    pub fn new(context: Context<'r>) -> Self {
        Self { meter: Meter::new(context), text: String::new() }
    }

    pub fn context(&self) -> Context<'r> {
        self.meter.context
    }

    pub fn push_str(&mut self, text: &str) -> Result<()> {
        self.meter.spend(text.len())?;
        self.text.push_str(text);
        Ok(())
    }

    /// Counts `bytes` without adding them, for a step that may add nothing to the text.
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.meter.spend(bytes)
    }

    pub fn push_spaces(&mut self, count: usize) -> Result<()> {
        self.meter.spend(count)?;
        self.text.extend(std::iter::repeat_n(' ', count));
        Ok(())
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// `parts` with `separator` between them.
pub fn joined<S: AsRef<[u8]>>(
    context: Context<'_>,
    parts: impl IntoIterator<Item = Result<S>>,
    separator: impl AsRef<[u8]>,
) -> Result<GoString> {
    let (mut meter, mut bytes) = (Meter::new(context), Vec::new());
    for (index, part) in parts.into_iter().enumerate() {
        let (before, part) = (if index == 0 { &[] } else { separator.as_ref() }, part?);
        meter.spend(before.len() + part.as_ref().len())?;
        bytes.extend_from_slice(before);
        bytes.extend_from_slice(part.as_ref());
    }
    Ok(bytes.into())
}

/// Why a value could not be converted. Many functions turn `Invalid` into a result, as they do in Go, but `Limit` must
/// always fail the render.
pub enum Failure {
    /// The input is malformed, and Go refuses it too.
    Invalid(String),
    /// The conversion passed the render's budget or a bound of this crate.
    Limit(Error),
}

impl Failure {
    /// Replaces an `Invalid` failure with what `fallback` makes of its reason. A `Limit` stays an error.
    pub fn recover<T>(result: Result<T, Self>, fallback: impl FnOnce(String) -> T) -> Result<T> {
        match result {
            Ok(value) => Ok(value),
            Err(Self::Invalid(reason)) => Ok(fallback(reason)),
            Err(Self::Limit(error)) => Err(error),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Limit(error)
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Invalid(reason) => Self::new(reason),
            Failure::Limit(error) => error,
        }
    }
}
