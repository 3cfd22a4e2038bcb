//! Decides which subcharts take part in a render, under which names, and with which defaults.

use std::collections::BTreeSet;

use precast::{Any, Value};
use precast_sprig::__chart::satisfies;

use crate::chart::{Contents, Dependency, Import, Loaded};
use crate::values::{Merger, Nulls, Path, Table, is_null};
use crate::{Error, ErrorKind, Result};

/// The most charts that aliases may add to a render. Each alias copies a chart with all its subcharts, so a few small
/// files could otherwise make millions.
const MOST_CHARTS: usize = 2_000;

/// One use of a chart in a render. A subchart that is listed under two aliases has two instances.
pub struct Instance<'c> {
    pub contents: &'c Contents,
    /// The chart's name, or its alias.
    pub name: &'c str,
    pub defaults: Table,
    /// The dependencies that `Chart.yaml` lists, without the disabled ones.
    pub dependencies: Vec<&'c Dependency>,
    pub subcharts: Vec<Instance<'c>>,
}

/// Which subcharts take part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subcharts {
    /// Those that the values leave enabled, as in a render. All that the top chart lists must be there.
    Enabled,
    /// All that are there, as in a check.
    All,
}

/// The tree of the charts for the user's `values`, with `import-values` applied to their defaults, and the final values.
pub fn resolve<'c>(
    chart: &'c Loaded,
    values: &Table,
    subcharts: Subcharts,
    merger: &mut Merger,
) -> Result<(Instance<'c>, Table)> {
    let contents = &chart.contents;
    let missing = Vec::from_iter(contents.missing_dependencies().map(|dependency| dependency.name.as_str()));
    if !missing.is_empty() && subcharts == Subcharts::Enabled {
        return Err(Error::new(ErrorKind::Chart, format!("charts/ lacks these dependencies: {}", missing.join(", ")))
            .with_help("precast never reaches a repository; fetch them with `helm dependency build`"));
    }
    let max_bytes = chart.loader.max_bytes;
    let mut resolver = Resolver { merger, subcharts, switches: Vec::new(), copies: 0, copied_bytes: 0, max_bytes };
    let mut root = Instance::new(contents, &contents.metadata.name);
    resolver.select(&mut root, values, "")?;
    resolver.import(&mut root)?;

    // The merges so far were of parts of the values, so their conflicts have the wrong paths. The last has them all.
    let Resolver { merger, switches, .. } = resolver;
    merger.conflicts.clear();
    for (path, value) in switches {
        merger.conflict(path, "a boolean", &value, "it does not switch the subchart on or off");
    }
    let values = merger.copy(values)?;
    merger.apply_defaults(&root, &values, Nulls::Delete)?;
    Ok((root, values))
}

impl<'c> Instance<'c> {
    fn new(contents: &'c Contents, name: &'c str) -> Self {
        Self {
            contents,
            name,
            defaults: contents.defaults.clone(),
            dependencies: contents.metadata.dependencies.iter().flatten().collect(),
            subcharts: contents.subcharts.iter().map(|inner| Self::new(inner, &inner.metadata.name)).collect(),
        }
    }

    /// Calls `visit` with each chart and its path, such as `web/charts/db`. A parent comes before its subcharts.
    pub fn walk<'i>(&'i self, path: &str, visit: &mut impl FnMut(&'i Self, &str)) {
        visit(self, path);
        self.subcharts.iter().for_each(|subchart| subchart.walk(&subchart.path_in(path), visit));
    }

    /// The top-level keys of this chart's values that its subcharts read or add to.
    fn shared_keys(&self) -> Vec<&'c str> {
        let listed = self.dependencies.iter().map(|dependency| dependency.local_name());
        self.subcharts.iter().map(|subchart| subchart.name).chain(listed).chain(["global"]).collect()
    }

    pub fn path_in(&self, parent: &str) -> String {
        format!("{parent}/charts/{}", self.name)
    }
}

struct Resolver<'m> {
    merger: &'m mut Merger,
    subcharts: Subcharts,
    /// The conditions and tags that hold something else than a `bool`.
    switches: Vec<(Path, Value)>,
    copies: usize,
    copied_bytes: u64,
    max_bytes: u64,
}

impl Resolver<'_> {
    /// Names the subcharts of `chart` by their aliases, and drops the disabled ones.
    ///
    /// `values` are those of the top chart, and `prefix` is the path to this chart's values within them, such as `db.`.
    fn select(&mut self, chart: &mut Instance<'_>, values: &Table, prefix: &str) -> Result<()> {
        // Helm stops at a chart that has no `dependencies` field, so aliases and conditions further down have no
        // effect.
        let Some(listed) = &chart.contents.metadata.dependencies else { return Ok(()) };
        let fits = |dependency: &Dependency, subchart: &Contents| {
            dependency.name == subchart.metadata.name && satisfies(&subchart.metadata.version, &dependency.version)
        };
        chart.subcharts.retain(|subchart| !listed.iter().any(|dependency| fits(dependency, subchart.contents)));
        for dependency in listed {
            if let Some(contents) = chart.contents.subcharts.iter().find(|subchart| fits(dependency, subchart)) {
                let subchart = Instance::new(contents, dependency.local_name());
                self.count(&subchart, !dependency.alias.is_empty())?;
                chart.subcharts.push(subchart);
            }
        }
        let values = self.deciding_values(chart, values, prefix)?;
        let disabled = listed.iter().filter(|dependency| !self.is_enabled(dependency, &values, prefix));
        let disabled = BTreeSet::from_iter(disabled.map(Dependency::local_name));
        chart.subcharts.retain(|subchart| !disabled.contains(subchart.name));
        chart.dependencies.retain(|dependency| !disabled.contains(dependency.local_name()));
        for subchart in &mut chart.subcharts {
            self.select(subchart, &values, &format!("{prefix}{}.", subchart.name))?;
        }
        Ok(())
    }

    /// Counts the charts and bytes that an alias copies, and fails if the render has too many.
    fn count(&mut self, subchart: &Instance<'_>, is_alias: bool) -> Result<()> {
        if is_alias {
            subchart.walk("", &mut |Instance { contents, .. }, _| {
                let templates = contents.templates.iter().map(|(path, text)| path.len() + text.len());
                let files = contents.files.iter().map(|(path, bytes)| path.len() + bytes.len());
                self.copied_bytes += templates.chain(files).sum::<usize>() as u64;
                self.copies += 1;
            });
        }
        let limit = match () {
            () if self.copies > MOST_CHARTS => format!("{MOST_CHARTS} charts"),
            () if self.copied_bytes > self.max_bytes => format!("{} bytes", self.max_bytes),
            () => return Ok(()),
        };
        Err(Error::new(ErrorKind::Limit, format!("the chart is past the limit on copies made by aliases, {limit}")))
    }

    /// The values that tags and conditions are read from.
    ///
    /// Helm merges the defaults of `chart` into the top level of the values even if it is a subchart, so a subchart's
    /// own `tags` count too.
    fn deciding_values(&mut self, chart: &Instance<'_>, values: &Table, prefix: &str) -> Result<Table> {
        // Copying all the values would take a good part of the render, so only the keys that can be read are copied.
        let conditions = chart.dependencies.iter().flat_map(|dependency| dependency.conditions());
        let paths = conditions.filter(|_| prefix.is_empty()).chain([prefix, "tags"]);
        let mut keys = chart.shared_keys();
        keys.extend(paths.filter_map(|path| path.split('.').next()));
        let deciding = self.merger.copy(&values.part(&keys))?;
        self.merger.apply_some_defaults(chart, &chart.defaults.part(&keys), &deciding, Nulls::Delete)?;
        Ok(deciding)
    }

    /// Adds to each chart's defaults those of its subcharts, and what it imports from them.
    fn import(&mut self, chart: &mut Instance<'_>) -> Result<()> {
        chart.subcharts.iter_mut().try_for_each(|subchart| self.import(subchart))?;
        if chart.dependencies.is_empty() {
            return Ok(());
        }
        let (defaults, imported) = (Table::default(), Table::default());
        self.merger.apply_some_defaults(chart, &chart.defaults.part(&chart.shared_keys()), &defaults, Nulls::Keep)?;
        for (key, unchanged) in chart.defaults.entries().filter(|(key, _)| defaults.get(key).is_none()) {
            defaults.insert(&key, unchanged);
        }
        for dependency in &chart.dependencies {
            for Import { child, parent } in &dependency.imports {
                let found = defaults.at(&format!("{}.{child}", dependency.local_name()));
                let Some(table) = found.as_ref().and_then(Table::of) else { continue };
                // Helm shares an imported map with the subchart's values, unless it is empty.
                let table = if table.is_empty() { Table::default() } else { table };
                let keys = parent.rsplit('.').filter(|_| parent != ".");
                let placed = keys.fold(table, |inner, key| Table::from_iter([(key, inner.value())]));
                self.merger.fill(&imported, &placed, Nulls::Keep)?;
            }
        }
        // The imported maps are still shared with the subchart's values. The copy keeps the merge below from changing
        // those.
        chart.defaults = if imported.is_empty() { defaults } else { self.merger.copy(&defaults)? };
        self.merger.fill(&chart.defaults, &imported, Nulls::Keep)
    }

    /// The first condition that holds a `bool` decides. Failing that, a false tag disables, unless another is true.
    fn is_enabled(&mut self, dependency: &Dependency, values: &Table, prefix: &str) -> bool {
        let mut switch = |path: Path| {
            let value = path.iter().try_fold(values.value(), |value, key| Table::of(&value)?.get(key))?;
            let is_on = Any::new(&value).as_bool();
            if is_on.is_none() && !is_null(&value) {
                self.switches.push((path, value));
            }
            is_on
        };
        let by_conditions = dependency.conditions().find_map(|path| switch(keys(&format!("{prefix}{path}"))));
        let by_tags = || dependency.tags.iter().filter_map(|tag| switch(vec!["tags".to_owned(), tag.clone()])).max();
        by_conditions.or_else(by_tags).unwrap_or(true) || self.subcharts == Subcharts::All
    }
}

/// The keys of a path such as `a.b.c`.
pub fn keys(path: &str) -> Path {
    path.split('.').map(str::to_owned).collect()
}
