//! The functions that Helm adds to Sprig's.

use precast::{Any, Kind, Result, Value};

use crate::budget::Failure;
use crate::nil;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, Error, Kind, Result, Value};

    use super::{list_or_complaint, map_or_complaint};
    use crate::{json, yaml};

    #[func(include)]
    pub fn include(context: Context<'_>, name: &str, data: Any<'_>) -> Result<String> {
        context.render(name, &data)
    }

    pub fn tpl(context: Context<'_>, source: &str, data: Any<'_>) -> Result<String> {
        Ok(context.render_source(source, &data)?.replace("<no value>", ""))
    }

    /// Refuses only nil and the empty string: `false` and `0` are answers.
    pub fn required<'a>(message: &str, value: Any<'a>) -> Result<Any<'a>> {
        if value.kind() == Kind::Nil || value.as_str() == Some("") { Err(Error::new(message)) } else { Ok(value) }
    }

    #[func(rename = "toYaml")]
    pub fn to_yaml(context: Context<'_>, value: Any<'_>) -> Result<String> {
        yaml::write(context, &json::Tree::new(context, &value)?)
    }

    #[func(rename = "fromYaml")]
    pub fn from_yaml(context: Context<'_>, text: &str) -> Result<Value> {
        map_or_complaint(yaml::read(context, text))
    }

    #[func(rename = "fromYamlArray")]
    pub fn from_yaml_array(context: Context<'_>, text: &str) -> Result<Value> {
        list_or_complaint(yaml::read(context, text), super::YAML_MISMATCH)
    }

    #[func(rename = "fromJsonArray")]
    pub fn from_json_array(context: Context<'_>, text: &str) -> Result<Value> {
        list_or_complaint(json::read(context, text), "")
    }
}

/// How Helm starts its complaint about a YAML document of the wrong shape.
const YAML_MISMATCH: &str = "error unmarshaling JSON: while decoding JSON: ";

/// Charts test the result for a key `Error`, so a bad document does not fail the render.
fn map_or_complaint(document: Result<Value, Failure>) -> Result<Value> {
    let map = document.and_then(|value| match Any::from(value.clone()).kind() {
        Kind::Nil => Ok(Value::map::<&str, Value>([])),
        Kind::Map => Ok(value),
        kind => Err(wrong_shape(YAML_MISMATCH, kind, "map[string]interface {}")),
    });
    Failure::recover(map, |reason| Value::map([("Error", reason)]))
}

fn list_or_complaint(document: Result<Value, Failure>, prefix: &str) -> Result<Value> {
    let list = document.and_then(|value| match Any::from(value.clone()).kind() {
        Kind::Nil => Ok(nil::list()),
        Kind::List => Ok(value),
        kind => Err(wrong_shape(prefix, kind, "[]interface {}")),
    });
    Failure::recover(list, |reason| Value::list([reason]))
}

/// Worded as in Helm, since the complaint is output.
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
