//! Finds the mistakes that a template can hold and still parse: wrong types, lost members, bad formats.
//!
//! The pass follows each value from where it comes from to where it is used, through variables, dicts and calls. It
//! sees no Rust types, so what it cannot settle it leaves as a [`Question`], which `precast-codegen` puts to rustc.
//!
//! `value` is what the pass knows of a value, and `state` what it knows at one point. `flow` walks statements,
//! and `exprs`, `members`, `builtins`, `compare`, `printf` and `functions` expressions. `needs` holds a
//! value against what an operation accepts, `gaps` tracks data that a template was not given, and `report` keeps
//! each mistake to one message.

mod builtins;
mod compare;
mod exprs;
mod flow;
mod function_type;
mod functions;
mod gaps;
mod members;
mod needs;
mod printf;
mod question;
mod report;
mod state;
mod value;

use std::collections::HashSet;

use precast_common::{Dialect, Span};

pub use self::function_type::{FunctionType, Written};
use self::gaps::Gaps;
pub use self::question::{Callee, Check, Evidence, Probe, ProbeId, Probes, Question};
use self::report::Reports;
use self::state::State;
use self::value::{Case, Value, Values};
use crate::tree::Definition;
use crate::{Program, Set, Settings};

/// After this many steps the pass follows no more calls, so that no template can make it take long.
const STEPS: usize = 400_000;
/// A dict that a function may change shows itself only on the way, so the pass starts again, at most this often.
const RESTARTS: usize = 2;

/// What the pass is asked to do.
#[derive(Clone, Copy)]
pub struct Request<'p> {
    /// Whether to report what may fail, and not only what must.
    pub strict: bool,
    /// Whether rustc will be asked. If not, only the mistakes that need no types are reported.
    pub has_types: bool,
    /// The [`FunctionType`] of a custom function, where it is known.
    pub function_type: &'p dyn Fn(&str) -> Option<FunctionType>,
}

/// What the pass found.
#[derive(Debug, Default)]
pub struct Analysis {
    /// The types that the checks ask about.
    pub probes: Probes,
    /// In the order in which the template reaches them.
    pub checks: Vec<Check>,
}

impl Set {
    /// Checks `program`, which this set has linked.
    pub fn analyse(&self, program: &Program, request: Request<'_>) -> Analysis {
        let mut analysis = Analysis::default();
        // The other dialects test and look up values through functions of their own, which the pass cannot see into.
        if matches!(self.settings.dialect, Dialect::Go | Dialect::GoLegacy) {
            let mut changeable = Some(HashSet::new());
            for restarts in 0.. {
                let mut checker = Checker::new(program, &self.settings, request, changeable);
                checker.entry();
                let Some(more) = checker.values.more_changeable() else {
                    analysis = checker.finish();
                    break;
                };
                changeable = (restarts < RESTARTS).then_some(more);
            }
        }
        analysis.checks.extend(self.redefinitions().map(Check::certain));
        analysis
    }
}

/// A span, and the source that it is in. The HTML pass copies a definition for each context, and the copies share it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place(*const crate::Source, Span);

/// A span that a message can show.
#[derive(Clone, Copy)]
struct Site<'p>(&'p Definition, Span);

impl Site<'_> {
    fn place(self) -> Place {
        Place(std::sync::Arc::as_ptr(&self.0.source), self.1)
    }
}

struct Checker<'p> {
    program: &'p Program,
    settings: &'p Settings,
    request: Request<'p>,
    probes: Probes,
    values: Values<'p>,
    gaps: Gaps<'p>,
    reports: Reports,
    frame: Frame<'p>,
    state: State<'p>,
    /// The calls that lead here, outermost first.
    callers: Vec<Site<'p>>,
    followed: HashSet<flow::Instance<'p>>,
    /// Whether this is a trial turn of a loop, which only finds out what its variables can hold.
    on_trial: bool,
    /// Whether the caller's arguments rule this branch out, so that only its own text can be judged.
    unreached: bool,
    steps_left: usize,
    depth: usize,
}

/// One running definition.
struct Frame<'p> {
    definition: &'p Definition,
    /// The values of the variables that never change.
    variables: Vec<Option<Value<'p>>>,
    /// The state at each `break` and `continue` of the innermost loop.
    loop_exits: Vec<State<'p>>,
}

impl<'p> Frame<'p> {
    fn new(definition: &'p Definition) -> Self {
        Self { definition, variables: vec![None; definition.variables.len()], loop_exits: Vec::new() }
    }
}

impl<'p> Checker<'p> {
    fn new(
        program: &'p Program,
        settings: &'p Settings,
        request: Request<'p>,
        changeable: Option<HashSet<Place>>,
    ) -> Self {
        Self {
            program,
            settings,
            request,
            probes: Probes::default(),
            values: Values::new(changeable),
            gaps: Gaps::default(),
            reports: Reports::default(),
            frame: Frame::new(&program.definitions[0]),
            state: State::default(),
            callers: Vec::new(),
            followed: HashSet::new(),
            on_trial: false,
            unreached: false,
            steps_left: STEPS,
            depth: 0,
        }
    }

    fn entry(&mut self) {
        let data = self.typed(Probe::Data);
        let data = self.values.single(data);
        self.run(vec![data]);
    }

    fn finish(mut self) -> Analysis {
        self.report_gaps();
        Analysis { probes: self.probes, checks: self.reports.checks }
    }

    fn site(&self, span: Span) -> Site<'p> {
        Site(self.frame.definition, span)
    }

    /// A value whose type rustc finds by `probe`.
    fn typed(&mut self, probe: Probe) -> Case<'p> {
        self.probes.add(probe).map_or(Case::Unknown, Case::Typed)
    }

    fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }
}
