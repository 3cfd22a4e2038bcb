//! Reads a chart's folder.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::ignore::Rules;
use super::{Allowance, File, unreadable};
use crate::{Error, ErrorKind, Result};

/// The files under `root` that its `.helmignore` does not hide, with each folder's entries in the order of their names.
pub fn read(root: &Path, allowance: &mut Allowance) -> Result<Vec<File>> {
    let real_root = root.canonicalize().map_err(|error| unreadable(root, &error))?;
    let mut walk = Walk { rules: Rules::parse(&[])?, files: Vec::new(), linked: vec![real_root], allowance };
    // Without this, a mistaken path such as `/` would be read until a limit stopped it.
    if !root.join("Chart.yaml").exists() {
        return Err(Error::new(ErrorKind::Chart, format!("{} has no Chart.yaml", root.display())));
    }
    let rules = root.join(Rules::FILE);
    if rules.is_file() {
        walk.target(&rules, Rules::FILE)?;
        walk.rules = Rules::parse(&walk.content(&rules, Rules::FILE)?)?;
    }
    walk.folder(root, "")?;
    Ok(walk.files)
}

struct Walk<'a> {
    rules: Rules,
    files: Vec<File>,
    /// The real path of the chart's folder, and of each folder that the walk has entered through a link.
    linked: Vec<PathBuf>,
    allowance: &'a mut Allowance,
}

impl Walk<'_> {
    fn folder(&mut self, folder: &Path, prefix: &str) -> Result<()> {
        let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        let mut entries = entries.map_err(|error| unreadable(folder, &error))?;
        entries.sort_by_cached_key(fs::DirEntry::file_name);
        for entry in entries {
            let (on_disk, path) = (entry.path(), format!("{prefix}{}", entry.file_name().to_string_lossy()));
            let own_kind = entry.file_type().map_err(|error| unreadable(&on_disk, &error))?;
            let is_folder = own_kind.is_dir() || (own_kind.is_symlink() && on_disk.is_dir());
            if self.rules.hide(&path, is_folder) {
                continue;
            }
            self.allowance.count_file(&path)?;
            let target = own_kind.is_symlink().then(|| self.target(&on_disk, &path)).transpose()?;
            if is_folder {
                let outer = self.linked.len();
                self.linked.extend(target);
                self.folder(&on_disk, &format!("{path}/"))?;
                self.linked.truncate(outer);
            } else if target.map_or(own_kind.is_file(), |target| target.is_file()) {
                let bytes = self.content(&on_disk, &path)?;
                self.files.push(File::new(path, bytes));
            } else {
                // Reading a pipe or a device might never end.
                return Err(Error::new(ErrorKind::Read, format!("`{path}` is neither a file nor a folder")));
            }
        }
        Ok(())
    }

    /// Where `link` leads, if it may be followed.
    fn target(&self, link: &Path, path: &str) -> Result<PathBuf> {
        let target = link.canonicalize().map_err(|error| unreadable(link, &error))?;
        if !target.starts_with(&self.linked[0]) && !self.allowance.loader.follows_outside_links {
            let message = format!("the link `{path}` leads outside the chart, to {}", target.display());
            let help = "if you trust the chart, pass `--follow-outside-links` or set `Loader::follow_outside_links`";
            return Err(Error::new(ErrorKind::Read, message).with_help(help));
        }
        if self.linked.contains(&target) {
            return Err(Error::new(ErrorKind::Read, format!("the link `{path}` leads to a folder that holds it")));
        }
        Ok(target)
    }

    fn content(&mut self, on_disk: &Path, path: &str) -> Result<Vec<u8>> {
        let failed = |error| unreadable(on_disk, &error);
        let file = fs::File::open(on_disk).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        self.allowance.count_bytes(path, size)?;
        let mut bytes = Vec::with_capacity(size.try_into().unwrap_or(0));
        file.take(size).read_to_end(&mut bytes).map_err(failed)?;
        Ok(bytes)
    }
}
