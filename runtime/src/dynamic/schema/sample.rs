//! Makes a schema from a sample of the data.

use std::collections::BTreeMap;

use precast_common::Class;
use precast_parser::check::schema::{Member, Others, Shape, Type, TypeGraph, TypeId};

use crate::data::View;
use crate::{Any, Data, Kind};

/// Values past this many count as unknown, since a sample can hold itself.
const MOST_VALUES: usize = 1_000_000;

pub(super) fn describe(sample: Any<'_>) -> TypeGraph {
    let mut reader = Reader { graph: TypeGraph::default(), pending: Vec::new(), values: 0 };
    reader.graph.data = reader.like(vec![sample]);
    while let Some((id, samples)) = reader.pending.pop() {
        reader.graph[id] = reader.contents(&samples);
    }
    reader.graph
}

struct Reader<'a> {
    graph: TypeGraph,
    /// The lists and maps that are yet to be looked into. Keeping them here spares the stack.
    pending: Vec<(TypeId, Vec<Any<'a>>)>,
    values: usize,
}

impl<'a> Reader<'a> {
    /// The type of a place at which all of `samples` were seen. A nil says nothing of what else can be there.
    fn like(&mut self, samples: Vec<Any<'a>>) -> TypeId {
        self.values += samples.len();
        let mut by_class: Vec<(Class, Vec<Any<'a>>)> = Vec::new();
        for sample in samples.into_iter().filter(|sample| sample.kind() != Kind::Nil) {
            let Some(class) = class(&sample).filter(|_| self.values <= MOST_VALUES) else { return TypeId::ANY };
            match by_class.iter_mut().find(|group| group.0 == class) {
                Some(group) => group.1.push(sample),
                None => by_class.push((class, vec![sample])),
            }
        }
        let alternatives = Vec::from_iter(by_class.into_iter().map(|(class, samples)| {
            if !matches!(class, Class::List | Class::Map) {
                return TypeId::of(class);
            }
            let id = self.graph.add(Type::default());
            self.pending.push((id, samples));
            id
        }));
        match alternatives[..] {
            [] => TypeId::ANY,
            [only] => only,
            _ => self.graph.add(Shape::Union(alternatives)),
        }
    }

    /// The type of `samples`, which are all lists or all maps.
    fn contents(&mut self, samples: &[Any<'a>]) -> Type {
        if samples[0].kind() == Kind::List {
            return Shape::List(self.like(samples.iter().filter_map(Any::items).flatten().collect())).into();
        }
        let mut by_key: BTreeMap<String, Vec<Any<'a>>> = BTreeMap::new();
        for (key, value) in samples.iter().filter_map(Any::entries).flatten() {
            let Some(key) = key.as_str() else { return Shape::Map(TypeId::ANY, TypeId::ANY).into() };
            by_key.entry(key.to_owned()).or_default().push(value);
        }
        let others = if by_key.is_empty() { Others::Allowed(TypeId::ANY) } else { Others::Doubted };
        let members = by_key.into_iter().map(|(key, values)| Member::new(&key, true, self.like(values))).collect();
        Type { members, ..Shape::Object(others).into() }
    }
}

/// The class of a value of JSON's kinds. Any other may have members that a look at it does not show.
fn class(sample: &Any<'_>) -> Option<Class> {
    if sample.declared_name().is_some() {
        return None;
    }
    Some(match sample.view() {
        View::Bool(_) => Class::Bool,
        View::Int(..) | View::Uint(..) => Class::Int,
        View::Float(..) => Class::Float,
        View::Str(_) => Class::Text,
        View::List(_) => Class::List,
        View::Map(_) => Class::Map,
        _ => return None,
    })
}
