//! Points a sink at each kind of destination, for both back ends.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fmt, io};

use super::codegen_units::unit0::Unit;
use super::cursor::MARGIN;
use super::sink::{CHUNK, Drain};
use super::{Sink, Writer};
use crate::data::fault::watched;
use crate::format::Scratch;
use crate::format::stray_bytes::Watch;
use crate::{Error, GoString, Html, Result, budget};

/// Remembers how long a template's output tends to be, so that a fresh string is allocated once.
#[derive(Debug, Default)]
pub(crate) struct SizeHint(AtomicUsize);

impl SizeHint {
    pub(crate) const fn new(bytes: usize) -> Self {
        Self(AtomicUsize::new(bytes))
    }

    #[inline]
    pub(crate) fn render(&self, render: impl FnOnce(&mut Sink<'_>) -> Result<()>) -> Result<String> {
        let expected = self.0.load(Ordering::Relaxed);
        let mut text = String::with_capacity(expected + expected / 8 + MARGIN);
        watched(|| render(&mut Sink::new(&mut text)))?;
        // The hint grows at once, and shrinks by half at most. A steady size stores nothing, so that threads do not
        // contend for the cache line.
        if text.len() > expected || text.len() < expected / 2 {
            self.0.store(text.len().max(expected / 2), Ordering::Relaxed);
        }
        Ok(text)
    }
}

/// Renders onto the end of `text`. On failure, `text` is cut back to what it was.
#[inline]
pub(crate) fn append(text: &mut String, render: impl FnOnce(&mut Sink<'_>) -> Result<()>) -> Result<()> {
    let length = text.len();
    watched(|| render(&mut Sink::new(text))).inspect_err(|_| text.truncate(length))
}

#[inline]
pub(crate) fn to_fmt(
    writer: &mut (impl fmt::Write + ?Sized),
    render: &dyn Fn(&mut Sink<'_>) -> Result<()>,
) -> Result<()> {
    buffered(&mut |text| writer.write_str(text).map_err(Error::from_writer), render)
}

#[inline]
pub(crate) fn to_io(
    writer: &mut (impl io::Write + ?Sized),
    render: &dyn Fn(&mut Sink<'_>) -> Result<()>,
) -> Result<()> {
    buffered(&mut |text| writer.write_all(text.as_bytes()).map_err(Error::from_writer), render)
}

fn buffered(drain: Drain<'_>, render: &dyn Fn(&mut Sink<'_>) -> Result<()>) -> Result<()> {
    thread_local! {
        static SPARE: Cell<String> = const { Cell::new(String::new()) };
    }
    let mut buffer = SPARE.try_with(Cell::take).unwrap_or_default();
    // The size avoids a whole number of pages. Otherwise the next allocation, often the writer's own buffer, would
    // start at nearly the same offset in its page, and some processors copy between such addresses many times more
    // slowly.
    buffer.reserve(2 * CHUNK - 1000);
    let mut sink = Sink { drain: Some(drain), ..Sink::new(&mut buffer) };
    let rendered = watched(|| render(&mut sink));
    // This also empties the buffer, and shrinks one that has grown.
    let flushed = sink.flush();
    _ = SPARE.try_with(|spare| spare.set(buffer));
    rendered.and(flushed)
}

/// What `body` writes, as a string.
#[inline]
pub fn capture(body: impl FnOnce(&mut Writer<'_, '_>) -> Result<()>) -> Result<GoString> {
    capture_sink(|sink| sink.run::<Unit>(body))
}

/// What `body` writes, as trusted HTML.
#[inline]
pub fn capture_html(body: impl FnOnce(&mut Writer<'_, '_>) -> Result<()>) -> Result<Html<Rendered>> {
    capture_html_sink(|sink| sink.run::<Unit>(body))
}

/// [`capture_html`] for a body that makes its own cursor.
#[inline]
pub(crate) fn capture_html_sink(body: impl FnOnce(&mut Sink<'_>) -> Result<()>) -> Result<Html<Rendered>> {
    let mut text = Scratch::empty();
    text.0.reserve(2 * MARGIN);
    body(&mut Sink::new(&mut text.0))?;
    budget::spend_bytes(text.0.len()).map(|()| Html::trusted_display(Rendered(text)))
}

/// The output of a component, in a buffer that the thread reuses.
#[derive(Clone)]
pub struct Rendered(Scratch);

impl AsRef<str> for Rendered {
    #[inline]
    fn as_ref(&self) -> &str {
        &self.0.0
    }
}

impl fmt::Display for Rendered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_ref().fmt(f)
    }
}

/// [`capture`] for a body that makes its own cursor.
#[inline]
pub(crate) fn capture_sink(body: impl FnOnce(&mut Sink<'_>) -> Result<()>) -> Result<GoString> {
    let mut text = String::with_capacity(2 * MARGIN);
    let watch = Watch::start(&text);
    body(&mut Sink::new(&mut text))?;
    budget::spend_bytes(text.len()).map(|()| watch.take_all(&mut text))
}
