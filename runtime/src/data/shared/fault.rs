//! Fails a render that met a cell or lock which it could not read.
//!
//! Looking at a value cannot fail, and `if` only looks. So the fault is noted, and the render reports it in place of
//! whatever came of it.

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

    /// Whether the render is bound to fail.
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

/// Runs a whole render, which may be inside another.
#[inline(always)]
pub(crate) fn watched(render: impl FnOnce() -> Result<()>) -> Result<()> {
    let outer = NOTED.replace(None);
    let outcome = render();
    match NOTED.replace(outer) {
        None => outcome,
        Some(fault) => Err(fault.report(outcome)),
    }
}
