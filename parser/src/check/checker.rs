//! The state of one run of the pass. The other files of this folder add the methods that check each construct.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use precast_common::Span;

use super::flow::Instance;
use super::gaps::Gaps;
use super::report::Reports;
use super::state::State;
use super::tentative::Excuses;
use super::value::{Case, Identity, Value, Values};
use super::{Analysis, FunctionTypes, Probe, ProbeId, Probes, Read, Request};
use crate::tree::Definition;
use crate::{Allowances, Program, Set, Settings, Source};

/// After this many steps the pass follows no more calls, so that no template can make it take long.
const STEPS: usize = 400_000;

/// Identifies a span by its source and offsets. The HTML pass copies a definition for each context, and an expression
/// has the same place in every copy.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SiteKey(*const Source, Span);

/// A span with its definition, from which a message can quote the line.
#[derive(Clone, Copy)]
pub(super) struct Site<'p>(pub &'p Definition, pub Span);

impl Site<'_> {
    pub fn key(self) -> SiteKey {
        SiteKey(Arc::as_ptr(&self.0.source), self.1)
    }
}

pub(super) struct Checker<'p, F> {
    pub program: &'p Program,
    pub settings: &'p Settings,
    pub allowances: &'p Allowances,
    pub request: Request<'p, F>,
    pub probes: Probes,
    pub values: Values<'p>,
    pub gaps: Gaps<'p>,
    pub reports: Reports,
    pub reads: Vec<Read>,
    /// The probe of each value that one of `reads` has given.
    pub read_values: HashMap<Identity, ProbeId>,
    pub frame: Frame<'p>,
    pub state: State<'p>,
    /// The calls that lead here, outermost first.
    pub callers: Vec<Site<'p>>,
    pub followed: HashSet<Instance<'p>>,
    /// Whether this is a trial iteration of a loop, which only finds out what its variables can hold and reports
    /// nothing.
    pub in_trial: bool,
    /// Whether the caller's arguments rule this branch out. Variables then count as unknown.
    pub unreached: bool,
    /// The expression of which only the truth is wanted.
    pub tested: Option<Span>,
    /// How many assignments and jumps the pass has met. They let a test matter after its `if`.
    pub effects: usize,
    pub excuses: Excuses,
    pub steps_left: usize,
    pub depth: usize,
}

/// The variables and loop exits of the definition that is being walked.
pub(super) struct Frame<'p> {
    pub definition: &'p Definition,
    /// The values of the variables that never change.
    pub variables: Vec<Option<Value<'p>>>,
    /// The state at each `break` and `continue` of the innermost loop.
    pub loop_exits: Vec<State<'p>>,
}

impl<'p> Frame<'p> {
    pub fn new(definition: &'p Definition) -> Self {
        Self { definition, variables: vec![None; definition.variables.len()], loop_exits: Vec::new() }
    }
}

impl<'p, F: FunctionTypes> Checker<'p, F> {
    pub fn new(
        program: &'p Program,
        settings: &'p Settings,
        allowances: &'p Allowances,
        request: Request<'p, F>,
        changeable: Option<HashSet<SiteKey>>,
    ) -> Self {
        Self {
            program,
            settings,
            allowances,
            request,
            probes: Probes::default(),
            values: Values::new(changeable),
            gaps: Gaps::default(),
            reports: Reports::default(),
            reads: Vec::new(),
            read_values: HashMap::new(),
            frame: Frame::new(&program.definitions[0]),
            state: State::default(),
            callers: Vec::new(),
            followed: HashSet::new(),
            in_trial: false,
            unreached: false,
            tested: None,
            effects: 0,
            excuses: Excuses::default(),
            steps_left: STEPS,
            depth: 0,
        }
    }

    pub fn entry(&mut self) {
        let data = self.typed(Probe::Data);
        let data = Value { is_static: true, ..self.values.single(data) };
        self.run(vec![data]);
    }

    pub fn finish(mut self, set: &'p Set) -> Analysis {
        self.report_gaps(set);
        let (wholes, steps) = (self.values.wholes(), STEPS - self.steps_left);
        Analysis { probes: self.probes, checks: self.reports.checks, reads: self.reads, wholes, steps }
    }

    pub fn site(&self, span: Span) -> Site<'p> {
        Site(self.frame.definition, span)
    }

    /// A value whose type rustc finds by `probe`.
    pub fn typed(&mut self, probe: Probe) -> Case<'p> {
        self.probes.add(probe).map_or(Case::Unknown, Case::Typed)
    }

    pub fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }
}
