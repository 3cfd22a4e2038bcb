//! Checks values against a chart's `values.schema.json`, unless [`cost`] finds that this would take too long.
//!
//! [`translate`] and [`formats`] make the validator agree with Helm's, and [`plain`] often spares it.

mod cost;
mod formats;
mod plain;
mod translate;

use std::sync::OnceLock;

use boon::{CompileError, Compiler, SchemaIndex, Schemas, UrlLoader, ValidationError};
use precast::Any;
use precast_sprig::__chart::percent_decoded;
use serde_json::Value as Json;
use translate::Patterns;

use crate::dependencies::Instance;
use crate::error::Position;
use crate::values::{Table, json};
use crate::{Error, ErrorKind, Result};

/// The address that Helm gives every schema, against which its references resolve.
const ADDRESS: &str = "file:///values.schema.json";

/// The most faults that an error lists.
const FAULTS_SHOWN: usize = 50;

const WITHOUT_SCHEMA: &str = "to render without the schema, pass `--skip-schema-validation`";

pub struct Schema {
    file: String,
    pub text: String,
    translated: OnceLock<Translated>,
    compiled: OnceLock<Compiled>,
}

struct Translated {
    document: Json,
    patterns: Patterns,
    is_plain: bool,
}

struct Compiled {
    schemas: Schemas,
    index: SchemaIndex,
}

/// Fails with every fault in the final `values` of `root` and its subcharts.
pub fn check(root: &Instance<'_>, values: &Table) -> Result<()> {
    let mut faults = Vec::new();
    collect_faults(root, values, "", &mut faults)?;
    let Some(first) = faults.first() else { return Ok(()) };
    let message = format!("the values do not satisfy the chart's schema: {first}");
    let mut error = Error::new(ErrorKind::Schema, message);
    for fault in faults.iter().take(FAULTS_SHOWN).skip(1) {
        error = error.with_line(format_args!("note: also {fault}"));
    }
    Err(match faults.len().saturating_sub(FAULTS_SHOWN) {
        0 => error,
        hidden => error.with_line(format_args!("note: and {hidden} more")),
    })
}

/// `prefix` is the path to the values of `chart` from the top, so that each fault names a path that the user can set.
fn collect_faults(chart: &Instance<'_>, values: &Table, prefix: &str, faults: &mut Vec<String>) -> Result<()> {
    if let Some(schema) = &chart.contents.schema {
        schema.collect_faults(&json::from_value(&Any::from(values.value())), prefix, faults)?;
    }
    for subchart in &chart.subcharts {
        if let Some(values) = values.table(subchart.name) {
            collect_faults(subchart, &values, &format!("{prefix}/{}", subchart.name), faults)?;
        }
    }
    Ok(())
}

fn list_faults(failure: &ValidationError<'_, '_>, patterns: &Patterns, prefix: &str, faults: &mut Vec<String>) {
    use boon::ErrorKind::{AllOf, Group, MultipleOf, Pattern, Reference, Schema};
    // The validator divides floats, and so finds that 0.3 is no multiple of 0.1. Helm's divides exact decimals, so a
    // fault that is only a rounding error is dropped.
    if let MultipleOf { got, want } = &failure.kind
        && let Some((got, want)) = got.as_f64().zip(want.as_f64().filter(|want| want.fract() != 0.0))
        && (got / want - (got / want).round()).abs() <= (got / want).abs() * 4.0 * f64::EPSILON
    {
        return;
    }
    if failure.causes.is_empty() || !matches!(failure.kind, Schema { .. } | Group | Reference { .. } | AllOf) {
        let place = format!("{prefix}{}", failure.instance_location);
        let place = if place.is_empty() { "the top".to_owned() } else { format!("`{place}`") };
        faults.push(match &failure.kind {
            Pattern { got, want } => {
                format!("at {place}, {}", Pattern { got: got.clone(), want: patterns.as_written(want) })
            }
            kind => format!("at {place}, {kind}"),
        });
    }
    failure.causes.iter().for_each(|cause| list_faults(cause, patterns, prefix, faults));
}

impl Schema {
    pub fn new(file: String, text: String) -> Self {
        Self { file, text, translated: OnceLock::new(), compiled: OnceLock::new() }
    }

    fn collect_faults(&self, values: &Json, prefix: &str, faults: &mut Vec<String>) -> Result<()> {
        let Translated { document, patterns, is_plain } = self.translated()?;
        if *is_plain && plain::accepts(document, values) {
            return Ok(());
        }
        let Compiled { schemas, index } = self.compiled(document)?;
        if !cost::is_affordable(document, values) {
            let message = format!("the references in {} go round in a circle, or multiply too often", self.file);
            return Err(Error::new(ErrorKind::Limit, message).with_help(WITHOUT_SCHEMA));
        }
        if let Err(failure) = schemas.validate(values, *index) {
            list_faults(&failure, patterns, prefix, faults);
        }
        Ok(())
    }

    fn translated(&self) -> Result<&Translated> {
        if let Some(translated) = self.translated.get() {
            return Ok(translated);
        }
        let mut document: Json = serde_json::from_str(&self.text).map_err(|error| {
            let place =
                Position { file: &self.file, text: &self.text, line: error.line(), column: error.column().max(1) };
            Error::new(ErrorKind::Schema, format!("this is not JSON: {error}")).at(&place)
        })?;
        if cost::parts(&document) > cost::MOST_PARTS {
            let message = format!("{} has more than {} objects and booleans", self.file, cost::MOST_PARTS);
            return Err(Error::new(ErrorKind::Limit, message).with_help(WITHOUT_SCHEMA));
        }
        let patterns = Patterns::translate(&mut document).map_err(|why| {
            Error::new(ErrorKind::Schema, format!("{} is no valid schema: {why}", self.file)).with_help(WITHOUT_SCHEMA)
        })?;
        let is_plain = plain::is_plain_document(&document);
        Ok(self.translated.get_or_init(|| Translated { document, patterns, is_plain }))
    }

    fn compiled(&self, document: &Json) -> Result<&Compiled> {
        if let Some(compiled) = self.compiled.get() {
            return Ok(compiled);
        }
        let (mut compiler, mut schemas) = (Compiler::new(), Schemas::new());
        compiler.use_loader(Box::new(Offline));
        formats::ALL.into_iter().for_each(|format| compiler.register_format(format));
        compiler.add_resource(ADDRESS, document.clone()).map_err(|error| self.unusable(&error))?;
        let index = compiler.compile(ADDRESS, &mut schemas).map_err(|error| self.unusable(&error))?;
        Ok(self.compiled.get_or_init(|| Compiled { schemas, index }))
    }

    fn unusable(&self, error: &CompileError) -> Error {
        let file = &self.file;
        let message = match error {
            CompileError::LoadUrlError { url, .. } => match url.strip_prefix("file://") {
                Some(path) => {
                    format!("{file} refers to the file {path}, and precast reads no schema but the chart's own")
                }
                None => format!("{file} has a remote reference, to {url}, and precast never uses the network"),
            },
            CompileError::ValidationError { src, .. } => {
                let mut faults = Vec::new();
                list_faults(src, &Patterns::default(), "", &mut faults);
                format!("{file} is no valid schema: {}", faults.first().map_or("", String::as_str))
            }
            _ => format!("{file} is no valid schema: {error:#}"),
        };
        Error::new(ErrorKind::Schema, message).with_help(WITHOUT_SCHEMA)
    }
}

/// A part of a reference, without its percent-encoding.
fn decoded(text: &str) -> String {
    percent_decoded(text).and_then(|bytes| String::from_utf8(bytes).ok()).unwrap_or_else(|| text.to_owned())
}

/// Refuses to load any document that a schema refers to. The standard drafts are built into the validator.
struct Offline;

impl UrlLoader for Offline {
    fn load(&self, url: &str) -> Result<Json, Box<dyn std::error::Error>> {
        // Helm cannot resolve a URN either, and takes it for a schema that allows anything.
        if url.starts_with("urn:") { Ok(Json::Bool(true)) } else { Err("it is outside the chart".into()) }
    }
}
