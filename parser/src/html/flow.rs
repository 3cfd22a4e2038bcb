//! Works out the instances of definitions: one for each context that a definition is called in.
//!
//! A [`Walk`] follows one definition and stops at each call. The calls in progress are kept in a
//! list and not on the stack, so a long chain of templates cannot overflow it.

use std::collections::BTreeMap;
use std::mem;
use std::ops::Range;
use std::sync::Arc;

use precast_common::Span;

use super::callees::Callees;
use super::context::Context;
use super::outline::{self, Step};
use super::problem::Problem;
use super::walk::{Stop, Walk};
use super::warnings::Exposure;
use crate::plan::{self, Edit, Plan};
use crate::tree::Definition;
use crate::{Code, Diagnostic};

/// The most instances of one definition for one page. Real pages need a handful. Only nested template literals can give
/// a definition endlessly many contexts.
pub(super) const MOST_INSTANCES: usize = 256;
/// The bytes that one plan may read repeatedly, even under a lower limit on bytes, which is meant for the output.
const LEAST_REPEATED: u64 = 16 << 20;

/// A definition that has been called.
struct Outlined<'p> {
    definition: &'p Arc<Definition>,
    /// Where its steps are in [`Flow::steps`].
    steps: Range<usize>,
    /// Its newest instance, from which [`Instance::older`] leads to the others.
    newest: Option<usize>,
    /// The number of the last page that it was walked for, and how many times it was walked for that page.
    walks: (usize, usize),
}

/// A definition as it is when called from one context.
struct Instance {
    /// An index into [`Flow::definitions`].
    definition: usize,
    older: Option<usize>,
    edits: Vec<(Span, Edit)>,
    caller: Context,
    /// The context that its text is taken to start in. It is `caller`, unless a recursive definition had to be retried.
    start: Context,
    /// The context that it ends in, which is `None` while it is being walked.
    end: Option<Context>,
    /// Whether it was called while being walked, and was then assumed to end where it starts.
    is_recursive: bool,
    is_called: bool,
}

/// A walk in progress.
struct Visit<'p> {
    instance: usize,
    walk: Walk<'p>,
    /// Where the call that led here is in the caller's source.
    call: Span,
    is_retry: bool,
    /// The length of [`Flow::called`] when it began.
    called: usize,
}

pub(super) struct Flow<'p> {
    callees: &'p Callees<'p>,
    is_page: &'p dyn Fn(&str) -> bool,
    definitions: Vec<Outlined<'p>>,
    positions: BTreeMap<&'p str, usize>,
    /// The steps of all `definitions`.
    steps: Vec<Step<'p>>,
    instances: Vec<Instance>,
    /// The instances marked as called, in order, so that the marks made during a loop's trial can be undone.
    called: Vec<usize>,
    /// How many pages have been started.
    pages: usize,
    /// The footprint of the definitions that have been walked again, once for each time after the first.
    repeated: usize,
    /// The sum of [`Walk::read`].
    read: usize,
    pub exposures: Vec<Exposure>,
}

impl<'p> Flow<'p> {
    pub fn new(callees: &'p Callees<'p>, is_page: &'p dyn Fn(&str) -> bool) -> Self {
        let (definitions, positions, instances, called, exposures) = Default::default();
        let steps = Vec::with_capacity(32);
        Self {
            callees,
            is_page,
            definitions,
            positions,
            steps,
            instances,
            called,
            pages: 0,
            repeated: 0,
            read: 0,
            exposures,
        }
    }

    /// The plan, given the result of [`Flow::page`] for each entry.
    pub fn into_plan(self, entries: Vec<Result<usize, Diagnostic>>) -> Plan {
        let mut instances = Vec::with_capacity(self.instances.len());
        for Instance { definition, edits, .. } in self.instances {
            let definition = Arc::clone(self.definitions[definition].definition);
            instances.push(plan::Instance { definition, edits: Some(edits) });
        }
        Plan { instances, entries, repeated: self.repeated, read: self.read, ..Plan::default() }
    }

    /// The instance of the template called `name` that starts and ends in text.
    pub fn page(&mut self, name: &'p str) -> Result<usize, Diagnostic> {
        let set = self.callees.set;
        let definition = self.definition(name)?.ok_or_else(|| set.undefined(name))?;
        self.pages += 1;
        self.unmark(0);
        let found = self.instance(definition, &Context::default());
        if let Some(instance) = found.filter(|&found| self.instances[found].end.as_ref().is_some_and(Context::is_text))
        {
            return Ok(instance);
        }
        self.count_walk(definition)?;
        let known = self.instances.len();
        self.explore(definition).map(|()| known).inspect_err(|_| self.discard(known))
    }

    /// The index of the definition called `name`, which is outlined when it is first asked for.
    fn definition(&mut self, name: &'p str) -> Result<Option<usize>, Diagnostic> {
        if let Some(&index) = self.positions.get(name) {
            return Ok(Some(index));
        }
        let Some(definition) = self.callees.get(name)? else { return Ok(None) };
        let first = self.steps.len();
        outline::block(self.callees.set, &mut self.steps, &definition.body);
        self.positions.insert(name, self.definitions.len());
        self.definitions.push(Outlined { definition, steps: first..self.steps.len(), newest: None, walks: (0, 0) });
        Ok(Some(self.definitions.len() - 1))
    }

    /// The instance of `definition` for calls from `caller`, if there is one yet.
    fn instance(&self, definition: usize, caller: &Context) -> Option<usize> {
        let mut index = self.definitions[definition].newest?;
        while self.instances[index].caller != *caller {
            index = self.instances[index].older?;
        }
        Some(index)
    }

    fn explore(&mut self, entry: usize) -> Result<(), Diagnostic> {
        let mut visit = self.begin(entry, Context::default(), Span::default());
        let mut callers = Vec::new();
        loop {
            let stop = visit.walk.proceed(&self.steps, self.called.len())?;
            self.read += mem::take(&mut visit.walk.read);
            match stop {
                Stop::TrialEnded(called) => self.unmark(called),
                Stop::Call(name, span, context) => {
                    if let Some(callee) = self.call(&mut visit.walk, name, span, context)? {
                        callers.push(mem::replace(&mut visit, callee));
                    }
                }
                Stop::End(end) if self.is_settled(&visit, &end) => {
                    self.finish(&mut visit, end.clone());
                    let Some(caller) = callers.pop() else { return visit.walk.expect_text() };
                    let callee = mem::replace(&mut visit, caller);
                    visit.walk.returned(callee.call, Edit::Call(callee.instance), end);
                }
                Stop::End(end) => self.retry(&mut visit, end)?,
            }
        }
    }

    /// Handles a call. If the callee's instance is known, it resumes `walk`, and otherwise it returns a new visit to
    /// run first.
    fn call(
        &mut self,
        walk: &mut Walk<'p>,
        name: &'p str,
        span: Span,
        context: Context,
    ) -> Result<Option<Visit<'p>>, Diagnostic> {
        if context.is_text() && (self.is_page)(name) {
            walk.returned(span, Edit::CallPage, context);
            return Ok(None);
        }
        let Some(definition) = self.definition(name)? else {
            return Err(walk.report(Problem::Undefined(self.callees.set.undefined(name)), span));
        };
        let Some(index) = self.instance(definition, &context) else {
            if self.count_walk(definition)? > MOST_INSTANCES {
                return Err(walk.report(Problem::TooManyInstances, span));
            }
            return Ok(Some(self.begin(definition, context, span)));
        };
        let instance = &mut self.instances[index];
        instance.is_recursive |= instance.end.is_none() && !walk.is_in_trial();
        // Go assumes that every call but the first ends in the context where it starts. We do the same, to pick the
        // same escapers, unless the callee opens or closes something, because untrusted text could then run as code.
        let end = match &instance.end {
            Some(end) if !(instance.is_called && instance.start.is_alike(end)) => end,
            _ => &instance.start,
        };
        walk.returned(span, Edit::Call(index), end.clone());
        self.mark(index);
        Ok(None)
    }

    /// Counts a new walk of `definition`, and tells how many it has had for this page.
    fn count_walk(&mut self, definition: usize) -> Result<usize, Diagnostic> {
        let Outlined { definition, walks: (page, walks), .. } = &mut self.definitions[definition];
        if *walks > 0 {
            let limit = self.callees.set.settings.limits.bytes;
            if let Some(limit) = limit.filter(|&limit| self.repeated as u64 > limit.max(LEAST_REPEATED)) {
                let message =
                    format!("escaping the templates for each of their uses is past the limit on bytes, {limit}");
                return Err(Diagnostic::new(Code::Limit, message));
            }
            self.repeated += definition.footprint();
        }
        *walks = if mem::replace(page, self.pages) == self.pages { *walks + 1 } else { 1 };
        Ok(*walks)
    }

    fn begin(&mut self, definition: usize, caller: Context, call: Span) -> Visit<'p> {
        let (instance, start) = (self.instances.len(), caller.clone());
        let walk = self.walk(definition, &start);
        self.instances.push(Instance {
            definition,
            older: self.definitions[definition].newest.replace(instance),
            edits: Vec::new(),
            caller,
            start,
            end: None,
            is_recursive: false,
            is_called: false,
        });
        self.mark(instance);
        Visit { instance, walk, call, is_retry: false, called: self.called.len() }
    }

    fn walk(&self, definition: usize, start: &Context) -> Walk<'p> {
        let Outlined { definition, steps, .. } = &self.definitions[definition];
        Walk::new(&definition.source, &self.callees.set.settings, steps.clone(), start.clone())
    }

    fn is_settled(&self, visit: &Visit<'p>, end: &Context) -> bool {
        let instance = &self.instances[visit.instance];
        !instance.is_recursive || instance.start == *end
    }

    fn finish(&mut self, visit: &mut Visit<'p>, end: Context) {
        let instance = &mut self.instances[visit.instance];
        instance.edits = visit.walk.take_edits();
        instance.end = Some(end);
        let source = &self.definitions[instance.definition].definition.source;
        let exposure = |(span, claim)| Exposure { source: Arc::clone(source), span, claim };
        self.exposures.extend(visit.walk.exposed.drain(..).map(exposure));
    }

    /// Walks a recursive definition once more, starting from the context where it ended. This time it must end there
    /// too.
    fn retry(&mut self, visit: &mut Visit<'p>, end: Context) -> Result<(), Diagnostic> {
        let instance = &mut self.instances[visit.instance];
        let definition = instance.definition;
        // Go also retries when the end is in another construct, but then escapes the first call's values for the wrong
        // one.
        if visit.is_retry || !instance.start.is_alike(&end) {
            let span = self.definitions[definition].definition.span;
            let contexts = Box::new([instance.caller.clone(), end]);
            return Err(visit.walk.report(Problem::UnsettledRecursion(contexts), span));
        }
        (instance.start, instance.is_recursive) = (end.clone(), false);
        (visit.walk, visit.is_retry) = (self.walk(definition, &end), true);
        self.unmark(visit.called);
        self.discard(visit.instance + 1);
        Ok(())
    }

    fn mark(&mut self, instance: usize) {
        if !mem::replace(&mut self.instances[instance].is_called, true) {
            self.called.push(instance);
        }
    }

    /// Undoes all marks but the first `kept`.
    fn unmark(&mut self, kept: usize) {
        for instance in self.called.drain(kept..) {
            if let Some(instance) = self.instances.get_mut(instance) {
                instance.is_called = false;
            }
        }
    }

    /// Forgets all instances but the first `kept`.
    fn discard(&mut self, kept: usize) {
        for instance in self.instances.drain(kept..).rev() {
            self.definitions[instance.definition].newest = instance.older;
        }
    }
}
