//! Accepts values under a plain schema without the validator, which takes longer to compile a large schema than a chart
//! takes to render.
//!
//! A plain schema has only the commonest keywords, each in a form that is valid and means the same from draft 6 on. Most
//! charts have one, generated from their values. Nothing is refused here: every doubt goes to the validator.

use serde_json::{Map, Value as Json};

/// The most entries in an `enum` or in `required`, so that the work stays linear in the values.
const LONGEST_LIST: usize = 64;
/// A float holds every integer below this.
const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

const TYPES: [&str; 7] = ["array", "boolean", "integer", "null", "number", "object", "string"];
const DRAFTS: [&str; 5] = [
    "http://json-schema.org/schema",
    "http://json-schema.org/draft-06/schema",
    "http://json-schema.org/draft-07/schema",
    "https://json-schema.org/draft/2019-09/schema",
    "https://json-schema.org/draft/2020-12/schema",
];

/// `document` must have been [translated](super::translate), which refuses a malformed pattern.
pub fn is_plain_document(document: &Json) -> bool {
    let is_plain_at_root = |(keyword, value): (&String, &Json)| match keyword.as_str() {
        "$schema" => value.as_str().is_some_and(|it| DRAFTS.contains(&it.strip_suffix('#').unwrap_or(it))),
        "$id" => value.as_str().is_some_and(is_plain_address),
        keyword => is_plain_keyword(keyword, value),
    };
    document.as_object().is_some_and(|keywords| keywords.iter().all(is_plain_at_root))
}

fn is_plain_address(address: &str) -> bool {
    let is_plain = |rest: &str| {
        rest.starts_with(|it: char| it.is_ascii_alphabetic())
            && rest.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._/".contains(&byte))
            // The drafts live there, and a schema must not pass for one.
            && !rest.starts_with("json-schema.org")
    };
    address.strip_prefix("https://").or_else(|| address.strip_prefix("http://")).is_some_and(is_plain)
}

fn is_plain(schema: &Json) -> bool {
    let are_plain = |keywords: &Map<_, _>| keywords.iter().all(|(keyword, value)| is_plain_keyword(keyword, value));
    schema.is_boolean() || schema.as_object().is_some_and(are_plain)
}

fn is_plain_keyword(keyword: &str, value: &Json) -> bool {
    let is_type = |name: &Json| name.as_str().is_some_and(|name| TYPES.contains(&name));
    match keyword {
        "const" | "default" => true,
        "$comment" | "description" | "pattern" | "title" => value.is_string(),
        "examples" => value.is_array(),
        "type" => is_type(value) || is_set(value, is_type),
        // Equal floats, lists and maps can be spelled in several ways, so a repeat could be missed.
        "enum" => is_set(value, |it| it.is_string() || it.is_i64() || it.is_boolean() || it.is_null()),
        "required" => is_set(value, Json::is_string),
        "minimum" | "maximum" => exact(value).is_some(),
        "properties" => value.as_object().is_some_and(|schemas| schemas.values().all(is_plain)),
        "additionalProperties" | "items" => is_plain(value),
        _ => false,
    }
}

/// Whether `list` has some entries but not many, each of them `is_entry`, and none twice.
fn is_set(list: &Json, is_entry: impl Fn(&Json) -> bool) -> bool {
    let list = entries(list);
    (1..=LONGEST_LIST).contains(&list.len())
        && list.iter().enumerate().all(|(position, entry)| is_entry(entry) && !list[..position].contains(entry))
}

/// Whether `value` is sure to satisfy `schema`, which is plain.
pub fn accepts(schema: &Json, value: &Json) -> bool {
    let Json::Object(keywords) = schema else { return *schema == true };
    keywords.iter().all(|(keyword, wanted)| match (keyword.as_str(), value) {
        ("type", _) => has_type(value, wanted) || entries(wanted).iter().any(|name| has_type(value, name)),
        ("const", _) => wanted == value,
        ("enum", _) => entries(wanted).contains(value),
        ("minimum", Json::Number(_)) => exact(value).is_some_and(|number| Some(number) >= exact(wanted)),
        ("maximum", Json::Number(_)) => exact(value).is_some_and(|number| Some(number) <= exact(wanted)),
        ("pattern", Json::String(_)) => false,
        ("items", Json::Array(items)) => items.iter().all(|item| accepts(wanted, item)),
        ("required", Json::Object(map)) => {
            entries(wanted).iter().filter_map(Json::as_str).all(|key| map.contains_key(key))
        }
        ("properties", Json::Object(map)) => {
            map.iter().all(|(key, entry)| wanted.get(key).is_none_or(|schema| accepts(schema, entry)))
        }
        ("additionalProperties", Json::Object(map)) => {
            map.iter().all(|(key, entry)| schema["properties"].get(key).is_some() || accepts(wanted, entry))
        }
        _ => true,
    })
}

fn has_type(value: &Json, name: &Json) -> bool {
    match value {
        Json::Null => name == "null",
        Json::Bool(_) => name == "boolean",
        Json::Number(number) => name == "number" || (name == "integer" && number.is_i64()),
        Json::String(_) => name == "string",
        Json::Array(_) => name == "array",
        Json::Object(_) => name == "object",
    }
}

fn entries(list: &Json) -> &[Json] {
    list.as_array().map_or(&[], Vec::as_slice)
}

/// The number, unless a float might round it.
fn exact(number: &Json) -> Option<f64> {
    number.as_f64().filter(|number| number.abs() < EXACT)
}
