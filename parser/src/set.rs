//! The templates that can call one another, by name. A set knows no dialect.

use std::any::Any;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fmt::Debug;
use std::sync::Arc;
use std::{iter, ptr};

use crate::redefinition::Redefinition;
use crate::tree::Definition;
use crate::{Allowances, Diagnostic, Settings, Source};

/// A template as a set keeps it.
#[derive(Clone, Debug)]
pub struct Parsed(pub(crate) Form);

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Lowered(Arc<Definition>),
    #[cfg_attr(not(any(feature = "upon", feature = "mtemplate")), expect(dead_code, reason = "Go is lowered at once"))]
    Unlowered(Arc<dyn Unlowered>),
}

/// A template whose meaning depends on where it is included, and which therefore stays in its own
/// syntax until it is linked.
pub(crate) trait Unlowered: Any + Debug + Send + Sync {
    fn source(&self) -> &Arc<Source>;

    /// Its definition under `name`, followed by the definitions that only it invokes.
    fn lower(&self, name: &str, set: &Set) -> Result<Vec<Definition>, Box<Diagnostic>>;
}

impl Parsed {
    /// Whether it is a Go template that holds only white space.
    pub fn is_blank(&self) -> bool {
        matches!(&self.0, Form::Lowered(definition) if definition.is_blank())
    }

    /// Its tree, if it has the same one wherever it is called from, as a Go template does.
    pub fn definition(&self) -> Option<&Arc<Definition>> {
        if let Form::Lowered(definition) = &self.0 { Some(definition) } else { None }
    }

    pub(crate) fn source(&self) -> &Arc<Source> {
        match &self.0 {
            Form::Lowered(definition) => &definition.source,
            Form::Unlowered(template) => template.source(),
        }
    }

    /// Its definition under `name`, followed by the definitions that only it invokes.
    pub(crate) fn lower(&self, name: &str, set: &Set) -> Result<Vec<Definition>, Box<Diagnostic>> {
        match &self.0 {
            Form::Lowered(definition) => {
                Ok(vec![Definition { name: name.to_owned(), ..Definition::clone(definition) }])
            }
            Form::Unlowered(template) => template.lower(name, set),
        }
    }

    /// Its syntax tree, if it is of the dialect whose templates are `T`.
    #[cfg(any(feature = "upon", feature = "mtemplate"))]
    pub(crate) fn syntax<T: Unlowered>(&self) -> Option<&T> {
        let Form::Unlowered(template) = &self.0 else { return None };
        (&**template as &dyn Any).downcast_ref()
    }
}

/// Templates that can call one another.
#[derive(Clone, Debug, Default)]
pub struct Set {
    /// Applies to later calls of [`Set::parse`] and [`Set::link`].
    pub settings: Settings,
    /// Each template with its position, which counts the names in the order in which they were first defined.
    templates: BTreeMap<String, (usize, Parsed)>,
    /// The set that this one [extends](Set::extension).
    base: Option<Arc<Set>>,
    /// Whether a template here or in `base` may be [`Unlowered`].
    pub(crate) has_unlowered: bool,
    pub(crate) sources: Vec<Arc<Source>>,
    /// What parsing has found, if the set [tolerates mistakes](Set::tolerate_mistakes).
    pub(crate) mistakes: Option<Vec<Diagnostic>>,
    /// Every Go definition that has been parsed, source by source, whether or not it still counts.
    pub(crate) parsed: Vec<Arc<Definition>>,
    pub(crate) allowances: Allowances,
    pub(crate) clashes: Vec<Clash>,
    pub(crate) redefinitions: Vec<Redefinition>,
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

    /// A set that has all the templates of `base` without copying them, and to which more can be added.
    pub fn extension(base: &Arc<Self>) -> Self {
        Self { base: Some(Arc::clone(base)), has_unlowered: base.has_unlowered, ..Self::new(base.settings.clone()) }
    }

    /// If this extends an extension, copies that one's templates, so that no chain of sets grows long.
    /// Returns about how many bytes that took.
    pub fn flatten(&mut self) -> usize {
        let Some(middle) = self.base.take_if(|base| base.base.is_some()) else { return 0 };
        for (name, (_, template)) in &middle.templates {
            let next = self.templates.len();
            self.templates.entry(name.clone()).or_insert_with(|| (next, template.clone()));
        }
        self.base.clone_from(&middle.base);
        middle.names().map(|name| 2 * size_of::<(String, usize, Parsed)>() + name.len()).sum()
    }

    /// Adds a template, which replaces one of the same name unless it is blank.
    pub fn insert(&mut self, name: String, mut template: Parsed) {
        if template.is_blank() && self.get(&name).is_some() {
            return;
        }
        self.inherit(&name, &mut template);
        self.has_unlowered |= template.definition().is_none();
        let next = self.templates.len();
        match self.templates.entry(name) {
            Entry::Occupied(earlier) => earlier.into_mut().1 = template,
            Entry::Vacant(place) => _ = place.insert((next, template)),
        }
    }

    /// The template called `name`.
    pub fn get(&self, name: &str) -> Option<&Parsed> {
        self.named(name).map(|named| named.1)
    }

    /// The template called `name`, with the set's own copy of that name.
    pub(crate) fn named(&self, name: &str) -> Option<(&str, &Parsed)> {
        match self.templates.get_key_value(name) {
            Some((name, (_, template))) => Some((name, template)),
            None => self.base.as_ref()?.named(name),
        }
    }

    /// The index of the template called `name`, which is below [`Set::own_count`]. A template of a base has none.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.templates.get(name).map(|entry| entry.0)
    }

    /// The number of templates, without those of a base.
    pub fn own_count(&self) -> usize {
        self.templates.len()
    }

    /// The names defined, in order, without those of a base.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.templates.keys().map(String::as_str)
    }

    /// Every template with its name. Those of a base come last.
    pub(crate) fn templates(&self) -> Box<dyn Iterator<Item = (&str, &Parsed)> + '_> {
        let all = iter::successors(Some(self), |set| set.base.as_deref()).flat_map(|set| &set.templates);
        let visible =
            move |name, template| self.base.is_none() || self.get(name).is_some_and(|own| ptr::eq(own, template));
        Box::new(all.map(|(name, entry)| (name.as_str(), &entry.1)).filter(move |&(name, it)| visible(name, it)))
    }

    /// Every source parsed, in order. A file that an mtemplate names and that was found beside it
    /// comes after that template.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.sources.iter().map(Arc::as_ref)
    }
}
