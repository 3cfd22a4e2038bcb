//! Reads the fields of a YAML map as Helm fills a Go struct: unknown ones are dropped, the case of a name does not
//! matter, and any scalar will do for a string.

use std::collections::BTreeMap;

use precast::{Any, Kind};
use precast_sprig::yaml::{self, Reader};

use crate::error::Position;
use crate::{Error, ErrorKind, Result};

pub struct Record {
    entries: Vec<(Any<'static>, Any<'static>)>,
    /// The kind of the errors that this record reports.
    kind: ErrorKind,
    /// The file that those errors name.
    file: String,
    /// The keys that lead to this map, such as `dependencies[0].`.
    path: String,
}

impl Record {
    /// Reads the first document of a file such as `Chart.yaml`.
    pub fn read(file: String, bytes: &[u8]) -> Result<Self> {
        let not_text =
            || Error::new(ErrorKind::Chart, format!("{file} is not UTF-8, nor UTF-16 with a byte order mark"));
        let text = decode(bytes).ok_or_else(not_text)?;
        Self::parse(ErrorKind::Chart, &file, &text).unwrap_or_else(|error| {
            let place = Position::at(&file, &text, error.offset());
            Err(Error::new(ErrorKind::Chart, format!("this is not YAML: {}", error.message())).at(&place))
        })
    }

    /// The outer error is for text that is not YAML, and the inner for a document that is no map.
    pub fn parse(kind: ErrorKind, file: &str, text: &str) -> Result<Result<Self>, yaml::Error> {
        let document = Reader::new().keep_integers().first(text)?.into();
        Ok(Self { entries: Vec::new(), kind, file: file.to_owned(), path: String::new() }.inner("", &document))
    }

    pub fn error(&self, problem: impl std::fmt::Display) -> Error {
        Error::new(self.kind, format!("in {}, {problem}", self.file))
    }

    fn mismatch(&self, field: &str, wanted: &str, found: &Any<'_>) -> Error {
        let subject = if field.is_empty() { "the document".to_owned() } else { format!("`{}{field}`", self.path) };
        self.error(format_args!("{subject} must be {wanted}, but is {}", crate::values::kind_name(found)))
    }

    fn inner(&self, field: &str, value: &Any<'static>) -> Result<Self> {
        if !matches!(value.kind(), Kind::Map | Kind::Nil) {
            return Err(self.mismatch(field, "a map", value));
        }
        let path = if field.is_empty() { String::new() } else { format!("{}{field}.", self.path) };
        Ok(Self { entries: value.entries().unwrap_or_default(), kind: self.kind, file: self.file.clone(), path })
    }

    /// The value of `field`, which is nil if it is absent.
    pub fn get(&self, field: &str) -> Any<'static> {
        let is_named = |key: &Any<'_>| key.as_str().is_some_and(|key| key.eq_ignore_ascii_case(field));
        self.entries.iter().rfind(|(key, _)| is_named(key)).map(|(_, value)| value.clone()).unwrap_or_default()
    }

    pub fn has(&self, field: &str) -> bool {
        self.get(field).kind() != Kind::Nil
    }

    pub fn text(&self, field: &str) -> Result<String> {
        self.scalar(field, &self.get(field))
    }

    fn scalar(&self, field: &str, value: &Any<'_>) -> Result<String> {
        match (value.kind(), value.as_float()) {
            (Kind::Nil, _) => Ok(String::new()),
            (Kind::List | Kind::Map, _) => Err(self.mismatch(field, "a string", value)),
            // Helm turns a float into text with only the precision of a `float32`.
            (_, Some(float)) => Ok(Any::new(float as f32).to_string()),
            _ => Ok(value.to_string()),
        }
    }

    pub fn flag(&self, field: &str) -> Result<bool> {
        let value = self.get(field);
        if matches!(value.kind(), Kind::Bool | Kind::Nil) {
            return Ok(value.is_true());
        }
        Err(self.mismatch(field, "true or false", &value))
    }

    pub fn list(&self, field: &str) -> Result<Vec<Any<'static>>> {
        match self.get(field) {
            value if value.kind() == Kind::Nil => Ok(Vec::new()),
            value => value.items().ok_or_else(|| self.mismatch(field, "a list", &value)),
        }
    }

    pub fn texts(&self, field: &str) -> Result<Vec<String>> {
        self.list(field)?.iter().map(|item| self.scalar(&format!("{field}[]"), item)).collect()
    }

    pub fn record(&self, field: &str) -> Result<Self> {
        self.inner(field, &self.get(field))
    }

    pub fn records(&self, field: &str) -> Result<Vec<Self>> {
        let record = |(index, item): (usize, &Any<'static>)| match format!("{field}[{index}]") {
            field if item.kind() == Kind::Nil => Err(self.mismatch(&field, "a map", item)),
            field => self.inner(&field, item),
        };
        self.list(field)?.iter().enumerate().map(record).collect()
    }

    /// This record, with the fields of `earlier` where it has none.
    pub fn over(mut self, earlier: Option<Self>) -> Self {
        self.entries.splice(..0, earlier.into_iter().flat_map(|earlier| earlier.entries));
        self
    }

    /// All the entries, each of which must be a scalar.
    pub fn text_entries(&self) -> Result<BTreeMap<String, String>> {
        let entries = self.entries.iter().map(|(key, value)| (key.as_str().unwrap_or_default(), value));
        entries.map(|(key, value)| Ok((key.to_owned(), self.scalar(key, value)?))).collect()
    }
}

/// Decodes the encodings that YAML allows. The loader has already dropped the mark of UTF-8.
fn decode(bytes: &[u8]) -> Option<String> {
    let (unit, rest): (fn([u8; 2]) -> u16, _) = match bytes {
        [0xff, 0xfe, rest @ ..] => (u16::from_le_bytes, rest),
        [0xfe, 0xff, rest @ ..] => (u16::from_be_bytes, rest),
        _ => return String::from_utf8(bytes.to_vec()).ok(),
    };
    let (pairs, []) = rest.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}
