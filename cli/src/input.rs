//! Reads a file, or standard input where the path is `-`.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use precast_common::{Location, Span};
use precast_parser::files::{self, Undecodable};

use crate::failure::{Failure, Outcome};

pub fn is_standard(path: &Path) -> bool {
    path == "-"
}

/// What errors call `path`.
pub fn label(path: &Path) -> String {
    if is_standard(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

pub fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    if !is_standard(path) {
        return fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

/// The decoded text at `path`. Errors say that it is `what`, such as "the data".
pub fn text(path: &Path, what: &str) -> Outcome<String> {
    let bytes = bytes(path).map_err(|error| Failure::new(format!("cannot read {}: {error}", label(path))))?;
    files::decode(&bytes).map_err(|Undecodable { readable, problem }| {
        let place = excerpt(path, &readable, readable.len());
        Failure::new(format!("{what} is {problem}\n{place}\nhelp: save it as UTF-8"))
    })
}

/// The position of `offset` in `text`, with its line and a caret.
pub fn excerpt(path: &Path, text: &str, offset: usize) -> String {
    Location::new("", &label(path), text, Span::new(offset, offset)).to_string()
}
