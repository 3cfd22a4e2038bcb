//! Data of a type that is known only when the runner reads the case.
//!
//! It lets the dynamic back end run without rustc. It implements precast's internal views just
//! as `Vec`, `HashMap`, `Option` and the derive do; the compiled back end uses those themselves.

use std::cell::RefCell;

use conformance::from_json::{self, Json};
use precast::__private::{Described, FieldName, List, Map, Name, Struct, Type, View, names};
use precast::{Any, Data, Value};

use crate::go_type::GoType;

thread_local! {
    /// A `Type` names its parts by plain function pointers, so each pointer reads one entry here.
    static TYPES: RefCell<Vec<GoType>> = const { RefCell::new(Vec::new()) };
}

type Readers = (fn() -> Type, fn() -> Value);

macro_rules! readers {
    ($($high:literal)*) => { [$(readers!($high: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)),*] };
    ($high:literal: $($low:literal)*) => {
        [$((|| data_type(&entry($high, $low)), || build(&entry($high, $low), &Json::Null))),*]
    };
}

const READERS: [[Readers; 16]; 16] = readers!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);

fn entry(high: usize, low: usize) -> GoType {
    TYPES.with_borrow(|types| types[high * 16 + low].clone())
}

fn readers(of: &GoType) -> Readers {
    TYPES.with_borrow_mut(|types| {
        let index = types.iter().position(|known| known == of).unwrap_or_else(|| {
            types.push(of.clone());
            types.len() - 1
        });
        READERS.as_flattened()[index]
    })
}

fn data_type(of: &GoType) -> Type {
    match of {
        GoType::Scalar(scalar) => (scalar.data_type)(),
        GoType::List(item) => Type::List(readers(item).0),
        GoType::Map(key, value) => Type::Map(readers(key).0, readers(value).0),
        GoType::Pointer(target) => Type::Pointer(readers(target).0),
        GoType::Struct(_) => Type::Named(of.to_string().leak(), readers(of).1),
    }
}

/// The data of one case. Earlier cases' data must no longer be in use.
pub fn case_data(of: &GoType, json: &Json) -> Value {
    TYPES.with_borrow_mut(Vec::clear);
    build(of, json)
}

fn build(of: &GoType, json: &Json) -> Value {
    Value::new(match of {
        GoType::Scalar(scalar) => return (scalar.read)(json),
        GoType::List(item) => {
            Shaped::List(Items(data_type(item), from_json::items(json).map(|json| build(item, json)).collect()))
        }
        GoType::Map(key, value) => {
            let mut entries: Vec<_> =
                from_json::entries(json).map(|entry| (build(key, &entry.0), build(value, entry.1))).collect();
            entries.sort_by_key(|entry| rank(entry.0.view()));
            Shaped::Map(Entries(data_type(key), data_type(value), entries))
        }
        GoType::Pointer(target) if json.is_null() => Shaped::NilPointer(readers(target).0),
        GoType::Pointer(target) => Shaped::Pointer(build(target, json)),
        GoType::Struct(fields) => {
            let names = fields.iter().map(|(name, _)| {
                let name: &str = name.clone().leak();
                FieldName {
                    declared: name,
                    exported: name,
                    folded: precast_common::folded_key(name),
                    renamed: true,
                    flattened: false,
                }
            });
            Shaped::Struct(Fields(
                Vec::from_iter(names).leak(),
                fields.iter().map(|(name, of)| build(of, &json[name])).collect(),
                of.to_string().leak(),
            ))
        }
    })
}

fn rank(key: View<'_>) -> (Option<i128>, Option<String>, bool) {
    (key.as_integer(), key.as_str().map(str::to_owned), matches!(key, View::Bool(true)))
}

enum Shaped {
    List(Items),
    Map(Entries),
    Struct(Fields),
    Pointer(Value),
    NilPointer(fn() -> Type),
}

struct Items(Type, Vec<Value>);
struct Entries(Type, Type, Vec<(Value, Value)>);
struct Fields(&'static [FieldName], Vec<Value>, &'static str);

impl Described for Shaped {
    type Names = names::Unlisted;
    type DataProfile = precast::__private::profile::Erased;
    type Derived = ();
    type IsConcrete = precast::__private::profile::truth::Yes;
    type Visibility = precast::__private::visibility::Public;
    type IsResult = precast::__private::profile::truth::No;
}

impl Data for Shaped {
    fn view(&self) -> View<'_> {
        match self {
            Self::List(items) => View::List(items),
            Self::Map(entries) => View::Map(entries),
            Self::Struct(fields) => View::Struct(fields),
            Self::Pointer(target) => View::Pointer(target),
            Self::NilPointer(target) => View::NilPointer(*target),
        }
    }

    fn data_type() -> Type {
        Type::Any
    }

    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        match self {
            Self::Struct(Fields(names, values, _)) => {
                Some(&values[names.iter().position(|field| field.declared == name.text)?])
            }
            Self::Map(entries) => Some(&entries.2.iter().find(|entry| entry.0.view().as_str() == Some(name.text))?.1),
            _ => None,
        }
    }

    fn declared_name(&self) -> Option<&'static str> {
        if let Self::Struct(fields) = self { Some(fields.2) } else { None }
    }
}

impl List for Items {
    fn length(&self) -> usize {
        self.1.len()
    }

    fn item(&self, index: usize) -> Option<Any<'_>> {
        self.1.get(index).map(Any::new)
    }

    fn lend(&self, index: usize) -> Option<&dyn Data> {
        self.1.get(index)?.lend()
    }

    fn item_type(&self) -> Type {
        self.0
    }
}

impl Map for Entries {
    fn length(&self) -> usize {
        self.2.len()
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        // Go converts an integer to the keys' type, which keeps only its low bits.
        let bits = self.0.to_string().trim_start_matches(char::is_alphabetic).parse().unwrap_or(64);
        let matches = |candidate: View<'_>| match (candidate.as_integer(), key.as_integer()) {
            (Some(candidate), Some(key)) => (candidate - key).trailing_zeros() >= bits,
            _ => rank(candidate) == rank(key),
        };
        self.2.iter().find(|entry| matches(entry.0.view())).map(|entry| Any::new(&entry.1))
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        self.2.iter().map(|(key, value)| (Any::new(key), Any::new(value))).collect()
    }

    fn lend_entries(&self) -> Option<Vec<(&dyn Data, &dyn Data)>> {
        Some(self.2.iter().map(|(key, value)| (key as _, value as _)).collect())
    }

    fn key_type(&self) -> Type {
        self.0
    }

    fn value_type(&self) -> Type {
        self.1
    }
}

impl Struct for Fields {
    fn names(&self) -> &'static [FieldName] {
        self.0
    }

    fn value(&self, index: usize) -> Option<Any<'_>> {
        self.1.get(index).map(Any::new)
    }
}
