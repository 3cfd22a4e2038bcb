//! Runs the analysis from every place at which a chart's templates can start.

use std::collections::HashMap;

use precast::{Check, Limits, Value};
use precast_parser::check::schema::{Examination, TypeGraph, TypeId};
use precast_parser::{Set, Source};

use super::mentions::Mentions;
use super::tree::{Node, Tree};
use super::{objects, types};
use crate::render::{empty_set, sources};
use crate::values::{Path, Table, items, written};

/// The most steps of the analysis for one chart. Each start also counts a step for every [`BYTES_PER_STEP`] of all the
/// templates, which it may have to copy.
const MOST_STEPS: usize = 200_000_000;
const BYTES_PER_STEP: usize = 64;

/// What the analysis found in a chart.
pub struct Survey {
    /// The templates. A source's label is its file's path.
    pub set: Set,
    /// The types of all the charts, and the functions. Resolving a probe needs `data` to be that of its [`Start`].
    pub types: TypeGraph,
    /// One for each start.
    pub entries: Vec<Entry>,
    /// The type of each chart's values.
    pub(super) values: Vec<TypeId>,
    pub(super) mentions: Mentions,
    steps: usize,
}

/// What is found from one start.
pub struct Entry {
    /// Where the analysis began.
    pub start: Start,
    /// Its findings, and the members that it reads.
    pub examination: Examination,
}

/// A template from which the analysis runs.
#[derive(Clone)]
pub struct Start {
    /// Its name in the set.
    pub name: String,
    /// The type of its dot.
    pub data: TypeId,
    /// The position of its chart in the tree.
    pub(super) chart: usize,
    pub(super) kind: StartKind,
}

impl Start {
    /// The start at a definition whose dot is unknown.
    pub fn helper(name: &str) -> Self {
        Self::new(name, 0, StartKind::Helper)
    }

    fn new(name: &str, chart: usize, kind: StartKind) -> Self {
        Self { name: name.to_owned(), data: TypeId::ANY, chart, kind }
    }
}

#[derive(Clone, PartialEq)]
pub(super) enum StartKind {
    /// A file that is rendered, whose dot is its chart's.
    Template,
    /// A helper that nothing calls by name, whose dot is unknown.
    Helper,
    /// A file that a template may give to `tpl`.
    File,
    /// The same for the string at this path of the values.
    Value(Path),
}

impl Survey {
    pub(super) fn new(tree: &Tree<'_>, has_notes: bool) -> Self {
        let empty = empty_set(Limits::DEFAULT);
        let (mut set, mut starts, mut owners) = (empty.set().clone(), Vec::new(), Vec::new());
        set.tolerate_mistakes();
        for source in sources(tree.root()) {
            let label = format!("{}{}", tree.charts[source.chart].chart.contents.folder, source.file);
            _ = set.parse(Source { label, ..Source::new(&source.name, source.text) });
            if !source.is_partial() {
                starts.push(Start::new(&source.name, source.chart, StartKind::Template));
            }
            owners.push((source.name, source.chart));
        }
        let mentions = Mentions::new(tree, &set);
        starts.extend(uncalled_helpers(tree, &set, &mentions, &owners.into_iter().collect()));

        // What is given to `tpl` may not be meant for Helm at all, so its mistakes must not become the set's.
        let mut texts = Texts { set: set.clone(), starts: Vec::new() };
        texts.add_all(tree);

        let mut types = objects::graph().with_functions(&empty).graph;
        let values = types::add_values(&mut types, tree, &mentions.assigned, has_notes);
        let dots = objects::add_dots(&mut types, tree, &values);
        types.data = dots[0];
        starts.iter_mut().filter(|it| it.kind == StartKind::Template).for_each(|it| it.data = dots[it.chart]);
        let mut survey = Self { set: set.clone(), types, entries: Vec::new(), values, mentions, steps: 0 };
        survey.run(&set, starts);
        survey.run(&texts.set, texts.starts);
        survey
    }

    /// Keeps the types, and has the entries of `starts` in `set` in place of its own.
    pub(super) fn run_again(&mut self, set: Set, starts: Vec<Start>) {
        (self.entries, self.steps) = (Vec::new(), 0);
        self.run(&set, starts);
        self.set = set;
    }

    fn run(&mut self, set: &Set, starts: Vec<Start>) {
        let size = set.sources().map(|source| source.text.len() + BYTES_PER_STEP).sum::<usize>() / BYTES_PER_STEP;
        let top = self.types.data;
        for start in starts {
            if self.is_cut_short() {
                break;
            }
            self.types.data = start.data;
            let examination = set.examine(&start.name, &self.types, Check::Warn);
            self.steps += size + examination.steps;
            self.entries.push(Entry { start, examination });
        }
        self.types.data = top;
    }

    /// Whether [`MOST_STEPS`] may have left some starts out.
    pub(super) fn is_cut_short(&self) -> bool {
        self.steps > MOST_STEPS
    }
}

/// The definitions that nothing calls by name, without those of the libraries among the subcharts. `owners` has the
/// chart of each file.
fn uncalled_helpers(tree: &Tree<'_>, set: &Set, mentions: &Mentions, owners: &HashMap<String, usize>) -> Vec<Start> {
    let start = |name: &str| {
        let chart = *owners.get(&set.get(name)?.definition()?.source.name)?;
        let is_own = chart == 0 || !tree.charts[chart].chart.contents.metadata.is_library();
        is_own.then(|| Start::new(name, chart, StartKind::Helper))
    };
    set.names()
        .filter(|name| !owners.contains_key(*name) && !mentions.called.contains(*name))
        .filter_map(start)
        .collect()
}

/// The templates, and with them the files and values that hold an action on `.Values`.
struct Texts {
    set: Set,
    starts: Vec<Start>,
}

impl Texts {
    fn add_all(&mut self, tree: &Tree<'_>) {
        for (chart, Node { chart: instance, .. }) in tree.charts.iter().enumerate() {
            let contents = instance.contents;
            let runs_files = contents.templates.values().any(|text| text.contains(".Files") && text.contains("tpl"));
            let files = contents.files.iter().filter(|(path, _)| runs_files && !is_for_people(path));
            for (path, text) in files.filter_map(|(path, bytes)| Some((path, str::from_utf8(bytes).ok()?))) {
                self.add(text, chart, || (format!("{}{path}", contents.folder), StartKind::File));
            }
        }
        self.add_strings(tree, &tree.values.value(), &mut Path::new());
    }

    fn add_strings(&mut self, tree: &Tree<'_>, value: &Value, path: &mut Path) {
        if let Some(text) = precast::Any::new(value).as_str() {
            let chart = tree.charts.iter().rposition(|node| path.starts_with(&node.prefix)).unwrap_or_default();
            return self.add(text, chart, || (written(path), StartKind::Value(path.clone())));
        }
        let entries =
            Table::of(value).into_iter().flat_map(|it| it.entries()).map(|(key, value)| (key.to_owned(), value));
        let items = items(value).into_iter().flatten().enumerate().map(|(index, item)| (format!("[{index}]"), item));
        for (key, part) in entries.chain(items) {
            path.push(key);
            self.add_strings(tree, &part, path);
            path.pop();
        }
    }

    fn add(&mut self, text: &str, chart: usize, describe: impl FnOnce() -> (String, StartKind)) {
        if text.contains("{{") && text.contains(".Values") {
            let (name, (label, kind)) = (format!("<source {}>", self.starts.len()), describe());
            _ = self.set.parse(Source { label, ..Source::new(&name, text) });
            self.starts.push(Start::new(&name, chart, kind));
        }
    }
}

/// Whether the file is a part of the manual or of the chart's own tests, which quote templates.
fn is_for_people(path: &str) -> bool {
    path.ends_with(".md")
        || path.ends_with(".gotmpl")
        || ["ci/", "docs/", "tests/"].iter().any(|it| path.starts_with(it))
}
