//! The types of a chart's dot and of Helm's own objects in it. They are drawn from what a render is given.

use precast::{Any, Kind, Schema, Value};
use precast_common::{Class, Need};
use precast_parser::check::schema::{Accepts, Member, Others, Parameters, Shape, Type, TypeGraph, TypeId};

use super::tree::Tree;
use crate::Release;
use crate::values::Table;

const TEXT: TypeId = TypeId::of(Class::Text);

/// The graph that the others are added to. Its data is `.Capabilities`.
pub fn graph() -> Schema {
    Schema::of::<crate::render::Capabilities>()
}

/// Adds the type of each chart's dot to `graph`, given those of their `values`.
pub fn add_dots(graph: &mut TypeGraph, tree: &Tree<'_>, values: &[TypeId]) -> Vec<TypeId> {
    let release = Release::new("release").to_value().unwrap_or_default();
    let shared = [
        ("Capabilities", graph.data),
        ("Files", files(graph)),
        ("Release", closed(graph, ".Release", &release)),
        ("Template", closed(graph, ".Template", &Value::map([("BasePath", ""), ("Name", "")]))),
    ];
    let dots = Vec::from_iter(values.iter().map(|_| graph.add(Type::default())));
    for ((node, &dot), &values) in tree.charts.iter().zip(&dots).zip(values) {
        let inner = tree.charts.iter().zip(&dots).filter_map(|(other, &dot)| {
            let (name, prefix) = other.prefix.split_last()?;
            (prefix == node.prefix).then(|| Member::new(name, true, dot))
        });
        let subcharts =
            graph.add(Type { members: inner.collect(), ..Shape::Object(Others::Allowed(TypeId::ANY)).into() });
        let metadata = node.chart.contents.metadata.to_value(node.chart.name, true, &node.chart.dependencies);
        let own = [("Chart", closed(graph, ".Chart", &metadata)), ("Subcharts", subcharts), ("Values", values)];
        let members = shared.iter().chain(&own).map(|&(name, value)| Member::new(name, true, value));
        // Templates add keys to the dot with `set`, and a helper may test it for the keys of its other callers' dicts.
        let open = Shape::Object(Others::Allowed(TypeId::ANY));
        graph[dot] = Type { members: members.chain(values_methods()).collect(), ..open.into() };
        if values != TypeId::ANY {
            graph[values].members.extend(values_methods());
        }
    }
    dots
}

/// The type of `object`, a map that has exactly its keys.
fn closed(graph: &mut TypeGraph, name: &str, object: &Value) -> TypeId {
    let class = |value: &Value| match Any::new(value).kind() {
        Kind::Bool => Class::Bool,
        Kind::String => Class::Text,
        Kind::List => Class::List,
        Kind::Map => Class::Map,
        _ => Class::Int,
    };
    let entries = Table::of(object).unwrap_or_default().entries();
    let members = entries.map(|(key, value)| Member::new(&key, true, TypeId::of(class(&value)))).collect();
    graph.add(Type { name: Some(name.to_owned()), members, ..Shape::Object(Others::Refused).into() })
}

fn files(graph: &mut TypeGraph) -> TypeId {
    let (files, lines) = (graph.add(Type::default()), graph.add(Shape::List(TEXT)));
    let members = vec![
        method("AsConfig", 0, TEXT),
        method("AsSecrets", 0, TEXT),
        method("Get", 1, TEXT),
        method("GetBytes", 1, TypeId::ANY),
        method("Glob", 1, files),
        method("Lines", 1, lines),
    ];
    graph[files] = Type { name: Some(".Files".to_owned()), members, ..Shape::Map(TEXT, TypeId::ANY).into() };
    files
}

fn values_methods() -> [Member; 4] {
    let any = TypeId::ANY;
    [method("AsMap", 0, any), method("PathValue", 1, any), method("Table", 1, any), method("YAML", 0, TEXT)]
}

/// A method that takes this many strings.
fn method(name: &str, strings: usize, result: TypeId) -> Member {
    let parameters = Parameters { required: vec![Accepts::Meeting(Need::String); strings], rest: None };
    Member { parameters: Some(parameters), ..Member::new(name, true, result) }
}
