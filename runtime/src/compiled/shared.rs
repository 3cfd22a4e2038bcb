//! Calls of templates that are compiled once, and not in each place that calls them.

use crate::error::{Site, at};
use crate::output::{Sink, Writer};
use crate::{Any, Result, budget};

/// Runs a template that is compiled as a function of its own, counting it against the limits on depth.
#[inline(always)]
pub fn invoke(out: &mut Writer<'_, '_>, site: Site, template: impl FnOnce(&mut Sink<'_>) -> Result<()>) -> Result<()> {
    let _call = at(budget::enter(), site)?;
    out.cursor.with_sink(template)
}

/// The templates that are compiled as closures, so that rustc can infer their types. A closure cannot name itself or
/// a later one, so each is handed this table.
#[derive(Clone, Copy)]
pub struct Shared<'t>(pub &'t [&'t Instance<'t>]);

type Instance<'t> = dyn Fn(Shared<'_>, &[Any<'_>], &mut Sink<'_>) -> Result<()> + 't;

/// Gives a closure the signature of an entry in [`Shared`].
#[inline]
pub fn instance<F: Fn(Shared<'_>, &[Any<'_>], &mut Sink<'_>) -> Result<()>>(template: F) -> F {
    template
}

impl Shared<'_> {
    /// Runs the template at `index`.
    #[inline(always)]
    pub fn invoke(self, out: &mut Writer<'_, '_>, index: usize, arguments: &[Any<'_>], site: Site) -> Result<()> {
        invoke(out, site, |sink| self.0[index](self, arguments, sink))
    }
}
