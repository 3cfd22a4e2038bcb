//! Finds template files and reads them as people save them.

use std::path::{Path, PathBuf};

use precast_common::Span;

use crate::{Diagnostic, Source, Stage};

/// Whether `pattern` holds a wildcard.
pub fn is_glob(pattern: &str) -> bool {
    pattern.contains(['*', '?', '['])
}

/// The files under `base` that match `pattern`, sorted. Folders are skipped.
pub fn glob(base: &Path, pattern: &str) -> Result<Vec<PathBuf>, Diagnostic> {
    let literal_base = glob::Pattern::escape(&base.to_string_lossy());
    let matches = glob::glob(&Path::new(&literal_base).join(pattern).to_string_lossy())
        .map_err(|error| Diagnostic::new(Stage::Read, format!("`{pattern}` is not a valid glob: {}", error.msg)))?;
    let mut paths: Vec<PathBuf> = matches.flatten().filter(|path| !path.is_dir()).collect();
    paths.sort();
    Ok(paths)
}

/// Reads the file at `path` as a source named by its base name. Errors call it `label`.
pub fn read(path: &Path, label: &str) -> Result<Source, Diagnostic> {
    let bytes =
        std::fs::read(path).map_err(|error| Diagnostic::new(Stage::Read, format!("cannot read {label}: {error}")))?;
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
    let source = |text| Source { name, label: label.to_owned(), text };
    match decode(&bytes) {
        Ok(text) => Ok(source(text)),
        Err(Undecodable { readable, problem }) => {
            let span = Span::new(readable.len(), readable.len());
            let diagnostic = Diagnostic::new(Stage::Read, format!("{label} is {problem}"));
            Err(diagnostic.at(&source(readable), span).with_help("save the file as UTF-8".to_owned()))
        }
    }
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
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => match rest.utf8_chunks().next() {
            Some(chunk) if !chunk.invalid().is_empty() => {
                Err(Undecodable { readable: chunk.valid().to_owned(), problem: "not UTF-8" })
            }
            chunk => Ok(chunk.map_or("", |chunk| chunk.valid()).to_owned()),
        },
    }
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
    let name = name.to_ascii_lowercase();
    let name = name.strip_suffix(".tmpl").unwrap_or(&name);
    [".html", ".htm", ".gohtml"].iter().any(|extension| name.ends_with(extension))
}
