//! Go's predefined functions. Generated code and the interpreter both call these.
//!
//! [`collections`] has `len` and `slice`, and [`compare`] the comparisons. [`dict`] and [`web`] are optional
//! libraries. The functions that print or escape are in `format` and `escape`.
//!
//! The functions are generic where that helps, and test the common cases first. When the types are known, the optimiser
//! reduces a call to what one would write by hand. The other cases go to one shared function over `&dyn Data`.

mod collections;
mod compare;
pub(crate) mod dict;
pub(crate) mod web;

pub use collections::{index_by_nothing, len, slice};
#[cfg(feature = "dynamic")]
pub(crate) use compare::basic_order;
pub use compare::{eq, ge, gt, le, lt, ne};

use crate::data::View;
use crate::data::any::describe;
use crate::error::{Site, at};
use crate::format::stray_bytes::Watch;
use crate::format::{Printer, Scratch};
use crate::{Any, Data, Error, GoString, Result, budget};

/// Runs `printer`, and gives its output as a string.
pub fn string(printer: Printer, arguments: &[Any<'_>], site: Site) -> Result<GoString> {
    let mut text = Scratch::empty();
    let watch = Watch::start(&text.0);
    at(printer(&mut text.0, arguments).and_then(|()| budget::afford_bytes(text.0.len())), site)?;
    Ok(watch.finish(&mut text.0).map_or_else(|| GoString::from_scratch(text), GoString::from))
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
