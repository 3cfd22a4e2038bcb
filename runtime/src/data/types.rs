//! Go's names for Rust's types, and their zero values.

use std::fmt;

use super::{Data, Trust, View};
use crate::Value;

/// The Go type that a Rust type stands for.
#[derive(Clone, Copy, Debug)]
pub enum Type {
    Any,
    Bool,
    Int(IntType),
    Float(FloatType),
    Str,
    Trusted(Trust),
    List(fn() -> Type),
    Map(fn() -> Type, fn() -> Type),
    Pointer(fn() -> Type),
    /// A declared type, with its zero value.
    Named(&'static str, fn() -> Value),
}

/// Go's integer types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntType {
    /// A literal argument: an `int` that a parameter of any numeric type may take.
    Constant,
    Int,
    Int8,
    Int16,
    Int32,
    Int64,
    Uint,
    Uint8,
    Uint16,
    Uint32,
    Uint64,
}

/// Go's floating-point types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatType {
    /// A literal argument: a `float64` that an integer parameter may take if it is whole.
    Constant,
    Float32,
    Float64,
}

impl IntType {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Constant | Self::Int => "int",
            Self::Int8 => "int8",
            Self::Int16 => "int16",
            Self::Int32 => "int32",
            Self::Int64 => "int64",
            Self::Uint => "uint",
            Self::Uint8 => "uint8",
            Self::Uint16 => "uint16",
            Self::Uint32 => "uint32",
            Self::Uint64 => "uint64",
        }
    }

    #[inline]
    pub(crate) fn is_unsigned(self) -> bool {
        matches!(self, Self::Uint | Self::Uint8 | Self::Uint16 | Self::Uint32 | Self::Uint64)
    }
}

impl FloatType {
    pub(crate) fn name(self) -> &'static str {
        if self == Self::Float32 { "float32" } else { "float64" }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Any => f.write_str("interface {}"),
            Self::Bool => f.write_str("bool"),
            Self::Int(int) => f.write_str(int.name()),
            Self::Float(float) => f.write_str(float.name()),
            Self::Str => f.write_str("string"),
            Self::Trusted(trust) => f.write_str(trust.name()),
            Self::List(item) => write!(f, "[]{}", item()),
            Self::Map(key, value) => write!(f, "map[{}]{}", key(), value()),
            Self::Pointer(target) => write!(f, "*{}", target()),
            Self::Named(name, _) => f.write_str(name),
        }
    }
}

/// What `%T` prints for `data`.
pub(crate) fn type_name(mut data: &dyn Data) -> String {
    let mut stars = String::new();
    while let (None, View::Pointer(target)) = (data.declared_name(), data.view()) {
        stars.push('*');
        data = target;
    }
    stars + &data.declared_name().map_or_else(|| structural_name(data.view()), str::to_owned)
}

fn structural_name(view: View<'_>) -> String {
    match view {
        View::Missing | View::Nil => "<nil>".to_owned(),
        View::Bool(_) => Type::Bool.to_string(),
        View::Int(_, int) | View::Uint(_, int) => int.name().to_owned(),
        View::Float(_, float) => float.name().to_owned(),
        View::Complex(..) => "complex128".to_owned(),
        View::Str(_) => Type::Str.to_string(),
        View::Trusted(_, trust) => trust.name().to_owned(),
        View::List(list) => format!("[]{}", list.item_type()),
        View::Map(map) => format!("map[{}]{}", map.key_type(), map.value_type()),
        View::Struct(_) => "struct".to_owned(),
        View::Pointer(target) => format!("*{}", type_name(target)),
        View::NilPointer(target) => format!("*{}", target()),
        View::Stream(_) => "iter.Seq".to_owned(),
        View::Func(_) => "func".to_owned(),
        View::Display(_) => "fmt.Stringer".to_owned(),
        View::Time(_) => "time.Time".to_owned(),
        View::Deferred(deferred) => {
            deferred.resolve().map_or_else(|_| Type::Any.to_string(), |value| type_name(&value))
        }
    }
}
