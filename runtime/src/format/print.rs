//! Prints values without a format: an action, `print` and `println`.

use precast_common::printf::Spec;

use super::value::Formatter;
use crate::data::View;
use crate::data::any::describe;
use crate::time::Location;
use crate::{Any, Data, Error, Result};

pub(crate) const NO_VALUE: &str = "<no value>";

/// What all the pointers around `data` point to.
pub(crate) fn pointee(mut data: &dyn Data) -> &dyn Data {
    while let View::Pointer(target) = data.printed() {
        data = target;
    }
    data
}

/// The value that an action prints for `data`: `<no value>` for nil, and otherwise the target of any pointers.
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

/// Appends each argument as an action would print it, joined as by [`print()`].
pub(crate) fn actions(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    spaced(out, arguments.iter().map(|argument| shown(argument)))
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
        // A time zone is seen as its name, but in Go it is a pointer.
        let is_string = value.view().as_str().is_some() && !value.concrete().is_some_and(|it| it.is::<Location>());
        if !is_string && !after_string {
            formatter.out.push(' ');
        }
        formatter.argument(value, &Spec::DEFAULT)?;
        after_string = is_string;
    }
    Ok(())
}
