//! Finds the files that a pattern matches.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{self, Component, Path, PathBuf};

use super::wildcards::{Backslash, Wildcards};
use crate::{Code, Diagnostic};

/// As in Go, a backslash is an escape unless it is the path separator.
const HAS_ESCAPES: bool = path::MAIN_SEPARATOR != '\\';

/// Whether `pattern` holds a wildcard or an escape.
pub fn is_glob(pattern: &str) -> bool {
    pattern.contains(['*', '?', '[']) || (HAS_ESCAPES && pattern.contains('\\'))
}

/// The files under `base` that match `pattern`, sorted. Folders are skipped.
pub fn glob(base: &Path, pattern: &str) -> Result<Vec<PathBuf>, Diagnostic> {
    let mut found = matches(base, pattern, Backslash::Escapes);
    // If nothing matched, try again with the backslash as an ordinary character of a name.
    if pattern.contains('\\') && !found.as_ref().is_ok_and(|files| !files.is_empty()) {
        found = matches(base, pattern, Backslash::IsLiteral).ok().filter(|files| !files.is_empty()).map_or(found, Ok);
    }
    found.map_err(|problem| Diagnostic::new(Code::Unreadable, format!("`{pattern}` is not a valid glob: {problem}")))
}

fn matches(base: &Path, pattern: &str, backslash: Backslash) -> Result<Vec<PathBuf>, &'static str> {
    let mut paths = BTreeSet::from([base.to_owned()]);
    let mut components = Path::new(pattern).components().peekable();
    while let Some(component) = components.next() {
        let name = component.as_os_str().to_string_lossy();
        paths = match component {
            Component::CurDir => paths,
            Component::Normal(_) if name == "**" && components.peek().is_some() => with_subfolders(paths),
            Component::Normal(_) if is_glob(&name) => {
                let wildcards = Wildcards::parse(&name, backslash)?;
                let is_match =
                    |path: &PathBuf| wildcards.matches(&path.file_name().unwrap_or_default().to_string_lossy());
                paths.iter().flat_map(|folder| children(folder)).filter(is_match).collect()
            }
            _ => paths.iter().map(|folder| folder.join(component)).collect(),
        };
    }
    let wants_folders = pattern.ends_with(path::is_separator);
    let is_file = |path: &PathBuf| path.symlink_metadata().is_ok() && !path.is_dir() && !is_lock(path);
    Ok(paths.into_iter().filter(|path| !wants_folders && is_file(path)).collect())
}

/// The sorted contents of `folder`. A folder that cannot be read counts as empty.
fn children(folder: &Path) -> BTreeSet<PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    entries.map(|entry| folder.join(entry.file_name())).collect()
}

/// These folders and all that are below them.
///
/// Symbolic links can form cycles. So only the first link to each folder is followed, and never a link to a folder that
/// contains it.
fn with_subfolders(mut waiting: BTreeSet<PathBuf>) -> BTreeSet<PathBuf> {
    let (mut folders, mut linked) = (BTreeSet::new(), HashSet::new());
    let real = |path: &Path| Path::new(".").join(path).canonicalize();
    while let Some(folder) = waiting.pop_first() {
        let mut leads_on = |link: &Path| match (real(link), real(&folder)) {
            (Ok(target), Ok(here)) => !here.starts_with(&target) && linked.insert(target),
            _ => false,
        };
        waiting.extend(
            children(&folder).into_iter().filter(|path| path.is_dir() && (!path.is_symlink() || leads_on(path))),
        );
        folders.insert(folder);
    }
    folders
}

/// Whether `path` is an Emacs lock file. That is a dangling link called `.#name`, which `*.html` would match.
fn is_lock(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".#"))
}
