//! The charts that a check covers, with their values.

use std::collections::BTreeMap;

use precast::Diagnostic;

use crate::chart::Loaded;
use crate::dependencies::{self, Instance, Subcharts};
use crate::values::{Conflict, KeyPlace, Merger, Nulls, Path, Table};
use crate::{Result, Values};

/// A chart with all its subcharts, whether or not the values switch them on.
pub struct Tree<'t> {
    /// The charts in the order of [`Instance::walk`].
    pub charts: Vec<Node<'t>>,
    /// The user's values.
    pub given: &'t Values,
    /// The charts' own values, merged. A key whose default is null is kept.
    pub defaults: Table,
    /// The values that a render would have.
    pub values: Table,
    pub conflicts: BTreeMap<Path, Conflict>,
}

pub struct Node<'t> {
    pub chart: &'t Instance<'t>,
    /// Where its values are within the top chart's.
    pub prefix: Path,
}

impl Tree<'_> {
    /// Runs `work` on the tree of `chart` for the user's values.
    pub fn with<T>(chart: &Loaded, given: &Values, work: impl FnOnce(&Tree<'_>) -> T) -> Result<T> {
        let (mut merger, defaults, mut charts) = (Merger::default(), Table::default(), Vec::new());
        let (root, values) = dependencies::resolve(chart, &given.table, Subcharts::All, &mut merger)?;
        let conflicts = std::mem::take(&mut merger.conflicts);
        merger.apply_defaults(&root, &defaults, Nulls::Keep)?;
        add_nodes(&root, Path::new(), &mut charts);
        Ok(work(&Tree { charts, given, defaults, values, conflicts }))
    }

    pub fn root(&self) -> &Instance<'_> {
        self.charts[0].chart
    }

    /// The paths of the values of the dependencies that `charts/` lacks. Nothing is known of those.
    pub fn missing(&self) -> impl Iterator<Item = Path> {
        self.charts.iter().flat_map(|Node { chart, prefix }| {
            chart.contents.missing_dependencies().map(move |it| [prefix, &[it.local_name().to_owned()][..]].concat())
        })
    }

    /// `finding`, at the key which gives the value at `path`. It is `None` if a comment there silences it.
    pub fn at_key(&self, path: &[String], finding: Diagnostic) -> Option<Diagnostic> {
        // A subchart's global value may have been given further up.
        let global = path.iter().position(|key| key == "global").map(|start| &path[start..]);
        let candidates = || [path].into_iter().chain(global);
        let place = candidates().find_map(|path| self.given.origins.locate(path));
        match place.or_else(|| candidates().find_map(|path| self.locate_default(path))) {
            Some(KeyPlace { is_allowed: true, .. }) => None,
            place => Some(Diagnostic { location: place.map(|place| Box::new(place.location)), ..finding }),
        }
    }

    fn locate_default(&self, path: &[String]) -> Option<KeyPlace> {
        let locate = |node: &Node<'_>| node.chart.contents.defaults_file.locate(path.strip_prefix(&node.prefix[..])?);
        self.charts.iter().find_map(locate)
    }
}

fn add_nodes<'t>(chart: &'t Instance<'t>, prefix: Path, nodes: &mut Vec<Node<'t>>) {
    nodes.push(Node { chart, prefix: prefix.clone() });
    for subchart in &chart.subcharts {
        add_nodes(subchart, [&prefix[..], &[subchart.name.to_owned()]].concat(), nodes);
    }
}
