//! Implements [`Data`] for [`Any`] by forwarding to whatever it holds.

use super::{Any, Repr, project_all};
use crate::data::shared::InLock;
use crate::data::{Name, Type, View, member, type_name, value};
use crate::{Data, Error, Result, Value, budget};

impl Data for Any<'_> {
    #[inline]
    fn view(&self) -> View<'_> {
        match &self.0 {
            Repr::Missing => View::Missing,
            Repr::Value(value) => value.view(),
            Repr::Str(text) | Repr::Literal(text) => View::Str(text),
            Repr::Ref(data) => data.view(),
            Repr::Display(text) => View::Display(*text),
            Repr::List(list) => View::List(&list.0),
            Repr::Sublist(sublist) => View::List(&**sublist),
            Repr::Dict(dict) => View::Map(&***dict),
            Repr::Boxed(data) => data.view(),
            Repr::Independent(data) => data.view(),
        }
    }

    fn data_type() -> Type {
        Type::Any
    }

    #[inline]
    fn printed(&self) -> View<'_> {
        match &self.0 {
            Repr::Value(value) => value.printed(),
            Repr::Ref(data) => data.printed(),
            Repr::Boxed(data) => data.printed(),
            Repr::Independent(data) => data.printed(),
            _ => self.view(),
        }
    }

    #[inline]
    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        if let Repr::Dict(dict) = &self.0 { dict.lend(name.text) } else { self.holder()?.field(name) }
    }

    fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        self.holder()?.member(name, arguments)
    }

    fn declared_name(&self) -> Option<&'static str> {
        self.holder()?.declared_name()
    }

    fn concrete(&self) -> Option<&dyn std::any::Any> {
        self.holder()?.concrete()
    }

    fn variant(&self, depth: usize) -> Option<&'static str> {
        self.holder()?.variant(depth)
    }

    #[inline]
    fn lend(&self) -> Option<&dyn Data> {
        Some(self)
    }

    fn detached(&self) -> Option<Value> {
        match &self.0 {
            Repr::Missing => Some(Value::NIL),
            Repr::Str(text) | Repr::Literal(text) => Some(Value::from(*text)),
            _ => self.holder()?.detached(),
        }
    }

    fn in_lock(&self) -> Option<InLock<'_>> {
        self.holder()?.in_lock()
    }

    #[inline]
    fn is_erased() -> bool {
        true
    }

    #[inline]
    fn as_any(&self) -> Any<'_> {
        self.clone()
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a>
    where
        Self: 'a,
    {
        self
    }
}

impl Any<'_> {
    /// `self.name arguments`.
    #[inline]
    pub(crate) fn lookup(&self, name: &Name<'_>, arguments: &[Self]) -> Result<Self> {
        match (&self.0, arguments) {
            (Repr::Ref(data), []) => member::lookup(*data, name, &[]),
            (Repr::Value(Value(value::Repr::Dict(dict))), []) => {
                dict.value(name.text).map_or_else(|| self.lookup_owned(name, &[]), Ok)
            }
            _ => self.lookup_owned(name, arguments),
        }
    }

    fn lookup_owned(&self, name: &Name<'_>, arguments: &[Self]) -> Result<Self> {
        if !arguments.is_empty() {
            budget::spend_steps(1)?;
            let all = [std::slice::from_ref(self), arguments].concat();
            return project_all(all, |all| member::lookup(&all[0], name, &all[1..]));
        }
        if let Repr::Dict(dict) = &self.0
            && let Some(entry) = dict.entry(name.text)
        {
            return Ok(entry);
        }
        match &self.0 {
            Repr::Boxed(_) | Repr::Independent(_) | Repr::Value(Value(value::Repr::Object(_)))
                if self.field(name).is_none() =>
            {
                budget::spend_steps(1)?;
                self.project_once(|this| member::lookup(this, name, &[]))
            }
            _ => self.project(|this| member::lookup(this, name, &[])),
        }
    }

    /// The error for passing this value to a parameter of the type `wanted`.
    #[cold]
    pub(crate) fn mismatch(&self, wanted: &str) -> Error {
        Error::new(format!("expected `{wanted}`, found {}", describe(self)))
    }

    /// The data that may have members or methods of its own. A plain string, list or dict has none.
    #[inline]
    fn holder(&self) -> Option<&dyn Data> {
        match &self.0 {
            Repr::Value(value) => Some(value),
            Repr::Ref(data) => Some(*data),
            Repr::Boxed(data) => Some(&***data),
            Repr::Independent(data) => Some(&***data),
            Repr::Missing
            | Repr::Str(_)
            | Repr::Literal(_)
            | Repr::Display(_)
            | Repr::List(_)
            | Repr::Sublist(_)
            | Repr::Dict(_) => None,
        }
    }
}

/// Names the type of `data` for an error message.
pub(crate) fn describe(data: &dyn Data) -> String {
    match data.view() {
        View::Missing => "no value".to_owned(),
        View::Nil => "nil".to_owned(),
        View::NilPointer(_) => format!("a nil `{}`", type_name(data)),
        _ => format!("`{}`", type_name(data)),
    }
}
