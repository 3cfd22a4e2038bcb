//! Works out the instances of definitions: one for each context that a definition is called in.
//!
//! A [`Walk`] follows one definition and stops at each call. The calls in progress are a list and
//! not a recursion, so a long chain of templates costs no stack.

use std::collections::HashMap;

use super::context::Context;
use super::outline::Step;
use super::problem::Problem;
use super::rewrite::Edit;
use super::walk::{Stop, Walk};
use crate::tree::Invoke;
use crate::{Diagnostic, Program, Set};

/// Real pages need a handful. Only the nesting of template literals could make more, without end.
pub(super) const MOST_INSTANCES: usize = 256;

/// A definition as it is when called from one context.
pub(super) struct Instance {
    pub definition: usize,
    pub edits: Vec<Edit>,
    caller: Context,
    /// Where its text is taken to start: `caller`, unless a recursion settled elsewhere.
    start: Context,
    /// Unknown while it is being walked.
    end: Option<Context>,
    /// Whether it was called while being walked, and was then assumed to end where it starts.
    is_recursive: bool,
    is_called: bool,
}

/// A walk in progress.
struct Visit<'p> {
    instance: usize,
    walk: Walk<'p>,
    is_retry: bool,
    /// The length of [`Flow::called`] when it began.
    called: usize,
}

pub(super) struct Flow<'p> {
    program: &'p Program,
    outlines: &'p [Vec<Step<'p>>],
    set: &'p Set,
    instances: Vec<Instance>,
    by_context: HashMap<(usize, Context), usize>,
    /// How many walks each definition has had for this page.
    walks: HashMap<usize, usize>,
    /// The instances marked as called, in order, so that the marks of a trial can be taken back.
    called: Vec<usize>,
}

impl<'p> Flow<'p> {
    pub fn new(program: &'p Program, outlines: &'p [Vec<Step<'p>>], set: &'p Set) -> Self {
        let (instances, by_context, walks, called) = Default::default();
        Self { program, outlines, set, instances, by_context, walks, called }
    }

    pub fn into_instances(self) -> Vec<Instance> {
        self.instances
    }

    /// The instance of `definition` that starts and ends in text.
    pub fn page(&mut self, definition: usize) -> Result<usize, Diagnostic> {
        self.walks.clear();
        self.unmark(0);
        let known = self.instances.len();
        let found = self.by_context.get(&(definition, Context::default())).copied();
        if let Some(instance) = found.filter(|&found| self.instances[found].end.as_ref().is_some_and(Context::is_text))
        {
            return Ok(instance);
        }
        self.explore(definition).map(|()| known).inspect_err(|_| self.discard(known))
    }

    fn explore(&mut self, entry: usize) -> Result<(), Diagnostic> {
        let mut visits = vec![self.begin(entry, Context::default())];
        while let Some(mut visit) = visits.pop() {
            match visit.walk.proceed(self.called.len())? {
                Stop::TrialEnded(called) => self.unmark(called),
                Stop::Call(invoke, context) => {
                    if let Some(callee) = self.call(&mut visit.walk, invoke, context)? {
                        visits.push(visit);
                        visit = callee;
                    }
                }
                Stop::End(end) if self.is_settled(&visit, &end) => {
                    let Some(caller) = visits.last_mut() else {
                        visit.walk.expect_text()?;
                        self.finish(visit, end);
                        break;
                    };
                    caller.walk.returned(visit.instance, end.clone());
                    self.finish(visit, end);
                    continue;
                }
                Stop::End(end) => self.retry(&mut visit, end)?,
            }
            visits.push(visit);
        }
        Ok(())
    }

    /// Answers a call at once, or gives the visit that will.
    fn call(
        &mut self,
        walk: &mut Walk<'p>,
        invoke: &Invoke,
        context: Context,
    ) -> Result<Option<Visit<'p>>, Diagnostic> {
        let Some(definition) = self.program.position(&invoke.name) else {
            let undefined = self.set.undefined(&invoke.name);
            return Err(walk.report(Problem::Undefined(undefined), invoke.span));
        };
        let key = (definition, context);
        let Some(&index) = self.by_context.get(&key) else {
            let walks = self.walks.entry(definition).or_default();
            *walks += 1;
            if *walks > MOST_INSTANCES {
                return Err(walk.report(Problem::TooManyInstances, invoke.span));
            }
            return Ok(Some(self.begin(definition, key.1)));
        };
        let instance = &mut self.instances[index];
        instance.is_recursive |= instance.end.is_none() && !walk.is_on_trial();
        // Go takes every call but the first to end where it starts. So do we, to pick the same escapers,
        // unless the callee opens or closes something: a stranger's text could then run as code.
        let end = match &instance.end {
            Some(end) if !(instance.is_called && instance.start.is_alike(end)) => end,
            _ => &instance.start,
        };
        walk.returned(index, end.clone());
        self.mark(index);
        Ok(None)
    }

    fn begin(&mut self, definition: usize, caller: Context) -> Visit<'p> {
        let (instance, start) = (self.instances.len(), caller.clone());
        let walk = self.walk(definition, &start);
        self.by_context.insert((definition, caller.clone()), instance);
        let edits = Vec::new();
        self.instances.push(Instance {
            definition,
            edits,
            caller,
            start,
            end: None,
            is_recursive: false,
            is_called: false,
        });
        self.mark(instance);
        Visit { instance, walk, is_retry: false, called: self.called.len() }
    }

    fn walk(&self, definition: usize, start: &Context) -> Walk<'p> {
        Walk::new(&self.program.definitions[definition].source, &self.outlines[definition], start.clone())
    }

    fn is_settled(&self, visit: &Visit<'p>, end: &Context) -> bool {
        let instance = &self.instances[visit.instance];
        !instance.is_recursive || instance.start == *end
    }

    fn finish(&mut self, visit: Visit<'p>, end: Context) {
        let instance = &mut self.instances[visit.instance];
        instance.edits = visit.walk.into_edits();
        instance.end = Some(end);
    }

    /// Walks a recursive definition once more, from where it ended, in the hope that it stays there.
    fn retry(&mut self, visit: &mut Visit<'p>, end: Context) -> Result<(), Diagnostic> {
        let instance = &mut self.instances[visit.instance];
        let definition = instance.definition;
        // Go also retries from another construct, which escapes the first call's values for the wrong one.
        if visit.is_retry || !instance.start.is_alike(&end) {
            let span = self.program.definitions[definition].span;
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
        if !std::mem::replace(&mut self.instances[instance].is_called, true) {
            self.called.push(instance);
        }
    }

    /// Takes back all marks but the first `kept`.
    fn unmark(&mut self, kept: usize) {
        for instance in self.called.drain(kept..) {
            if let Some(instance) = self.instances.get_mut(instance) {
                instance.is_called = false;
            }
        }
    }

    /// Forgets all instances but the first `kept`.
    fn discard(&mut self, kept: usize) {
        for instance in self.instances.drain(kept..) {
            self.by_context.remove(&(instance.definition, instance.caller));
        }
    }
}
