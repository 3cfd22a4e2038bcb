//! Writes one directive of a `printf` whose format the macro has read.

use precast_common::printf::Spec;

use super::{Cursor, Route, Sink};
use crate::data::View;
use crate::error::{Site, at};
use crate::{Data, Result, format};

impl Cursor<'_, '_> {
    /// Writes `value`, as `spec` says, between two texts. A bare `%s`, `%d` or `%v` costs what an action does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn directive<T: Data>(&mut self, before: &str, value: &T, spec: &Spec, after: &str, site: Site) -> Result<()> {
        if !T::is_erased() {
            let view = value.printed();
            let is_bare = match view {
                View::Str(_) => spec.is_bare('s'),
                View::Int(..) | View::Uint(..) => spec.is_bare('d'),
                _ => false,
            };
            if is_bare && self.try_print(before, view, Route::Verbatim, after) {
                return Ok(());
            }
        }
        self.text(before)?;
        self.with_sink(|sink| sink.directive(value, spec, site))?;
        self.text(after)
    }
}

impl Sink<'_> {
    #[inline(never)]
    pub(crate) fn directive(&mut self, value: &dyn Data, spec: &Spec, site: Site) -> Result<()> {
        at(format::directive(self.buffer, value, spec), site)?;
        self.make_room()
    }
}
