//! Implements [`Data`] for [`Value`] by forwarding to whatever it holds.

use super::{Repr, Value};
use crate::data::typed::erased_shape;
use crate::data::{Name, Type, View};
use crate::{Any, Data, Result};

impl Value {
    fn object(&self) -> Option<&dyn Data> {
        match &self.0 {
            Repr::Object(object) => Some(&**object),
            _ => None,
        }
    }
}

impl Data for Value {
    #[inline]
    fn view(&self) -> View<'_> {
        match &self.0 {
            Repr::Nil => View::Nil,
            Repr::Bool(value) => View::Bool(*value),
            Repr::Int(value, int) => View::Int(*value, *int),
            Repr::Uint(value, int) => View::Uint(*value, *int),
            Repr::Float(value, float) => View::Float(*value, *float),
            Repr::Complex(real, imaginary) => View::Complex(*real, *imaginary),
            Repr::Str(text) => View::Str(text),
            Repr::Trusted(trust, text) => View::Trusted(text, *trust),
            Repr::List(list) => View::List(&***list),
            Repr::Dict(dict) => View::Map(dict),
            Repr::Object(object) => object.view(),
        }
    }

    fn data_type() -> Type {
        Type::Any
    }

    #[inline]
    fn printed(&self) -> View<'_> {
        self.object().map_or_else(|| self.view(), Data::printed)
    }

    #[inline]
    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        match &self.0 {
            Repr::Dict(dict) => dict.lend(name.text),
            _ => self.object()?.field(name),
        }
    }

    #[inline]
    fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        self.object()?.member(name, arguments)
    }

    fn declared_name(&self) -> Option<&'static str> {
        self.object()?.declared_name()
    }

    fn concrete(&self) -> Option<&dyn std::any::Any> {
        self.object()?.concrete()
    }

    fn variant(&self, depth: usize) -> Option<&'static str> {
        self.object()?.variant(depth)
    }

    #[inline]
    fn lend(&self) -> Option<&dyn Data> {
        Some(self)
    }

    fn detached(&self) -> Option<Value> {
        Some(self.clone())
    }

    #[inline]
    fn is_erased() -> bool {
        true
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a> {
        self.into()
    }
}

erased_shape!([] Value);
