//! Owned stand-ins for the types that [`Value`] has no variant for: structs, pointers, typed maps and named types.

use std::cmp::Ordering;

use super::Value;
use crate::data::fault::{printed_text, watched};
use crate::data::{Deferred, FieldName, Map, Name, Struct, Type, View, member, order, resolve};
use crate::{Any, Data, Error, Result};

/// The zero value of a struct whose fields have these types.
pub fn zero_struct(name: &'static str, names: &'static [FieldName], types: &[Type]) -> Value {
    let body = Body::Record(Record { names, values: types.iter().copied().map(Value::zero).collect() });
    Value::new(Replica { body, name: Some(name), variants: Vec::new(), printed: None })
}

/// A copy of a value, with the type name, enum variants and printed form of the original.
pub(super) struct Replica {
    body: Body,
    name: Option<&'static str>,
    variants: Vec<&'static str>,
    printed: Option<Printed>,
}

enum Printed {
    Text(String),
    /// The output of the original's template. An error counts only if the copy is printed.
    Page(Result<Value>),
}

pub(super) enum Body {
    Plain(Value),
    Table(Table),
    Record(Record),
    Pointer(Value),
    NilPointer(fn() -> Type),
    Opaque(String),
}

pub(super) struct Table {
    pub key: Type,
    pub value: Type,
    pub entries: Vec<(Value, Value)>,
    /// Whether the keys are all of one kind and sorted, so that a binary search can find one.
    pub is_sorted: bool,
}

pub(super) struct Record {
    pub names: &'static [FieldName],
    pub values: Vec<Value>,
}

impl Replica {
    /// A value that holds `body`, and has the type name, variant and printed form of `original`.
    pub fn like(original: &dyn Data, body: Body) -> Result<Value> {
        let printed = match original.printed() {
            View::Display(text) => Some(Printed::Text(printed_text(original, text)?)),
            View::Deferred(page) if page.is_page() => Some(Printed::Page(watched(|| page.resolve()?.to_value()))),
            View::Deferred(_) => return Self::like(&resolve(original)?, body),
            _ => None,
        };
        Ok(match (body, original.declared_name(), printed) {
            (Body::Plain(value), None, None) => value,
            (body, name, printed) => Value::new(Self {
                body,
                name,
                variants: Vec::from_iter((0..).map_while(|depth| original.variant(depth))),
                printed,
            }),
        })
    }

    pub fn of(body: Body) -> Value {
        Value::new(Self { body, name: None, variants: Vec::new(), printed: None })
    }

    fn fields(&self) -> impl Iterator<Item = (&FieldName, &Value)> {
        let record = if let Body::Record(record) = &self.body { Some(record) } else { None };
        record.into_iter().flat_map(|record| record.names.iter().zip(&record.values))
    }
}

impl Data for Replica {
    fn view(&self) -> View<'_> {
        match &self.body {
            Body::Plain(value) => value.view(),
            Body::Table(table) => View::Map(table),
            Body::Record(record) => View::Struct(record),
            Body::Pointer(target) => View::Pointer(target),
            Body::NilPointer(target) => View::NilPointer(*target),
            Body::Opaque(text) => View::Display(text),
        }
    }

    fn data_type() -> Type {
        Type::Any
    }

    fn printed(&self) -> View<'_> {
        match &self.printed {
            Some(Printed::Text(text)) => View::Display(text),
            Some(Printed::Page(_)) => View::Deferred(self),
            None => self.view(),
        }
    }

    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        self.fields().find(|(field, _)| field.answers_to(name)).map(|(_, value)| value as _)
    }

    fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        self.fields()
            .filter(|(field, _)| field.flattened)
            .find_map(|(_, value)| member::promoted(value, name, arguments))
    }

    fn declared_name(&self) -> Option<&'static str> {
        self.name
    }

    fn variant(&self, depth: usize) -> Option<&'static str> {
        self.variants.get(depth).copied()
    }
}

crate::data::typed::described!([] Replica);

impl Deferred for Replica {
    fn resolve(&self) -> Result<Any<'_>> {
        let Some(Printed::Page(output)) = &self.printed else { return Ok(Any::MISSING) };
        output.as_ref().map(Data::as_any).map_err(Error::without_cause)
    }

    fn is_page(&self) -> bool {
        true
    }
}

impl Map for Table {
    fn length(&self) -> usize {
        self.entries.len()
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        let compare = |entry: &(Value, Value)| order(entry.0.view(), key);
        let position = match self.is_sorted {
            true => self.entries.binary_search_by(|entry| compare(entry).unwrap_or(Ordering::Less)).ok(),
            false => self.entries.iter().position(|entry| compare(entry) == Some(Ordering::Equal)),
        };
        Some(self.entries[position?].1.as_any())
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        self.entries.iter().map(|(key, value)| (key.as_any(), value.as_any())).collect()
    }

    fn key_type(&self) -> Type {
        self.key
    }

    fn value_type(&self) -> Type {
        self.value
    }
}

impl Struct for Record {
    fn names(&self) -> &'static [FieldName] {
        self.names
    }

    fn value(&self, index: usize) -> Option<Any<'_>> {
        self.values.get(index).map(Data::as_any)
    }
}
