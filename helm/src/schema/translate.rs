//! Rewrites a schema so that the validator reads it as Helm does.
//!
//! Helm reads patterns in Go's syntax, and lets a reference hold characters that a URI may not.

use std::collections::HashMap;
use std::fmt::Write;
use std::mem;

use precast_sprig::__chart::translate_pattern;
use serde_json::{Map, Value as Json};

use super::formats::GO_REGEX;

/// The keywords whose value is data, and holds no schema.
const DATA: [&str; 4] = ["const", "default", "enum", "examples"];
/// The keywords whose value is a map of schemas. Its keys are names, and not keywords.
const MAPS: [&str; 6] = ["$defs", "definitions", "dependencies", "dependentSchemas", "patternProperties", "properties"];
/// The keywords whose value is a schema, or a list of them.
const APPLICATORS: [&str; 16] = [
    "additionalItems",
    "additionalProperties",
    "allOf",
    "anyOf",
    "contains",
    "contentSchema",
    "else",
    "if",
    "items",
    "not",
    "oneOf",
    "prefixItems",
    "propertyNames",
    "then",
    "unevaluatedItems",
    "unevaluatedProperties",
];

/// Each pattern as the chart has it, by its translation.
#[derive(Default)]
pub struct Patterns(HashMap<String, String>);

impl Patterns {
    pub fn as_written<'p>(&'p self, translated: &'p str) -> &'p str {
        self.0.get(translated).map_or(translated, String::as_str)
    }

    /// Translates `document`, or says which pattern Go refuses.
    pub fn translate(document: &mut Json) -> Result<Self, String> {
        let mut patterns = Self::default();
        patterns.schema(document, true).map(|()| patterns)
    }

    /// What lies under an unknown keyword is not `surely_schema`. A reference may make it one, so it is translated too,
    /// but without complaint.
    fn schema(&mut self, schema: &mut Json, surely_schema: bool) -> Result<(), String> {
        match schema {
            Json::Array(all) => all.iter_mut().try_for_each(|schema| self.schema(schema, surely_schema)),
            Json::Object(keywords) => {
                keywords.iter_mut().try_for_each(|(keyword, value)| self.keyword(keyword, value, surely_schema))
            }
            _ => Ok(()),
        }
    }

    fn keyword(&mut self, keyword: &str, value: &mut Json, surely_schema: bool) -> Result<(), String> {
        match (keyword, value) {
            ("pattern", Json::String(pattern)) => *pattern = self.pattern(pattern, surely_schema)?,
            ("format", Json::String(format)) if format == "regex" => GO_REGEX.clone_into(format),
            ("$ref" | "$dynamicRef" | "$id" | "id", Json::String(address)) => *address = self.address(address),
            (_, Json::Object(schemas)) if MAPS.contains(&keyword) => {
                if keyword == "patternProperties" {
                    let entry = |(pattern, schema): (String, _)| Ok((self.pattern(&pattern, surely_schema)?, schema));
                    *schemas = mem::take(schemas).into_iter().map(entry).collect::<Result<Map<_, _>, String>>()?;
                }
                schemas.values_mut().try_for_each(|schema| self.schema(schema, surely_schema))?;
            }
            _ if DATA.contains(&keyword) => {}
            (_, inner) => self.schema(inner, surely_schema && APPLICATORS.contains(&keyword))?,
        }
        Ok(())
    }

    fn pattern(&mut self, written: &str, surely_schema: bool) -> Result<String, String> {
        let mut translated = match translate_pattern(written) {
            Ok(translated) => translated,
            Err(why) if surely_schema => return Err(format!("`{written}` is no valid pattern: {why}")),
            Err(_) => return Ok(written.to_owned()),
        };
        // Two spellings of one pattern must stay two keys of `patternProperties`.
        let mut attempts = 0;
        while self.0.entry(translated.clone()).or_insert_with(|| written.to_owned()) != written {
            attempts += 1;
            _ = write!(translated, "(?:{}){{0}}", self.0.len() + attempts);
        }
        Ok(translated)
    }

    /// `address` with what a URI may not hold percent-encoded, and any pattern on its path translated.
    fn address(&mut self, address: &str) -> String {
        let Some((base, fragment)) = address.split_once('#') else { return encoded(address) };
        let mut steps = Vec::from_iter(fragment.split('/').map(str::to_owned));
        for index in 1..steps.len() {
            if steps[index - 1] == "patternProperties" {
                let written = super::decoded(&steps[index]).replace("~1", "/").replace("~0", "~");
                let translated = self.pattern(&written, false).unwrap_or(written);
                steps[index] =
                    translated.replace('~', "~0").replace('/', "~1").replace('%', "%25").replace('\\', "%5C");
            }
        }
        format!("{}#{}", encoded(base), encoded(&steps.join("/")))
    }
}

/// A backslash is left for the validator to refuse, as Helm does. Brackets stay only around an IPv6 address.
fn encoded(text: &str) -> String {
    let kept = if text.contains("://[") { "-._~:/?@!$&'()*+,;=%\\[]" } else { "-._~:/?@!$&'()*+,;=%\\" };
    let mut encoded = String::new();
    for byte in text.bytes() {
        let is_kept = byte.is_ascii_alphanumeric() || kept.as_bytes().contains(&byte);
        _ = if is_kept { encoded.write_char(byte.into()) } else { write!(encoded, "%{byte:02X}") };
    }
    encoded
}
