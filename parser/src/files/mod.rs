//! Finds template files and reads them as people save them.
//!
//! `glob` walks the folders that a pattern names, and `wildcards` matches one name.

mod glob;
mod wildcards;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use precast_common::{Limits, Span};

pub use self::glob::{glob, is_glob};
use crate::{Diagnostic, Source, Stage};

/// Reads the file at `path` as a source named by its base name. Errors call it `label`.
pub fn read(path: &Path, label: &str) -> Result<Source, Diagnostic> {
    read_within(path, label, &Limits::DEFAULT)
}

/// As [`read`], but gives up on a file only once it cannot be within these `limits`.
pub fn read_within(path: &Path, label: &str, limits: &Limits) -> Result<Source, Diagnostic> {
    // UTF-16 takes at most twice the bytes of UTF-8, and two more for its mark.
    let most = (limits.source_bytes as u64).saturating_add(1).saturating_mul(2);
    let bytes = first_bytes(path, most.saturating_add(1))
        .map_err(|error| Diagnostic::new(Stage::Read, format!("cannot read {label}: {error}")))?;
    if bytes.len() as u64 > most {
        return Err(too_large(label, limits.source_bytes));
    }
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
    let source = |text| Source { name, label: label.to_owned(), text, path: Some(path.to_owned()) };
    match decode(&bytes) {
        Ok(text) => Ok(source(text)),
        Err(Undecodable { readable, problem }) => {
            let span = Span::new(readable.len(), readable.len());
            let diagnostic = Diagnostic::new(Stage::Read, format!("the file is {problem}"));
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
    Diagnostic::new(Stage::Limit, format!("{label} is larger than the limit on source size, {limit} bytes"))
}

/// Bytes that are not text in an encoding that [`decode`] knows.
#[derive(Debug)]
pub struct Undecodable {
    /// The text up to the first bad byte.
    pub readable: String,
    /// Completes "the file is".
    pub problem: &'static str,
}

/// Decodes UTF-8, or UTF-16 that starts with a byte order mark. The mark is dropped.
pub fn decode(bytes: &[u8]) -> Result<String, Undecodable> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            Err(Undecodable { readable: String::new(), problem: "UTF-32, not UTF-8" })
        }
        [0xff, 0xfe, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        _ if is_unmarked_wide_text(bytes) => Err(Undecodable {
            readable: String::new(),
            problem: "not UTF-8: it looks like UTF-16 or UTF-32 without a byte order mark",
        }),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => match rest.utf8_chunks().next() {
            Some(chunk) if !chunk.invalid().is_empty() => {
                Err(Undecodable { readable: chunk.valid().to_owned(), problem: "not UTF-8" })
            }
            chunk => Ok(chunk.map_or("", |chunk| chunk.valid()).to_owned()),
        },
    }
}

/// Such text is often valid UTF-8, in which no action would be found. A template may hold a NUL,
/// but not between each two of several characters in a row.
fn is_unmarked_wide_text(bytes: &[u8]) -> bool {
    let is_padded =
        |window: &[u8], unit: usize| window.iter().enumerate().all(|(index, &byte)| (byte == 0) == (index % unit != 0));
    bytes.contains(&0) && [2, 4].into_iter().any(|unit| bytes.windows(3 * unit + 1).any(|run| is_padded(run, unit)))
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let text: String = char::decode_utf16(pairs.iter().copied().map(unit)).map_while(Result::ok).collect();
    if odd_byte.is_empty() && text.encode_utf16().count() == pairs.len() {
        Ok(text)
    } else {
        Err(Undecodable { readable: text, problem: "not UTF-8, and not valid UTF-16 although it is marked so" })
    }
}

/// Whether a Go template in a file of this name is escaped as HTML unless the user says otherwise.
pub fn is_html(name: &str) -> bool {
    fn without<'n>(name: &'n [u8], extension: &str) -> Option<&'n [u8]> {
        let (stem, end) = name.split_at(name.len().checked_sub(extension.len())?);
        end.eq_ignore_ascii_case(extension.as_bytes()).then_some(stem)
    }
    let name = without(name.as_bytes(), ".tmpl").unwrap_or(name.as_bytes());
    [".html", ".htm", ".gohtml"].iter().any(|extension| without(name, extension).is_some())
}
