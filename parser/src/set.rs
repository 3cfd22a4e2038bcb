//! The templates that can call one another, by name. A set knows no dialect.

use std::any::Any;
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::Arc;

use crate::tree::Definition;
use crate::{Diagnostic, Settings, Source};

/// A template as a set keeps it.
#[derive(Clone, Debug)]
pub struct Parsed(pub(crate) Form);

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Lowered(Arc<Definition>),
    #[cfg_attr(not(any(feature = "upon", feature = "mtemplate")), expect(dead_code, reason = "Go lowers as it parses"))]
    Deferred(Arc<dyn Deferred>),
}

/// A template whose meaning depends on where it is included, and which therefore stays in its own
/// syntax until it is linked.
pub(crate) trait Deferred: Any + Debug + Send + Sync + std::panic::RefUnwindSafe {
    fn source(&self) -> &Arc<Source>;

    /// Its definition under `name`, followed by the definitions that only it invokes.
    fn lower(&self, name: &str, set: &Set) -> Result<Vec<Definition>, Box<Diagnostic>>;
}

impl Parsed {
    /// Whether it is a Go template that holds only white space.
    pub fn is_blank(&self) -> bool {
        matches!(&self.0, Form::Lowered(definition) if definition.is_blank())
    }

    pub(crate) fn source(&self) -> &Arc<Source> {
        match &self.0 {
            Form::Lowered(definition) => &definition.source,
            Form::Deferred(template) => template.source(),
        }
    }

    /// Its definition under `name`, followed by the definitions that only it invokes.
    pub(crate) fn lower(&self, name: &str, set: &Set) -> Result<Vec<Definition>, Box<Diagnostic>> {
        match &self.0 {
            Form::Lowered(definition) => {
                Ok(vec![Definition { name: name.to_owned(), ..Definition::clone(definition) }])
            }
            Form::Deferred(template) => template.lower(name, set),
        }
    }

    /// Its syntax tree, if it is of the dialect whose templates are `T`.
    #[cfg(any(feature = "upon", feature = "mtemplate"))]
    pub(crate) fn syntax<T: Deferred>(&self) -> Option<&T> {
        let Form::Deferred(template) = &self.0 else { return None };
        (&**template as &dyn Any).downcast_ref()
    }
}

/// Templates that can call one another.
#[derive(Clone, Debug, Default)]
pub struct Set {
    /// Applies to later calls of [`Set::parse`] and [`Set::link`].
    pub settings: Settings,
    pub(crate) templates: BTreeMap<String, Parsed>,
    pub(crate) sources: Vec<Arc<Source>>,
    pub(crate) clashes: Vec<Clash>,
}

/// A file that has replaced another of the same base name.
#[derive(Clone, Debug)]
pub(crate) struct Clash {
    pub name: String,
    pub earlier: String,
    pub later: String,
}

impl Set {
    /// An empty set.
    pub fn new(settings: Settings) -> Self {
        Self { settings, ..Self::default() }
    }

    /// Adds a template, which replaces one of the same name unless it is blank.
    pub fn insert(&mut self, name: String, template: Parsed) {
        if !(template.is_blank() && self.templates.contains_key(&name)) {
            self.templates.insert(name, template);
        }
    }

    /// The template called `name`.
    pub fn get(&self, name: &str) -> Option<&Parsed> {
        self.templates.get(name)
    }

    /// Every source parsed, in order. A file that an mtemplate names and that was found beside it
    /// comes after that template.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.sources.iter().map(Arc::as_ref)
    }

    /// The names defined, in order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.templates.keys().map(String::as_str)
    }
}
