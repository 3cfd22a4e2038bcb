//! Writes a result to standard output or a file, and avoids leaving half of it there after a failure.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use crate::failure::{Failure, Outcome};

/// How much is held back from standard output, so that a render that fails before then prints nothing.
const HELD_BYTES: usize = 1 << 20;

/// Runs `write` on standard output. It is no failure if the reader closes the pipe early, as `head` does.
pub fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome<()> {
    let mut stdout = BufWriter::with_capacity(HELD_BYTES, io::stdout().lock());
    let written = write(&mut stdout).and_then(|()| stdout.flush());
    // Dropping the writer would flush it, and after a failure the held text must not be printed.
    drop(stdout.into_parts());
    written.or_else(|error| match error.downcast::<precast::Error>() {
        Ok(render) => Err(render.into()),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        Err(error) => Err(Failure::new(format!("cannot write the output: {error}"))),
    })
}

/// Gives the file at `path` the whole of `text`, or leaves it as it was.
pub fn replace_file(path: &Path, text: &str) -> Outcome<()> {
    replace(path, text).map_err(|error| Failure::new(format!("cannot write {}: {error}", path.display())))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let (target, permissions) = match fs::metadata(path) {
        Ok(existing) if existing.is_file() => {
            // A rename ignores a file's write protection, so that is checked first. It would also replace a link and
            // not its target, so links are resolved.
            File::options().write(true).open(path)?;
            (path.canonicalize()?, Some(existing.permissions()))
        }
        // A device or a pipe has no contents to keep, and neither has a link to a file that does not exist yet.
        Ok(_) => return fs::write(path, text),
        Err(_) if path.is_symlink() => return fs::write(path, text),
        Err(_) => (path.to_owned(), None),
    };
    let draft_path = target.with_file_name(format!(".precast-{}.tmp", std::process::id()));
    let mut draft = File::create_new(&draft_path)?;
    let written = permissions
        .map_or(Ok(()), |permissions| draft.set_permissions(permissions))
        .and_then(|()| draft.write_all(text.as_bytes()));
    drop(draft);
    written.and_then(|()| fs::rename(&draft_path, target)).inspect_err(|_| _ = fs::remove_file(&draft_path))
}
