//! Reads a file as a source, within the limit on size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use precast_common::{Limits, NameBy, Span};

use super::{Undecodable, decode};
use crate::{Code, Diagnostic, Source};

/// Reads the file at `path` as a source named by its base name. Errors call it `label`.
pub fn read(path: &Path, label: &str) -> Result<Source, Diagnostic> {
    read_within(path, label, &Limits::DEFAULT)
}

/// Like [`read()`], but stops reading a file that is too large for these `limits` in any encoding.
pub fn read_within(path: &Path, label: &str, limits: &Limits) -> Result<Source, Diagnostic> {
    // UTF-16 takes at most twice the bytes of UTF-8, and two more for its mark.
    let most = (limits.source_bytes as u64).saturating_add(1).saturating_mul(2);
    let bytes = first_bytes(path, most.saturating_add(1))
        .map_err(|error| Diagnostic::new(Code::Unreadable, format!("cannot read {label}: {error}")))?;
    if bytes.len() as u64 > most {
        return Err(too_large(label, limits.source_bytes));
    }
    let name = super::name(path, Path::new(""), NameBy::BaseName);
    let source = |text| Source { name, label: label.to_owned(), text, path: Some(path.to_owned()) };
    match decode(&bytes) {
        Ok(text) => Ok(source(text)),
        Err(Undecodable { readable, problem }) => {
            let span = Span::new(readable.len(), readable.len());
            let diagnostic = Diagnostic::new(Code::Unreadable, format!("the file is {problem}"));
            Err(diagnostic.at(&source(readable), span).with_help("save the file as UTF-8".to_owned()))
        }
    }
}

fn first_bytes(path: &Path, count: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(count).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(crate) fn too_large(label: &str, limit: usize) -> Diagnostic {
    Diagnostic::new(Code::Limit, format!("{label} is larger than the limit on source size, {limit} bytes"))
}
