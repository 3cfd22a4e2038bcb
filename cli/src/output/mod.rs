//! Writes a result to standard output or a file, and avoids leaving half of it there after a failure.
//!
//! [`file`](mod@file) gives a file new contents, and [`descriptor`] recognises paths such as `/dev/stdout`.

mod descriptor;
mod file;

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use descriptor::Descriptor;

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

/// Writes `text` to the file, device or open descriptor at `path`.
pub fn to_file(path: &Path, text: &str) -> Outcome<()> {
    let written = match descriptor::named_by(path) {
        Some(Descriptor::Stdout) => return to_stdout(|stdout| stdout.write_all(text.as_bytes())),
        Some(Descriptor::Stderr) => io::stderr().write_all(text.as_bytes()),
        // Opening it again loses its position, and whoever opened it has already emptied it or meant to add to it.
        Some(Descriptor::Other) => {
            File::options().append(true).open(path).and_then(|mut it| it.write_all(text.as_bytes()))
        }
        None => file::write(path, text.as_bytes()),
    };
    written.map_err(|error| Failure::new(format!("cannot write {}: {error}", path.display())))
}
