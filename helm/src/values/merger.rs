//! Fills values in from the defaults of a chart and its subcharts.
//!
//! Helm sometimes puts one map in two places without copying it, so that a later change shows in both. To give the same
//! values, this code shares maps in the same places.

use std::collections::BTreeMap;

use precast::{Any, Value};

use super::table::{is_null, items};
use super::{DEEPEST, Path, Table, kind_name};
use crate::dependencies::Instance;
use crate::{Error, ErrorKind, Result};

/// The most values that one render may visit. Aliases and imports multiply a chart's values, and an import can make a
/// map hold itself, so merging might otherwise never end.
const MOST_STEPS: usize = 10_000_000;

/// What a null does to the default that it meets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nulls {
    /// The null and the default are both removed, and so are the nulls among the defaults.
    Delete,
    /// The null stays, so that a later merge can act on it.
    Keep,
}

/// Copies and merges the values of one render, and counts that work against [`MOST_STEPS`].
#[derive(Default)]
pub struct Merger {
    steps: usize,
    depth: usize,
    /// The keys that lead to the map being merged.
    path: Path,
    pub conflicts: BTreeMap<Path, Conflict>,
}

/// A value that is not of the kind that its place calls for, which Helm warns of and then goes on.
pub struct Conflict {
    pub wanted: &'static str,
    pub found: &'static str,
    /// What comes of it.
    pub outcome: &'static str,
}

impl Merger {
    /// Notes that `found` is at `path`, where `wanted` should be.
    pub fn conflict(&mut self, path: Path, wanted: &'static str, found: &Value, outcome: &'static str) {
        self.conflicts.entry(path).or_insert(Conflict { wanted, found: kind_name(&Any::new(found)), outcome });
    }

    /// Runs `work` for the entry `key` of the map being merged.
    fn under<T>(&mut self, key: &str, work: impl FnOnce(&mut Self) -> T) -> T {
        self.path.push(key.to_owned());
        let result = work(self);
        self.path.pop();
        result
    }

    /// Counts a visit to one value and runs `work`, which may recurse into the value.
    fn step<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        (self.steps, self.depth) = (self.steps + 1, self.depth + 1);
        if self.steps > MOST_STEPS || self.depth > 4 * DEEPEST {
            let message = "the values grow too large or too deep as the subcharts' are merged and imported";
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// A copy that shares no map with `table`.
    pub fn copy(&mut self, table: &Table) -> Result<Table> {
        self.copy_table(table, Nulls::Keep)
    }

    fn copy_table(&mut self, table: &Table, nulls: Nulls) -> Result<Table> {
        let entries = table.entries().filter(|(_, value)| nulls == Nulls::Keep || !is_null(value));
        entries.map(|(key, value)| Ok((key, self.copy_value(value, nulls)?))).collect()
    }

    /// A deep copy of `value`. [`Nulls::Delete`] drops the nulls of its maps, but not those anywhere inside a list.
    pub fn copy_value(&mut self, value: Value, nulls: Nulls) -> Result<Value> {
        self.step(|this| match (Table::of(&value), items(&value)) {
            (Some(table), _) => Ok(this.copy_table(&table, nulls)?.value()),
            (_, Some(items)) => {
                let copies = items.into_iter().map(|item| this.copy_value(item, Nulls::Keep));
                Ok(Value::list(copies.collect::<Result<Vec<_>>>()?))
            }
            _ => Ok(value),
        })
    }

    /// Gives `table` the entries of `fallback` that it lacks, at every depth. Those are shared, and not copied.
    pub fn fill(&mut self, table: &Table, fallback: &Table, nulls: Nulls) -> Result<()> {
        if nulls == Nulls::Keep {
            self.copy_nulls(table, fallback)?;
        }
        for (key, default) in fallback.entries() {
            self.step(|this| {
                match table.get(&key) {
                    None => table.insert(&key, default),
                    Some(given) if nulls == Nulls::Delete && is_null(&given) => table.remove(&key),
                    Some(given) => this.fill_if_maps(&key, &given, &default, nulls)?,
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    /// Helm writes the nulls of a map into the one that fills it in. That shows where the second map is shared: a null
    /// that one entry of `import-values` brought ends up in the subchart's map that a later entry imports.
    fn copy_nulls(&mut self, table: &Table, fallback: &Table) -> Result<()> {
        for (key, value) in table.entries() {
            if self.step(|_| Ok(is_null(&value)))? {
                fallback.insert(&key, value);
            }
        }
        Ok(())
    }

    fn fill_if_maps(&mut self, key: &str, given: &Value, default: &Value, nulls: Nulls) -> Result<()> {
        match (Table::of(given), Table::of(default)) {
            (Some(given), Some(default)) => return self.under(key, |this| this.fill(&given, &default, nulls)),
            (None, None) => {}
            _ if is_null(given) || is_null(default) => {}
            _ => self.mismatch(key, given, default, "it replaces the default whole, and is not merged with it"),
        }
        Ok(())
    }

    /// Notes that only one of the values for the entry `key` is a map.
    fn mismatch(&mut self, key: &str, given: &Value, default: &Value, outcome: &'static str) {
        let path = [&self.path[..], &[key.to_owned()]].concat();
        self.conflict(path, kind_name(&Any::new(default)), given, outcome);
    }

    /// Fills `values` in from the defaults of `chart`, and then each subchart's entry from that subchart's defaults.
    pub fn apply_defaults(&mut self, chart: &Instance<'_>, values: &Table, nulls: Nulls) -> Result<()> {
        self.apply_some_defaults(chart, &chart.defaults, values, nulls)
    }

    /// As [`Self::apply_defaults`], but takes `defaults` in place of those of `chart`. Subcharts use their own.
    pub fn apply_some_defaults(
        &mut self,
        chart: &Instance<'_>,
        defaults: &Table,
        values: &Table,
        nulls: Nulls,
    ) -> Result<()> {
        for (key, default) in defaults.entries() {
            match values.get(&key) {
                None if nulls == Nulls::Delete && is_null(&default) => {}
                None => values.insert(&key, self.copy_value(default, nulls)?),
                Some(given) if nulls == Nulls::Delete && is_null(&given) => values.remove(&key),
                // At the top, Helm lets anything replace a placeholder such as `tolerations: {}` without a word.
                Some(_) if self.path.is_empty() && Table::of(&default).is_some_and(|it| it.is_empty()) => {}
                Some(given) => {
                    // A null that is meant for a subchart must last until it meets that one's defaults.
                    let nulls = if chart.subcharts.iter().any(|sub| sub.name == &*key) { Nulls::Keep } else { nulls };
                    let default = self.copy_value(default, nulls)?;
                    self.fill_if_maps(&key, &given, &default, nulls)?;
                }
            }
        }
        for subchart in &chart.subcharts {
            let entry = values.get(subchart.name).unwrap_or_else(|| Table::default().value());
            let inner = Table::of(&entry).ok_or_else(|| not_a_map(subchart.name, &entry))?;
            values.insert(subchart.name, entry);
            if let Some(globals) = values.get("global").filter(|it| Table::of(it).is_none() && !is_null(it)) {
                self.mismatch("global", &globals, &inner.value(), "the subcharts get no global values");
            }
            self.under(subchart.name, |this| {
                this.under("global", |this| this.hand_down_globals(values, &inner))?;
                this.apply_defaults(subchart, &inner, nulls)
            })?;
        }
        Ok(())
    }

    /// Merges the parent's `global` into the child's. The parent's value wins, unless only one of the two is a map.
    fn hand_down_globals(&mut self, parent: &Table, child: &Table) -> Result<()> {
        let globals = |values: &Table| values.get("global").map_or(Some(Table::default()), |it| Table::of(&it));
        let Some(inherited) = globals(parent) else { return Ok(()) };
        let Some(own) = globals(child) else {
            if let Some(found) = child.get("global").filter(|it| !is_null(it)) {
                self.conflict(self.path.clone(), "a map", &found, "the subchart gets no global values");
            }
            return Ok(());
        };
        for (key, value) in inherited.entries() {
            self.step(|this| {
                match (Table::of(&value), own.get(&key).map(|old| Table::of(&old))) {
                    (Some(_), Some(None)) | (None, Some(Some(_))) => {
                        if let Some(kept) = own.get(&key).filter(|kept| !is_null(kept) && !is_null(&value)) {
                            this.mismatch(&key, &value, &kept, "the subchart keeps its own value");
                        }
                    }
                    (Some(map), old) => {
                        let merged = Table::default();
                        for source in [map].into_iter().chain(old.flatten()) {
                            this.under(&key, |this| this.fill(&merged, &source, Nulls::Keep))?;
                        }
                        own.insert(&key, merged.value());
                    }
                    (None, _) => own.insert(&key, value),
                }
                Ok(())
            })?;
        }
        child.insert("global", own.value());
        Ok(())
    }
}

fn not_a_map(subchart: &str, found: &Value) -> Error {
    let found = kind_name(&Any::new(found));
    Error::new(
        ErrorKind::Values,
        format!("`{subchart}` holds a subchart's values, so it must be a map, but is {found}"),
    )
}
