//! A loaded chart. [`contents`] sorts its files by their purpose, and [`metadata`] reads `Chart.yaml` through
//! [`record`].

mod contents;
mod metadata;
mod record;

use std::fmt;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

pub(crate) use contents::Contents;
pub(crate) use metadata::{Dependency, Import, Metadata};
pub(crate) use record::Record;

use crate::load::{Allowance, File};
use crate::render::{self, ParsedSets};
use crate::{Loader, Release, Rendered, Result};

/// A chart in memory, with its subcharts.
///
/// Cloning is cheap, and any number of threads can render one chart. Its templates and schemas are parsed by the first
/// render that needs them, and kept for the others.
#[derive(Clone)]
pub struct Chart(pub(crate) Arc<Loaded>);

pub(crate) struct Loaded {
    pub contents: Contents,
    pub sets: ParsedSets,
    pub loader: Loader,
}

impl Chart {
    /// `root` is empty, or the path that the chart was loaded from with a final `/`.
    pub(crate) fn new(files: Vec<File>, root: &str, allowance: &mut Allowance) -> Result<Self> {
        let contents = Contents::new(files, root, "", 0, allowance)?;
        Ok(Self(Arc::new(Loaded { contents, sets: ParsedSets::default(), loader: allowance.loader })))
    }

    /// Loads the chart in the folder or `.tgz` file at `path`.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is no valid chart, or passes one of the default bounds of a [`Loader`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Loader::new().load(path)
    }

    /// Loads a chart from the bytes of a `.tgz` file, such as those of `include_bytes!`.
    ///
    /// # Errors
    ///
    /// As for [`Chart::load`].
    pub fn from_archive(archive: impl Read) -> Result<Self> {
        Loader::new().from_archive(archive)
    }

    /// Loads a chart from the files of its folder, each with a path such as `templates/app.yaml`.
    ///
    /// # Errors
    ///
    /// As for [`Chart::load`].
    pub fn from_files(files: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Vec<u8>>)>) -> Result<Self> {
        Loader::new().from_files(files)
    }

    /// The `name` in `Chart.yaml`.
    pub fn name(&self) -> &str {
        &self.0.contents.metadata.name
    }

    /// The `version` in `Chart.yaml`.
    pub fn version(&self) -> &str {
        &self.0.contents.metadata.version
    }

    /// Renders every template for `release`.
    ///
    /// # Errors
    ///
    /// If the release or its values do not suit the chart, a template fails, a document is no manifest, or a limit is
    /// passed.
    pub fn render(&self, release: &Release) -> Result<Rendered> {
        render::render(&self.0, release)
    }
}

impl fmt::Debug for Chart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chart").field("name", &self.name()).field("version", &self.version()).finish_non_exhaustive()
    }
}
