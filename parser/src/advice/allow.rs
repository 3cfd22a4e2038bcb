//! What the comments `{{/* precast: allow */}}` silence.

use std::ops::Range;

use precast_common::{Code, Location};

use crate::{Diagnostic, Set};

/// One such comment.
#[derive(Clone, Debug)]
pub(crate) struct Allowance {
    /// The label of its source.
    pub label: String,
    /// From the comment's end to the end of the next action.
    pub range: Range<u32>,
    /// The names of the codes that it silences, or none for all.
    pub codes: Vec<String>,
}

/// Those of a whole set.
#[derive(Clone, Debug, Default)]
pub struct Allowances(pub(crate) Vec<Allowance>);

impl Set {
    /// What the set's comments silence.
    pub fn allowances(&self) -> &Allowances {
        &self.allowances
    }
}

impl Allowances {
    /// Whether a warning of `code` is silenced at `offset` of the source with this `label`.
    pub fn cover(&self, code: Code, label: &str, offset: u32) -> bool {
        self.0.iter().any(|allowance| {
            allowance.range.contains(&offset)
                && allowance.label == label
                && (allowance.codes.is_empty() || allowance.codes.iter().any(|name| name == code.name()))
        })
    }

    /// Whether `warning` is silenced, at its own place or at a call that leads there.
    pub fn silence(&self, warning: &Diagnostic) -> bool {
        let mut places = warning.location.as_deref().into_iter().chain(&warning.calls);
        places.any(|Location { label, span, .. }| self.cover(warning.code, label, span.start))
    }
}
