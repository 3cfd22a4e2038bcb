//! Reads a chart's files from a [`folder`], an [`archive`] or memory. [`ignore`] has the rules of `.helmignore`.

pub(crate) mod archive;
mod folder;
mod ignore;

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use ignore::Rules;

use crate::{Chart, Error, ErrorKind, Result};

/// How many folders deep a file may be.
const DEEPEST_PATH: usize = 64;

/// Loads charts, with bounds on their size. [`Chart::load`] and the other constructors use the default bounds.
///
/// ```
/// let loader = precast_helm::Loader::new().max_bytes(10);
/// let error = loader.from_files([("Chart.yaml", "{name: web, version: 1.0.0}")]).unwrap_err();
/// assert_eq!(error.message(), "the chart is past the limit on unpacked size, 10 bytes, at `Chart.yaml`");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Loader {
    pub(crate) max_bytes: u64,
    max_files: usize,
    max_depth: usize,
    follows_outside_links: bool,
}

impl Default for Loader {
    fn default() -> Self {
        Self { max_bytes: 100 << 20, max_files: 20_000, max_depth: 16, follows_outside_links: false }
    }
}

#[allow(clippy::wrong_self_convention, reason = "the methods mirror the constructors of `Chart`")]
impl Loader {
    /// A loader with the default bounds.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the most bytes that a chart may unpack to, with all its subcharts. The default is 100 MiB, as in Helm.
    #[must_use]
    pub fn max_bytes(self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self }
    }

    /// Sets the most files and folders in a chart, with all its subcharts. The default is 20,000.
    #[must_use]
    pub fn max_files(self, max_files: usize) -> Self {
        Self { max_files, ..self }
    }

    /// Sets how deep subcharts may be inside one another. The default is 16.
    #[must_use]
    pub fn max_depth(self, max_depth: usize) -> Self {
        Self { max_depth, ..self }
    }

    /// Lets a link in a chart's folder lead outside it, as Helm does. The chart can then print any file that you can read.
    #[must_use]
    pub fn follow_outside_links(self, follows_outside_links: bool) -> Self {
        Self { follows_outside_links, ..self }
    }

    /// Loads the chart in the folder or `.tgz` file at `path`.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is no valid chart, or passes a bound.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Chart> {
        self.load_edited(path.as_ref(), &[])
    }

    /// For an editor: as [`Loader::load`], with the `unsaved` text of some files. Each is named by its path within the
    /// chart, and need not exist yet.
    #[doc(hidden)]
    pub fn load_edited(&self, path: &Path, unsaved: &[(&str, &str)]) -> Result<Chart> {
        let mut allowance = Allowance::new(self);
        let mut files = if path.is_dir() {
            folder::read(path, &mut allowance)?
        } else {
            let file = fs::File::open(path).map_err(|error| unreadable(path, &error))?;
            archive::read(&path.display().to_string(), file, &mut allowance)?
        };
        for &(name, text) in unsaved {
            let edited = File::new(normalized(name)?, text.into());
            match files.iter_mut().find(|file| file.path == edited.path) {
                Some(saved) => *saved = edited,
                None => files.push(edited),
            }
        }
        Chart::new(files, &path.join("").to_string_lossy(), &mut allowance)
    }

    /// Loads a chart from the bytes of a `.tgz` file.
    ///
    /// # Errors
    ///
    /// As for [`Loader::load`].
    pub fn from_archive(&self, archive: impl Read) -> Result<Chart> {
        let mut allowance = Allowance::new(self);
        Chart::new(archive::read("the archive", archive, &mut allowance)?, "", &mut allowance)
    }

    /// Loads a chart from the files of its folder, each with a path such as `templates/app.yaml`.
    ///
    /// The result is the same as for that folder, so `.helmignore` applies.
    ///
    /// # Errors
    ///
    /// As for [`Loader::load`].
    pub fn from_files(&self, files: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Vec<u8>>)>) -> Result<Chart> {
        let (mut allowance, mut kept) = (Allowance::new(self), Vec::new());
        for (path, bytes) in files {
            let (path, bytes) = (normalized(path.as_ref())?, bytes.into());
            allowance.count_file(&path)?;
            allowance.count_bytes(&path, bytes.len() as u64)?;
            kept.push(File::new(path, bytes));
        }
        let rules = Rules::parse(kept.iter().find(|file| file.path == Rules::FILE).map_or(&[], |file| &file.bytes))?;
        kept.retain(|file| !rules.hide_file_or_its_folders(&file.path));
        kept.sort_by(|left, right| left.path.split('/').cmp(right.path.split('/')));
        Chart::new(kept, "", &mut allowance)
    }
}

/// A file, and its path within a chart.
pub(crate) struct File {
    pub path: String,
    pub bytes: Vec<u8>,
}

impl File {
    fn new(path: String, mut bytes: Vec<u8>) -> Self {
        const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
        if bytes.starts_with(BYTE_ORDER_MARK) {
            bytes.drain(..BYTE_ORDER_MARK.len());
        }
        Self { path, bytes }
    }
}

/// The bytes and files that one load has read so far. The archives inside a chart count towards the same totals.
pub(crate) struct Allowance {
    pub loader: Loader,
    bytes: u64,
    files: usize,
}

impl Allowance {
    fn new(loader: &Loader) -> Self {
        Self { loader: *loader, bytes: 0, files: 0 }
    }

    fn bytes_left(&self) -> u64 {
        self.loader.max_bytes.saturating_sub(self.bytes)
    }

    fn count_bytes(&mut self, path: &str, bytes: u64) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        let limit = self.loader.max_bytes;
        if self.bytes > limit { Err(past_limit("unpacked size", format!("{limit} bytes"), path)) } else { Ok(()) }
    }

    fn count_file(&mut self, path: &str) -> Result<()> {
        self.files += 1;
        if self.files > self.loader.max_files {
            return Err(past_limit("files", self.loader.max_files, path));
        }
        if path.matches('/').count() > DEEPEST_PATH {
            return Err(past_limit("nested folders", DEEPEST_PATH, path));
        }
        Ok(())
    }

    pub fn check_depth(&self, path: &str, depth: usize) -> Result<()> {
        let limit = self.loader.max_depth;
        if depth > limit { Err(past_limit("nested subcharts", limit, path)) } else { Ok(()) }
    }
}

fn past_limit(what: &str, limit: impl std::fmt::Display, path: &str) -> Error {
    let path = &path[..path.floor_char_boundary(200)];
    Error::new(ErrorKind::Limit, format!("the chart is past the limit on {what}, {limit}, at `{path}`"))
}

fn unreadable(path: &Path, error: &io::Error) -> Error {
    Error::new(ErrorKind::Read, format!("cannot read {}: {error}", path.display()))
}

/// `path` without `.`, `..` and empty names, if it stays inside the chart.
fn normalized(path: &str) -> Result<String> {
    let mut names = Vec::new();
    for name in path.split(['/', '\\']) {
        match name {
            "" | "." => {}
            ".." => _ = names.pop().ok_or_else(|| outside(path))?,
            _ => names.push(name),
        }
    }
    let has_drive = names.first().is_some_and(|first| matches!(first.as_bytes(), [_, b':']));
    if path.starts_with(['/', '\\']) || has_drive || names.is_empty() {
        Err(outside(path))
    } else {
        Ok(names.join("/"))
    }
}

fn outside(path: &str) -> Error {
    Error::new(ErrorKind::Read, format!("the path `{path}` is outside the chart's folder"))
}
