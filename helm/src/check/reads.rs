//! The findings in a chart's templates: those of the analysis, and those about the names of the values that they read.

use std::collections::{HashMap, HashSet};

use precast::{Any, Diagnostic, Value};
use precast_common::{Code, Span, slip_of};
use precast_parser::check::{ProbeId, Read};

use super::paths::ValuePath;
use super::survey::{Entry, StartKind, Survey};
use super::tree::Tree;
use super::types;
use crate::values::{Table, is_null, written};

/// The most findings about names. Locating each reads its source.
const MOST_FINDINGS: usize = 1000;

/// The findings of all the templates, in the order of their files' paths and of their lines.
pub fn findings(tree: &Tree<'_>, survey: &Survey) -> Vec<Diagnostic> {
    let lacks_charts = tree.missing().next().is_some();
    let is_sound = |finding: &&Diagnostic| match finding.code {
        // Every number in a values file is a float, and charts hand them to `add` all the time.
        Code::EmptyEntry | Code::LossyNumber => false,
        Code::UnknownTemplate => !lacks_charts,
        _ => true,
    };
    let own = survey.entries.iter().filter(|it| matches!(it.start.kind, StartKind::Template | StartKind::Helper));
    let analysed = own.flat_map(|entry| &entry.examination.diagnostics).chain(survey.set.mistakes());
    let mut found = Vec::from_iter(analysed.filter(is_sound).cloned());
    found.extend(Judge { tree, survey, missing: tree.missing().collect() }.findings());
    found.extend(gaps(tree, survey));

    let place = |finding: &Diagnostic| (finding.file().map(str::to_owned), finding.range().map(|range| range.start));
    found.sort_by_cached_key(|finding| (place(finding), finding.code()));
    found.dedup_by(|one, other| one.code == other.code && place(one) == place(other));
    found
}

/// A warning for each part of the chart that could not be checked.
fn gaps(tree: &Tree<'_>, survey: &Survey) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for contents in tree.charts.iter().map(|node| node.chart.contents) {
        let missing = Vec::from_iter(contents.missing_dependencies().map(|dependency| dependency.name.as_str()));
        let place = contents.metadata_file.locate(&["dependencies".to_owned()]);
        if !missing.is_empty() && place.as_ref().is_none_or(|place| !place.is_allowed) {
            let message = format!("charts/ lacks these dependencies: {}", missing.join(", "));
            let help =
                "fetch them with `helm dependency build`; until then, no name of a template is checked".to_owned();
            let location = place.map(|place| Box::new(place.location));
            found.push(Diagnostic { location, ..Diagnostic::new(Code::MissingDependency, message).with_help(help) });
        }
    }
    let too_large = || Diagnostic::new(Code::Limit, "the chart is too large to be checked in full");
    found.extend(survey.is_cut_short().then(too_large));
    found
}

struct Judge<'j> {
    tree: &'j Tree<'j>,
    survey: &'j Survey,
    /// The paths below which nothing is known.
    missing: Vec<Vec<String>>,
}

/// What one read comes to for one caller.
enum Verdict {
    /// The name is that of a value, so it is right whatever the other callers pass.
    Listed,
    Slip(Diagnostic),
    Unclear,
}

impl Judge<'_> {
    fn findings(&self) -> Vec<Diagnostic> {
        let mut slips = HashMap::<(&str, Span), Option<_>>::new();
        let (mut orphans, mut seen) = (Vec::new(), HashSet::new());
        for entry in &self.survey.entries {
            for read in &entry.examination.reads {
                let place = (read.source.label.as_str(), read.span);
                match self.spelling(entry, read) {
                    Verdict::Listed => _ = slips.insert(place, None),
                    Verdict::Slip(finding) => _ = slips.entry(place).or_insert(Some((entry, read, finding))),
                    Verdict::Unclear => {}
                }
                // One missing parent is one mistake in a file, however many of its keys are read.
                if let Some((parent, finding)) = self.missing_parent(entry, read)
                    && seen.insert((place.0, parent))
                {
                    orphans.push((entry, read, finding));
                }
            }
        }
        let mut slips = Vec::from_iter(slips.into_values().flatten());
        slips.sort_by_key(|(_, read, _)| (&read.source.label, read.span.start));
        let allowances = self.survey.set.allowances();
        let located = |(entry, read, finding): (&Entry, &Read, Diagnostic)| match &entry.start.kind {
            StartKind::Value(path) if read.source.name.starts_with('<') => self.tree.at_key(path, finding),
            _ => Some(finding.at(&read.source, read.span)).filter(|finding| !allowances.silence(finding)),
        };
        slips.into_iter().chain(orphans).take(MOST_FINDINGS).filter_map(located).collect()
    }

    fn spelling(&self, entry: &Entry, read: &Read) -> Verdict {
        let mut verdict = Verdict::Unclear;
        for path in read.receivers.iter().filter_map(|&receiver| entry.value_path(self.tree, receiver)) {
            match self.slip(&path, &read.name) {
                Verdict::Listed => return Verdict::Listed,
                slip @ Verdict::Slip(_) => verdict = slip,
                Verdict::Unclear => {}
            }
        }
        let may_be_dict = || read.values.len() > 1 && self.survey.mentions.made.contains(&read.name);
        if read.keys.contains(&read.name) || may_be_dict() { Verdict::Listed } else { verdict }
    }

    /// Judges the key `name` of the map at `path`.
    fn slip(&self, path: &ValuePath, name: &str) -> Verdict {
        let Survey { types, values, mentions, .. } = self.survey;
        let map = types::at(types, values[path.chart], &path.keys);
        let keys = Vec::from_iter(types::keys(types, map).map(|key| key.name.as_str()));
        if keys.contains(&name) || mentions.documented.contains(name) || mentions.assigned.contains(name) {
            return Verdict::Listed;
        }
        slip_of(name, keys).map_or(Verdict::Unclear, |meant| {
            let message = format!("`{}` has no key `{name}`, but has `{meant}`", shown(&path.keys));
            Verdict::Slip(Diagnostic::new(Code::MisspeltValue, message).with_respelling(name, meant))
        })
    }

    /// The finding for a read that fails because its receiver is not there, with that receiver as it is written.
    fn missing_parent(&self, entry: &Entry, read: &Read) -> Option<(String, Diagnostic)> {
        let (&[receiver], true) = (&read.receivers[..], read.fails_on_nil && !read.is_guarded) else { return None };
        let parent = self.absent_value(entry, receiver).or_else(|| self.absent_object(entry, receiver))?;
        // A value that is absent or empty by default is one that the user supplies, and what else comes with it is unknown.
        if read.guards.iter().any(|&guard| self.is_supplied(entry, guard)) {
            return None;
        }
        let message = format!("`{parent}` is not set and nothing guards it, so reading `.{}` fails", read.name);
        let help = format!("give it a default, test for it with `if` or `with`, or write `({parent}).{}`", read.name);
        Some((parent, Diagnostic::new(Code::MissingParent, message).with_help(help)))
    }

    /// The value at `probe` as it is written, if it is a key that a map of the values lacks.
    fn absent_value(&self, entry: &Entry, probe: ProbeId) -> Option<String> {
        let path = entry.value_path(self.tree, probe).filter(|path| path.is_certain)?;
        let (absolute, (name, keys)) = (path.absolute(self.tree), path.keys.split_last()?);
        let map = Table::of(&self.value_at(&absolute[..absolute.len() - 1])?)?;
        let is_slip = || matches!(self.slip(&ValuePath { keys: keys.to_vec(), ..path }, name), Verdict::Slip(_));
        let is_unknown = name.starts_with('[')
            || self.survey.mentions.assigned.contains(name)
            || self.missing.iter().any(|missing| absolute.starts_with(missing));
        (map.get(name).is_none_or(|value| is_null(&value)) && !is_unknown && !is_slip()).then(|| shown(&path.keys))
    }

    /// The same for a key that the chart's dot lacks, such as `.Value`.
    fn absent_object(&self, entry: &Entry, probe: ProbeId) -> Option<String> {
        let (steps, true) = entry.steps(probe) else { return None };
        let (&[name], Survey { types, mentions, .. }) = (&steps[..], self.survey) else { return None };
        let known = Vec::from_iter(types.members(entry.start.data).iter().map(|member| member.name.as_str()));
        let is_known = known.contains(&name) || mentions.assigned.contains(name) || mentions.made.contains(name);
        (!is_known && !name.starts_with('[') && slip_of(name, known).is_none()).then(|| format!(".{name}"))
    }

    fn is_supplied(&self, entry: &Entry, guard: ProbeId) -> bool {
        let is_blank = |value: Value| Any::new(&value).as_bool().is_none() && !Any::new(&value).is_true();
        entry
            .value_path(self.tree, guard)
            .is_none_or(|path| self.value_at(&path.absolute(self.tree)).is_none_or(is_blank))
    }

    fn value_at(&self, path: &[String]) -> Option<Value> {
        path.iter().try_fold(self.tree.values.value(), |value, key| Table::of(&value)?.get(key))
    }
}

/// The value at `keys` as a template would write it.
fn shown(keys: &[String]) -> String {
    written(&[&[".Values".to_owned()], keys].concat())
}
