//! [`Writer`], the `out` through which generated code writes.
//!
//! A `?` takes rustc as long to compile as the call before it. So a write stores its error in the writer and returns
//! `true` if it failed, and generated code says `if out.text("a") { return STOP; }`.
//!
//! Most writes have two forms. The inlined one is for loops. The outlined one is a plain call, for code that runs once
//! a page. Such a call takes the writer's address, which keeps the writer out of registers, so a loop in the same
//! function gets a writer of its own from [`Writer::part`].

use std::cell::Cell;
use std::mem::{self, ManuallyDrop};

use precast_common::printf::Spec;

use super::codegen_units::CodegenUnit;
use super::{Cursor, Sink};
use crate::error::{Site, at};
use crate::escape::Chain;
use crate::format::Printer;
use crate::{Any, Data, Error, Result};

/// What generated code returns after a write has failed. It is `Ok` because the error is in the writer, and
/// [`Sink::run`] returns it from there.
pub const STOP: Result<()> = Ok(());

/// A cursor, and the error of its last write.
pub struct Writer<'s, 'w> {
    pub(crate) cursor: Cursor<'s, 'w>,
    /// [`Sink::run`] takes the error out when the body returns. `ManuallyDrop` spares the writer a destructor, so that
    /// a template's calls need no code to drop it while unwinding.
    failure: ManuallyDrop<Cell<Option<Error>>>,
}

impl<'w> Sink<'w> {
    /// Runs generated code. If `body` panics, the buffer keeps a valid prefix of what it wrote.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<U: CodegenUnit>(&mut self, body: impl FnOnce(&mut Writer<'_, 'w>) -> Result<()>) -> Result<()> {
        let mut writer = Writer { cursor: Cursor::new(self), failure: ManuallyDrop::new(Cell::new(None)) };
        let result = U::run(body, &mut writer);
        writer.finish(result)
    }
}

impl<'w> Writer<'_, 'w> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(mut self, result: Result<()>) -> Result<()> {
        self.cursor.commit();
        ManuallyDrop::into_inner(self.failure).into_inner().map_or(result, Err)
    }

    /// Keeps the error of a write, and returns whether it had one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn failed(&mut self, result: Result<()>) -> bool {
        self.ok(result).is_none()
    }

    /// The value of `result`, or `None` after keeping its error. It takes `&self` so that it can be called inside the
    /// arguments of a write.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ok<T>(&self, result: Result<T>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(error) => {
                mem::forget(self.failure.replace(Some(error)));
                None
            }
        }
    }

    /// Runs a loop, or one part of a long template, with a writer of its own, so that the address of one writer being
    /// taken does not keep the other out of registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn part<U: CodegenUnit>(&mut self, body: impl FnOnce(&mut Writer<'_, 'w>) -> Result<()>) -> bool {
        let result = self.cursor.lend().sink().run::<U>(body);
        self.failed(result)
    }

    /// Writes `text` as it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &str) -> bool {
        let result = self.cursor.text(text);
        self.failed(result)
    }

    /// [`Writer::text`], never inlined.
    #[inline(never)]
    pub fn text_outlined(&mut self, text: &str) -> bool {
        self.text(text)
    }

    /// Writes `value`, passed through `chain`, between two texts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn escaped<T: Data>(&mut self, before: &str, value: &T, chain: &Chain, after: &str, site: Site) -> bool {
        let result = self.cursor.escaped(before, value, chain, after, site);
        self.failed(result)
    }

    /// [`Writer::escaped`], never inlined.
    #[inline(never)]
    pub fn escaped_outlined<T: Data>(
        &mut self,
        before: &str,
        value: &T,
        chain: &Chain,
        after: &str,
        site: Site,
    ) -> bool {
        self.escaped(before, value, chain, after, site)
    }

    /// [`Writer::escaped`] for the result of a lookup or a call, which spares the caller a `?`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn result<T: Data>(&mut self, before: &str, found: Result<T>, chain: &Chain, after: &str, site: Site) -> bool {
        match at(found, site) {
            Ok(value) => self.escaped(before, &value, chain, after, site),
            Err(error) => self.failed(Err(error)),
        }
    }

    /// [`Writer::result`], never inlined. It also spares the caller the code that drops the value.
    #[inline(never)]
    pub fn result_outlined<T: Data>(
        &mut self,
        before: &str,
        found: Result<T>,
        chain: &Chain,
        after: &str,
        site: Site,
    ) -> bool {
        self.result(before, found, chain, after, site)
    }

    /// Writes what a function such as `printf` makes, with no string in between.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn format(&mut self, printer: Printer, arguments: &[Any<'_>], chain: &Chain, site: Site) -> bool {
        let result = self.cursor.with_sink(|sink| sink.format(printer, arguments, chain.escapers, site));
        self.failed(result)
    }

    /// Writes `value`, as `spec` says, between two texts. `chain` is empty or one escaper of markup.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn directive<T: Data>(
        &mut self,
        before: &str,
        value: &T,
        spec: &Spec,
        chain: &Chain,
        after: &str,
        site: Site,
    ) -> bool {
        if !T::is_erased() && self.cursor.try_directive(before, &value.printed(), spec, chain.fast_path, after) {
            return false;
        }
        let result = self.cursor.with_sink(|sink| sink.directive([before, after], value, spec, chain.escapers, site));
        self.failed(result)
    }

    /// [`Writer::directive`], never inlined.
    #[inline(never)]
    pub fn directive_outlined(
        &mut self,
        before: &str,
        value: &dyn Data,
        spec: &Spec,
        chain: &Chain,
        after: &str,
        site: Site,
    ) -> bool {
        let result = self.cursor.with_sink(|sink| sink.directive([before, after], value, spec, chain.escapers, site));
        self.failed(result)
    }
}
