//! Fails a render that met a cell or lock which it could not read.
//!
//! `Data::view` cannot return an error, and some operations, such as `if`, use nothing else. So the fault is noted in a
//! thread-local. When the render ends, the fault replaces its result.

use std::cell::Cell;

use crate::{Error, ErrorKind, Result};

#[derive(Clone, Copy)]
pub(super) enum Fault {
    Poisoned,
    Busy,
    Borrowed,
    /// The contents changed shape while a template read them, or could not be copied.
    Lost,
}

thread_local! {
    static NOTED: Cell<Option<Fault>> = const { Cell::new(None) };
}

impl Fault {
    fn message(self) -> &'static str {
        match self {
            Self::Poisoned => "a lock in the data is poisoned",
            Self::Busy => "a lock in the data is busy",
            Self::Borrowed => "a `RefCell` in the data is mutably borrowed",
            Self::Lost => "a value behind a lock in the data has gone, or cannot be copied",
        }
    }

    #[cold]
    pub fn raise(self) -> Error {
        NOTED.set(NOTED.get().or(Some(self)));
        Error::new(self.message())
    }

    /// Whether a fault has been noted, so that the render is sure to fail.
    pub fn is_noted() -> bool {
        NOTED.get().is_some()
    }

    #[cold]
    fn report(self, outcome: Result<()>) -> Error {
        match outcome {
            Err(error) if error.kind() == ErrorKind::Execute => error.reworded(self.message()),
            _ => Error::new(self.message()),
        }
    }
}

/// Runs a whole render, and fails it if a fault was noted. Renders may nest, and each sees only its own faults.
#[inline(always)]
pub(crate) fn watched(render: impl FnOnce() -> Result<()>) -> Result<()> {
    let outer = NOTED.replace(None);
    let outcome = render();
    match NOTED.replace(outer) {
        None => outcome,
        Some(fault) => Err(fault.report(outcome)),
    }
}
