//! Counts a render's depth, stack, steps and bytes against its [`Limits`].
//!
//! The counters belong to the thread, so that code far from the render (a formatter, a custom
//! function, a render inside one) draws on the same budget without being handed it.

use std::cell::Cell;

use crate::{Error, ErrorKind, Limits, Result};

struct Meter {
    limits: Cell<Limits>,
    calls: Cell<usize>,
    /// The address of the outermost [`Descent`], or 0.
    stack_base: Cell<usize>,
    steps: Cell<u64>,
    bytes: Cell<u64>,
}

thread_local! {
    static METER: Meter = const {
        Meter {
            limits: Cell::new(Limits::DEFAULT),
            calls: Cell::new(0),
            stack_base: Cell::new(0),
            steps: Cell::new(0),
            bytes: Cell::new(0),
        }
    };
}

#[cold]
fn exceeded(what: &str, limit: impl std::fmt::Display) -> Error {
    Error::of_kind(ErrorKind::Limit, format!("the render is past the limit on {what}, {limit}"))
}

/// One level of recursion, which ends when this is dropped.
pub struct Descent {
    outermost: bool,
    call: bool,
}

impl Drop for Descent {
    #[inline]
    fn drop(&mut self) {
        METER.with(|meter| {
            meter.calls.set(meter.calls.get() - usize::from(self.call));
            if self.outermost {
                meter.stack_base.set(0);
            }
        });
    }
}

/// Checks that there is stack left for one more level of recursion.
#[inline]
pub(crate) fn descend() -> Result<Descent> {
    let marker = 0_u8;
    let here = (&raw const marker).addr();
    METER.with(|meter| {
        let outermost = meter.stack_base.get() == 0;
        if outermost {
            meter.stack_base.set(here);
        }
        let limit = meter.limits.get().stack_bytes;
        if meter.stack_base.get().abs_diff(here) > limit {
            return Err(exceeded("stack", format_args!("{limit} bytes")));
        }
        Ok(Descent { outermost, call: false })
    })
}

/// Counts the start of a template called by another.
#[inline]
pub fn enter() -> Result<Descent> {
    let mut descent = descend()?;
    METER.with(|meter| {
        let limit = meter.limits.get().call_depth;
        if meter.calls.get() >= limit {
            return Err(exceeded("call depth", format_args!("{limit} templates")));
        }
        meter.calls.set(meter.calls.get() + 1);
        descent.call = true;
        Ok(descent)
    })
}

fn spend(spent: &Cell<u64>, amount: u64, limit: Option<u64>, what: &str) -> Result<()> {
    let Some(limit) = limit else { return Ok(()) };
    spent.set(spent.get().saturating_add(amount));
    if spent.get() > limit { Err(exceeded(what, limit)) } else { Ok(()) }
}

pub(crate) fn spend_steps(steps: u64) -> Result<()> {
    METER.with(|meter| spend(&meter.steps, steps, meter.limits.get().steps, "steps"))
}

pub(crate) fn spend_bytes(bytes: usize) -> Result<()> {
    METER.with(|meter| spend(&meter.bytes, bytes as u64, meter.limits.get().bytes, "bytes"))
}

/// Whether steps or bytes are being counted.
#[cfg(feature = "dynamic")]
pub(crate) fn is_counting() -> bool {
    METER.with(|meter| meter.limits.get().steps.is_some() || meter.limits.get().bytes.is_some())
}

/// Runs `render` under `limits`. Inside another render that has limits of its own, those stay.
#[cfg(feature = "dynamic")]
pub(crate) fn limited<T>(limits: &Limits, render: impl FnOnce() -> T) -> T {
    struct Reset;

    impl Drop for Reset {
        fn drop(&mut self) {
            METER.with(|meter| {
                meter.limits.set(Limits::DEFAULT);
                meter.steps.set(0);
                meter.bytes.set(0);
            });
        }
    }

    let installs = *limits != Limits::DEFAULT && METER.with(|meter| meter.limits.get() == Limits::DEFAULT);
    let _reset = installs.then(|| {
        METER.with(|meter| meter.limits.set(*limits));
        Reset
    });
    render()
}
