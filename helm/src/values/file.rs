//! Reads a values file.

use precast::{Any, Value};
use precast_sprig::yaml::Reader;

use super::table::is_null;
use super::{Table, invalid, kind_name};
use crate::Result;
use crate::error::Position;

/// The documents of the file called `name`, merged in order.
///
/// As in Helm, the text is split at each line that starts with `---` before any YAML is parsed, and gets a final line
/// break if it lacks one.
pub fn read_file(name: &str, bytes: &[u8]) -> Result<Table> {
    let text = str::from_utf8(bytes).map_err(|error| invalid(format!("{name} is not UTF-8: {error}")))?;
    let text = if text.ends_with('\n') { text } else { &format!("{text}\n") };
    let fault = |offset, reason| invalid(reason).at(&Position::at(name, text, offset));
    let mut merged: Option<Table> = None;
    let mut merge = |start: usize, end: usize| {
        let document = Reader::new()
            .first(&text[start..end])
            .map_err(|error| fault(start + error.offset(), format!("this is not YAML: {}", error.message())))?;
        let table = top_level(document).map_err(|reason| fault(start, reason))?;
        match &merged {
            Some(earlier) => earlier.overlay(&table),
            None => merged = Some(table),
        }
        Result::<()>::Ok(())
    };
    let (mut start, mut offset) = (0, 0);
    for line in text.split_inclusive('\n') {
        if let Some(rest) = line.strip_prefix("---").map(str::trim) {
            if !rest.is_empty() && !rest.starts_with('#') {
                return Err(fault(offset, "in a values file, only a comment may follow `---`".to_owned()));
            }
            merge(start, offset)?;
            start = offset + line.len();
        }
        offset += line.len();
    }
    merge(start, offset)?;
    Ok(merged.unwrap_or_default())
}

/// `document` as a table of values. An empty document gives an empty table.
pub fn top_level(document: Value) -> Result<Table, String> {
    Table::of(&document)
        .or_else(|| is_null(&document).then(Table::default))
        .ok_or_else(|| format!("values must be a map, but this is {}", kind_name(&Any::from(document))))
}
