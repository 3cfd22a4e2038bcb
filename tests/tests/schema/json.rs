//! Schemas from JSON Schema and from samples, and back to JSON.

use precast::{Schema, Value};
use serde_json::json;

use crate::model::Shop;
use crate::rust_types::{MISTAKES, RIGHT};
use crate::{parsed, said};

fn read(document: serde_json::Value) -> Schema {
    Schema::from_json_schema(&document).unwrap()
}

/// The sources that get a finding.
fn faulty<'s>(schema: &Schema, sources: &[&'s str]) -> Vec<&'s str> {
    sources.iter().copied().filter(|source| !said(schema, source).is_empty()).collect()
}

#[test]
fn a_schema_comes_back_from_json_with_all_that_it_knew() {
    let written = Schema::of::<Shop>().with_functions(&parsed("")).to_json();
    let document: serde_json::Value = serde_json::from_str(&written).unwrap();
    let name = json!({"type": "string", "description": "What the sign says.", "x-folds": true});
    assert_eq!(document["$defs"]["Shop"]["properties"]["Name"], name);
    assert_eq!(document["x-functions"]["dict"]["role"], "dict");

    let schema = read(document);
    assert_eq!(schema.to_json(), written);
    for (source, expected) in MISTAKES {
        assert_eq!(said(&schema, source), *expected, "{source}");
    }
    assert_eq!(said(&schema, RIGHT), "");
}

#[test]
fn an_object_is_as_open_as_its_schema_says() {
    let sources = ["{{.name}}", "{{if .nmae}}{{end}}", "{{.other}}", "{{if .other}}{{.other.x}}{{end}}", "{{.Name}}"];
    let with = |others| read(json!({"properties": {"name": {}}, "additionalProperties": others}));
    assert_eq!(faulty(&with(false), &sources), sources[1..]);
    assert_eq!(faulty(&with(true), &sources), [sources[1], sources[4]]);
    assert_eq!(faulty(&read(json!({"properties": {"name": {}}})), &sources), [sources[1], sources[2], sources[4]]);
    assert_eq!(faulty(&read(json!({"type": "object"})), &sources), [""; 0]);
}

#[test]
fn references_unions_and_enums_are_followed() {
    let schema = read(json!({
        "allOf": [{"$ref": "#/definitions/a~1b%20c"}, {"properties": {"port": {"type": ["integer", "string", "null"]}}}],
        "definitions": {"a/b c": {"properties": {
            "children": {"type": "array", "items": {"$ref": "#"}},
            "level": {"enum": ["low", "high"]},
            "ratio": {"type": "number"},
            "source": {"oneOf": [{"properties": {"url": {}}}, {"properties": {"path": {"type": "string"}}}]},
            "remote": {"$ref": "other.json#/thing"},
        }}},
    }));
    let right = r#"{{eq .port 1}}{{len .port}}{{gt .ratio 1}}{{gt .ratio 1.5}}{{eq .level "low"}}{{.source.url}}
        {{range .children}}{{.port}}{{end}}{{.remote.anything}}"#;
    assert_eq!(said(&schema, right), "");
    let wrong = [
        r#"{{eq .level "lwo"}}"#,
        "{{eq .port 1.5}}",
        "{{len .ratio}}",
        "{{range .children}}{{.levle}}{{end}}",
        "{{range .source.path}}{{end}}",
    ];
    assert_eq!(faulty(&schema, &wrong), wrong);
}

#[test]
fn the_items_of_a_sample_are_merged() {
    let sample = json!({"users": [{"name": "Ada", "boss": null}, {"age": 3, "name": 7}], "labels": {}, "none": []});
    let schema = Schema::from_sample(&sample);
    let right = "{{range .users}}{{len .name}}{{.age}}{{.boss.name}}{{end}}{{.labels.app}}{{range .none}}{{.x}}{{end}}";
    assert_eq!(said(&schema, right), "");
    let wrong = ["{{range .users}}{{len .age}}{{end}}", "{{.usres}}", "{{.absent.key}}", "{{.users.name}}"];
    assert_eq!(faulty(&schema, &wrong), wrong);
}

#[test]
fn no_schema_can_hang_or_overflow_the_stack() {
    let cyclic = read(json!({"$ref": "#/$defs/a", "$defs": {
        "a": {"anyOf": [{"$ref": "#/$defs/b"}, {"$ref": "#/$defs/a"}]},
        "b": {"allOf": [{"$ref": "#/$defs/a"}]},
    }}));
    let deep = (0..20_000).fold(Value::from(1), |inner, _| Value::map([("next", inner)]));
    for schema in [
        cyclic,
        read(json!({"$ref": "#"})),
        read(json!({"items": {"$ref": "#"}, "type": "array"})),
        Schema::from_sample(&deep),
    ] {
        assert_eq!(said(&schema, "{{range .}}{{len 1}}{{end}}").lines().count(), 1);
        read(serde_json::from_str(&schema.to_json()).unwrap());
    }
    let error = Schema::from_json_schema(&json!({"type": "strnig"})).unwrap_err();
    assert_eq!(error.to_string(), "this is not a JSON Schema: `strnig` is not a type");
}
