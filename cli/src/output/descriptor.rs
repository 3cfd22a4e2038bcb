//! Recognises a path that stands for an open descriptor. The file behind one belongs to whoever opened it, as a log
//! does to the shell in `>> log`, so it must not be replaced or emptied.

use std::iter;
use std::path::{self, Path, PathBuf};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

pub enum Descriptor {
    Stdout,
    Stderr,
    /// Another of this process, or one of another process.
    Other,
}

/// The descriptor that `path` leads to, perhaps through links, as `/dev/stdout` and many a container's log file do.
pub fn named_by(path: &Path) -> Option<Descriptor> {
    let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    iter::successors(path::absolute(path).ok(), follow).take(MOST_LINKS).find_map(|step| descriptor(&step))
}

fn descriptor(path: &Path) -> Option<Descriptor> {
    let folder = path.parent()?.canonicalize().ok()?;
    let is = |other: &str| Path::new(other).canonicalize().is_ok_and(|other| other == folder);
    let is_own = || is("/dev/fd") || is("/proc/self/fd") || is("/proc/thread-self/fd");
    match path.file_name()?.to_str()? {
        _ if !folder.ends_with("fd") => None,
        "1" if is_own() => Some(Descriptor::Stdout),
        "2" if is_own() => Some(Descriptor::Stderr),
        _ => (folder.starts_with("/proc") || is_own()).then_some(Descriptor::Other),
    }
}
