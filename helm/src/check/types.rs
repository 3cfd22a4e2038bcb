//! Makes the types of the values from the defaults and from `values.schema.json`.

use std::collections::{BTreeMap, HashMap, HashSet};

use precast::{Any, Kind, Schema, Value};
use precast_common::Class;
use precast_parser::check::schema::{Member, Notes, Origin, Shape, Type, TypeGraph, TypeId};

use super::tree::{Node, Tree};
use crate::values::json::{self, Numbers};
use crate::values::{Path, Table, items};

/// A schema may refer to itself, so it is followed only this many levels past the defaults, and to this many keys.
const DECLARED_LEVELS: usize = 4;
const MOST_DECLARED: usize = 200_000;

/// Adds the type of each chart's values to `graph`, and gives them in the order of the charts.
///
/// The keys that are `assigned` by some template can be of any type.
pub fn add_values(graph: &mut TypeGraph, tree: &Tree<'_>, assigned: &HashSet<String>, has_notes: bool) -> Vec<TypeId> {
    let schemas = HashMap::from_iter(tree.charts.iter().filter_map(|node| Some((&node.prefix, schema(node)?))));
    let mut builder = Builder {
        graph,
        tree,
        schemas: &schemas,
        assigned,
        has_notes,
        path: Path::new(),
        declared_left: MOST_DECLARED,
    };
    let top = builder.value(Evidence { defaults: vec![tree.defaults.value()], ..Evidence::default() });
    tree.charts.iter().map(|node| at(graph, top, &node.prefix)).collect()
}

/// The type at `path` within `from`. A step in brackets is an item.
pub fn at(graph: &TypeGraph, from: TypeId, path: &[String]) -> TypeId {
    path.iter().fold(from, |of, step| match step.starts_with('[') {
        true => graph.item(of),
        false => keys(graph, of).find(|key| key.name == *step).map_or(TypeId::ANY, |key| key.value),
    })
}

/// The keys that a type lists.
pub fn keys(graph: &TypeGraph, of: TypeId) -> impl Iterator<Item = &Member> {
    graph.members(of).into_iter().filter(|member| member.parameters.is_none())
}

/// The chart's schema, unless it has none or one that cannot be read. A render reports the latter.
fn schema(node: &Node<'_>) -> Option<TypeGraph> {
    let document = serde_json::from_str(&node.chart.contents.schema.as_ref()?.text).ok()?;
    Some(Schema::from_json_schema(&json::to_value(&document, Numbers::Floats, 0).ok()?).ok()?.graph)
}

struct Builder<'b> {
    graph: &'b mut TypeGraph,
    tree: &'b Tree<'b>,
    schemas: &'b HashMap<&'b Path, TypeGraph>,
    assigned: &'b HashSet<String>,
    has_notes: bool,
    path: Path,
    declared_left: usize,
}

/// All that tells of one value.
#[derive(Clone, Default)]
struct Evidence<'b> {
    /// Its default, or inside a list those of all the items.
    defaults: Vec<Value>,
    /// What the schemas of the chart and of its parents say.
    declared: Vec<(&'b TypeGraph, TypeId)>,
    /// How many levels up the last default was.
    levels_past_defaults: usize,
    /// Whether it is inside a list. The user's items replace the chart's, which are therefore only examples.
    is_example: bool,
}

impl<'b> Builder<'b> {
    fn value(&mut self, mut evidence: Evidence<'b>) -> TypeId {
        evidence.declared.extend(self.schemas.get(&self.path).map(|schema| (schema, schema.data)));
        evidence.levels_past_defaults =
            if evidence.defaults.is_empty() { evidence.levels_past_defaults + 1 } else { 0 };
        if evidence.levels_past_defaults > DECLARED_LEVELS || self.declared_left == 0 {
            evidence.declared.clear();
        }
        let (classes, is_complete) = self.classes(&evidence);
        let mut alternatives = Vec::from_iter(classes.into_iter().map(|class| match class {
            Class::Map => self.map(&evidence),
            Class::List => self.list(&evidence),
            _ => TypeId::of(class),
        }));
        alternatives.extend((!is_complete).then_some(TypeId::ANY));
        if let [only] = alternatives[..] { only } else { self.graph.add(Shape::Union(alternatives)) }
    }

    /// The classes that the value can be of, and whether it can be of no other.
    fn classes(&self, evidence: &Evidence<'_>) -> (Vec<Class>, bool) {
        let own = Vec::from_iter(evidence.defaults.iter().filter_map(|value| self.class(value)));
        let mut declared =
            Vec::from_iter(evidence.declared.iter().filter_map(|(schema, of)| schema.classes(*of)).flatten());
        let is_assigned = self.path.last().is_some_and(|key| self.assigned.contains(key));
        declared.retain(|&class| class != Class::Nil);
        let is_complete = !is_assigned && (!declared.is_empty() || (!own.is_empty() && !evidence.is_example));
        // A number from a file is a float, and one from `--set` an integer. A default is always from a file.
        if declared.iter().any(|class| matches!(class, Class::Int | Class::Float)) {
            declared.retain(|&class| class != Class::Int);
            declared.extend([Class::Float].into_iter().chain((!own.contains(&Class::Float)).then_some(Class::Int)));
        }
        (Vec::from_iter(Class::ALL.iter().copied().filter(|it| own.contains(it) || declared.contains(it))), is_complete)
    }

    /// The class of a default, unless it is null or empty: charts put `""`, `{}` or `[]` in place of any kind of value.
    fn class(&self, default: &Value) -> Option<Class> {
        let default = Any::new(default);
        let is_values = || self.tree.charts.iter().any(|node| node.prefix == self.path);
        match default.kind() {
            Kind::Bool => Some(Class::Bool),
            Kind::Map if default.is_true() || is_values() => Some(Class::Map),
            Kind::List if default.is_true() => Some(Class::List),
            Kind::String if default.is_true() => Some(Class::Text),
            _ => default.as_float().map(|_| Class::Float),
        }
    }

    /// A map that lists its known keys, and may have any other.
    fn map(&mut self, whole: &Evidence<'b>) -> TypeId {
        let mut entries: BTreeMap<String, (Evidence<'b>, Notes)> = BTreeMap::new();
        let part = || (Evidence { defaults: Vec::new(), declared: Vec::new(), ..*whole }, Notes::default());
        for (key, default) in whole.defaults.iter().filter_map(Table::of).flat_map(|table| table.entries()) {
            entries.entry(key.to_owned()).or_insert_with(part).0.defaults.push(default);
        }
        for &(schema, of) in &whole.declared {
            for key in keys(schema, of) {
                let (evidence, notes) = entries.entry(key.name.clone()).or_insert_with(part);
                evidence.declared.push((schema, key.value));
                notes.clone_from(&key.notes);
                self.declared_left = self.declared_left.saturating_sub(1);
            }
        }
        let members = Vec::from_iter(entries.into_iter().map(|(key, (evidence, declared))| {
            self.path.push(key.clone());
            let notes = if self.has_notes { self.notes(&evidence, declared) } else { declared };
            let value = self.value(evidence);
            self.path.pop();
            Member { notes, ..Member::new(&key, true, value) }
        }));
        self.graph.add(Type { members, ..Shape::Map(TypeId::of(Class::Text), TypeId::ANY).into() })
    }

    fn list(&mut self, whole: &Evidence<'b>) -> TypeId {
        let defaults = whole.defaults.iter().filter_map(items).flatten().collect();
        let declared = whole.declared.iter().map(|&(schema, of)| (schema, schema.item(of))).collect();
        self.path.push("[0]".to_owned());
        let item = self.value(Evidence { defaults, declared, is_example: true, ..*whole });
        self.path.pop();
        self.graph.add(Shape::List(item))
    }

    /// What the schema has `declared` of the current value, with what `values.yaml` says put over it. The innermost chart
    /// that has the key is the one that explains it.
    fn notes(&self, evidence: &Evidence<'_>, declared: Notes) -> Notes {
        let written = self.tree.charts.iter().rev().find_map(|Node { chart, prefix }| {
            let file = &chart.contents.defaults_file;
            Some((file, file.locate(self.path.strip_prefix(&prefix[..])?)?.location))
        });
        let Some((file, location)) = written else { return declared };
        let comment = file.comment_above(location.span.start as usize);
        let default = evidence.defaults.first().filter(|default| Table::of(default).is_none_or(|it| it.is_empty()));
        Notes {
            doc: if comment.is_empty() { declared.doc } else { comment },
            default: default.map(|default| json::from_value(&Any::new(default)).to_string()),
            origin: Some(Origin { path: file.name.clone().into(), line: location.line, column: location.column }),
        }
    }
}
