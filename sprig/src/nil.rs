//! Go's nil slices and maps, which some functions give. They are empty, but `null` in JSON and YAML.

use std::collections::BTreeMap;

use precast::{Any, Data, Value};

#[derive(Data)]
#[data(rename = "[]interface {}")]
struct List([Value; 0]);

#[derive(Data)]
#[data(rename = "[]string")]
struct Strings([String; 0]);

#[derive(Data)]
#[data(rename = "map[string]interface {}")]
struct Dict(BTreeMap<String, Value>);

#[derive(Data)]
#[data(rename = "map[string]string")]
struct StringMap(BTreeMap<String, String>);

pub fn list() -> Value {
    Value::new(List([]))
}

pub fn strings() -> Value {
    Value::new(Strings([]))
}

pub fn dict() -> Value {
    Value::new(Dict(BTreeMap::new()))
}

pub fn string_map() -> Value {
    Value::new(StringMap(BTreeMap::new()))
}

pub fn is_nil(value: &Any<'_>) -> bool {
    value.downcast_ref::<List>().is_some()
        || value.downcast_ref::<Strings>().is_some()
        || value.downcast_ref::<Dict>().is_some()
        || value.downcast_ref::<StringMap>().is_some()
}
