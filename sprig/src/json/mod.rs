//! JSON, as Go's `encoding/json` has it.
//!
//! A value becomes a [`Tree`], which `write` spells as JSON and the `yaml` module as YAML.

mod read;
mod tree;
mod write;

pub use read::read;
pub use tree::Tree;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, Result, Value};

    use super::read;
    use super::write::{Style, write};
    use crate::budget::Failure;

    #[func(rename = "toJson", write)]
    pub fn to_json(context: Context<'_>, value: Any<'_>) -> Result<String> {
        Failure::recover(write(context, &value, Style::Compact), |_| String::new())
    }

    #[func(rename = "mustToJson", write)]
    pub fn must_to_json(context: Context<'_>, value: Any<'_>) -> Result<String> {
        Ok(write(context, &value, Style::Compact)?)
    }

    #[func(rename = "toPrettyJson", write)]
    pub fn to_pretty_json(context: Context<'_>, value: Any<'_>) -> Result<String> {
        Failure::recover(write(context, &value, Style::Pretty), |_| String::new())
    }

    #[func(rename = "mustToPrettyJson", write)]
    pub fn must_to_pretty_json(context: Context<'_>, value: Any<'_>) -> Result<String> {
        Ok(write(context, &value, Style::Pretty)?)
    }

    #[func(rename = "toRawJson", rename = "mustToRawJson", write)]
    pub fn to_raw_json(context: Context<'_>, value: Any<'_>) -> Result<String> {
        Ok(write(context, &value, Style::Raw)?)
    }

    #[func(rename = "fromJson")]
    pub fn from_json(context: Context<'_>, text: &str) -> Result<Value> {
        Failure::recover(read(context, text), |_| Value::NIL)
    }

    #[func(rename = "mustFromJson")]
    pub fn must_from_json(context: Context<'_>, text: &str) -> Result<Value> {
        Ok(read(context, text)?)
    }
}
