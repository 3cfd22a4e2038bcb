//! Writes the files of `--output-dir`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use precast_helm::Rendered;

use crate::failure::{Failure, Outcome};
use crate::output;

/// Writes the manifests of each template to its path under `folder`, and gives what Helm prints as it does so.
///
/// No path can lead out of `folder`, because loading a chart refuses such names.
pub fn write(folder: &Path, rendered: &Rendered) -> Outcome<String> {
    let (mut files, mut report) = (BTreeMap::<_, String>::new(), String::new());
    for manifest in rendered.manifests() {
        report += &format!("wrote {}/{}\n", folder.display(), manifest.source());
        *files.entry(folder.join(manifest.source())).or_default() += &manifest.to_string();
    }
    for (path, text) in files {
        let parent = path.parent().unwrap_or(folder);
        fs::create_dir_all(parent)
            .map_err(|error| Failure::new(format!("cannot make {}: {error}", parent.display())))?;
        output::to_file(&path, &text)?;
    }
    Ok(report + "\n")
}
