//! Decides which subcharts take part in a render, under which names, and with which defaults.

use precast::{Any, Value};
use precast_sprig::__chart::satisfies;

use crate::chart::{Contents, Dependency, Import, Loaded};
use crate::values::{Merger, Nulls, Table};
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

/// The tree of the charts that the user's `values` leave enabled, with `import-values` applied to their defaults.
pub fn resolve<'c>(chart: &'c Loaded, values: &Table, merger: &mut Merger) -> Result<Instance<'c>> {
    let contents = &chart.contents;
    let is_present = |name: &str| contents.subcharts.iter().any(|subchart| subchart.metadata.name == name);
    let listed = contents.metadata.dependencies.iter().flatten().map(|dependency| dependency.name.as_str());
    let missing = Vec::from_iter(listed.filter(|name| !is_present(name)));
    if !missing.is_empty() {
        return Err(Error::new(ErrorKind::Chart, format!("charts/ lacks these dependencies: {}", missing.join(", ")))
            .with_help("precast never reaches a repository; fetch them with `helm dependency build`"));
    }
    let mut resolver = Resolver { merger, copies: 0, copied_bytes: 0, max_bytes: chart.loader.max_bytes };
    let mut root = Instance::new(contents, &contents.metadata.name);
    resolver.select(&mut root, values, "")?;
    resolver.import(&mut root)?;
    Ok(root)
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
        let is_disabled = |name: &str| {
            listed.iter().any(|dependency| dependency.local_name() == name && !is_enabled(dependency, &values, prefix))
        };
        chart.subcharts.retain(|subchart| !is_disabled(subchart.name));
        chart.dependencies.retain(|dependency| is_enabled(dependency, &values, prefix));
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
}

/// The first condition that holds a `bool` decides. Failing that, a false tag disables, unless another is true.
fn is_enabled(dependency: &Dependency, values: &Table, prefix: &str) -> bool {
    let as_bool = |value: Option<Value>| Any::from(value?).as_bool();
    let by_tags = || {
        let tags = values.table("tags")?;
        dependency.tags.iter().filter_map(|tag| as_bool(tags.get(tag))).max()
    };
    dependency
        .conditions()
        .find_map(|path| as_bool(values.at(&format!("{prefix}{path}"))))
        .or_else(by_tags)
        .unwrap_or(true)
}
