//! Results that are written straight into the output: `impl Display`, and `printf` as one.

use std::fmt::{self, Display, Write};

use crate::data::typed::Owned;
use crate::data::{Trust, TrustedText};
use crate::error::{Site, at};
use crate::escape::Chain;
use crate::format::{Scratch, with_scratch, write_printf};
use crate::output::Writer;
use crate::{Any, Error, GoString, Result, Value, budget};

/// Go's `fmt.Sprintf` as a value that a function can return, so that no string is made for it.
///
/// ```
/// #[precast::funcs]
/// mod helpers {
///     use precast::Any;
///
///     pub fn note(text: &str, #[rest] arguments: &[Any<'_>]) -> impl std::fmt::Display {
///         precast::printf(text, arguments)
///     }
/// }
///
/// fn main() -> precast::Result<()> {
///     assert_eq!(precast::render!(&3, source = r#"{{note "%d new" .}}"#, funcs = helpers)?, "3 new");
///     Ok(())
/// }
/// ```
pub fn printf(format: &str, arguments: &[Any<'_>]) -> impl Display {
    fmt::from_fn(move |f| {
        if arguments.is_empty() && !format.contains('%') {
            return f.write_str(format);
        }
        with_scratch(|text| {
            write_printf(text, format, arguments)?;
            f.write_str(text)
        })
    })
}

/// What a function that returns `impl Display` gave. To a template it is a string.
pub struct Formatted<D> {
    text: D,
    trust: Option<Trust>,
}

impl<D: Display> Formatted<D> {
    #[inline]
    pub fn plain(text: D) -> Self {
        Self { text, trust: None }
    }

    #[inline]
    pub fn trusted(text: D) -> Self
    where
        D: TrustedText,
    {
        Self { text, trust: Some(D::TRUST) }
    }

    /// The text, where a template does more than print it.
    pub fn into_string(self) -> Result<GoString> {
        let mut text = Scratch::empty();
        append(&mut text.0, &self.text)?;
        Ok(GoString::from_scratch(text))
    }

    /// The text with its trust.
    pub fn into_value(self) -> Result<Value> {
        let Scratch(text) = &mut Scratch::empty();
        append(text, &self.text)?;
        Ok(self.trust.map_or_else(|| Value::from(text.as_str()), |trust| Value::trusted(text.as_str(), trust)))
    }
}

fn append(out: &mut String, text: &dyn Display) -> Result<()> {
    write!(out, "{text}").map_err(|_| Error::new("the `Display` of this value failed"))?;
    budget::afford_bytes(out.len())
}

impl Writer<'_, '_> {
    /// Writes the result of a call between two texts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn formatted<D: Display>(
        &mut self,
        before: &str,
        result: Result<Formatted<D>>,
        chain: &Chain,
        after: &str,
        site: Site,
    ) -> bool {
        let written = match at(result, site) {
            Ok(Formatted { text, trust }) => self.cursor.displayed(before, &text, trust, chain, after, site),
            Err(error) => Err(error),
        };
        self.failed(written)
    }

    /// [`Writer::formatted`], never inlined.
    #[inline(never)]
    pub fn formatted_outlined<D: Display>(
        &mut self,
        before: &str,
        result: Result<Formatted<D>>,
        chain: &Chain,
        after: &str,
        site: Site,
    ) -> bool {
        self.formatted(before, result, chain, after, site)
    }
}

/// A call's result as a string that the template can keep.
#[inline]
pub fn stored_string<D: Display>(result: Result<Formatted<D>>) -> Result<Owned<GoString>> {
    result?.into_string().map(Owned)
}

/// The same for trusted text.
#[inline]
pub fn stored_value<D: Display>(result: Result<Formatted<D>>) -> Result<Owned<Value>> {
    result?.into_value().map(Owned)
}
