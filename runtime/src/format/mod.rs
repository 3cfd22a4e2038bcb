//! Go's `fmt`: how values print, and `print`, `println` and `printf`.
//!
//! - `printf` reads a format, and pairs each directive's [`Spec`] with an argument.
//! - `value` walks an argument, down to its scalars.
//! - `number` and `text` (with `quote`) write one scalar each.
//! - `pad` fills a width, and `printable` is Go's `unicode.IsPrint`.
//! - `stray_bytes` carries strings that are not UTF-8 through all this.
//! - `display` implements Rust's `Display` and `Debug` with all this.
//! - `copy` saves calls for the code that writes text.
//!
//! Everything appends to the caller's string, and scalars need no other memory.

#[expect(unsafe_code, reason = "copies through a raw pointer")]
pub(crate) mod copy;
mod display;
pub(crate) mod number;
mod pad;
mod printable;
mod printf;
mod quote;
pub(crate) mod stray_bytes;
mod text;
mod value;

use precast_common::printf::Spec;

pub(crate) use number::float::{everyday_float, shortest};
pub(crate) use printable::is_printable;
pub use printf::printf;
pub(crate) use printf::write_printf;
use value::Formatter;

use crate::data::View;
use crate::data::any::describe;
pub(crate) use crate::data::scratch::{Scratch, with_scratch};
use crate::{Any, Data, Error, Result};

/// A function that appends text made from its arguments, as `printf` and `html` do.
pub type Printer = fn(&mut String, &[Any<'_>]) -> Result<()>;

pub(crate) const NO_VALUE: &str = "<no value>";

/// What all the pointers around `data` point to.
pub(crate) fn pointee(mut data: &dyn Data) -> &dyn Data {
    while let View::Pointer(target) = data.printed() {
        data = target;
    }
    data
}

/// What an action prints in place of `data`.
fn shown(data: &dyn Data) -> &dyn Data {
    if matches!(data.printed(), View::Missing | View::Nil) { &NO_VALUE } else { pointee(data) }
}

/// Appends `data` as the action `{{data}}` prints it.
pub(crate) fn action(out: &mut String, data: &dyn Data) -> Result<()> {
    let data = shown(data);
    if matches!(data.printed(), View::Stream(_) | View::Func(_)) {
        return Err(Error::new(format!("cannot print {}", describe(data))));
    }
    Formatter::new(out).argument(data, &Spec::DEFAULT)
}

/// Appends each argument as an action would print it, joined as by [`print`].
pub(crate) fn actions(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    spaced(out, arguments.iter().map(|argument| shown(argument)))
}

/// Appends `data` as one directive of a `printf` prints it.
#[inline]
pub(crate) fn directive(out: &mut String, data: &dyn Data, spec: &Spec) -> Result<()> {
    Formatter::new(out).argument(data, spec)
}

/// Go's `fmt.Sprint`.
pub fn print(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    spaced(out, arguments.iter().map(|argument| argument as _))
}

/// Go's `fmt.Sprintln`.
pub fn println(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    let mut formatter = Formatter::new(out);
    formatter.separated(arguments, " ", |formatter, argument| formatter.argument(argument, &Spec::DEFAULT))?;
    out.push('\n');
    Ok(())
}

/// Appends `values`, with a space between two neighbours if neither is a string.
fn spaced<'a>(out: &mut String, values: impl Iterator<Item = &'a dyn Data>) -> Result<()> {
    let mut formatter = Formatter::new(out);
    let mut after_string = true;
    for value in values {
        let is_string = value.view().as_str().is_some();
        if !is_string && !after_string {
            formatter.out.push(' ');
        }
        formatter.argument(value, &Spec::DEFAULT)?;
        after_string = is_string;
    }
    Ok(())
}
