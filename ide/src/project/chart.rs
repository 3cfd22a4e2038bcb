//! A template of a Helm chart.
//!
//! Checking a whole chart takes too long for a keystroke. So it is surveyed as it is saved, and after an edit the
//! analysis runs again only from the edited file and from a few callers of each helper in it.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use precast_helm::{Chart, Limits, Loader, Release, Start, Survey};
use precast_parser::check::schema::{TypeGraph, TypeId};
use precast_parser::{Diagnostic, Set, Settings, Source};

use super::{Batches, MOST_STARTS, Page, Project, Stamp, around, defined_in};
use crate::{Workspace, distinct};

/// The name and text of each template that differs from its file.
type Unsaved = Vec<(String, Arc<str>)>;

/// How many of a helper's callers are followed after an edit.
const FOLLOWED_CALLERS: usize = 2;
/// A render's budget, so that a template which never ends cannot hold up the editor.
const RENDER_STEPS: u64 = 20_000_000;
const RENDER_BYTES: u64 = 256 << 20;

/// What is known of a chart as it is saved.
pub(crate) struct Surveyed {
    /// What it was loaded from: the files on disk, and those that only the editor has.
    state: RefCell<(Stamp, Unsaved)>,
    chart: Chart,
    findings: Vec<Diagnostic>,
    set: Set,
    starts: Vec<Start>,
    /// For each definition, the positions of the starts that reach it with the least work.
    callers: HashMap<String, Vec<usize>>,
    /// The types, for each dot that a start has had.
    graphs: RefCell<HashMap<TypeId, Arc<TypeGraph>>>,
    survey: RefCell<Survey>,
}

pub(super) struct InChart<'w> {
    workspace: &'w Workspace,
    folder: PathBuf,
    surveyed: Rc<Surveyed>,
}

/// The chart that has `path` among its files, unless it has never loaded. For a subchart that is the outermost one.
pub(super) fn of<'w>(workspace: &'w Workspace, path: &Path) -> Option<InChart<'w>> {
    let is_chart = |folder: &&Path| folder.join("Chart.yaml").is_file();
    let mut folder = path.ancestors().skip(1).find(is_chart)?;
    while let Some(outer) = folder.parent().filter(|it| it.ends_with("charts")).and_then(Path::parent).filter(is_chart)
    {
        folder = outer;
    }
    // A template's edits are laid over the survey. Only one that has never been saved must be in it.
    let unsaved = unsaved(workspace, folder).filter_map(|(name, text)| match name.contains("templates/") {
        true => (!folder.join(&name).exists()).then(|| (name, "".into())),
        false => Some((name, text)),
    });
    let state = (Stamp::of(vec![folder.to_owned()], |_| true), unsaved.collect());
    let mut charts = workspace.charts.borrow_mut();
    if charts.get(folder).is_none_or(|known| *known.state.borrow() != state) {
        match Surveyed::new(folder, state.clone()) {
            Ok(surveyed) => _ = charts.insert(folder.to_owned(), Rc::new(surveyed)),
            Err(_) => _ = charts.get(folder)?.state.replace(state),
        }
    }
    Some(InChart { workspace, folder: folder.to_owned(), surveyed: Rc::clone(charts.get(folder)?) })
}

/// The open files of the chart in `folder`, by their paths within it.
fn unsaved(workspace: &Workspace, folder: &Path) -> impl Iterator<Item = (String, Arc<str>)> {
    workspace.open.iter().filter_map(move |(path, text)| Some((within(folder, path)?, Arc::clone(text))))
}

fn within(folder: &Path, path: &Path) -> Option<String> {
    Some(path.strip_prefix(folder).ok()?.to_str()?.replace('\\', "/"))
}

/// The name of each template that `file` defines, with its text up to the next one.
fn texts_of_definitions<'s>(set: &'s Set, file: &'s Source) -> Vec<(&'s str, &'s str)> {
    let defined = defined_in(set, file);
    let ends = defined.iter().skip(1).map(|&(start, _)| start).chain([file.text.len()]);
    defined
        .iter()
        .zip(ends)
        .map(|(&(start, name), end)| (name, file.text.get(start..end).unwrap_or_default()))
        .collect()
}

fn load(folder: &Path, unsaved: &[(String, Arc<str>)]) -> precast_helm::Result<Chart> {
    let unsaved = Vec::from_iter(unsaved.iter().map(|(name, text)| (name.as_str(), &**text)));
    // The user has opened the chart, and its output goes to nobody else.
    Loader::new().follow_outside_links(true).load_edited(folder, &unsaved)
}

impl Surveyed {
    fn new(folder: &Path, state: (Stamp, Unsaved)) -> precast_helm::Result<Self> {
        let chart = load(folder, &state.1)?;
        let (findings, mut survey) = chart.survey()?;
        let (mut starts, mut callers) = (Vec::new(), HashMap::<_, Vec<_>>::new());
        survey.entries.sort_by_key(|entry| entry.examination.steps);
        for entry in survey.entries.drain(..).filter(|entry| survey.set.get(&entry.start.name).is_some()) {
            for name in entry.examination.reached {
                let known = callers.entry(name).or_default();
                known.extend(
                    (known.len() < FOLLOWED_CALLERS && entry.start.data != TypeId::ANY).then_some(starts.len()),
                );
            }
            starts.push(entry.start);
        }
        let (state, set, graphs) = (state.into(), survey.set.clone(), RefCell::default());
        Ok(Self { state, chart, findings, set, starts, callers, graphs, survey: survey.into() })
    }

    fn source(&self, path: &Path) -> Option<&Source> {
        self.set.sources().find(|source| Path::new(&source.label) == path)
    }

    fn graph(&self, data: TypeId) -> Arc<TypeGraph> {
        let made = || {
            let mut graph = self.survey.borrow().types.clone();
            graph.data = data;
            Arc::new(graph)
        };
        Arc::clone(self.graphs.borrow_mut().entry(data).or_insert_with(made))
    }
}

impl InChart<'_> {
    /// The templates as the editor has them, or `None` if that is as they are saved.
    fn edited(&self, file: &Source) -> Option<Set> {
        let text = |saved: &Source| match saved.label == file.label {
            true => Some(&*file.text),
            false => self.workspace.open.get(Path::new(&saved.label)).map(|text| &**text),
        };
        let (set, edit) = (&self.surveyed.set, |saved: &Source| text(saved).filter(|&text| text != saved.text));
        set.sources().any(|saved| edit(saved).is_some()).then(|| set.edited(edit))
    }

    fn set(&self, file: &Source) -> Set {
        self.edited(file).unwrap_or_else(|| self.surveyed.set.clone())
    }

    fn callers(&self, name: &str) -> impl Iterator<Item = &Start> {
        self.surveyed.callers.get(name).into_iter().flatten().map(|&position| &self.surveyed.starts[position])
    }

    /// The start of a template of the same chart as `file`.
    fn neighbour(&self, file: &Source) -> Option<&Start> {
        let folder = file.name.rsplit_once("/templates/")?.0;
        self.surveyed.starts.iter().find(|it| it.name.rsplit_once("/templates/").is_some_and(|it| it.0 == folder))
    }
}

impl Project for InChart<'_> {
    fn name(&self, path: &Path) -> String {
        self.surveyed.source(path).map(|source| source.name.clone()).unwrap_or_default()
    }

    fn settings(&self) -> Settings {
        self.surveyed.set.settings.clone()
    }

    fn types(&self) -> Option<Arc<TypeGraph>> {
        Some(self.surveyed.graph(self.surveyed.survey.borrow().types.data))
    }

    fn sets(&self, file: &Source) -> Vec<Set> {
        vec![self.set(file)]
    }

    fn pages_reaching<'p>(&'p self, file: &'p Source, offset: usize) -> Box<dyn Iterator<Item = Page> + 'p> {
        let set = self.set(file);
        let names = around(&set, file, offset);
        let called = names.iter().flat_map(|name| self.callers(name)).map(|start| (start.name.clone(), start.data));
        let mut starts = distinct(called);
        // A helper that nothing calls yet is most likely to get the chart's dot.
        let uncalled = names.first().filter(|&&name| self.callers(name).next().is_none());
        starts.extend(
            uncalled
                .zip(self.neighbour(file).or(self.surveyed.starts.first()))
                .map(|(&name, start)| (name.to_owned(), start.data)),
        );
        Box::new(starts.into_iter().map(move |(entry, data)| Page {
            set: set.clone(),
            entry,
            types: self.surveyed.graph(data),
        }))
    }

    fn findings<'p>(&'p self, file: &'p Source) -> Batches<'p> {
        let saved = self.surveyed.source(Path::new(&file.label));
        let Some((set, saved)) = self.edited(file).zip(saved) else {
            return Box::new([self.surveyed.findings.clone()].into_iter());
        };
        let unchanged = HashSet::<_>::from_iter(texts_of_definitions(&self.surveyed.set, saved));
        let mut defined = texts_of_definitions(&set, file);
        defined.sort_by_key(|definition| unchanged.contains(definition));
        let mut starts = Vec::<Start>::new();
        for (name, _) in defined.into_iter().take(MOST_STARTS) {
            let callers = Vec::from_iter(self.callers(name).cloned());
            for start in if callers.is_empty() { vec![Start::helper(name)] } else { callers } {
                if starts.iter().all(|known| known.name != start.name) {
                    starts.push(start);
                }
            }
        }
        let batches = Vec::from_iter(starts.chunks(FOLLOWED_CALLERS).map(<[Start]>::to_vec));
        Box::new(batches.into_iter().map(move |starts| {
            self.surveyed.chart.review(&mut self.surveyed.survey.borrow_mut(), set.clone(), starts).unwrap_or_default()
        }))
    }

    fn rendered(&self, file: &Source) -> Result<String, String> {
        let mut limits = Limits::DEFAULT;
        (limits.steps, limits.bytes) = (Some(RENDER_STEPS), Some(RENDER_BYTES));
        let chart = load(&self.folder, &Vec::from_iter(unsaved(self.workspace, &self.folder)));
        let release = Release::new("release-name").limits(limits);
        let mut rendered = chart.and_then(|chart| chart.render(&release)).map_err(|error| format!("{error:#}"))?;
        if file.name.ends_with("/templates/NOTES.txt") && !file.name.contains("/charts/") {
            return Ok(rendered.notes().unwrap_or_default().to_owned());
        }
        rendered.retain(|manifest| manifest.source() == file.name);
        Ok(rendered.manifests().iter().map(ToString::to_string).collect())
    }
}
