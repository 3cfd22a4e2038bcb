//! Records which text or action wrote each part of a render's output, for `precast-helm` to trace it by.
//!
//! The marks are operations of their own, which only a set that asks for them is given, so other renders pay nothing.

use std::cell::RefCell;
use std::sync::Arc;

use precast_common::Span;
use precast_parser::Source;

use crate::function::find_state;
use crate::output::Sink;
use crate::{Context, Result, budget};

/// The state that a render of a [marked](crate::Template::marked) set is lent. A template whose output is captured adds
/// its marks to the same list.
#[derive(Default)]
pub struct Marks(pub RefCell<Vec<Mark>>);

/// Says that the output from `position` up to the next mark comes from `span`.
pub struct Mark {
    /// An offset in the output, or in the text that is being captured.
    pub position: usize,
    /// The source of the template that is running.
    pub source: Arc<Source>,
    /// A text, or the value of an action. It is empty in the mark that follows an action.
    pub span: Span,
}

#[cold]
#[inline(never)]
pub(super) fn add(context: &Context<'_>, source: &Arc<Source>, span: Span, sink: &Sink<'_>) -> Result<()> {
    if let Some(Marks(marks)) = find_state(context) {
        marks.borrow_mut().push(Mark { position: sink.position(), source: Arc::clone(source), span });
    }
    budget::spend_bytes(size_of::<Mark>())
}
