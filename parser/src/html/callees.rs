//! Finds the definition behind each name that the HTML pass meets.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::set::Form;
use crate::tree::{Definition, Node};
use crate::{Diagnostic, Part, Set};

pub(super) struct Callees<'s> {
    pub set: &'s Set,
    /// The definitions of the upon templates and mtemplates that the entries can reach. They are lowered in advance,
    /// because the pass borrows from every definition until it ends.
    lowered: HashMap<String, Result<Arc<Definition>, Diagnostic>>,
}

impl<'s> Callees<'s> {
    pub fn new(set: &'s Set, entries: &[&str]) -> Self {
        let mut callees = Self { set, lowered: HashMap::new() };
        if set.has_unlowered {
            callees.lower_reachable(entries);
        }
        callees
    }

    /// The definition called `name`, if there is one.
    pub fn get(&self, name: &str) -> Result<Option<&Arc<Definition>>, Diagnostic> {
        match self.lowered.get(name) {
            Some(lowered) => lowered.as_ref().map(Some).map_err(Diagnostic::clone),
            None => Ok(self.set.get(name).and_then(|template| template.definition())),
        }
    }

    fn lower_reachable(&mut self, entries: &[&str]) {
        let set = self.set;
        let mut pending = Vec::from_iter(entries.iter().filter_map(|entry| set.named(entry)));
        let mut seen = HashSet::new();
        while let Some((name, template)) = pending.pop() {
            if !seen.insert(name) {
                continue;
            }
            let mut follow = |definition: &Definition| {
                Part::walk_block(&definition.body, &mut |part| match part {
                    Part::Node(Node::Invoke(invoke)) => pending.extend(set.named(&invoke.name)),
                    Part::Node(_) => {}
                    Part::Expr(expr) => pending.extend(set.include(expr).and_then(|include| set.named(include.name))),
                });
            };
            match &template.0 {
                Form::Lowered(definition) => follow(definition),
                Form::Unlowered(template) => match template.lower(name, set) {
                    Ok(definitions) => {
                        for definition in definitions {
                            follow(&definition);
                            self.lowered.insert(definition.name.clone(), Ok(Arc::new(definition)));
                        }
                    }
                    Err(diagnostic) => _ = self.lowered.insert(name.to_owned(), Err(*diagnostic)),
                },
            }
        }
    }
}
