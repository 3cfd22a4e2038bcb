//! A plain schema is checked without the validator. An unknown keyword means nothing, but sends a schema to it.

use serde_json::{Value as Json, json};

use super::render;

const KEYWORDS: &str = r#"[
    {"type": "integer"}, {"type": "number"}, {"type": ["string", "null"]}, {"type": ["array", "object", "boolean"]},
    {"type": "text"}, {"type": []}, {"type": ["null", "null"]},
    {"enum": [1, "a", null]}, {"enum": [1, 1.0]}, {"enum": ["a", "a"]}, {"enum": []}, {"enum": 1},
    {"const": 1}, {"const": 1.0}, {"const": {"b": 1}},
    {"minimum": 1}, {"maximum": 1.5}, {"minimum": "1"}, {"maximum": 9007199254740992},
    {"pattern": "^b"}, {"pattern": "("}, {"title": 1}, {"examples": 1}, {"default": {"type": 1}},
    {"required": ["b"]}, {"required": ["c"]}, {"required": ["b", "b"]}, {"required": true},
    {"items": {"type": "integer"}}, {"items": false}, {"items": [{"type": "string"}]}, {"items": 1},
    {"properties": {"b": {"type": "string"}}}, {"properties": {"b": false}}, {"properties": {"c": 1}},
    {"additionalProperties": false}, {"additionalProperties": {"minimum": 2}},
    {"properties": {"b": true}, "additionalProperties": false}, {"minLength": 2}
]"#;
const VALUES: [&str; 12] =
    ["1", "0", "1.5", "2", "1e16", "a", "true", "[]", "[1, null]", "{b: 1}", "{b: x, c: 3}", "{b: [1]}"];

fn outcome(schema: &Json, values: &str) -> Result<(), String> {
    let (values, schema) = (format!("a: {values}"), schema.to_string());
    render(&[("values.yaml", &values), ("values.schema.json", &schema)]).map(drop).map_err(|error| error.to_string())
}

#[test]
fn a_plain_schema_is_judged_as_the_validator_judges_it() {
    let drafts = ["draft-04/schema#", "draft-07/schema#", "schema#"].map(|it| format!("http://json-schema.org/{it}"));
    let mut accepted = 0;
    for (position, keywords) in serde_json::from_str::<Vec<Json>>(KEYWORDS).unwrap().into_iter().enumerate() {
        for (turn, values) in VALUES.into_iter().enumerate() {
            let mut schema = json!({"$schema": drafts[(position + turn) % 3], "properties": {"a": keywords}});
            let plain = outcome(&schema, values);
            schema["unknown"] = true.into();
            assert_eq!(plain.is_ok(), outcome(&schema, values).is_ok(), "{schema} with {values}: {plain:?}");
            accepted += usize::from(plain.is_ok());
        }
    }
    assert!((150..300).contains(&accepted), "{accepted}");
}
