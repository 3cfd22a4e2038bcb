//! Answers the pass's questions from types that are data, where rustc is not at hand.
//!
//! - `graph` is the data, and `navigate` follows probes through it.
//! - `answers` decides each question, by the same rules as the runtime's types that rustc reads.
//! - `wording` says what is wrong once the types are known.

mod answers;
mod graph;
mod marks;
mod navigate;
mod variants;
mod wording;

use precast_common::{Check, Severity};

pub use self::graph::{
    Accepts, Function, Member, Notes, Origin, Others, Parameters, Shape, Type, TypeGraph, TypeId, Wrapping,
};
pub use self::navigate::Lookup;
use super::{FunctionType, ProbeId, Probes, Read, Request, Types};
use crate::{Diagnostic, Set};

/// All that is found from one entry.
#[derive(Debug, Default)]
pub struct Examination {
    /// What a build would report, in the order of the sources.
    pub diagnostics: Vec<Diagnostic>,
    /// The types that `reads` refer to, for [`TypeGraph::resolve`].
    pub probes: Probes,
    /// Each member that the entry can reach, once for each way to it.
    pub reads: Vec<Read>,
    /// See [`Analysis::wholes`](super::Analysis::wholes).
    pub wholes: Vec<ProbeId>,
    /// The names of the templates that the entry can reach.
    pub reached: Vec<String>,
    /// See [`Analysis::steps`](super::Analysis::steps).
    pub steps: usize,
}

impl Set {
    /// Checks `entry` as a build would, if its data and the set's functions were as `types` describes them.
    pub fn examine(&self, entry: &str, types: &TypeGraph, check: Check) -> Examination {
        let mut found = Examination { diagnostics: self.warnings(Some(entry)), ..Examination::default() };
        let (program, errors) = self.link_tolerantly(&[entry]);
        found.diagnostics.extend(errors.into_iter().chain(self.escaping_warnings(entry)));
        if !program.definitions.is_empty() {
            let function_type = |name: &str| types.functions.get(name)?.types.as_ref().map(FunctionType::of);
            let strict = check == Check::Strict;
            let request = Request { strict, types: Types::Known(types), function_type };
            let analysis = self.analyse(&program, request);
            let mistakes = analysis.checks.into_iter().map(|check| check.diagnostic);
            found.diagnostics.extend(mistakes.filter(|it| check != Check::Off || it.severity == Severity::Error));
            (found.probes, found.reads) = (analysis.probes, analysis.reads);
            (found.wholes, found.steps) = (analysis.wholes, analysis.steps);
        }
        // A template's copy for one HTML context has a number after its name.
        let original =
            |name: &str| name.rsplit_once(' ').filter(|_| self.get(name).is_none()).map_or(name, |it| it.0).to_owned();
        found.reached = program.definitions.iter().map(|definition| original(&definition.name)).collect();
        self.sort(&mut found.diagnostics);
        found
    }

    /// Puts `diagnostics` in the order of the sources, and leaves one of each kind at each place, however many entries
    /// or calls lead there. An error is kept before a warning.
    pub fn sort(&self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.sort_by_cached_key(|diagnostic| {
            let source = self.sources().position(|source| diagnostic.file() == Some(&source.label));
            let range = diagnostic.range().map(|range| (range.start, range.end));
            let whole = range.is_none().then(|| diagnostic.message.clone());
            let file = source.is_none().then(|| diagnostic.file().map(str::to_owned));
            (source, file, range, whole, diagnostic.code(), diagnostic.severity != Severity::Error)
        });
        diagnostics.dedup_by(|one, other| match &one.location {
            Some(_) => (one.code, &one.location) == (other.code, &other.location),
            None => one == other,
        });
    }
}
