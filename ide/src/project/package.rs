//! A file that a crate names in `template!`. Each such call is a page, with its own settings and types.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use precast_cargo::{Call, Cargo, Description, Loaded};
use precast_parser::check::schema::TypeGraph;
use precast_parser::{Set, Settings, Source};

use super::{Batches, Page, Project, Stamp, around, defined_in};
use crate::Workspace;

/// Of the pages that share a file, this many are checked at a time, and are asked about a place in it.
const PAGES_AT_ONCE: usize = 3;

/// What cargo has told of a crate.
pub struct Package {
    description: Description,
    /// For each file that has been asked about, the positions of the calls that name it. Expanding all globs is slow.
    naming: RefCell<HashMap<PathBuf, Vec<usize>>>,
    /// For each call, the templates that it reached when it was last checked.
    reached: Vec<RefCell<Option<HashSet<String>>>>,
}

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
        let description = Cargo::new(folder).describe(|_| ()).map_err(|error| error.to_string())?;
        let reached = vec![RefCell::default(); description.calls.len()];
        Ok(Self { description, naming: RefCell::default(), reached })
    }

    /// Why it does not compile, if it does not. Its calls are then known, but perhaps not their types.
    pub fn problem(&self) -> Option<&str> {
        self.description.errors.first().map(|error| error.message.as_str())
    }

    /// The folders whose Rust files it was learned from.
    pub fn folders(&self) -> Vec<PathBuf> {
        self.description.folders.clone()
    }

    /// The state of the files under `folders` that the types depend on. A template's edit leaves it as it is.
    pub fn stamp(folders: &[PathBuf]) -> Stamp {
        Stamp::of(folders.to_vec(), |path| {
            path.extension().is_some_and(|it| it == "rs") || path.ends_with("Cargo.toml")
        })
    }

    fn uses_of(&self, path: &Path) -> Vec<Use<'_>> {
        let (calls, mut naming) = (&self.description.calls, self.naming.borrow_mut());
        let positions = naming.entry(path.to_owned()).or_default();
        // A glob finds a new file only once it is saved.
        if positions.is_empty() {
            positions.extend((0..calls.len()).filter(|&position| calls[position].paths().any(|named| named == path)));
        }
        positions.iter().map(|&position| Use { call: &calls[position], reached: &self.reached[position] }).collect()
    }
}

/// A call that names a file.
#[derive(Clone, Copy)]
struct Use<'w> {
    call: &'w Call,
    reached: &'w RefCell<Option<HashSet<String>>>,
}

pub(super) struct InPackage<'w> {
    workspace: &'w Workspace,
    /// There is at least one.
    uses: Vec<Use<'w>>,
}

pub(super) fn of<'w>(workspace: &'w Workspace, path: &Path) -> Option<InPackage<'w>> {
    let uses = Vec::from_iter(workspace.packages.values().flat_map(|package| package.uses_of(path)));
    (!uses.is_empty()).then_some(InPackage { workspace, uses })
}

fn all_calls(workspace: &Workspace) -> impl Iterator<Item = &Call> {
    workspace.packages.values().flat_map(|package| &package.description.calls)
}

impl<'w> InPackage<'w> {
    /// The uses, with those first that last reached one of the templates which `pick` chooses from the file's set.
    fn likeliest(&self, file: &Source, pick: impl FnOnce(&Set) -> Vec<&str>) -> Vec<Use<'w>> {
        let mut uses = self.uses.clone();
        if uses.len() > PAGES_AT_ONCE {
            let set = self.load(uses[0].call, file).set;
            let names = pick(&set);
            let misses = |reached: &HashSet<String>| !names.iter().any(|&name| reached.contains(name));
            uses.sort_by_cached_key(|it| {
                it.reached.borrow().as_ref().map_or(1, |reached| 2 * u8::from(misses(reached)))
            });
        }
        uses
    }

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
        let set = self.load(self.uses[0].call, &Source { label: label.clone(), ..Source::new("", "") }).set;
        set.sources().find(|source| source.label == label).map(|source| source.name.clone()).unwrap_or_default()
    }

    fn settings(&self) -> Settings {
        self.uses[0].call.settings().clone()
    }

    fn types(&self) -> Option<Arc<TypeGraph>> {
        Some(Arc::clone(&self.uses[0].call.types))
    }

    fn sets(&self, file: &Source) -> Vec<Set> {
        self.uses.iter().map(|it| self.load(it.call, file).set).collect()
    }

    fn related_sets(&self, file: &Source) -> Vec<Set> {
        let shared = HashSet::<PathBuf>::from_iter(self.uses.iter().flat_map(|it| it.call.paths()));
        let related = all_calls(self.workspace).filter(|call| call.paths().any(|path| shared.contains(&path)));
        related.map(|call| self.load(call, file).set).collect()
    }

    fn starts_at(&self, name: &str) -> bool {
        all_calls(self.workspace).any(|call| call.entry() == Some(name))
    }

    fn pages_reaching<'p>(&'p self, file: &'p Source, offset: usize) -> Box<dyn Iterator<Item = Page> + 'p> {
        let uses = self.likeliest(file, |set| around(set, file, offset).into_iter().take(1).collect());
        Box::new(uses.into_iter().take(PAGES_AT_ONCE).map(|Use { call, .. }| {
            let Loaded { set, entry, .. } = self.load(call, file);
            Page { set, entry, types: Arc::clone(&call.types) }
        }))
    }

    fn findings<'p>(&'p self, file: &'p Source) -> Batches<'p> {
        let check = |Use { call, reached }: Use<'_>| {
            let found = call.examine(&self.load(call, file), call.check());
            reached.replace(Some(found.reached.into_iter().collect()));
            found.diagnostics
        };
        let uses = self.likeliest(file, |set| defined_in(set, file).into_iter().map(|(_, name)| name).collect());
        let batches = Vec::from_iter(uses.chunks(PAGES_AT_ONCE).map(<[Use<'_>]>::to_vec));
        Box::new(batches.into_iter().map(move |uses| uses.into_iter().flat_map(check).collect()))
    }
}
