//! What the interpreter runs in place of a [`Program`](crate::Program).
//!
//! A program is a rewritten copy of the tree, and copying costs nearly as much as parsing. A plan
//! shares the set's own definitions, and lists beside each one what the HTML pass would change.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::slice;
use std::sync::Arc;

use precast_common::{Escaper, Span};

use crate::set::Form;
use crate::tree::{Definition, Expr};
use crate::{Diagnostic, Set};

/// Definitions that are prepared together. They call any other template by its name.
#[derive(Debug, Default)]
pub struct Plan {
    /// The definitions. One that is called from several places in an HTML page may appear several times.
    pub instances: Vec<Instance>,
    /// For each entry that was asked for, its position in `instances`, or why it cannot run.
    pub entries: Vec<Result<usize, Diagnostic>>,
    /// The footprint of the definitions that the HTML pass read again, once for each time after the first.
    pub(crate) repeated: usize,
    /// How many steps and bytes of text the HTML pass read.
    pub(crate) read: usize,
    /// The positions of the definitions that were lowered along with an entry, which the set does not hold.
    pub(crate) companions: BTreeMap<String, usize>,
}

/// A definition as it runs in one context.
#[derive(Debug)]
pub struct Instance {
    /// The tree, as the front end left it.
    pub definition: Arc<Definition>,
    /// `None` if nothing is escaped.
    pub(crate) edits: Option<Vec<(Span, Edit)>>,
}

/// What the HTML pass makes of a text, a printed value or a call of a template.
#[derive(Debug)]
pub enum Edit {
    /// The text is written as it is.
    Keep,
    /// This text is written in its place.
    Text(String),
    /// The value goes through these escapers. If an expression is given, it replaces the value.
    Print(Chain, Option<Box<Expr>>),
    /// The call goes to the instance at this position.
    Call(usize),
    /// The call goes to a template that has been escaped elsewhere, as a page of its own.
    CallPage,
    /// The node follows a `break` or `continue`, and so never runs.
    Unreachable,
}

/// The edits of one instance, to be taken in the order of the source.
#[derive(Clone, Debug)]
pub struct Edits<'p>(slice::Iter<'p, (Span, Edit)>);

/// The escapers for one value, first to last.
#[derive(Clone, Copy, Debug)]
pub struct Chain {
    escapers: [Escaper; Self::LONGEST],
    length: u8,
}

impl Set {
    /// The plan that runs the template called `entry` without escaping.
    pub fn plan(&self, entry: &str) -> Result<Plan, Diagnostic> {
        let instance = |definition| Instance { definition, edits: None };
        let mut plan = Plan { entries: vec![Ok(0)], ..Plan::default() };
        match &self.entry(entry)?.0 {
            Form::Lowered(definition) => plan.instances = vec![instance(Arc::clone(definition))],
            Form::Unlowered(template) => {
                for definition in template.lower(entry, self).map_err(|error| *error)? {
                    plan.companions.insert(definition.name.clone(), plan.instances.len());
                    plan.instances.push(instance(Arc::new(definition)));
                }
            }
        }
        Ok(plan)
    }
}

impl Plan {
    /// The position of the instance that an unescaped call of `name` goes to, if it is in this plan.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.companions.get(name).copied()
    }
}

impl Instance {
    /// Its edits, unless nothing is escaped.
    pub fn edits(&self) -> Option<Edits<'_>> {
        self.edits.as_ref().map(|edits| Edits(edits.iter()))
    }
}

impl<'p> Edits<'p> {
    /// Takes the edit for the text, value or callee's name at `span`. Earlier edits that were not taken are skipped.
    #[inline]
    pub fn take(&mut self, span: Span) -> &'p Edit {
        self.0.find(|edit| edit.0 == span).map_or(&Edit::Unreachable, |edit| &edit.1)
    }
}

impl Chain {
    /// The longest chain has two escapers for a function and its argument, two for a URL, and one for the attribute
    /// around it.
    const LONGEST: usize = 5;
}

impl FromIterator<Escaper> for Chain {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Escaper>>(escapers: I) -> Self {
        let mut chain = Self { escapers: [Escaper::Comment; Self::LONGEST], length: 0 };
        for escaper in escapers {
            chain.escapers[usize::from(chain.length)] = escaper;
            chain.length += 1;
        }
        chain
    }
}

impl Deref for Chain {
    type Target = [Escaper];

    #[inline]
    fn deref(&self) -> &[Escaper] {
        &self.escapers[..usize::from(self.length)]
    }
}
