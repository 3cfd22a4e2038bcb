//! Fails a render that met a value which it could not read: a busy lock, or a `Display` that fails.
//!
//! `Data::view` cannot return an error, and some operations, such as `if`, use nothing else. Nor can a function's
//! `to_string`. So the error is also noted in a thread-local. When the render ends, it replaces the result.

use std::cell::{Cell, RefCell};
use std::fmt::{Display, Write};

use super::{Data, type_name};
use crate::{Error, ErrorKind, Result};

thread_local! {
    /// Whether the innermost render has a fault. It is kept apart from the faults, since it needs no destructor and
    /// so is quicker to reach.
    static HAS_FAULT: Cell<bool> = const { Cell::new(false) };
    /// The first fault of each running render that has one.
    static FAULTS: RefCell<Vec<Error>> = const { RefCell::new(Vec::new()) };
}

/// Makes the render fail with `error`, even if the caller cannot pass it on.
#[cold]
pub(crate) fn raise(error: Error) -> Error {
    if !HAS_FAULT.replace(true) {
        _ = FAULTS.try_with(|faults| faults.borrow_mut().push(error.without_cause()));
    }
    error
}

/// Whether the render is already sure to fail with `message`.
pub(super) fn is_raised(message: &str) -> bool {
    HAS_FAULT.get() && FAULTS.try_with(|faults| faults.borrow().last().map(Error::message) == Some(message)) == Ok(true)
}

/// Runs a whole render, and fails it if a fault was raised. Renders may nest, and each sees only its own faults.
#[inline(always)]
pub(crate) fn watched<T>(render: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = HAS_FAULT.replace(false);
    let outcome = render();
    if HAS_FAULT.replace(outer) { Err(report(outcome.err())) } else { outcome }
}

/// The fault, at the position of the render's own error if it has one.
#[cold]
fn report(own: Option<Error>) -> Error {
    let fault = FAULTS.try_with(|faults| faults.borrow_mut().pop()).ok().flatten();
    let fault = fault.unwrap_or_else(|| Error::new("a value in the data cannot be read"));
    match own {
        Some(own) if own.message() == fault.message() => own,
        Some(own) if own.kind() == ErrorKind::Execute => own.reworded(fault.message()),
        _ => fault,
    }
}

/// Appends `form`, which is how `data` prints.
pub(crate) fn write_printed(out: &mut String, data: &dyn Data, form: &dyn Display) -> Result<()> {
    write!(out, "{form}").map_err(|_| raise(display_failed(data)))
}

/// The text of `form`, which is how `data` prints. Unlike `to_string`, it does not panic.
pub(crate) fn printed_text(data: &dyn Data, form: &dyn Display) -> Result<String> {
    let mut text = String::new();
    write_printed(&mut text, data, form).map(|()| text)
}

#[cold]
pub(crate) fn display_failed(data: &dyn Data) -> Error {
    Error::new(format!("the `Display` of `{}` failed", type_name(data)))
}
