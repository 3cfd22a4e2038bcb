//! Go's `fmt`: how values print, and `print`, `println` and `printf`.

use std::fmt::Write;

use crate::any::describe;
use crate::data::View;
use crate::{Any, Data, Error, Result, budget};

pub(crate) const NO_VALUE: &str = "<no value>";

/// Appends `data` as the action `{{data}}` prints it.
pub(crate) fn action(out: &mut String, mut data: &dyn Data) -> Result<()> {
    while let View::Pointer(target) = data.printed() {
        data = target;
    }
    match data.printed() {
        View::Missing | View::Nil => out.push_str(NO_VALUE),
        View::Stream(_) | View::Func(_) => return Err(Error::new(format!("cannot print {}", describe(data)))),
        _ => value(out, data)?,
    }
    Ok(())
}

/// Go's `fmt.Sprint`.
pub fn print(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    let mut after_string = true;
    for argument in arguments {
        let is_string = argument.view().as_str().is_some();
        if !is_string && !after_string {
            out.push(' ');
        }
        value(out, argument)?;
        after_string = is_string;
    }
    Ok(())
}

/// Go's `fmt.Sprintln`.
pub fn println(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    joined(out, arguments)?;
    out.push('\n');
    Ok(())
}

/// Go's `fmt.Sprintf`. The first argument is the format.
pub fn printf(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    let format = arguments.first().and_then(Any::as_str).ok_or_else(|| Error::new("the format must be a string"))?;
    let mut arguments = arguments[1..].iter();
    let mut rest = format;
    while let Some((text, verb)) = rest.split_once('%') {
        out.push_str(text);
        match (verb.bytes().next(), arguments.next()) {
            (Some(b's' | b'd' | b'v'), Some(argument)) => value(out, argument)?,
            _ => return Err(Error::new("only %s, %d and %v are supported so far")),
        }
        rest = &verb[1..];
    }
    out.push_str(rest);
    Ok(())
}

/// Go's `unicode.IsPrint`.
pub(crate) fn is_printable(character: char) -> bool {
    character == ' ' || !(character.is_control() || character.is_whitespace())
}

fn joined(out: &mut String, values: &[Any<'_>]) -> Result<()> {
    for (index, item) in values.iter().enumerate() {
        if index > 0 {
            out.push(' ');
        }
        value(out, item)?;
    }
    Ok(())
}

/// Go's `%v`.
fn value(out: &mut String, data: &dyn Data) -> Result<()> {
    let _descent = budget::descend()?;
    match data.printed() {
        View::Missing | View::Nil | View::NilPointer(_) => out.push_str("<nil>"),
        View::Bool(value) => _ = write!(out, "{value}"),
        View::Int(value, _) => _ = write!(out, "{value}"),
        View::Uint(value, _) => _ = write!(out, "{value}"),
        View::Float(value, _) => _ = write!(out, "{value}"),
        View::Complex(real, imaginary) => _ = write!(out, "({real}{imaginary:+}i)"),
        View::Str(text) | View::Trusted(text, _) => out.push_str(text),
        View::Display(text) => _ = write!(out, "{text}"),
        View::Pointer(target) => value(out, target)?,
        View::Stream(_) | View::Func(_) => out.push_str(&describe(data)),
        View::List(list) => {
            out.push('[');
            joined(out, &list.items())?;
            out.push(']');
        }
        View::Struct(fields) => {
            out.push('{');
            joined(out, &fields.fields().map(|field| field.1).collect::<Vec<_>>())?;
            out.push('}');
        }
        View::Map(map) => {
            out.push_str("map[");
            for (index, (key, item)) in map.entries().iter().enumerate() {
                out.push_str(if index > 0 { " " } else { "" });
                value(out, key)?;
                out.push(':');
                value(out, item)?;
            }
            out.push(']');
        }
    }
    Ok(())
}
