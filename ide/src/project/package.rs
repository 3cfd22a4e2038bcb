//! A file that a crate names in `template!`. Each such call is a page, with its own settings and types.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use precast_cargo::{Call, Cargo, Description, Loaded};
use precast_parser::check::schema::TypeGraph;
use precast_parser::{Diagnostic, Set, Settings, Source};

use super::{Page, Project, Stamp};
use crate::Workspace;

/// What cargo has told of a crate.
pub struct Package(Description);

impl Package {
    /// The folder of the crate that the file at `path` may belong to: the nearest around it, or else one of the editor's
    /// `folders`. Its manifest must name precast, so that no other project's build scripts are run.
    pub fn folder_for(path: &Path, folders: &[PathBuf]) -> Option<PathBuf> {
        let names_precast =
            |folder: &&Path| fs::read_to_string(folder.join("Cargo.toml")).is_ok_and(|text| text.contains("precast"));
        let is_in_chart = path.ancestors().any(|folder| folder.join("Chart.yaml").is_file());
        let around = path.ancestors().skip(1).chain(folders.iter().map(PathBuf::as_path));
        around.filter(|_| !is_in_chart).find(names_precast).map(Path::to_owned)
    }

    /// Runs cargo in `folder`, which may take minutes.
    ///
    /// # Errors
    ///
    /// If cargo cannot read the crate. One that does not compile is known in part, and has a [`Package::problem`].
    pub fn learn(folder: &Path) -> Result<Self, String> {
        Cargo::new(folder).describe(|_| ()).map(Self).map_err(|error| error.to_string())
    }

    /// Why it does not compile, if it does not. Its calls are then known, but perhaps not their types.
    pub fn problem(&self) -> Option<&str> {
        self.0.errors.first().map(|error| error.message.as_str())
    }

    /// The folders whose Rust files it was learned from.
    pub fn folders(&self) -> Vec<PathBuf> {
        self.0.folders.clone()
    }

    /// The state of the files under `folders` that the types depend on. A template's edit leaves it as it is.
    pub fn stamp(folders: &[PathBuf]) -> Stamp {
        Stamp::of(folders.to_vec(), |path| {
            path.extension().is_some_and(|it| it == "rs") || path.ends_with("Cargo.toml")
        })
    }
}

pub(super) struct InPackage<'w> {
    workspace: &'w Workspace,
    /// The calls that name the file. There is at least one.
    calls: Vec<&'w Call>,
}

pub(super) fn of<'w>(workspace: &'w Workspace, path: &Path) -> Option<InPackage<'w>> {
    let calls = Vec::from_iter(all_calls(workspace).filter(|call| call.paths().any(|named| named == path)));
    (!calls.is_empty()).then_some(InPackage { workspace, calls })
}

fn all_calls(workspace: &Workspace) -> impl Iterator<Item = &Call> {
    workspace.packages.values().flat_map(|package| &package.0.calls)
}

impl InPackage<'_> {
    /// The templates of `call` as the editor has them, each labelled with its path.
    fn load(&self, call: &Call, file: &Source) -> Loaded {
        call.load(|source, _| {
            let Some(path) = source.path.as_ref().and_then(|path| path.canonicalize().ok()) else { return };
            source.label = path.to_string_lossy().into_owned();
            if source.label == file.label {
                source.text.clone_from(&file.text);
            } else if let Some(text) = self.workspace.open.get(&path) {
                source.text = text.to_string();
            }
        })
    }
}

impl Project for InPackage<'_> {
    fn name(&self, path: &Path) -> String {
        let label = path.to_string_lossy().into_owned();
        let set = self.load(self.calls[0], &Source { label: label.clone(), ..Source::new("", "") }).set;
        set.sources().find(|source| source.label == label).map(|source| source.name.clone()).unwrap_or_default()
    }

    fn settings(&self) -> Settings {
        self.calls[0].settings().clone()
    }

    fn types(&self) -> Option<Arc<TypeGraph>> {
        Some(Arc::clone(&self.calls[0].types))
    }

    fn sets(&self, file: &Source) -> Vec<Set> {
        self.calls.iter().map(|call| self.load(call, file).set).collect()
    }

    fn related_sets(&self, file: &Source) -> Vec<Set> {
        let shared = HashSet::<PathBuf>::from_iter(self.calls.iter().flat_map(|call| call.paths()));
        let related = all_calls(self.workspace).filter(|call| call.paths().any(|path| shared.contains(&path)));
        related.map(|call| self.load(call, file).set).collect()
    }

    fn starts_at(&self, name: &str) -> bool {
        all_calls(self.workspace).any(|call| call.entry() == Some(name))
    }

    fn pages_reaching<'p>(&'p self, file: &'p Source, _: usize) -> Box<dyn Iterator<Item = Page> + 'p> {
        Box::new(self.calls.iter().map(|call| {
            let Loaded { set, entry, .. } = self.load(call, file);
            Page { set, entry, types: Arc::clone(&call.types) }
        }))
    }

    fn findings(&self, file: &Source) -> Vec<Diagnostic> {
        self.calls.iter().flat_map(|call| call.examine(&self.load(call, file), call.check()).diagnostics).collect()
    }
}
