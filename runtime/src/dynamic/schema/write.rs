//! Writes a schema as JSON Schema. The manual describes the keywords that start with `x-`.

use std::collections::{BTreeMap, HashMap};

use precast_common::{Class, Need, ROLES};
use precast_parser::check::schema::{Accepts, Member, Notes, Others, Parameters, Shape, TypeGraph, TypeId};

use crate::Value;

/// A type that lies deeper than this in another is written apart, which bounds the stack.
const DEEPEST: usize = 12;

type Object = Vec<(&'static str, Value)>;

pub(super) fn write(graph: &TypeGraph) -> String {
    let mut writer = Writer { graph, keys: HashMap::new(), taken: BTreeMap::new(), pending: Vec::new(), depth: 0 };
    let mut document = writer.schema(graph.data);
    document.push(("$schema", "https://json-schema.org/draft/2020-12/schema".into()));
    let functions = Vec::from_iter(graph.functions.iter().map(|(name, function)| {
        let (arity, role) = (function.signature.arity, function.signature.role);
        let unknown = (Parameters::unknown(arity.required, arity.variadic), TypeId::ANY);
        let (parameters, result) = function.types.as_ref().unwrap_or(&unknown);
        let mut written = writer.callable(parameters, *result);
        written.extend(ROLES.iter().find(|it| Some(it.1) == role).map(|role| ("role", role.0.into())));
        written.extend(flag("x-folds", function.signature.folds).into_iter().chain(description(&function.notes)));
        (name.clone(), Value::map(written))
    }));
    let mut definitions = Vec::new();
    while let Some(id) = writer.pending.pop() {
        let (key, name) = (writer.keys[&id].clone(), graph[id].name.as_deref().unwrap_or_default());
        let mut written = writer.contents(id);
        written.extend((key != name).then(|| ("x-name", name.into())));
        definitions.push((key, Value::map(written)));
    }
    document.extend(table("$defs", definitions).into_iter().chain(table("x-functions", functions)));
    crate::escape::to_json(&Value::map(document))
}

struct Writer<'g> {
    graph: &'g TypeGraph,
    /// The key in `$defs` of each type that is written apart.
    keys: HashMap<TypeId, String>,
    /// How many of those have each name.
    taken: BTreeMap<String, usize>,
    pending: Vec<TypeId>,
    depth: usize,
}

impl Writer<'_> {
    fn value(&mut self, id: TypeId) -> Value {
        Value::map(self.schema(id))
    }

    /// The type itself, or a reference to it.
    fn schema(&mut self, id: TypeId) -> Object {
        let name = self.graph[id].name.as_deref();
        // Data that a file describes may refer to itself as a whole, without having a name.
        if name.is_none() && self.depth < DEEPEST && (id != self.graph.data || self.depth == 0) {
            return self.contents(id);
        }
        let key = self.keys.entry(id).or_insert_with(|| {
            self.pending.push(id);
            let word = name.unwrap_or("unnamed").replace(|it: char| !it.is_ascii_alphanumeric() && it != '.', "_");
            let count = self.taken.entry(word.clone()).and_modify(|count| *count += 1).or_insert(1);
            if *count == 1 { word } else { format!("{word}-{count}") }
        });
        vec![("$ref", format!("#/$defs/{key}").into())]
    }

    fn contents(&mut self, id: TypeId) -> Object {
        let written = &self.graph[id];
        self.depth += 1;
        let mut object = self.shape(&written.shape);
        let (methods, fields) = written.members.iter().partition(|member| member.parameters.is_some());
        for (keyword, members) in [("properties", fields), ("x-methods", methods)] {
            let members: Vec<&Member> = members;
            object.extend(table(keyword, members.iter().map(|it| (it.name.clone(), self.member(it))).collect()));
        }
        object.extend((!written.parts.is_empty()).then(|| ("allOf", self.list(&written.parts))));
        object.extend(written.wrapping.map(|wrapping| ("x-wrapping", format!("{wrapping:?}").into())));
        object.extend(flag("x-skipped-field", written.has_skipped_field));
        object.extend(flag("x-prints", written.prints).into_iter().chain(description(&written.notes)));
        self.depth -= 1;
        object
    }

    fn list(&mut self, types: &[TypeId]) -> Value {
        Value::list(Vec::from_iter(types.iter().map(|&id| self.value(id))))
    }

    fn shape(&mut self, shape: &Shape) -> Object {
        let (array, object) = (("type", Value::from("array")), ("type", Value::from("object")));
        match shape {
            Shape::Any => Vec::new(),
            Shape::Simple(class) => simple(*class),
            Shape::OneOf(names) => vec![("enum", Value::list(names))],
            Shape::Optional(target) => {
                vec![("anyOf", self.list(&[*target, TypeId::of(Class::Nil)])), ("x-option", true.into())]
            }
            Shape::Like(target) => vec![("allOf", self.list(&[*target]))],
            Shape::List(item) => vec![array, ("items", self.value(*item))],
            Shape::Tuple(items) => vec![array, ("prefixItems", self.list(items)), ("items", false.into())],
            Shape::Map(key, value) => {
                let key = (*key != TypeId::of(Class::Text)).then(|| ("x-key", self.value(*key)));
                [object, ("additionalProperties", self.value(*value))].into_iter().chain(key).collect()
            }
            Shape::Stream(key, item) => {
                let class = ("x-class", if key.is_some() { "Pairs" } else { "Seq" }.into());
                let key = key.map(|key| ("x-key", self.value(key)));
                [array, class, ("items", self.value(*item))].into_iter().chain(key).collect()
            }
            Shape::Object(Others::Refused) => vec![object, ("unevaluatedProperties", false.into())],
            Shape::Object(Others::Doubted) => vec![object],
            Shape::Object(Others::Allowed(others)) => vec![object, ("additionalProperties", self.value(*others))],
            Shape::Enum(variants) => {
                let variants = Vec::from_iter(variants.iter().map(|(name, variant)| {
                    Value::map(self.schema(*variant).into_iter().chain([("x-variant", name.into())]))
                }));
                vec![("oneOf", variants.into())]
            }
            Shape::Union(alternatives) => vec![("anyOf", self.list(alternatives))],
        }
    }

    fn member(&mut self, member: &Member) -> Value {
        let mut written = match &member.parameters {
            Some(parameters) => self.callable(parameters, member.value),
            None => self.schema(member.value),
        };
        written.extend(flag("x-folds", member.folded.is_some()));
        written.extend(flag("x-absent", member.may_be_absent).into_iter().chain(description(&member.notes)));
        Value::map(written)
    }

    fn callable(&mut self, Parameters { required, rest }: &Parameters, result: TypeId) -> Object {
        let required = Vec::from_iter(required.iter().map(|accepts| self.accepts(accepts)));
        let rest = rest.as_ref().map(|accepts| ("rest", self.accepts(accepts)));
        [("parameters", required.into()), ("result", self.value(result))].into_iter().chain(rest).collect()
    }

    fn accepts(&mut self, accepts: &Accepts) -> Value {
        let need = |need: &Need| ("need", Value::from(format!("{need:?}")));
        Value::map(match accepts {
            Accepts::Meeting(met) => vec![need(met)],
            Accepts::Optional(inner) => vec![("optional", self.accepts(inner))],
            Accepts::Each(met, item) => vec![need(met), ("each", self.accepts(item))],
            Accepts::Declared(wanted) => vec![("declared", self.value(*wanted))],
            Accepts::Variant(wanted) => vec![("variant", self.value(*wanted))],
        })
    }
}

/// The nearest of JSON's types, and the class too unless that type implies it.
fn simple(class: Class) -> Object {
    let name = match class {
        Class::Nil => Some("null"),
        Class::Bool => Some("boolean"),
        Class::Float => Some("number"),
        Class::List => Some("array"),
        Class::Struct | Class::Map => Some("object"),
        _ if Need::Integer.accepts(class) => Some("integer"),
        _ => Need::StringVerb.accepts(class).then_some("string"),
    };
    let is_implied = matches!(class, Class::Nil | Class::Bool | Class::Int | Class::Text | Class::List | Class::Map);
    let class = (!is_implied).then(|| ("x-class", format!("{class:?}").into()));
    name.map(|name| ("type", name.into())).into_iter().chain(class).collect()
}

fn flag(keyword: &'static str, is_set: bool) -> Option<(&'static str, Value)> {
    is_set.then(|| (keyword, true.into()))
}

fn description(notes: &Notes) -> Option<(&'static str, Value)> {
    (!notes.doc.is_empty()).then(|| ("description", notes.doc.as_str().into()))
}

fn table(keyword: &'static str, entries: Vec<(String, Value)>) -> Option<(&'static str, Value)> {
    (!entries.is_empty()).then(|| (keyword, Value::map(entries)))
}
