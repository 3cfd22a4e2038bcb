//! Finds the template behind a name during a render.
//!
//! A name usually means one of the set's templates, whose code all renders share. But the source given to `tpl` may
//! define templates, which last until that call ends and hide the set's own from everything that it runs. They form a
//! [`Layer`] over the set. What is parsed and lowered for such a call counts against the budget for as long as the call
//! lasts.

use std::cell::RefCell;
use std::sync::Arc;

use precast_parser::{Set, Source};

use super::code::{Code, Entry};
use super::machine;
use super::shared::{Cache, Shared};
use crate::budget::HeldBytes;
use crate::function::{States, Templates};
use crate::output::Sink;
use crate::{Any, Error, Result, budget};

/// The work of parsing a byte of source.
const WORK_PER_BYTE: usize = 16;

/// The templates that can be called at one point of a render.
#[derive(Clone, Copy)]
pub(super) struct Scope<'s> {
    shared: &'s Shared,
    layer: Option<&'s Layer>,
}

/// The templates that the running calls of `tpl` have defined.
struct Layer {
    /// An extension of the shared set.
    set: Arc<Set>,
    code: Cache,
    /// Whether the layer replaces one of the shared set's templates. The shared code may have inlined the old one.
    replaces_templates: bool,
    /// New code for the shared set's templates, for when their shared code cannot be used under this layer.
    remade: Cache,
    /// The budget's charges for the memory of this layer's code, which are released when the layer ends.
    held: RefCell<Vec<HeldBytes>>,
}

impl<'s> Scope<'s> {
    pub fn new(shared: &'s Shared) -> Self {
        Self { shared, layer: None }
    }

    /// The template called `name`, given its `position` in the shared set if it has one.
    #[inline]
    pub fn find(self, name: &str, position: Option<usize>) -> Result<Entry<'s>> {
        match (self.layer, position) {
            (None, Some(position)) if !self.shared.escapes() => Ok(self.shared.code(name, position)?.first()),
            _ => self.find_elsewhere(name, position),
        }
    }

    #[inline(never)]
    fn find_elsewhere(self, name: &str, position: Option<usize>) -> Result<Entry<'s>> {
        let make = |layer: &Layer| {
            let (code, held) = self.make_code(&layer.set, name, layer.replaces_templates)?;
            layer.held.borrow_mut().push(held);
            Ok(code)
        };
        if let Some(layer) = self.layer
            && let Some(own) = layer.set.position(name)
        {
            return Ok(layer.code.get_or_make(&layer.set, own, || make(layer))?.first());
        }
        let Some(position) = position else { return Err(Error::from_diagnostic(self.set().undefined(name))) };
        let shared = || {
            let page = self.shared.escapes().then(|| self.shared.page(name)).flatten();
            page.unwrap_or_else(|| Ok(self.shared.code(name, position)?.first()))
        };
        let Some(layer) = self.layer else { return shared() };
        // If the shared code failed to build, it may only lack a template that the layer defines, so it is made again.
        if !layer.replaces_templates
            && let Ok(entry) = shared()
        {
            return Ok(entry);
        }
        Ok(layer.remade.get_or_make(self.shared.set(), position, || make(layer))?.first())
    }

    fn set(self) -> &'s Arc<Set> {
        self.layer.map_or(self.shared.set(), |layer| &layer.set)
    }

    fn replaces_templates(self) -> bool {
        self.layer.is_some_and(|layer| layer.replaces_templates)
    }

    /// The code for the template called `name` in `set`, which extends the shared set.
    #[inline(never)]
    fn make_code(self, set: &Arc<Set>, name: &str, replaces_templates: bool) -> Result<(Code, HeldBytes)> {
        let (shared, is_counting) = (self.shared, budget::is_counting());
        let is_page = |name: &str| !replaces_templates && matches!(shared.page(name), Some(Ok(_)));
        let (work, code, bytes) = budget::with_stack_to_parse(shared.limits(), || {
            let plan = shared.plan(set, name, &is_page)?;
            let bytes = if is_counting { plan.footprint() } else { 0 };
            Ok((plan.escaping_work(), shared.lower(set, plan), bytes))
        })?;
        budget::spend_work(work.saturating_add(bytes))?;
        Ok((code, budget::hold_bytes(bytes)?))
    }

    /// An extension of this scope's set in which `source` is the template called `name`.
    #[inline(never)]
    fn parse(self, name: &str, source: &str) -> Result<(Arc<Set>, HeldBytes)> {
        budget::spend_work(source.len().saturating_mul(WORK_PER_BYTE))?;
        let (base, is_counting) = (self.set(), budget::is_counting());
        let (set, bytes) = budget::with_stack_to_parse(self.shared.limits(), || {
            let mut set = Set::extension(base);
            set.parse(Source::new(name, source)).map_err(Error::from_diagnostic)?;
            let mut bytes = if is_counting { set.footprint() } else { 0 };
            if set.own_count() > 1 {
                bytes += set.flatten();
            }
            Ok((Arc::new(set), bytes))
        })?;
        budget::spend_work(bytes)?;
        Ok((set, budget::hold_bytes(bytes)?))
    }

    /// A name that no template has, for the source of a `tpl` call. Reusing one name would go wrong, because a blank
    /// source does not replace an earlier template.
    fn unused_name(self) -> String {
        // Each enclosing call that is still in scope has taken one name, so this is rarely tried twice.
        let mut number = self.layer.map_or(1, |layer| layer.set.own_count());
        loop {
            let name = format!("<source {number}>");
            if self.set().get(&name).is_none() {
                return name;
            }
            number += 1;
        }
    }

    /// Runs the template called `name` in `set`, with the other templates that `set` defines as a new layer.
    #[inline(never)]
    fn run_layer(
        self,
        set: Arc<Set>,
        name: &str,
        data: &Any<'_>,
        states: &States<'_>,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let shared = self.shared.set();
        let replaces_templates = set.names().any(|name| shared.position(name).is_some());
        if replaces_templates {
            budget::spend_work(shared.own_count() * size_of::<Code>())?;
        }
        let layer = Layer {
            set,
            code: Cache::default(),
            replaces_templates,
            remade: Cache::default(),
            held: RefCell::default(),
        };
        Scope { shared: self.shared, layer: Some(&layer) }.run(name, data, states, sink)
    }
}

impl Templates for Scope<'_> {
    fn run(&self, name: &str, data: &Any<'_>, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()> {
        machine::run(self.find(name, self.shared.set().position(name))?, self, states, data.clone(), sink)
    }

    fn run_source(&self, source: &str, data: &Any<'_>, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()> {
        // Charts pass most of their values through `tpl`, and few of those values hold an action.
        if self.shared.set().is_plain_text(source) {
            return budget::spend_bytes(source.len()).and_then(|()| sink.text(source));
        }
        let name = self.unused_name();
        let (set, _held_for_tree) = self.parse(&name, source)?;
        if set.own_count() > 1 {
            return self.run_layer(set, &name, data, states, sink);
        }
        let (code, _held_for_code) = self.make_code(&set, &name, self.replaces_templates())?;
        machine::run(code.first(), self, states, data.clone(), sink)
    }
}
