//! Tells which of a chart's values a probe leads to.

use precast_parser::check::{Probe, ProbeId};

use super::survey::{Entry, StartKind};
use super::tree::Tree;
use crate::values::Path;

/// The step to each item or entry, which `range` takes.
pub const EACH: &str = "[]";
/// The step to some item or entry, which `index` takes with a computed key.
pub const SOME: &str = "[?]";

/// A place in the values.
pub struct ValuePath {
    /// The position in the tree of the chart whose `.Values` it starts from.
    pub chart: usize,
    pub keys: Path,
    /// Whether it was followed all the way from the dot. If not, `.Values` is read from something unknown, which is taken
    /// for the dot.
    pub is_certain: bool,
}

impl ValuePath {
    /// The same place in the top chart's values.
    pub fn absolute(&self, tree: &Tree<'_>) -> Path {
        [&tree.charts[self.chart].prefix[..], &self.keys].concat()
    }
}

impl Entry {
    /// The steps from the dot or from an unknown value to `probe`, and whether they start at the chart's dot.
    pub(super) fn steps(&self, probe: ProbeId) -> (Vec<&str>, bool) {
        let (probes, mut steps) = (&self.examination.probes, Vec::new());
        let mut probe = probes.get(probe);
        while let Some(from) = probe.start() {
            match probe {
                Probe::Member(_, name, _) | Probe::Entry(_, name) => steps.push(name.as_str()),
                Probe::Item(_) => steps.push(EACH),
                Probe::Element(_) | Probe::At(..) | Probe::Key(_) => steps.push(SOME),
                _ => {}
            }
            probe = probes.get(from);
        }
        steps.reverse();
        (steps, *probe == Probe::Data && self.start.kind == StartKind::Template)
    }

    /// The place that `probe` leads to, if that is in the values.
    pub(super) fn value_path(&self, tree: &Tree<'_>, probe: ProbeId) -> Option<ValuePath> {
        let ((steps, is_from_dot), mut chart) = (self.steps(probe), self.start.chart);
        let (before, after) = steps.split_at(steps.iter().position(|&step| step == "Values")?);
        let mut before = &before[before.iter().position(|&step| step == "Subcharts").unwrap_or(0)..];
        while let ["Subcharts", name, rest @ ..] = before {
            let prefix = [&tree.charts[chart].prefix[..], &[(*name).to_owned()]].concat();
            (chart, before) = (tree.charts.iter().position(|node| node.prefix == prefix)?, rest);
        }
        let keys = after[1..].iter().filter(|&&step| step != "AsMap").map(|&step| step.to_owned()).collect();
        let is_certain = is_from_dot && before.is_empty() && matches!(steps[0], "Values" | "Subcharts");
        Some(ValuePath { chart, keys, is_certain })
    }
}
