//! Finds the sources that `template!` names, for the build and again for live reload.

use std::path::{Path, PathBuf};

use precast_common::NameBy;

use crate::{Code, Diagnostic, Source, files};

/// Where a relative path is looked for, in order, from the package's folder.
const FOLDERS: [&str; 2] = ["", files::TEMPLATES];

/// One of the macro's files, globs or sources.
#[derive(Clone, Copy, Debug)]
pub struct Input<'i> {
    /// The path or glob, or else the template itself.
    pub text: &'i str,
    /// Whether `text` is the template.
    pub inline: bool,
    /// The name that follows `as`, if any.
    pub name: Option<&'i str>,
}

impl Input<'_> {
    /// Reads its sources, of which there is at least one.
    pub fn load(&self, package: &Path, name_by: NameBy) -> Result<Vec<Source>, Diagnostic> {
        if self.inline {
            return Ok(vec![Source::new(self.name.unwrap_or("source"), self.text)]);
        }
        let (_, paths) = self.find(package)?;
        if let (Some(name), [_, _, ..]) = (self.name, paths.as_slice()) {
            let message = format!("`{}` matches {} files, which cannot all be named `{name}`", self.text, paths.len());
            return Err(Diagnostic::new(Code::Unreadable, message));
        }
        let read = |path: &PathBuf| {
            let source = files::read(path, &path.strip_prefix(package).unwrap_or(path).display().to_string())?;
            Ok(Source { name: self.name.map_or_else(|| files::name(path, package, name_by), str::to_owned), ..source })
        };
        paths.iter().map(read).collect()
    }

    /// The files that it names.
    pub fn paths(&self, package: &Path) -> Vec<PathBuf> {
        if self.inline { Vec::new() } else { self.find(package).unwrap_or_default().1 }
    }

    /// For a glob, the folder in which a new matching file would appear.
    pub fn searched_folder(&self, package: &Path) -> Option<PathBuf> {
        if self.inline || !files::is_glob(self.text) {
            return None;
        }
        let fixed = Path::new(self.text).iter().take_while(|part| !files::is_glob(&part.to_string_lossy()));
        Some(self.find(package).ok()?.0.join(PathBuf::from_iter(fixed)))
    }

    /// The first of [`FOLDERS`] that has matching files, and those files.
    fn find(&self, package: &Path) -> Result<(PathBuf, Vec<PathBuf>), Diagnostic> {
        let (pattern, is_glob) = (self.text, files::is_glob(self.text));
        for folder in FOLDERS.map(|folder| package.join(folder)) {
            let paths = match folder.join(pattern) {
                path if path.is_file() => vec![path],
                _ if is_glob => files::glob(&folder, pattern)?,
                _ => Vec::new(),
            };
            if !paths.is_empty() {
                return Ok((folder, paths));
            }
        }
        let problem = if is_glob { "no file matches" } else { "there is no file" };
        let mut tried = Vec::from(FOLDERS.map(|folder| format!("`{}`", Path::new(folder).join(pattern).display())));
        tried.dedup();
        let help = format!("tried {}, from the folder of the package's Cargo.toml", tried.join(" and "));
        Err(Diagnostic::new(Code::Unreadable, format!("{problem} `{pattern}`")).with_help(help))
    }
}
