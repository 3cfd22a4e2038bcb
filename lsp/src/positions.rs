//! The protocol's names for places: lines and columns for offsets, and URIs for paths.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use url::Url;

/// What a column counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Extent {
    pub start: Position,
    pub end: Position,
}

/// A text, and where its lines start.
pub struct Lines {
    text: Arc<str>,
    starts: Vec<usize>,
    encoding: Encoding,
}

impl Lines {
    pub fn new(text: Arc<str>, encoding: Encoding) -> Self {
        let breaks = text.match_indices(['\r', '\n']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        let starts = [0].into_iter().chain(breaks.map(|(at, _)| at + 1)).collect();
        Self { text, starts, encoding }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The columns that `text` takes up.
    pub fn width(&self, text: &str) -> usize {
        if self.encoding == Encoding::Utf8 || text.is_ascii() { text.len() } else { text.encode_utf16().count() }
    }

    /// The offset of `position`. One past the end of its line, or inside a character, is moved back.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.starts.get(line) else { return self.text.len() };
        let end = self.starts.get(line + 1).copied().unwrap_or(self.text.len());
        let (line, mut column) = (self.text[start..end].trim_end_matches(['\r', '\n']), 0);
        let past = line.char_indices().find(|&(_, next)| {
            column += if self.encoding == Encoding::Utf8 { next.len_utf8() } else { next.len_utf16() };
            column > character
        });
        start + past.map_or(line.len(), |(at, _)| at)
    }

    pub fn range(&self, Extent { start, end }: Extent) -> Range<usize> {
        self.offset(start)..self.offset(start).max(self.offset(end))
    }

    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line(offset);
        Position { line, character: self.width(self.text[self.starts[line]..offset].trim_end_matches('\r')) }
    }

    pub fn extent(&self, range: Range<usize>) -> Extent {
        Extent { start: self.position(range.start), end: self.position(range.end) }
    }
}

/// The path for `uri`, without links, so that it compares equal to those that cargo gives. A buffer that is no file
/// gets a path that no folder holds.
pub fn path_of(uri: &str) -> PathBuf {
    let Some(path) = Url::parse(uri).ok().filter(|url| url.scheme() == "file").and_then(|url| url.to_file_path().ok())
    else {
        return uri.into();
    };
    let unsaved = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(unsaved).unwrap_or(path)
}

pub fn uri_of(path: &Path) -> String {
    Url::from_file_path(path).map_or_else(|()| path.display().to_string(), String::from)
}
