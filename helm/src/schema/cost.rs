//! Estimates the cost of a validation before it starts, since the validator cannot be stopped part way.
//!
//! References let a small schema apply to one value millions of times, or form a chain too long for the stack. This
//! code visits each pair of a subschema and a value that the validator might visit, and counts them.

use std::collections::HashMap;

use serde_json::Value as Json;

/// The most subschemas in a schema. The time to compile one grows with the square of their number.
pub const MOST_PARTS: usize = 100_000;

const MOST_VISITS: usize = 5_000_000;
const DEEPEST: usize = 2_000;

/// The keywords that name a subschema, which other keywords can then refer to.
const NAMING: [&str; 4] = ["$id", "id", "$anchor", "$dynamicAnchor"];

/// How many parts of `schema` could be subschemas.
pub fn parts(schema: &Json) -> usize {
    usize::from(schema.is_object() || schema.is_boolean()) + children(schema).map(parts).sum::<usize>()
}

pub fn is_affordable(schema: &Json, values: &Json) -> bool {
    let mut walk = Walk { named: HashMap::new(), visits: 0 };
    walk.collect_names(schema);
    walk.visit(schema, schema, values, 0)
}

struct Walk<'s> {
    /// Subschemas by the last part of their names.
    named: HashMap<&'s str, Vec<&'s Json>>,
    visits: usize,
}

impl<'s> Walk<'s> {
    fn collect_names(&mut self, schema: &'s Json) {
        for name in NAMING.iter().filter_map(|keyword| schema.get(keyword)?.as_str()) {
            self.named.entry(last_part(name)).or_default().push(schema);
        }
        children(schema).for_each(|child| self.collect_names(child));
    }

    /// Visits `schema` with `value`, and returns false once a bound is passed. `resource` is the nearest schema around
    /// it that has an `$id`, or else the root, and is where a reference such as `#/a` starts.
    fn visit(&mut self, schema: &'s Json, resource: &'s Json, value: &Json, depth: usize) -> bool {
        self.visits += 1 + schema.as_object().map_or(0, |keywords| keywords.len());
        if self.visits > MOST_VISITS || depth > DEEPEST {
            return false;
        }
        let has_address = schema.get("$id").and_then(Json::as_str).is_some_and(|id| !id.starts_with('#'));
        let resource = if has_address { schema } else { resource };
        schema.as_object().into_iter().flatten().all(|(keyword, inner)| {
            if let ("$ref" | "$dynamicRef" | "$recursiveRef", Some(reference)) = (keyword.as_str(), inner.as_str()) {
                let mut targets = self.targets(reference, resource).into_iter();
                return targets.all(|(target, resource)| self.visit(target, resource, value, depth + 1));
            }
            let mut visit = |schema, value| self.visit(schema, resource, value, depth + 1);
            match keyword.as_str() {
                "not" | "if" | "then" | "else" => visit(inner, value),
                "allOf" | "anyOf" | "oneOf" | "dependencies" | "dependentSchemas" => {
                    children(inner).all(|schema| visit(schema, value))
                }
                "properties" => {
                    let mut entries = value.as_object().into_iter().flatten();
                    entries.all(|(key, entry)| inner.get(key).is_none_or(|schema| visit(schema, entry)))
                }
                "patternProperties" => children(inner).all(|schema| children(value).all(|it| visit(schema, it))),
                "additionalProperties" | "unevaluatedProperties" => {
                    let is_listed = |key: &str| schema.get("properties").is_some_and(|it| it.get(key).is_some());
                    value.as_object().into_iter().flatten().all(|(key, entry)| is_listed(key) || visit(inner, entry))
                }
                "propertyNames" => children(value).all(|_| visit(inner, &Json::Null)),
                "prefixItems" | "items" if inner.is_array() => {
                    children(inner).zip(children(value)).all(|it| visit(it.0, it.1))
                }
                "items" | "additionalItems" | "unevaluatedItems" | "contains" => {
                    value.as_array().into_iter().flatten().all(|item| visit(inner, item))
                }
                _ => true,
            }
        })
    }

    /// The subschemas that `reference` may refer to, each with the resource that holds it.
    fn targets(&self, reference: &str, resource: &'s Json) -> Vec<(&'s Json, &'s Json)> {
        let (address, fragment) = reference.split_once('#').unwrap_or((reference, ""));
        let named = |name| self.named.get(last_part(name)).into_iter().flatten().copied();
        if !fragment.is_empty() && !fragment.starts_with('/') {
            return named(fragment).map(|target| (target, resource)).collect();
        }
        let resources = if address.is_empty() { vec![resource] } else { named(address).collect() };
        let pointer = super::decoded(fragment);
        resources.into_iter().filter_map(|resource| Some((resource.pointer(&pointer)?, resource))).collect()
    }
}

fn last_part(name: &str) -> &str {
    name.trim_end_matches('#').rsplit(['/', '#']).next().unwrap_or_default()
}

fn children(json: &Json) -> impl Iterator<Item = &Json> {
    json.as_array().into_iter().flatten().chain(json.as_object().into_iter().flat_map(|entries| entries.values()))
}
