//! Reads a JSON, YAML or TOML data file, and points at the fault if it is malformed.

use std::path::Path;

use clap::ValueEnum;
use precast::__private::date_text;
use precast::{Any, Kind, Value};
use precast_sprig::yaml::Reader;

use crate::failure::{Failure, Outcome, warn};
use crate::input;

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Json,
    #[value(alias = "yml")]
    Yaml,
    Toml,
}

/// What is wrong with a text, and at which byte.
struct ParseError {
    message: String,
    offset: usize,
}

/// The data in the file at `path`, or for `-` on standard input.
pub fn read(path: &Path, format: Option<Format>) -> Outcome<Value> {
    let text = input::text(path, "the data")?.replace("\r\n", "\n");
    let by_extension = || Format::from_str(path.extension()?.to_str()?, true).ok();
    let known = format.or_else(by_extension);
    let (name, parsed) = match known.unwrap_or_else(|| apparent_format(&text)) {
        Format::Json => ("JSON", json(&text)),
        Format::Yaml => ("YAML", yaml(&text)),
        Format::Toml => ("TOML", toml(&text)),
    };
    let data = parsed.map_err(|ParseError { message, offset }| {
        let help = if known.is_some() { "" } else { "\nhelp: if it is in another format, name that with --format" };
        Failure::new(format!("the data is not valid {name}: {message}\n{}{help}", input::excerpt(path, &text, offset)))
    })?;
    if format.is_none() && name == "YAML" && is_misread(path, &text, &data) {
        let reading = if Any::new(&data).kind() == Kind::String { "one YAML string" } else { "YAML" };
        warn(&[format!(
            "{} is read as {reading}, since the data can only be JSON, YAML or TOML\n\
             help: convert it to one of those, or pass `--format yaml` if this is meant",
            input::label(path)
        )]);
    }
    Ok(data)
}

/// Whether `text`, which gave `data` as YAML, seems to be in another format. To YAML nearly any text is a string
/// without quotes, and a table with a colon in it may be a map.
fn is_misread(path: &Path, text: &str, data: &Value) -> bool {
    let is_table = path.extension().is_some_and(|it| ["csv", "tsv"].iter().any(|table| it.eq_ignore_ascii_case(table)));
    let is_one_piped_line = input::is_standard(path) && !text.trim().contains(['\n', '\r']);
    let is_marked = first_line(text).starts_with(['"', '\'', '|', '>', '!']) || text.starts_with("---");
    is_table || (Any::new(data).kind() == Kind::String && !is_marked && !is_one_piped_line)
}

/// The first line that is not blank or a comment.
fn first_line(text: &str) -> &str {
    text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or_default()
}

/// Guesses the format from the first line that is not a comment. Trying each format in turn would let YAML, which
/// accepts almost any text, misread a malformed file of another kind.
fn apparent_format(text: &str) -> Format {
    let line = first_line(text);
    let is_key = |key: &str| {
        let is_allowed = |character: char| character.is_alphanumeric() || "_-.\"' \t".contains(character);
        !key.is_empty() && !key.starts_with('-') && key.chars().all(is_allowed)
    };
    let is_header =
        line.starts_with('[') && line.split_once(']').is_some_and(|it| is_key(it.0.trim_start_matches('[')));
    let is_assignment = line.split_once('=').is_some_and(|(key, _)| is_key(key));
    if (is_header || is_assignment) && json(text).is_err() {
        Format::Toml
    } else if line.starts_with(['{', '[']) {
        Format::Json
    } else {
        Format::Yaml
    }
}

/// The offset of a line that is counted from 1.
fn line_start(text: &str, line: usize) -> usize {
    text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum()
}

fn json(text: &str) -> Result<Value, ParseError> {
    serde_json::from_str(text).map_err(|error| {
        let position = format!(" at line {} column {}", error.line(), error.column());
        let offset = line_start(text, error.line()) + error.column().saturating_sub(1);
        ParseError { message: error.to_string().replace(&position, ""), offset }
    })
}

/// Reads YAML as Helm does, except that integers stay integers and keys stay as written, as they do in JSON and TOML,
/// and that the date functions can read a date.
fn yaml(text: &str) -> Result<Value, ParseError> {
    let documents = Reader::new().keep_integers().keep_key_text().keep_dates().documents(text);
    let documents =
        documents.map_err(|error| ParseError { message: error.message().to_owned(), offset: error.offset() })?;
    // A stray `---` makes an empty document, which should not count as a second one.
    let mut documents = documents.into_iter().filter(|(_, value)| Any::new(value).kind() != Kind::Nil);
    match (documents.next(), documents.next()) {
        (_, Some((offset, _))) => Err(ParseError { message: "a second document starts here".to_owned(), offset }),
        (only, None) => Ok(only.map_or(Value::NIL, |(_, value)| value)),
    }
}

fn toml(text: &str) -> Result<Value, ParseError> {
    text.parse().map(toml::Value::Table).map(from_toml).map_err(|error: toml::de::Error| ParseError {
        message: error.message().to_owned(),
        offset: error.span().map_or(0, |span| span.start),
    })
}

/// Converts directly, because through serde a date would become a table with one private key. The recursion is safe,
/// since the TOML parser limits the depth.
fn from_toml(value: toml::Value) -> Value {
    match value {
        toml::Value::String(text) => text.into(),
        toml::Value::Integer(integer) => isize::try_from(integer).map_or(integer.into(), Value::from),
        toml::Value::Float(float) => float.into(),
        toml::Value::Boolean(boolean) => boolean.into(),
        toml::Value::Datetime(date) => date_text(&date.to_string()),
        toml::Value::Array(items) => Value::list(items.into_iter().map(from_toml)),
        toml::Value::Table(table) => Value::map(table.into_iter().map(|(key, value)| (key, from_toml(value)))),
    }
}
