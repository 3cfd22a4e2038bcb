//! Unpacks a `.tgz` into memory. Nothing is written to disk, and no link is followed.

use std::io::{self, Read};

use flate2::read::MultiGzDecoder;
use tar::Archive;

use super::{Allowance, File, normalized, outside};
use crate::{Error, ErrorKind, Result};

/// The files in `packed`, without the one folder that holds them all. Errors call the archive `name`.
pub fn read(name: &str, packed: impl Read, allowance: &mut Allowance) -> Result<Vec<File>> {
    // Tar's headers and long names can be huge too, so the bound is on all the decompressed bytes and not only the
    // files'.
    let (bound, mut counted) = (allowance.bytes_left().saturating_add(1), 0);
    let mut archive = Archive::new(MultiGzDecoder::new(packed).take(bound));
    let files = read_entries(name, &mut archive, allowance, &mut counted);
    let unpacked = bound - archive.into_inner().limit();
    if files.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit) {
        return files;
    }
    allowance.count_bytes(name, unpacked.saturating_sub(counted))?;
    files
}

fn read_entries(
    name: &str,
    archive: &mut Archive<impl Read>,
    allowance: &mut Allowance,
    counted: &mut u64,
) -> Result<Vec<File>> {
    let damaged = |error: io::Error| {
        Error::new(ErrorKind::Read, format!("cannot unpack {name}: {error}"))
            .with_help("a chart is a folder that holds Chart.yaml, or such a folder packed as a .tgz")
    };
    let mut files = Vec::new();
    for entry in archive.entries().map_err(damaged)? {
        let mut entry = entry.map_err(damaged)?;
        let (path, kind) = (String::from_utf8_lossy(&entry.path_bytes()).into_owned(), entry.header().entry_type());
        allowance.count_file(&path)?;
        if kind.is_dir() || kind.is_pax_global_extensions() || path.ends_with('/') {
            continue;
        }
        allowance.count_bytes(&path, entry.size())?;
        *counted += entry.size();
        // A link has no content, so it becomes an empty file, as in Helm.
        let mut bytes = Vec::new();
        if entry.read_to_end(&mut bytes).map_err(damaged)? as u64 != entry.size() {
            return Err(damaged(io::ErrorKind::UnexpectedEof.into()));
        }
        files.push(File::new(within_top_folder(&path)?, bytes));
    }
    Ok(files)
}

fn within_top_folder(path: &str) -> Result<String> {
    normalized(path)?;
    let (_, inner) = path.split_once(['/', '\\']).ok_or_else(|| outside(path))?;
    normalized(inner).map_err(|_| outside(path))
}
