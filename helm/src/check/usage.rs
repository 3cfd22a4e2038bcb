//! Gathers which values the templates read.

use std::collections::BTreeMap;

use precast::Value;

use super::paths::{EACH, SOME, ValuePath};
use super::survey::Survey;
use super::tree::{Node, Tree};
use crate::dependencies::keys;
use crate::values::{Path, Table, items};

/// What is read of one value.
#[derive(Default)]
pub struct Usage {
    parts: BTreeMap<String, Usage>,
    /// Whether it is used as a whole, as `toYaml` uses it.
    is_whole: bool,
}

/// A key that nothing reads.
pub struct Unread<'u> {
    pub path: Path,
    /// The keys beside it that are read.
    pub siblings: Vec<&'u str>,
    /// Whether a key is computed somewhere on the way to it, so that it may be read after all.
    pub is_doubtful: bool,
}

impl Usage {
    /// What is read of the top chart's values, by any template and by Helm itself.
    pub fn new(tree: &Tree<'_>, survey: &Survey) -> Self {
        let mut usage = Self::default();
        for entry in &survey.entries {
            let reads = entry.examination.probes.ids().map(|probe| (probe, false));
            for (probe, is_whole) in reads.chain(entry.examination.wholes.iter().map(|&probe| (probe, true))) {
                // Charts hand all of `.Values` to `tpl` or `merge`, and then read it by name all the same.
                if let Some(path) = entry.value_path(tree, probe).filter(|path| !path.keys.is_empty()) {
                    usage.add_read(tree, &path, is_whole);
                }
            }
        }
        for Node { chart, prefix } in &tree.charts {
            for dependency in chart.contents.metadata.dependencies.iter().flatten() {
                let imports = dependency.imports.iter().map(|it| format!("{}.{}", dependency.local_name(), it.child));
                for path in dependency.conditions().map(str::to_owned).chain(imports) {
                    usage.add(prefix.iter().chain(&keys(&path))).is_whole = true;
                }
                dependency.tags.iter().for_each(|tag| _ = usage.add(&["tags".to_owned(), tag.clone()]));
            }
        }
        for path in tree.missing().flat_map(|path| [path, vec!["global".to_owned()]]) {
            usage.add(&path).is_whole = true;
        }
        usage
    }

    fn add_read(&mut self, tree: &Tree<'_>, path: &ValuePath, is_whole: bool) {
        let prefix = &tree.charts[path.chart].prefix;
        // A global value may be given to the chart that reads it, or to any above it.
        let shortest = if path.keys[0] == "global" { 0 } else { prefix.len() };
        for length in shortest..=prefix.len() {
            self.add(prefix[..length].iter().chain(&path.keys)).is_whole |= is_whole;
        }
    }

    fn add<'p>(&mut self, path: impl IntoIterator<Item = &'p String>) -> &mut Self {
        path.into_iter().fold(self, |usage, step| usage.parts.entry(step.clone()).or_default())
    }

    /// The outermost keys of `values` that are not read.
    pub fn unread(&self, values: &Table) -> Vec<Unread<'_>> {
        let mut found = Vec::new();
        add_unread(&values.value(), &[(self, true)], &mut Path::new(), &mut found);
        found
    }

    /// Whether all of the value counts as read. One of which no part is named does.
    fn covers_all(&self) -> bool {
        self.is_whole || self.parts.is_empty()
    }
}

/// `usages` are those that may apply to `value`, each with whether it surely does.
fn add_unread<'u>(value: &Value, usages: &[(&'u Usage, bool)], path: &mut Path, found: &mut Vec<Unread<'u>>) {
    if !path.is_empty() && usages.iter().any(|&(usage, is_sure)| is_sure && usage.covers_all()) {
        return;
    }
    let entries = Table::of(value).into_iter().flat_map(|it| it.entries()).map(|(key, value)| (key.to_owned(), value));
    let items = items(value).into_iter().flatten().enumerate().map(|(index, item)| (format!("[{index}]"), item));
    for (key, part) in entries.chain(items) {
        let mut inner = Vec::new();
        for &(usage, is_sure) in usages {
            let step = |name: &str, is_sure| usage.parts.get(name).map(|usage| (usage, is_sure));
            let is_item = key.starts_with('[');
            inner.extend(
                [step(&key, is_sure), step(EACH, is_sure), step(SOME, is_sure && is_item)].into_iter().flatten(),
            );
            inner.extend((!path.is_empty() && usage.covers_all()).then_some((usage, false)));
        }
        path.push(key);
        if inner.iter().any(|&(_, is_sure)| is_sure) {
            add_unread(&part, &inner, path, found);
        } else {
            let sure = usages.iter().filter(|&&(_, is_sure)| is_sure);
            let siblings = sure.flat_map(|(usage, _)| usage.parts.keys()).map(String::as_str).collect();
            found.push(Unread { path: path.clone(), siblings, is_doubtful: !inner.is_empty() });
        }
        path.pop();
    }
}
