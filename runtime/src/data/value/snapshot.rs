//! Owned copies of borrowed data, and zero values. A copy keeps everything but methods.

use std::cmp::Ordering;

use super::{Repr, Value};
use crate::data::{FieldName, Map, Name, Struct, Type, View, member, order, resolve, type_name};
use crate::{Any, Data, Error, Result, budget};

type Copier<'c> = &'c mut dyn FnMut(&Any<'_>) -> Result<Value>;

impl Value {
    pub(crate) fn zero(of: Type) -> Self {
        match of {
            Type::Any => Self::NIL,
            Type::Bool => false.into(),
            Type::Int(int) if int.is_unsigned() => Self(Repr::Uint(0, int)),
            Type::Int(int) => Self(Repr::Int(0, int)),
            Type::Float(float) => Self(Repr::Float(0.0, float)),
            Type::Str => "".into(),
            Type::Trusted(trust) => Self::trusted("", trust),
            Type::List(item) => Self::typed_list(item(), Vec::new()),
            Type::Map(key, value) => {
                Replica::of(Body::Table(Table { key: key(), value: value(), entries: Vec::new(), is_sorted: true }))
            }
            Type::Pointer(target) => Replica::of(Body::NilPointer(target)),
            Type::Named(_, zero) => zero(),
        }
    }

    pub(crate) fn snapshot(data: &dyn Data) -> Result<Self> {
        if let Some(value) = data.detached() {
            return Ok(value);
        }
        if let View::Map(map) = data.view()
            && let Some(dict) = map.shared()
        {
            let _descent = budget::descend()?;
            budget::spend_steps(1)?;
            return Ok(Replica::like(data, Body::Plain(dict.with_borrowed_copied(map)?)));
        }
        Self::rebuilt(data, &mut |part| part.to_value())
    }

    /// A new value of the type of `data`, with what `copy` makes of each of its parts.
    pub(crate) fn rebuilt(data: &dyn Data, copy: Copier<'_>) -> Result<Self> {
        let _descent = budget::descend()?;
        budget::spend_steps(1)?;
        budget::spend_work(match data.view() {
            View::List(list) => list.length().saturating_mul(budget::ITEM_WORK),
            View::Map(map) => map.length().saturating_mul(budget::ENTRY_WORK),
            _ => 0,
        })?;
        let body = match data.view() {
            View::Missing | View::Nil => Body::Plain(Self::NIL),
            View::Bool(value) => Body::Plain(value.into()),
            View::Int(value, int) => Body::Plain(Self(Repr::Int(value, int))),
            View::Uint(value, int) => Body::Plain(Self(Repr::Uint(value, int))),
            View::Float(value, float) => Body::Plain(Self(Repr::Float(value, float))),
            View::Complex(real, imaginary) => Body::Plain(Self(Repr::Complex(real, imaginary))),
            View::Str(text) => Body::Plain(text.into()),
            View::Trusted(text, trust) => Body::Plain(Self::trusted(text, trust)),
            View::List(list) => Body::Plain(Self::typed_list(list.item_type(), copies(list.items(), copy)?)),
            View::Map(map) => copy_map(map, copy)?,
            View::Struct(fields) => Body::Record(Record {
                names: fields.names(),
                values: copies(fields.fields().map(|field| field.1), copy)?,
            }),
            View::Pointer(target) => Body::Pointer(copy(&Any::from_dyn(target))?),
            View::NilPointer(target) => Body::NilPointer(target),
            View::Func(function) => Body::Plain(Self::new(function.clone())),
            View::Display(text) => Body::Opaque(text.to_string()),
            View::Time(time) if data.declared_name() == Some("time.Time") => return Ok(Self::new(time.to_time())),
            View::Time(time) => Body::Plain(Self::new(time.to_time())),
            View::Deferred(_) => return Self::rebuilt(&resolve(data)?, copy),
            View::Stream(_) => return Err(Error::new(format!("a `{}` cannot be stored", type_name(data)))),
        };
        Ok(Replica::like(data, body))
    }
}

/// The zero value of a struct whose fields have these types.
pub fn zero_struct(name: &'static str, names: &'static [FieldName], types: &[Type]) -> Value {
    let body = Body::Record(Record { names, values: types.iter().copied().map(Value::zero).collect() });
    Value::new(Replica { body, name: Some(name), variants: Vec::new(), printed: None })
}

fn copies<'a>(values: impl IntoIterator<Item = Any<'a>>, copy: Copier<'_>) -> Result<Vec<Value>> {
    values.into_iter().map(|value| copy(&value)).collect()
}

fn copy_map(map: &dyn Map, copy: Copier<'_>) -> Result<Body> {
    let entries = map.entries().into_iter().map(|(key, value)| Ok((key.to_value()?, copy(&value)?)));
    let entries: Vec<(Value, Value)> = entries.collect::<Result<_>>()?;
    let is_sorted = entries.is_sorted_by(|left, right| order(left.0.view(), right.0.view()) == Some(Ordering::Less));
    Ok(match (map.key_type(), map.value_type()) {
        (Type::Str, Type::Any) if is_sorted => {
            Body::Plain(Value::map(entries.into_iter().map(|(key, value)| (key.to_string(), value))))
        }
        (key, value) => Body::Table(Table { key, value, entries, is_sorted }),
    })
}

struct Replica {
    body: Body,
    name: Option<&'static str>,
    variants: Vec<&'static str>,
    printed: Option<String>,
}

enum Body {
    Plain(Value),
    Table(Table),
    Record(Record),
    Pointer(Value),
    NilPointer(fn() -> Type),
    Opaque(String),
}

struct Table {
    key: Type,
    value: Type,
    entries: Vec<(Value, Value)>,
    /// Whether the keys are all of one kind and sorted, so that a binary search can find one.
    is_sorted: bool,
}

struct Record {
    names: &'static [FieldName],
    values: Vec<Value>,
}

impl Replica {
    /// `body` under the name and printed form of `original`.
    fn like(original: &dyn Data, body: Body) -> Value {
        let printed = match original.printed() {
            View::Display(text) => Some(text.to_string()),
            View::Deferred(_) => return resolve(original).map_or(Value::NIL, |resolved| Self::like(&resolved, body)),
            _ => None,
        };
        match (body, original.declared_name(), printed) {
            (Body::Plain(value), None, None) => value,
            (body, name, printed) => Value::new(Self {
                body,
                name,
                variants: Vec::from_iter((0..).map_while(|depth| original.variant(depth))),
                printed,
            }),
        }
    }

    fn of(body: Body) -> Value {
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
        self.printed.as_ref().map_or_else(|| self.view(), |text| View::Display(text))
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
