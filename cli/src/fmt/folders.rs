//! Tells the templates in a folder from the other files, some of which may also hold `{{`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use precast_parser::files;

use crate::failure::{Failure, Outcome};

const EXTENSIONS: [&str; 7] = ["tmpl", "tpl", "gotmpl", "gotxt", "gohtml", "html", "htm"];

/// The templates in the folder at `path` and below it, in order, or else `path` itself.
pub fn templates(path: &Path) -> Outcome<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut found = Vec::new();
    let is_named_so = path.iter().any(|name| name == "templates") || path.canonicalize()?.ends_with("templates");
    let mut folders = vec![(path.to_owned(), is_named_so)];
    while let Some((folder, holds_templates)) = folders.pop() {
        let unreadable = |error: io::Error| Failure::new(format!("cannot read {}: {error}", folder.display()));
        let is_chart = folder.join("Chart.yaml").is_file();
        for entry in fs::read_dir(&folder).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let (path, name, kind) = (entry.path(), entry.file_name(), entry.file_type().map_err(unreadable)?);
            // A chart's other files reach its output as they are, through `.Files`.
            if is_foreign(&path) || (is_chart && name != "templates" && name != "charts") {
                continue;
            }
            if kind.is_dir() {
                folders.push((path, (holds_templates && !is_chart) || name == "templates"));
            } else if kind.is_file() && (has_extension(&path) || (holds_templates && is_text(&path))) {
                found.push(path);
            }
        }
    }
    found.sort();
    Ok(found)
}

/// Whether `path` is hidden, or holds what a tool has downloaded or built.
fn is_foreign(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    name.as_encoded_bytes().starts_with(b".") || name == "node_modules" || path.join("CACHEDIR.TAG").exists()
}

fn has_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

/// Whether a file among templates is text, and not the Rust module that renders them.
fn is_text(path: &Path) -> bool {
    path.extension().is_none_or(|extension| extension != "rs") && files::read(path, "").is_ok()
}
