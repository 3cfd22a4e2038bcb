//! Notices changes on disk without the editor's help, which not every editor gives.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// The state of some files. Two stamps differ if one has been added, removed or written in between.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stamp(u64);

impl Stamp {
    /// The stamp of the `watched` files under `folders`.
    pub(super) fn of(mut folders: Vec<PathBuf>, watched: impl Fn(&Path) -> bool) -> Self {
        let mut sum = 0_u64;
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                let (path, name, mut hasher) = (entry.path(), entry.file_name(), DefaultHasher::new());
                let is_hidden = name.as_encoded_bytes().starts_with(b".");
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    let is_foreign = is_hidden || name == "node_modules" || path.join("CACHEDIR.TAG").exists();
                    folders.extend((!is_foreign).then_some(path));
                } else if (!is_hidden || name == ".helmignore") && watched(&path) {
                    let metadata = fs::metadata(&path).ok();
                    (path, metadata.map(|it| (it.len(), it.modified().ok()))).hash(&mut hasher);
                    sum = sum.wrapping_add(hasher.finish());
                }
            }
        }
        Self(sum)
    }
}
