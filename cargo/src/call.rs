//! One `template!`, with all that is needed to check it again and again without cargo.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use precast_codegen::describing;
use precast_common::{Check, Code};
use precast_parser::check::schema::{Examination, Origin, TypeGraph};
use precast_parser::package::Input;
use precast_parser::{Diagnostic, Set, Settings, Source};

use crate::notes::{CallNote, Notes};
use crate::outline::Outline;
use crate::workspace::Workspace;
use crate::{Error, types};

/// A `template!` or a `Render`.
#[derive(Clone, Debug)]
pub struct Call {
    /// The folder of its package, where its paths start.
    pub package: PathBuf,
    /// Its data and its functions.
    pub types: Arc<TypeGraph>,
    /// Whether rustc got as far as its types. If not, the data is unknown, and a function has only its plain types.
    pub is_typed: bool,
    arguments: describing::Call,
    /// Where each of its inputs is written.
    origins: Vec<Option<Origin>>,
}

/// A call's templates as they are now.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// As much of them as could be read and understood.
    pub set: Set,
    /// The template that a render starts at.
    pub entry: String,
    /// The inputs that could not be read, each with where it is written.
    pub unread: Vec<(Diagnostic, Option<Origin>)>,
}

impl Call {
    /// Its options, and the signatures of its functions.
    pub fn settings(&self) -> &Settings {
        &self.arguments.settings
    }

    /// Its option `check`.
    pub fn check(&self) -> Check {
        self.arguments.check
    }

    /// Its option `entry`.
    pub fn entry(&self) -> Option<&str> {
        self.arguments.entry.as_deref()
    }

    /// The files that it names now, without links.
    pub fn paths(&self) -> impl Iterator<Item = PathBuf> {
        self.inputs().flat_map(|input| input.0.paths(&self.package)).filter_map(|path| path.canonicalize().ok())
    }

    /// Its files, globs and sources, each with where it is written.
    fn inputs(&self) -> impl Iterator<Item = (Input<'_>, Option<&Origin>)> {
        let origins = (0..).map(|position| self.origins.get(position).and_then(Option::as_ref));
        self.arguments.sources.iter().map(|source| source.input()).zip(origins)
    }

    /// Where its last input is written, which is the page's own if others are shared.
    pub fn origin(&self) -> Option<&Origin> {
        self.origins.last()?.as_ref()
    }

    /// Reads and parses its files. `edit` may first change each source, to give it unsaved text or another label, and is
    /// told where the input is written that the source comes from.
    pub fn load(&self, mut edit: impl FnMut(&mut Source, Option<&Origin>)) -> Loaded {
        let (mut set, mut unread) = (Set::new(self.settings().clone()), Vec::new());
        set.tolerate_mistakes();
        for (input, origin) in self.inputs() {
            let first = set.sources().count();
            let added = input.load(&self.package, set.settings.name_by).and_then(|sources| {
                sources.into_iter().try_for_each(|mut source| {
                    edit(&mut source, origin);
                    set.parse_file(source)
                })
            });
            unread.extend(added.err().map(|diagnostic| (diagnostic, origin.cloned())));
            set.end_glob(first);
        }
        let first = || Some(set.sources().next()?.name.clone());
        Loaded { entry: self.arguments.entry.clone().or_else(first).unwrap_or_default(), set, unread }
    }

    /// All that a build would find in `loaded`, at the level `check`.
    pub fn examine(&self, loaded: &Loaded, check: Check) -> Examination {
        // Without one of its files, the set would seem to lack the templates in it.
        if !loaded.unread.is_empty() {
            return Examination { diagnostics: loaded.set.mistakes().to_vec(), ..Examination::default() };
        }
        let mut found = loaded.set.examine(&loaded.entry, &self.types, check);
        found.diagnostics.retain(|diagnostic| diagnostic.code != Code::EmptyEntry || self.arguments.entry.is_none());
        found
    }
}

impl Notes {
    /// The calls in the packages of `workspace`, each once, although a library is compiled again for its tests.
    pub fn calls_in(&self, workspace: &Workspace) -> Result<Vec<Call>, Error> {
        fn written(note: &CallNote) -> impl Ord {
            (&note.package, note.origins.last(), &note.invocation)
        }
        let is_chosen = |folder: &Path| workspace.packages.iter().any(|package| package.folder() == folder);
        let mut notes = Vec::from_iter(self.calls.iter().filter(|note| is_chosen(&note.package)));
        notes.sort_by_key(|note| written(note));
        let mut calls = Vec::new();
        // A macro may also make several calls from the same tokens, for different types.
        for alike in notes.chunk_by(|one, other| written(one) == written(other)) {
            let mut alike = alike.iter().map(|note| self.call(note)).collect::<Result<Vec<_>, _>>()?;
            if alike.iter().any(|call| call.is_typed) {
                alike.retain(|call| call.is_typed);
            }
            let mut keyed = Vec::from_iter(alike.into_iter().map(|call| (format!("{:?}", call.types), call)));
            keyed.sort_by(|one, other| one.0.cmp(&other.0));
            keyed.dedup_by(|one, other| one.0 == other.0);
            calls.extend(keyed.into_iter().map(|keyed| keyed.1));
        }
        Ok(calls)
    }

    fn call(&self, note: &CallNote) -> Result<Call, Error> {
        let arguments = describing::Call::read(&note.invocation, &note.answers).map_err(|error| {
            Error(format!("cannot read `template!({})`, which may need a later precast: {error}", note.invocation))
        })?;
        let shown = self.data.get(&note.number);
        Ok(Call {
            package: note.package.clone(),
            types: types::graph(self, &arguments, shown.unwrap_or(&Outline::default())).into(),
            is_typed: shown.is_some(),
            origins: note.origins.iter().map(|origin| origin.as_ref().map(Into::into)).collect(),
            arguments,
        })
    }
}
