//! Gives a file new contents, and keeps all else about it.
//!
//! Renaming a finished draft over the file means that no reader ever sees half of it. But the draft is another file, so
//! that is done only where nobody could tell. Otherwise the file is written in place.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

pub fn write(path: &Path, text: &[u8]) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(existing) if existing.is_file() => {
            // A rename ignores a file's write protection, so it is opened first. A rename would also replace a link
            // and not its target, so links are resolved.
            let mut file = File::options().write(true).open(path)?;
            if replace(&path.canonicalize()?, &file, text)? { Ok(()) } else { overwrite(&mut file, text) }
        }
        // A device or a pipe has no contents to keep, and neither has a link to a file that does not exist yet.
        Ok(_) => fs::write(path, text),
        Err(_) if path.is_symlink() => fs::write(path, text),
        Err(_) => {
            // The system's own error is clearer than one that names the draft.
            let Ok(mut draft) = draft_beside(path, 0o666) else { return fs::write(path, text) };
            draft.as_file_mut().write_all(text)?;
            draft.persist(path).map(drop).map_err(|failure| failure.error)
        }
    }
}

/// Replaces `file`, which is at `path`, and says whether that could be done without loss.
fn replace(path: &Path, file: &File, text: &[u8]) -> io::Result<bool> {
    // Until it has the file's owner and permissions, nobody else may open the draft.
    let Ok(mut draft) = draft_beside(path, 0o600) else { return Ok(false) };
    match draft.as_file_mut().write_all(text) {
        // Writing in place needs less room, and finds out whether there is enough before it does any harm.
        Err(error) if matches!(error.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded) => return Ok(false),
        written => written?,
    }
    // The rename fails on a file that is mounted, as a container's often are.
    Ok(make_alike(draft.as_file(), file).unwrap_or(false) && draft.persist(path).is_ok())
}

#[cfg_attr(not(unix), allow(unused_variables, reason = "only Unix has modes"))]
fn draft_beside(path: &Path, mode: u32) -> io::Result<NamedTempFile> {
    let mut builder = Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(mode));
    builder.prefix(".precast-").suffix(".tmp").tempfile_in(path.parent().unwrap_or(path))
}

/// Gives `draft` the owner and permissions of `file`, and says whether it can now take its place. It cannot stand for
/// a second hard link, or for extended attributes such as an access list or a security label.
#[cfg(unix)]
fn make_alike(draft: &File, file: &File) -> io::Result<bool> {
    use std::collections::BTreeMap;
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    let attributes = |file: &File| -> io::Result<BTreeMap<_, _>> {
        // A file system that cannot list them has none.
        let names = file.list_xattr().into_iter().flatten();
        names.map(|name| file.get_xattr(&name).map(|value| (name, value))).collect()
    };
    let (wanted, made) = (file.metadata()?, draft.metadata()?);
    if (wanted.uid(), wanted.gid()) != (made.uid(), made.gid()) {
        fchown(draft, Some(wanted.uid()), Some(wanted.gid()))?;
    }
    draft.set_permissions(wanted.permissions())?;
    Ok(wanted.nlink() == 1 && draft.metadata()?.mode() == wanted.mode() && attributes(draft)? == attributes(file)?)
}

#[cfg(not(unix))]
fn make_alike(draft: &File, file: &File) -> io::Result<bool> {
    draft.set_permissions(file.metadata()?.permissions()).map(|()| true)
}

/// Writes the part of `text` past the file's end first, so that a full disk leaves the old contents whole.
fn overwrite(file: &mut File, text: &[u8]) -> io::Result<()> {
    let old_length = file.metadata()?.len();
    let (start, end) = text.split_at(usize::try_from(old_length).unwrap_or(usize::MAX).min(text.len()));
    file.seek(SeekFrom::Start(start.len() as u64))?;
    file.write_all(end).inspect_err(|_| _ = file.set_len(old_length))?;
    file.rewind()?;
    file.write_all(start)?;
    if old_length > text.len() as u64 { file.set_len(text.len() as u64) } else { Ok(()) }
}
