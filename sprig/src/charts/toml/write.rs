//! Writes TOML in Helm's layout: a table's plain entries first, and then its inner tables, each indented further.

use precast::{Any, Context, Error, Kind};

use crate::budget::{Buffer, Failure, ITEM_BYTES};
use crate::nil::is_nil;
use crate::time::{as_time, rfc3339};

type Result<T = ()> = std::result::Result<T, Failure>;

type Entries<'a> = Vec<(Any<'a>, Any<'a>)>;

/// Writes `value` as a document. One that is not a table is written as it would be after `=`.
pub fn write(context: Context<'_>, value: &Any<'_>) -> Result<String> {
    let value = value.pointee().filter(|it| it.kind() != Kind::Nil).ok_or_else(|| Error::new("TOML has no nil"))?;
    let mut writer = Writer { out: Buffer::new(context), path: Vec::new(), has_started: false };
    match shape(&value) {
        Shape::Table => writer.table_body(&value)?,
        Shape::Tables => return Err(Failure::Invalid("toml: top-level values must be Go maps or structs".into())),
        _ => writer.inline(&value)?,
    }
    Ok(writer.out.finish())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// An entry that holds this is left out.
    Nil,
    Plain,
    Table,
    /// A list of nothing but tables.
    Tables,
}

fn shape(value: &Any<'_>) -> Shape {
    let is_table = |value: &Any<'_>| match value.kind() {
        Kind::Map => !is_nil(value),
        Kind::Struct => as_time(value).is_none() && value.entries().is_some(),
        _ => false,
    };
    match value.pointee() {
        Some(value) if is_table(&value) => Shape::Table,
        Some(value) if value.kind() != Kind::Nil && !is_nil(&value) => match value.items() {
            Some(items) if !items.is_empty() && items.iter().all(|it| it.pointee().is_some_and(|it| is_table(&it))) => {
                Shape::Tables
            }
            _ => Shape::Plain,
        },
        _ => Shape::Nil,
    }
}

/// The entries that are written after `=`, and those that are tables.
fn plain_and_tables<'a>(table: &Any<'a>) -> (Entries<'a>, Entries<'a>) {
    let entries = table.pointee().and_then(|table| table.entries()).unwrap_or_default();
    entries.into_iter().partition(|(_, value)| matches!(shape(value), Shape::Nil | Shape::Plain))
}

struct Writer<'r> {
    out: Buffer<'r>,
    /// The keys that lead to the table being written, as TOML spells them.
    path: Vec<String>,
    has_started: bool,
}

impl Writer<'_> {
    fn put(&mut self, text: &str) -> Result {
        self.has_started = true;
        Ok(self.out.push_str(text)?)
    }

    /// Runs one level of the recursion over a value, which may hold itself.
    fn nested(&mut self, level: impl FnOnce(&mut Self) -> Result) -> Result {
        self.out.spend(ITEM_BYTES)?;
        self.out.context().nested(|| Ok(level(self)))?
    }

    fn table_body(&mut self, table: &Any<'_>) -> Result {
        let (plain, tables) = plain_and_tables(table);
        self.out.spend(ITEM_BYTES * plain.len())?;
        for (key, value) in plain.iter().filter(|(_, value)| shape(value) != Shape::Nil) {
            self.out.push_spaces(2 * self.path.len())?;
            self.entry(key, value)?;
            self.put("\n")?;
        }
        for (key, value) in tables {
            self.path.push(spelled_key(&key)?);
            match value.pointee().and_then(|value| value.items()) {
                Some(items) => items.iter().try_for_each(|item| self.table(["[[", "]]\n"], true, item))?,
                None => self.table(["[", "]\n"], self.path.len() == 1, &value)?,
            }
            self.path.pop();
        }
        Ok(())
    }

    fn table(&mut self, [open, close]: [&str; 2], after_blank_line: bool, table: &Any<'_>) -> Result {
        if after_blank_line && self.has_started {
            self.put("\n")?;
        }
        self.out.push_spaces(2 * (self.path.len() - 1))?;
        [open, &self.path.join("."), close].into_iter().try_for_each(|part| self.put(part))?;
        self.nested(|this| this.table_body(table))
    }

    fn entry(&mut self, key: &Any<'_>, value: &Any<'_>) -> Result {
        self.put(&spelled_key(key)?)?;
        self.put(" = ")?;
        self.inline(value)
    }

    fn inline(&mut self, value: &Any<'_>) -> Result {
        let value = value.pointee().unwrap_or_default();
        self.nested(|this| match (shape(&value), value.items()) {
            (Shape::Nil, _) => Err(Failure::Invalid("toml: cannot encode array with nil element".into())),
            (Shape::Table, _) => this.inline_table(&value),
            (_, Some(items)) => {
                this.put("[")?;
                for (index, item) in items.iter().enumerate() {
                    this.put(if index == 0 { "" } else { ", " })?;
                    this.inline(item)?;
                }
                this.put("]")
            }
            _ => this.put(&scalar(&value)?),
        })
    }

    fn inline_table(&mut self, table: &Any<'_>) -> Result {
        let (mut entries, tables) = plain_and_tables(table);
        entries.extend(tables);
        self.out.spend(ITEM_BYTES * entries.len())?;
        self.put("{")?;
        for (index, (key, value)) in entries.iter().enumerate().filter(|(_, entry)| shape(&entry.1) != Shape::Nil) {
            self.entry(key, value)?;
            // As in Helm, the comma stays if only nil entries follow.
            self.put(if index + 1 < entries.len() { ", " } else { "" })?;
        }
        self.put("}")
    }
}

fn scalar(value: &Any<'_>) -> Result<String> {
    Ok(match value.kind() {
        Kind::Int if value.type_name() == "time.Duration" => quoted(&value.to_string()),
        Kind::Bool | Kind::Int | Kind::Uint => value.to_string(),
        Kind::Float => match value.to_string().as_str() {
            "NaN" => "nan".to_owned(),
            "+Inf" => "inf".to_owned(),
            "-Inf" => "-inf".to_owned(),
            digits if digits.contains(['.', 'e']) => digits.to_owned(),
            digits => format!("{digits}.0"),
        },
        Kind::String => quoted(value.as_str().unwrap_or_default()),
        Kind::Struct => as_time(value).map_or_else(|| Ok(quoted(&value.to_string())), |time| rfc3339(&time))?,
        _ => return Err(Failure::Invalid(format!("toml: cannot encode a {}", value.type_name()))),
    })
}

fn spelled_key(key: &Any<'_>) -> Result<String> {
    let key =
        key.as_str().ok_or_else(|| Failure::Invalid("toml: cannot encode a map with non-string key type".into()))?;
    let is_bare =
        !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'));
    Ok(if is_bare { key.to_owned() } else { quoted(key) })
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\u{8}' => quoted.push_str("\\b"),
            '\t' => quoted.push_str("\\t"),
            '\n' => quoted.push_str("\\n"),
            '\u{c}' => quoted.push_str("\\f"),
            '\r' => quoted.push_str("\\r"),
            ..' ' | '\u{7f}' => quoted.push_str(&format!("\\u{:04x}", u32::from(character))),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
