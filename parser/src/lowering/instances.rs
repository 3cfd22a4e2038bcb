use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use precast_common::Span;

use crate::{Code, Diagnostic, Set, Source};

/// The most bytes of source that may be lowered a second time or more for one entry. A few small templates can
/// include one another in exponentially many ways.
const REPEAT_BUDGET: usize = 2 << 20;
/// What an instance costs even if its source is empty.
const OVERHEAD: usize = 64;

/// The definitions that one entry needs: one for each template and each `Surroundings` that it is used in.
pub(crate) struct Instances<'s, Template, Surroundings> {
    set: &'s Set,
    entry: &'s str,
    names: HashMap<(&'s str, Surroundings), String>,
    used: HashSet<&'s str>,
    unwritten: Vec<(&'s Template, Surroundings, String)>,
    spent: usize,
}

impl<'s, Template, Surroundings: Clone + Eq + Hash> Instances<'s, Template, Surroundings> {
    pub fn new(set: &'s Set, entry: &'s str) -> Self {
        Self { set, entry, names: HashMap::new(), used: HashSet::new(), unwritten: Vec::new(), spent: 0 }
    }

    /// The name of the definition for `template` at `place`. The set calls it `name`, and its source has `bytes`.
    pub fn request(&mut self, name: &'s str, template: &'s Template, place: Surroundings, bytes: usize) -> String {
        let key = (name, place);
        if let Some(name) = self.names.get(&key) {
            return name.clone();
        }
        if !self.used.insert(name) {
            self.spend(bytes + OVERHEAD);
        }
        let mut name = format!("{name} (use {} in {:?})", self.names.len() + 1, self.entry);
        while self.set.get(&name).is_some() {
            name.push('\'');
        }
        self.unwritten.push((template, key.1.clone(), name.clone()));
        self.names.insert(key, name.clone());
        name
    }

    /// Counts work against the limit. Only work that can grow faster than the sources needs counting.
    pub fn spend(&mut self, amount: usize) {
        self.spent += amount;
    }

    /// Fails, pointing at `span` of `source`, if too much has been spent.
    pub fn check(&self, source: &Source, span: Span) -> Result<(), Box<Diagnostic>> {
        if self.spent <= REPEAT_BUDGET.min(self.set.settings.limits.source_bytes) {
            return Ok(());
        }
        let message = "the templates include one another in too many different ways";
        Err(Box::new(Diagnostic::new(Code::Limit, message).at(source, span)))
    }

    /// The next requested instance that still has to be lowered: its template, its place and its name.
    pub fn take(&mut self) -> Option<(&'s Template, Surroundings, String)> {
        self.unwritten.pop()
    }
}
