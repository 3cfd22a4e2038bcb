//! Go's predefined functions. Generated code and the interpreter both call these.
//!
//! Each is generic and starts with the common cases, so that on known types it folds to what
//! one would write by hand. Everything else is one shared function over `&dyn Data`.

mod collections;
mod compare;
pub(crate) mod escape;

pub(crate) use collections::{check_key, index_any, position, slice_any};
pub use collections::{len, slice};
#[cfg(feature = "dynamic")]
pub(crate) use compare::basic_order;
pub use compare::{eq, ge, gt, le, lt, ne};
pub use escape::{html, html_escape, js, js_escape, url_query_escape, urlquery};
pub(crate) use escape::{push_html, push_url_bytes};

use crate::any::describe;
use crate::data::View;
use crate::error::{Site, at};
use crate::{Any, Data, Error, Result, budget};

/// A function that appends text made from its arguments, as `printf` and `html` do.
pub type Printer = fn(&mut String, &[Any<'_>]) -> Result<()>;

/// Whether `if` takes `value` as true.
#[inline]
pub fn truth<T: Data>(value: &T) -> bool {
    match value.view() {
        View::Missing | View::Nil | View::NilPointer(_) => false,
        View::Bool(value) => value,
        View::Int(value, _) => value != 0,
        View::Uint(value, _) => value != 0,
        View::Float(value, _) => value != 0.0,
        View::Complex(real, imaginary) => real != 0.0 || imaginary != 0.0,
        View::Str(text) | View::Trusted(text, _) => !text.is_empty(),
        View::List(list) => list.length() > 0,
        View::Map(map) => map.length() > 0,
        View::Struct(_) | View::Pointer(_) | View::Stream(_) | View::Func(_) | View::Display(_) => true,
    }
}

/// The result of a `Printer` as a string.
pub fn string(printer: Printer, arguments: &[Any<'_>], site: Site) -> Result<String> {
    let mut text = String::new();
    at(printer(&mut text, arguments).and_then(|()| budget::afford_bytes(text.len())), site)?;
    Ok(text)
}

/// `call function arguments...`.
pub fn call<'a>(arguments: &[Any<'a>], site: Site) -> Result<Any<'a>> {
    let Some((function, arguments)) = arguments.split_first() else { return Ok(Any::MISSING) };
    let result = match function.view().followed() {
        View::Func(function) => function.call(arguments),
        _ => Err(Error::new(format!("cannot call {}", describe(function)))),
    };
    at(result, site)
}
