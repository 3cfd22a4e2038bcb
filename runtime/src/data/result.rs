//! `Result`, which templates see as an enum with the variants `Ok` and `Err`.

use super::derived::of_variant;
use super::profile::truth::Yes;
use super::returned::Failure;
use super::typed::guess::Underived;
use super::typed::names::Foreseen;
use super::typed::visibility::Public;
use super::typed::{Described, Erased, leaf_shape};
use super::{Data, Name, Type, View};
use crate::{Any, Result, Value};

fn variant<T: Data, E: Data>(result: &Result<T, E>) -> (&'static str, &dyn Data) {
    match result {
        Ok(value) => ("Ok", value),
        Err(error) => ("Err", error),
    }
}

impl<T: Data, E: Data + Failure> Data for Result<T, E> {
    #[inline]
    fn view(&self) -> View<'_> {
        variant(self).1.view()
    }

    fn data_type() -> Type {
        Type::Named("Result", Value::default)
    }

    #[inline]
    fn printed(&self) -> View<'_> {
        variant(self).1.printed()
    }

    #[inline]
    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        variant(self).1.field(name)
    }

    fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        let (own, held) = variant(self);
        of_variant(own, held, name, arguments)
    }

    fn declared_name(&self) -> Option<&'static str> {
        Some("Result")
    }

    #[inline]
    fn variant(&self, depth: usize) -> Option<&'static str> {
        let (own, held) = variant(self);
        depth.checked_sub(1).map_or(Some(own), |depth| held.variant(depth))
    }
}

mod twin {
    /// What the checks and schemas take a `Result` for.
    #[derive(crate::Data)]
    pub enum Result<T, E> {
        Ok(T),
        Err(E),
    }
}

impl<T: Data, E: Data> Described for Result<T, E> {
    type Names = Foreseen<<twin::Result<T, E> as Described>::Names>;
    type DataProfile = <twin::Result<T, E> as Described>::DataProfile;
    type Derived = Underived;
    type IsConcrete = Yes;
    type Visibility = Public;
    type IsResult = Yes;
}

leaf_shape!(@described [T: Data, E: Data] Result<T, E>, Erased);
