//! Helm's functions for YAML, JSON and TOML. As in Helm, most do not fail the render on bad input: a reader returns the
//! error as data, and a writer returns the error's text or an empty string.

use precast::{Any, Context, Kind, Result, Value};

use crate::budget::Failure;
use crate::json::Tree;
use crate::yaml::{self, Layout};

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, Result, Value};

    use super::{YAML_MISMATCH, list_or_error, map_or_error, write_yaml};
    use crate::budget::Failure;
    use crate::charts::{json_error, pretty, toml};
    use crate::yaml::Layout;
    use crate::{nil, yaml};

    #[func(rename = "toYaml", write)]
    pub fn to_yaml(context: Context<'_>, value: Any<'_>) -> Result<String> {
        Failure::recover(write_yaml(context, &value), |_| String::new())
    }

    #[func(rename = "mustToYaml", yields, write)]
    pub fn must_to_yaml(context: Context<'_>, value: Any<'_>) -> Result<String> {
        Ok(write_yaml(context, &value)?)
    }

    #[func(rename = "toYamlPretty", yields, write)]
    pub fn to_yaml_pretty(context: Context<'_>, value: Any<'_>) -> Result<String> {
        yaml::write(context, &pretty::tree(context, &value)?, Layout::Pretty)
    }

    #[func(rename = "fromYaml")]
    pub fn from_yaml(context: Context<'_>, text: &str) -> Result<Value> {
        map_or_error(yaml::read(context, text), YAML_MISMATCH, || Value::map::<&str, Value>([]))
    }

    #[func(rename = "fromYamlArray")]
    pub fn from_yaml_array(context: Context<'_>, text: &str) -> Result<Value> {
        list_or_error(yaml::read(context, text), YAML_MISMATCH, || Value::list([Value::NIL; 0]))
    }

    #[func(rename = "fromJson")]
    pub fn from_json(context: Context<'_>, text: &str) -> Result<Value> {
        map_or_error(json_error::read(context, text), "", nil::dict)
    }

    #[func(rename = "fromJsonArray")]
    pub fn from_json_array(context: Context<'_>, text: &str) -> Result<Value> {
        list_or_error(json_error::read(context, text), "", nil::list)
    }

    #[func(rename = "toToml", yields, write)]
    pub fn to_toml(context: Context<'_>, value: Any<'_>) -> Result<String> {
        Failure::recover(toml::write(context, &value), |reason| reason)
    }

    #[func(rename = "mustToToml", yields, write)]
    pub fn must_to_toml(context: Context<'_>, value: Any<'_>) -> Result<String> {
        Ok(toml::write(context, &value)?)
    }

    #[func(rename = "fromToml", yields)]
    pub fn from_toml(context: Context<'_>, text: &str) -> Result<Value> {
        map_or_error(toml::read(context, text), "", nil::dict)
    }
}

/// How Helm starts its message about a YAML document of the wrong shape.
const YAML_MISMATCH: &str = "error unmarshaling JSON: while decoding JSON: ";

fn write_yaml(context: Context<'_>, value: &Any<'_>) -> Result<String, Failure> {
    Ok(yaml::write(context, &Tree::new(context, value)?, Layout::Compact)?)
}

/// The map in `document`, or else a map with the reason under the key `Error`, which charts test for.
fn map_or_error(document: Result<Value, Failure>, prefix: &str, for_null: fn() -> Value) -> Result<Value> {
    let map = document.and_then(|value| match Any::from(value.clone()).kind() {
        Kind::Nil => Ok(for_null()),
        Kind::Map => Ok(value),
        kind => Err(wrong_shape(prefix, kind, "map[string]interface {}")),
    });
    Failure::recover(map, |reason| Value::map([("Error", reason)]))
}

fn list_or_error(document: Result<Value, Failure>, prefix: &str, for_null: fn() -> Value) -> Result<Value> {
    let list = document.and_then(|value| match Any::from(value.clone()).kind() {
        Kind::Nil => Ok(for_null()),
        Kind::List => Ok(value),
        kind => Err(wrong_shape(prefix, kind, "[]interface {}")),
    });
    Failure::recover(list, |reason| Value::list([reason]))
}

/// The failure for a document of the wrong kind. It can end up in a manifest, so it has Helm's wording.
fn wrong_shape(prefix: &str, found: Kind, wanted: &str) -> Failure {
    let found = match found {
        Kind::Bool => "bool",
        Kind::String => "string",
        Kind::List => "array",
        Kind::Map => "object",
        _ => "number",
    };
    Failure::Invalid(format!("{prefix}json: cannot unmarshal {found} into Go value of type {wanted}"))
}
