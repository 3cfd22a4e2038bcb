//! Finds and reads the files that `template!` names.

use std::path::{Path, PathBuf};

use precast_parser::{Source, files};
use proc_macro2::Span;
use syn::{Error, LitStr, Result};

use super::arguments::SourceArgument;

/// Where a relative path is looked for, in order, from the package's folder.
const FOLDERS: [&str; 2] = ["", "templates"];

pub(crate) struct Loaded {
    pub source: Source,
    /// The file, unless the source was written in place.
    pub path: Option<PathBuf>,
    /// The macro's argument, which errors in this source point at.
    pub span: Span,
}

/// The folder of the package being built, or the working directory outside cargo.
pub(crate) fn package_folder() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR")
        .map(PathBuf::from)
        .or_else(|| std::env::current_dir().ok())
        .unwrap_or_default()
}

/// For each glob, the folder before its first wildcard.
pub(super) fn searched_folders(arguments: &[SourceArgument], package: &Path) -> Vec<PathBuf> {
    let patterns = arguments.iter().filter(|argument| !argument.inline).map(|argument| argument.literal.value());
    let folder = |pattern: String| {
        let fixed: PathBuf =
            Path::new(&pattern).iter().take_while(|part| !files::is_glob(&part.to_string_lossy())).collect();
        let mut folders = FOLDERS.map(|folder| package.join(folder)).into_iter();
        let base = folders.find(|base| files::glob(base, &pattern).is_ok_and(|paths| !paths.is_empty()))?;
        // The package's own folder holds `target`, which every build changes.
        Some(base.join(fixed)).filter(|folder| folder != package)
    };
    patterns.filter(|pattern| files::is_glob(pattern)).filter_map(folder).collect()
}

/// At least one source for each argument.
pub(super) fn load(arguments: &[SourceArgument], package: &Path) -> Result<Vec<Loaded>> {
    let mut loaded = Vec::new();
    for SourceArgument { literal, inline, name } in arguments {
        let span = literal.span();
        if *inline {
            let name = name.as_ref().map_or_else(|| "source".to_owned(), LitStr::value);
            loaded.push(Loaded { source: Source::new(name, literal.value()), path: None, span });
            continue;
        }
        let paths = find(package, literal)?;
        if let (Some(name), [_, _, ..]) = (name, paths.as_slice()) {
            return Err(Error::new(name.span(), "one name cannot stand for all the files that this glob matches"));
        }
        for path in paths {
            let label = path.strip_prefix(package).unwrap_or(&path).display().to_string();
            let mut source = files::read(&path, &label).map_err(|diagnostic| Error::new(span, diagnostic))?;
            source.name = name.as_ref().map_or(source.name, LitStr::value);
            loaded.push(Loaded { source, path: Some(path), span });
        }
    }
    Ok(loaded)
}

fn find(package: &Path, literal: &LitStr) -> Result<Vec<PathBuf>> {
    let pattern = literal.value();
    for folder in FOLDERS.map(|folder| package.join(folder)) {
        if folder.join(&pattern).is_file() {
            return Ok(vec![folder.join(&pattern)]);
        }
        if files::is_glob(&pattern) {
            let paths = files::glob(&folder, &pattern).map_err(|diagnostic| Error::new(literal.span(), diagnostic))?;
            if !paths.is_empty() {
                return Ok(paths);
            }
        }
    }
    let problem = if files::is_glob(&pattern) { "no file matches" } else { "there is no file" };
    let tried = FOLDERS.map(|folder| format!("\ntried {}", package.join(folder).join(&pattern).display())).concat();
    Err(Error::new(literal.span(), format!("{problem} `{pattern}`{tried}")))
}
