//! `Display` and `Debug` for [`Any`] and [`Value`].

use std::fmt;

use crate::data::fault::raise;
use crate::data::type_name;
use crate::{Any, Data, ErrorKind, Value};

/// Prints as a template's `print` would. If the value exceeds a limit, as a map that holds itself does, the text stops
/// there and ends with the error's message. So it does at a `Display` that fails, and then the render fails too.
impl fmt::Display for Any<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        match super::print(&mut text, std::slice::from_ref(self)) {
            Ok(()) => f.pad(&text),
            Err(error) => {
                let error = if error.kind() == ErrorKind::Limit { error } else { raise(error) };
                write!(f, "{text}%!({})", error.message())
            }
        }
    }
}

impl fmt::Debug for Any<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({self})", type_name(self))
    }
}

/// Prints as a template's `print` would.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.as_any(), f)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.as_any(), f)
    }
}
