//! Points a sink at each kind of destination, for both back ends.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fmt, io};

use super::cursor::MARGIN;
use super::sink::{CHUNK, Drain, with_scratch};
use super::{Cursor, Sink};
use crate::{Error, Result, budget};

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
        render(&mut Sink::new(&mut text))?;
        // Follows growth at once and shrinkage slowly. A steady size writes nothing, so that
        // threads do not contend for the cache line.
        if text.len() > expected || text.len() < expected / 2 {
            self.0.store(text.len().max(expected / 2), Ordering::Relaxed);
        }
        Ok(text)
    }
}

/// Appends to `text`, which a failure leaves as it was.
#[inline]
pub(crate) fn append(text: &mut String, render: impl FnOnce(&mut Sink<'_>) -> Result<()>) -> Result<()> {
    let length = text.len();
    render(&mut Sink::new(text)).inspect_err(|_| text.truncate(length))
}

pub(crate) fn to_fmt(writer: &mut dyn fmt::Write, render: &dyn Fn(&mut Sink<'_>) -> Result<()>) -> Result<()> {
    buffered(&mut |text| writer.write_str(text).map_err(Error::from_writer), render)
}

pub(crate) fn to_io(writer: &mut dyn io::Write, render: &dyn Fn(&mut Sink<'_>) -> Result<()>) -> Result<()> {
    buffered(&mut |text| writer.write_all(text.as_bytes()).map_err(Error::from_writer), render)
}

fn buffered(drain: Drain<'_>, render: &dyn Fn(&mut Sink<'_>) -> Result<()>) -> Result<()> {
    with_scratch(|buffer| {
        buffer.reserve(2 * CHUNK);
        let mut sink = Sink { drain: Some(drain), ..Sink::new(buffer) };
        let rendered = render(&mut sink);
        let flushed = sink.flush();
        rendered.and(flushed)
    })
}

/// What `body` writes, as a string.
#[inline]
pub fn capture(body: impl FnOnce(&mut Cursor<'_, '_>) -> Result<()>) -> Result<String> {
    let mut text = String::with_capacity(2 * MARGIN);
    Sink::new(&mut text).write(body)?;
    budget::spend_bytes(text.len())?;
    Ok(text)
}
