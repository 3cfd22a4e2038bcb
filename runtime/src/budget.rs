//! Counts a render's depth, stack, steps, work and bytes against its [`Limits`].
//!
//! The counters belong to the thread, so that code far from the render (a formatter, a custom
//! function, a render inside one) draws on the same budget without being handed it.
//!
//! A step is a loop's iteration or a call. Work is what happens inside a step, which may read a value of any size. The
//! unit of work is reading one byte, about a nanosecond. Its allowance follows from the limit on steps, so users have
//! only one number to choose.
//!
//! The `spend_` functions count and return an error at the limit. The `note_` functions only count, for callers that
//! cannot return an error, and a later `spend_` reports it.

use std::cell::Cell;

use crate::{Error, ErrorKind, Limits, Result};

/// The work that each step of the limit allows.
const WORK_PER_STEP: u64 = 4096;
/// The least work that is allowed however low the limit on steps is, so that a short template can read large data.
const LEAST_WORK: u64 = 64 << 20;

/// The work of taking one item out of a list. Each item also takes memory, so this bounds how many a recursion can
/// hold.
pub(crate) const ITEM_WORK: usize = 96;
/// The work of taking one entry out of a map.
pub(crate) const ENTRY_WORK: usize = 192;

struct Meter {
    bounds: Cell<Bounds>,
    calls: Cell<usize>,
    /// The address of the outermost [`Descent`], or 0.
    stack_base: Cell<usize>,
    steps: Cell<u64>,
    work: Cell<u64>,
    bytes: Cell<u64>,
}

/// The limits in force.
#[derive(Clone, Copy, PartialEq)]
struct Bounds {
    call_depth: usize,
    stack_bytes: usize,
    steps: Option<Allowance>,
    work: Option<Allowance>,
    bytes: Option<Allowance>,
}

impl Bounds {
    const DEFAULT: Self = Self {
        call_depth: Limits::DEFAULT.call_depth,
        stack_bytes: Limits::DEFAULT.stack_bytes,
        steps: None,
        work: None,
        bytes: None,
    };
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Allowance {
    /// The count at which the allowance is used up. It differs from `limit` for a render inside another, whose count
    /// does not start from zero.
    end: u64,
    /// The limit that the user set, for the error message.
    limit: u64,
}

thread_local! {
    static METER: Meter = const {
        Meter {
            bounds: Cell::new(Bounds::DEFAULT),
            calls: Cell::new(0),
            stack_base: Cell::new(0),
            steps: Cell::new(0),
            work: Cell::new(0),
            bytes: Cell::new(0),
        }
    };
}

#[cold]
pub(crate) fn exceeded(what: &str, limit: impl std::fmt::Display) -> Error {
    Error::of_profile(ErrorKind::Limit, format!("the render is past the limit on {what}, {limit}"))
}

#[cold]
fn out_of_stack(limit: usize) -> Error {
    exceeded("stack", format_args!("{limit} bytes"))
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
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
    let here = stack_address();
    METER.with(|meter| {
        let outermost = meter.stack_base.get() == 0;
        if outermost {
            meter.stack_base.set(here);
        }
        let limit = meter.bounds.get().stack_bytes;
        if meter.stack_base.get().abs_diff(here) > limit {
            return Err(out_of_stack(limit));
        }
        Ok(Descent { outermost, call: false })
    })
}

/// Runs `work`, which recurses over a source, where there is stack for it.
///
/// A template's first call, or a call of `tpl`, may come when the render is already deep. In that case `work` runs on
/// the stack of a new thread, where it cannot draw on the budget.
#[cfg(feature = "dynamic")]
pub(crate) fn with_stack_to_parse<T: Send>(limits: &Limits, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    /// The stack for one level of nesting. This is a few times what a debug build needs.
    const BYTES_PER_LEVEL: usize = 16 << 10;
    /// The work of starting a thread and waiting for it.
    const THREAD_WORK: usize = 32 << 10;
    let (base, limit) = METER.with(|meter| (meter.stack_base.get(), meter.bounds.get().stack_bytes));
    if base == 0 || base.abs_diff(stack_address()) <= limit / 4 {
        return work();
    }
    spend_work(THREAD_WORK)?;
    let thread = std::thread::Builder::new().stack_size(limits.nesting.saturating_mul(BYTES_PER_LEVEL).max(2 << 20));
    std::thread::scope(|scope| match thread.spawn_scoped(scope, work) {
        Ok(running) => running.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause)),
        Err(_) => Err(out_of_stack(limit)),
    })
}

/// Counts the start of a template called by another.
#[inline]
pub fn enter() -> Result<Descent> {
    let mut descent = descend()?;
    METER.with(|meter| {
        let limit = meter.bounds.get().call_depth;
        if meter.calls.get() >= limit {
            return Err(exceeded("call depth", format_args!("{limit} templates")));
        }
        meter.calls.set(meter.calls.get() + 1);
        descent.call = true;
        Ok(descent)
    })
}

#[inline]
fn spend(spent: &Cell<u64>, amount: u64, allowance: Option<Allowance>, what: &str) -> Result<()> {
    let Some(Allowance { end, limit }) = allowance else { return Ok(()) };
    spent.set(spent.get().saturating_add(amount));
    if spent.get() > end { Err(exceeded(what, limit)) } else { Ok(()) }
}

/// Counts `steps`. It also fails if an earlier [`note_work`] or [`note_bytes`] passed a limit.
#[inline]
pub(crate) fn spend_steps(steps: u64) -> Result<()> {
    METER.with(|meter| spend(&meter.steps, steps, meter.bounds.get().steps, "steps"))?;
    spend_work(0)
}

/// Counts `work` before it is done. It also fails if an earlier [`note_work`] or [`note_bytes`] passed a limit.
#[inline]
pub(crate) fn spend_work(work: usize) -> Result<()> {
    METER.with(|meter| spend(&meter.work, work as u64, meter.bounds.get().work, "steps and the work in them"))?;
    spend_bytes(0)
}

/// Counts work for a caller that cannot return an error. If this passes the limit, the next step fails.
#[inline]
pub(crate) fn note_work(work: usize) {
    METER.with(|meter| meter.work.set(meter.work.get().saturating_add(work as u64)));
}

#[inline]
pub(crate) fn spend_bytes(bytes: usize) -> Result<()> {
    METER.with(|meter| spend(&meter.bytes, bytes as u64, meter.bounds.get().bytes, "bytes"))
}

/// Bytes that count against the limit only until this is dropped.
#[cfg(feature = "dynamic")]
pub(crate) struct HeldBytes(u64);

/// Counts `bytes` of temporary memory until the result is dropped. The caller must charge the time to fill it as work.
#[cfg(feature = "dynamic")]
pub(crate) fn hold_bytes(bytes: usize) -> Result<HeldBytes> {
    let is_counted = METER.with(|meter| meter.bounds.get().bytes.is_some());
    spend_bytes(bytes).map(|()| HeldBytes(if is_counted { bytes as u64 } else { 0 }))
}

#[cfg(feature = "dynamic")]
impl Drop for HeldBytes {
    fn drop(&mut self) {
        METER.with(|meter| meter.bytes.update(|spent| spent.saturating_sub(self.0)));
    }
}

/// Checks that `bytes` more would fit, without counting them. Code that builds a long text calls this as it goes, and
/// the text is counted once it is written or kept.
#[inline]
pub(crate) fn afford_bytes(bytes: usize) -> Result<()> {
    METER.with(|meter| match meter.bounds.get().bytes {
        Some(Allowance { end, limit }) if meter.bytes.get().saturating_add(bytes as u64) > end => {
            Err(exceeded("bytes", limit))
        }
        _ => Ok(()),
    })
}

/// Counts the bytes of a value for a caller that cannot return an error. If this passes the limit, the next step or
/// output fails.
#[inline]
pub(crate) fn note_bytes(bytes: impl FnOnce() -> usize) {
    if METER.with(|meter| meter.bounds.get().bytes.is_some()) {
        let bytes = bytes() as u64;
        METER.with(|meter| meter.bytes.set(meter.bytes.get().saturating_add(bytes)));
    }
}

/// Whether the limit on bytes is exceeded. A constructor that cannot return an error then stops copying.
#[inline]
pub(crate) fn is_out_of_bytes() -> bool {
    METER.with(|meter| meter.bounds.get().bytes.is_some_and(|bytes| meter.bytes.get() > bytes.end))
}

/// Whether steps or bytes are being counted.
#[cfg(feature = "dynamic")]
#[inline]
pub(crate) fn is_counting() -> bool {
    METER.with(|meter| meter.bounds.get().steps.is_some() || meter.bounds.get().bytes.is_some())
}

/// Runs `work`, and applies `limits` to everything that it renders on this thread. Those renders share one budget.
///
/// This is how a compiled template gets limits other than the defaults. Its own loops and text are part of your program
/// and are not counted. Its calls of templates, the values that it makes and whatever it hands to the interpreter are.
/// If a [`Template`](crate#templates-parsed-at-run-time) has limits of its own, both apply.
///
/// ```
/// let mut limits = precast::Limits::default();
/// limits.call_depth = 10;
/// let endless = precast::template!(source = r#"{{template "source" .}}"#);
/// let error = precast::with_limits(limits, || endless.render(&())).unwrap_err();
/// assert_eq!(error.message(), "the render is past the limit on call depth, 10 templates");
/// ```
pub fn with_limits<T>(limits: Limits, work: impl FnOnce() -> T) -> T {
    let _outer = Outer::replace(&limits);
    work()
}

/// Runs the render of a set that has these `limits`.
#[cfg(feature = "dynamic")]
#[inline]
pub(crate) fn limited(limits: &Limits, render: impl FnOnce() -> Result<()>) -> Result<()> {
    if *limits == Limits::DEFAULT {
        return render();
    }
    // The last values made may have passed a limit, with no later step to report it.
    with_limits(*limits, || render().and_then(|()| spend_steps(0)))
}

/// The bounds that were in force before a render. Dropping this restores them.
struct Outer(Bounds);

impl Outer {
    fn replace(limits: &Limits) -> Self {
        let tighter = |spent: &Cell<u64>, outer: Option<Allowance>, limit: Option<u64>, amount: fn(u64) -> u64| {
            if outer.is_none() {
                spent.set(0);
            }
            let own = limit.map(|limit| Allowance { end: spent.get().saturating_add(amount(limit)), limit });
            outer.into_iter().chain(own).min()
        };
        METER.with(|meter| {
            let outer = meter.bounds.get();
            let lower = |outer_limit: usize, own| if outer == Bounds::DEFAULT { own } else { outer_limit.min(own) };
            meter.bounds.set(Bounds {
                call_depth: lower(outer.call_depth, limits.call_depth),
                stack_bytes: lower(outer.stack_bytes, limits.stack_bytes),
                steps: tighter(&meter.steps, outer.steps, limits.steps, |steps| steps),
                work: tighter(&meter.work, outer.work, limits.steps, |steps| {
                    steps.saturating_mul(WORK_PER_STEP).max(LEAST_WORK)
                }),
                bytes: tighter(&meter.bytes, outer.bytes, limits.bytes, |bytes| bytes),
            });
            Self(outer)
        })
    }
}

impl Drop for Outer {
    fn drop(&mut self) {
        METER.with(|meter| meter.bounds.set(self.0));
    }
}
