//! Owned copies of borrowed data, and zero values. A copy keeps everything but methods.

use std::cmp::Ordering;

use super::replica::{Body, Record, Replica, Table};
use super::{Repr, Value};
use crate::data::fault::printed_text;
use crate::data::{Map, Type, View, order, resolve, type_name};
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
            return Replica::like(data, Body::Plain(dict.with_borrowed_copied(map)?));
        }
        Self::rebuilt(data, &mut |part| part.to_value())
    }

    /// A new value of the same type as `data`, in which each part is replaced by what `copy` returns for it.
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
            View::Display(text) => Body::Opaque(printed_text(data, text)?),
            View::Time(time) if data.declared_name() == Some("time.Time") => return Ok(Self::new(time.to_time())),
            View::Time(time) => Body::Plain(Self::new(time.to_time())),
            View::Deferred(_) => return Self::rebuilt(&resolve(data)?, copy),
            View::Stream(_) => return Err(Error::new(format!("a `{}` cannot be stored", type_name(data)))),
        };
        Replica::like(data, body)
    }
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
