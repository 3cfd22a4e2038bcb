//! Reads YAML by the rules of Helm's parser, which predates version 1.2 and is more lenient than any specification.
//! The parsers on crates.io follow 1.2 or a later libyaml, and so disagree with it on files that charts really hold.
//!
//! The parser descends recursively over a [`cursor`]. [`stream`] finds the documents, [`block`] and [`flow`] read the
//! two styles of collection, [`scalar`] and [`block_scalar`] the strings, and [`properties`] the anchors and tags.
//! They fill a [`tree`], which [`build`] turns into a value, and [`outline`] into the places of its keys.

mod block;
mod block_scalar;
mod build;
mod cursor;
mod error;
mod flow;
mod outline;
mod properties;
mod scalar;
mod stream;
mod tree;

use precast::{Context, Value};

pub use error::Error;
use error::{Fault, Result};
pub use outline::Outline;
use stream::Parser;

use crate::budget::{Failure, Meter, charge_parsing};

/// The most collections that may be inside one another.
const DEEPEST: usize = 255;

/// Reads YAML as Helm and `fromYaml` do.
///
/// Scalars are those of YAML 1.1, so `yes` is true and `0644` is octal. Every number becomes a `float64`, and every key
/// and date a string. Of a repeated key the last value counts. Aliases and `<<` are expanded into copies.
///
/// ```
/// use precast_sprig::yaml::Reader;
///
/// assert_eq!(Reader::new().first("debug: on\nsize: 1000000")?.to_string(), "map[debug:true size:1e+06]");
///
/// let error = Reader::new().first("a: 1\nb: c: d").unwrap_err();
/// assert_eq!((error.line(), error.message()), (2, "mapping values are not allowed in this context"));
/// # Ok::<(), precast_sprig::yaml::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Reader {
    keeps_integers: bool,
    keeps_key_text: bool,
    keeps_dates: bool,
}

impl Reader {
    /// A reader that gives what Helm gives.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes an `int` of each number that is written as an integer.
    #[must_use]
    pub fn keep_integers(self) -> Self {
        Self { keeps_integers: true, ..self }
    }

    /// Takes each key as it is written. Helm reads it as a value first, so that the key `on` becomes `true`.
    #[must_use]
    pub fn keep_key_text(self) -> Self {
        Self { keeps_key_text: true, ..self }
    }

    /// Lets a date without quotes serve as a time too. Only for `precast render`.
    #[doc(hidden)]
    #[must_use]
    pub fn keep_dates(self) -> Self {
        Self { keeps_dates: true, ..self }
    }

    /// The first document of `text`, or nil if it has none. As in Helm, what follows that document is not read.
    ///
    /// # Errors
    ///
    /// If the document is malformed, holds what JSON cannot, nests more than 255 deep, or is nearly all aliases.
    pub fn first(&self, text: &str) -> Result<Value, Error> {
        self.read_first(text, &mut Budget(None)).map_err(|fault| fault.located(text))
    }

    /// Every document of `text`, each with the offset in bytes at which it starts. An empty one is nil.
    ///
    /// # Errors
    ///
    /// As [`first`](Self::first), for any of them.
    pub fn documents(&self, text: &str) -> Result<Vec<(usize, Value)>, Error> {
        self.read_all(text).map_err(|fault| fault.located(text))
    }

    fn read_first(self, text: &str, budget: &mut Budget<'_>) -> Result<Value> {
        match Parser::new(text, budget)?.document()? {
            Some(tree) => build::value(&tree, self, budget),
            None => Ok(Value::NIL),
        }
    }

    fn read_all(self, text: &str) -> Result<Vec<(usize, Value)>> {
        let (mut documents, mut budget) = (Vec::new(), Budget(None));
        let mut parser = Parser::new(text, &mut budget)?;
        while let Some(tree) = parser.document()? {
            documents.push((tree.offset, build::value(&tree, self, &mut Budget(None))?));
        }
        Ok(documents)
    }
}

/// The first document of `text`, paid for by the render.
pub(crate) fn read(context: Context<'_>, text: &str) -> Result<Value, Failure> {
    charge_parsing(context, text.len())?;
    Reader::new().read_first(text, &mut Budget(Some(Meter::new(context)))).map_err(|fault| match fault {
        Fault::Limit(error) => Failure::Limit(error),
        fault => Failure::Invalid(format!("error converting YAML to JSON: {}", fault.located(text))),
    })
}

/// The budget of the render that is reading, if one is.
struct Budget<'r>(Option<Meter<'r>>);

impl<'r> Budget<'r> {
    /// Counts `bytes`. It also fails if parsing numbers has used up the work, which `parse_decimal` cannot report
    /// itself.
    fn spend(&mut self, bytes: usize) -> Result<()> {
        Ok(self.0.as_mut().map_or(Ok(()), |meter| meter.spend(bytes).and_then(|()| meter.context.spend_work(0)))?)
    }

    fn context(&self) -> Option<Context<'r>> {
        self.0.as_ref().map(|meter| meter.context)
    }
}

/// Runs one level of recursion, which is `depth` collections deep and starts at `offset`.
fn nested<T>(
    context: Option<Context<'_>>,
    depth: usize,
    offset: usize,
    level: impl FnOnce() -> Result<T>,
) -> Result<T> {
    match context {
        _ if depth > DEEPEST => Err(Fault::value(offset, format!("exceeded max depth of {DEEPEST}"))),
        Some(context) => context.nested(|| Ok(level()))?,
        None => level(),
    }
}
