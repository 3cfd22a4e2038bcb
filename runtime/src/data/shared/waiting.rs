//! Takes a lock that may be busy.
//!
//! The program may hold the lock on the very thread that renders, and the standard locks cannot wait for a limited
//! time. So a render tries again and again, and gives up once no render at all has got the lock for a long time.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::data::fault::{is_raised, raise};
use crate::{Error, Result};

/// Longer than a healthy program holds a lock.
const PATIENCE: Duration = Duration::from_secs(20);
/// A shorter wait is not worth a place in [`OVERDUE`].
const BRIEF: Duration = Duration::from_millis(250);
const BUSY: &str = "a lock in the data is busy";

/// The address of the lock behind each wait that is no longer brief, and when a render last got that lock.
static OVERDUE: Mutex<Vec<(usize, Instant)>> = Mutex::new(Vec::new());
/// Whether [`OVERDUE`] has entries, so that a render need not lock it to find out.
static IS_ANY_OVERDUE: AtomicBool = AtomicBool::new(false);

/// The guard of the lock at `address`. While that is busy, `attempt` gives `None`.
pub(super) fn acquire<G>(address: usize, attempt: impl Fn() -> Result<Option<G>>) -> Result<G> {
    acquire_within(PATIENCE, address, attempt)
}

fn acquire_within<G>(patience: Duration, address: usize, attempt: impl Fn() -> Result<Option<G>>) -> Result<G> {
    let mut wait = None;
    let guard = loop {
        match attempt()? {
            Some(guard) => break guard,
            None => wait.get_or_insert_with(|| Wait::new(address)).pause(patience)?,
        }
    };
    if IS_ANY_OVERDUE.load(Ordering::Relaxed) {
        overdue().iter_mut().filter(|entry| entry.0 == address).for_each(|entry| entry.1 = Instant::now());
    }
    Ok(guard)
}

fn overdue() -> MutexGuard<'static, Vec<(usize, Instant)>> {
    OVERDUE.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Wait {
    address: usize,
    start: Instant,
    is_overdue: bool,
}

impl Wait {
    fn new(address: usize) -> Self {
        Self { address, start: Instant::now(), is_overdue: false }
    }

    #[cold]
    fn pause(&mut self, patience: Duration) -> Result<()> {
        let waited = self.start.elapsed();
        if is_raised(BUSY) || (waited > BRIEF && self.time_without_progress() > patience) {
            return Err(raise(Error::new(BUSY)));
        }
        thread::sleep((waited / 2).min(Duration::from_millis(1)));
        Ok(())
    }

    fn time_without_progress(&mut self) -> Duration {
        let mut overdue = overdue();
        if !std::mem::replace(&mut self.is_overdue, true) {
            overdue.push((self.address, self.start));
            IS_ANY_OVERDUE.store(true, Ordering::Relaxed);
        }
        let latest = overdue.iter().filter(|entry| entry.0 == self.address).map(|entry| entry.1).max();
        latest.unwrap_or(self.start).elapsed()
    }
}

impl Drop for Wait {
    fn drop(&mut self) {
        if self.is_overdue {
            let mut overdue = overdue();
            if let Some(position) = overdue.iter().position(|entry| entry.0 == self.address) {
                overdue.remove(position);
            }
            IS_ANY_OVERDUE.store(!overdue.is_empty(), Ordering::Relaxed);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_render_waits_for_as_long_as_others_get_the_lock() {
        let (patience, start) = (2 * BRIEF, Instant::now());
        let other_render = |address| acquire(address, || Ok(Some(())));
        let starved = || other_render(1).map(|()| (start.elapsed() > 2 * patience).then_some(()));
        assert!(acquire_within(patience, 1, starved).is_ok());

        let stuck = || other_render(2).map(|()| None::<()>);
        assert_eq!(acquire_within(patience, 1, stuck).unwrap_err().message(), BUSY);
    }
}
