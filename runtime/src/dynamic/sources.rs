//! The ways to give a [`Template`] its sources.

use std::env;
use std::path::Path;

use precast_parser::{Source, files};

use super::Template;
use crate::{Error, ErrorKind, NameBy, Result};

impl Template {
    /// Sets what the files added after it are called. The default is their base names.
    #[must_use]
    pub fn name_by(mut self, name_by: NameBy) -> Self {
        self.set_mut().settings.name_by = name_by;
        self
    }

    /// Parses `source` as the entry's body, and adds the templates that it defines.
    ///
    /// It can be called again: a later definition replaces an earlier one, unless it is blank.
    ///
    /// # Errors
    ///
    /// If the source has a syntax error, names an unknown function or variable, or passes a limit.
    pub fn parse(self, source: impl AsRef<str>) -> Result<Self> {
        let source = Source::new(self.name(), source.as_ref());
        self.add_parsed(source)
    }

    /// Parses `source` as the template called `name`, as if it were a file of that name: Go's `ParseFS`.
    ///
    /// # Errors
    ///
    /// As for [`Template::parse`].
    pub fn add_source(self, name: impl Into<String>, source: impl AsRef<str>) -> Result<Self> {
        self.add_file(Source::new(name, source.as_ref()))
    }

    /// A set of these files, each named by its base name. The first is the entry.
    ///
    /// # Errors
    ///
    /// If there is no file, or one cannot be read or parsed.
    pub fn parse_files(paths: impl IntoIterator<Item: AsRef<Path>>) -> Result<Self> {
        Self::new("").add_files(paths)
    }

    /// A set of the files that match `pattern`, in sorted order. The first is the entry.
    ///
    /// # Errors
    ///
    /// If none matches, or one cannot be read or parsed.
    pub fn parse_glob(pattern: impl AsRef<str>) -> Result<Self> {
        Self::new("").add_glob(pattern)
    }

    /// Adds these files, each [named](Template::name_by) by its base name. In a set without a name, the first becomes the entry.
    ///
    /// # Errors
    ///
    /// As for [`Template::parse_files`].
    pub fn add_files(self, paths: impl IntoIterator<Item: AsRef<Path>>) -> Result<Self> {
        let mut paths = paths.into_iter().peekable();
        if paths.peek().is_none() {
            return Err(Error::of_profile(ErrorKind::Read, "no files are named"));
        }
        paths.try_fold(self, |set, path| set.read(path.as_ref()).and_then(|source| set.add_file(source)))
    }

    /// Adds the file at `path` under another name than its base name.
    ///
    /// # Errors
    ///
    /// If it cannot be read or parsed.
    pub fn add_file_as(self, name: impl Into<String>, path: impl AsRef<Path>) -> Result<Self> {
        let source = self.read(path.as_ref())?;
        self.add_file(Source { name: name.into(), ..source })
    }

    /// Adds the files that match `pattern`, in sorted order, as [`Template::add_files`] does.
    ///
    /// # Errors
    ///
    /// As for [`Template::parse_glob`].
    pub fn add_glob(self, pattern: impl AsRef<str>) -> Result<Self> {
        let paths = files::glob(Path::new(""), pattern.as_ref()).map_err(Error::from_diagnostic)?;
        if paths.is_empty() {
            return Err(Error::of_profile(ErrorKind::Read, format!("no file matches `{}`", pattern.as_ref())));
        }
        let first = self.set().sources().count();
        let mut added = self.add_files(paths)?;
        added.set_mut().end_glob(first);
        Ok(added)
    }

    fn add_file(mut self, source: Source) -> Result<Self> {
        if self.name().is_empty() && self.names().next().is_none() {
            self = self.entry(&source.name);
        }
        self.set_mut().parse_file(source).map_err(Error::from_diagnostic)?;
        Ok(self)
    }

    pub(crate) fn add_parsed(mut self, source: Source) -> Result<Self> {
        self.set_mut().parse(source).map_err(Error::from_diagnostic)?;
        Ok(self)
    }

    fn read(&self, path: &Path) -> Result<Source> {
        let settings = &self.set().settings;
        let source = files::read_within(path, &path.display().to_string(), &settings.limits);
        let name = files::name(path, &env::current_dir().unwrap_or_default(), settings.name_by);
        Ok(Source { name, ..source.map_err(Error::from_diagnostic)? })
    }
}
