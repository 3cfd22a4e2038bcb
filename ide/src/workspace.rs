//! The texts that the editor has open, and what has been learned of their projects.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use precast_parser::{Source, files};

use crate::project::{self, Surveyed};
use crate::{File, Package};

/// All that is known. Paths are absolute, and have no links.
#[derive(Default)]
pub struct Workspace {
    pub(crate) open: BTreeMap<PathBuf, Arc<str>>,
    /// The crates whose types have been learned, by their folders.
    pub(crate) packages: BTreeMap<PathBuf, Package>,
    /// The charts, each as it was when it last loaded.
    pub(crate) charts: RefCell<HashMap<PathBuf, Rc<Surveyed>>>,
}

impl Workspace {
    /// Takes `text` in place of what is saved at `path`.
    pub fn set_text(&mut self, path: &Path, text: Arc<str>) {
        self.open.insert(path.to_owned(), text);
    }

    /// Goes back to what is saved at `path`.
    pub fn close(&mut self, path: &Path) {
        self.open.remove(path);
        self.charts.get_mut().retain(|folder, _| self.open.keys().any(|path| path.starts_with(folder)));
    }

    /// Takes `package` as what the crate in `folder` is like, unless it has a problem and an earlier one had none.
    pub fn set_package(&mut self, folder: PathBuf, package: Package) {
        if package.problem().is_none() || self.packages.get(&folder).is_none_or(|known| known.problem().is_some()) {
            self.packages.insert(folder, package);
        }
    }

    /// The text at `path`, as the editor has it or else as it is saved.
    pub fn text(&self, path: &Path) -> Option<Arc<str>> {
        let saved = || files::read(path.is_file().then_some(path)?, "").ok().map(|source| source.text.into());
        self.open.get(path).cloned().or_else(saved)
    }

    /// The file at `path`, ready for questions.
    pub fn file(&self, path: &Path) -> Option<File<'_>> {
        let project = project::of(self, path);
        Some(File::new(self, self.source(&project.name(path), path)?, project))
    }

    /// The text at `path` as the template `name`. Its label is its path, so a finding tells which file it is in.
    pub(crate) fn source(&self, name: &str, path: &Path) -> Option<Source> {
        let (label, text) = (path.to_string_lossy().into_owned(), self.text(path)?.to_string());
        Some(Source { name: name.to_owned(), label, text, path: Some(path.to_owned()) })
    }
}
