//! Lists the template files of a render, and parses them into a set that the chart keeps for later renders.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ptr;
use std::sync::{Mutex, PoisonError};

use precast::{Escape, Limits, MissingKey, Template};

use super::functions::funcs;
use crate::dependencies::Instance;
use crate::pattern::base_name;
use crate::{Error, Result};

/// How many sets a chart keeps. It needs one for each choice of subcharts that its releases make.
const SETS_KEPT: usize = 8;

/// A template file of one of the charts.
pub struct Source<'c> {
    /// Such as `web/charts/db/templates/app.yaml`.
    pub name: String,
    /// The position of its chart in [`Instance::walk`].
    pub chart: usize,
    /// Its path within its chart, such as `templates/app.yaml`.
    pub file: &'c str,
    pub text: &'c str,
}

impl Source<'_> {
    /// Whether the file is only parsed for its definitions, and never rendered.
    pub fn is_partial(&self) -> bool {
        base_name(&self.name).starts_with('_')
    }
}

/// The files in the order in which they are parsed and run: the deepest first, and then backwards by name.
///
/// A later definition replaces an earlier one, so a parent can override its subcharts'.
pub fn sources<'c>(root: &Instance<'c>) -> Vec<Source<'c>> {
    let (mut ordered, mut chart) = (BTreeMap::new(), 0);
    root.walk(root.name, &mut |instance, path| {
        for (file, text) in &instance.contents.templates {
            let source = Source { name: format!("{path}/{file}"), chart, file, text };
            if source.is_partial() || !instance.contents.metadata.is_library() {
                ordered.insert(Reverse((source.name.matches('/').count(), source.name.clone())), source);
            }
        }
        chart += 1;
    });
    ordered.into_values().collect()
}

/// The parsed sets, the most recently made last.
#[derive(Default)]
pub struct ParsedSets(Mutex<Vec<(Key, Template)>>);

/// What a set was parsed from. Each source is its name and the address of its text, which identifies the text because
/// the chart owns it and never changes it.
#[derive(PartialEq)]
struct Key {
    sources: Vec<(String, usize)>,
    limits: Limits,
}

impl ParsedSets {
    pub fn get(&self, sources: &[Source<'_>], mut limits: Limits) -> Result<Template> {
        // The caller puts one budget of steps and bytes around the whole render, so the set needs none of its own.
        (limits.steps, limits.bytes) = (None, None);
        let identity = |source: &Source<'_>| (source.name.clone(), ptr::from_ref(source.text).addr());
        let key = Key { sources: sources.iter().map(identity).collect(), limits };
        // The lock is held while parsing, so that other threads wait for this set and do not parse it again.
        let mut sets = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, set)) = sets.iter().find(|(known, _)| *known == key) {
            return Ok(set.clone());
        }
        let set = parse(sources, limits)?;
        if sets.len() == SETS_KEPT {
            sets.remove(0);
        }
        sets.push((key, set.clone()));
        Ok(set)
    }
}

/// A set with Helm's options and functions, and no templates.
pub fn empty_set(limits: Limits) -> Template {
    Template::new("gotpl")
        .escape(Escape::None)
        .missing_key(MissingKey::Zero)
        .limits(limits)
        .funcs(precast_sprig::helm::FUNCS)
        .funcs(funcs::FUNCS)
}

fn parse(sources: &[Source<'_>], limits: Limits) -> Result<Template> {
    sources.iter().try_fold(empty_set(limits), |set, Source { name, text, .. }| {
        set.add_source(name, text).map_err(|error| Error::in_template(name, error))
    })
}
