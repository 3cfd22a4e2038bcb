//! `Mutex` and `RwLock`.

use std::sync::{Mutex, RwLock, TryLockError, TryLockResult};
use std::thread;
use std::time::{Duration, Instant};

use super::fault::Fault;
use super::part::{Lock, Place};
use super::place_data::place_data;
use crate::data::typed::erased_shape;
use crate::{Any, Data, Result};

/// How long to wait for a lock. The rendering thread itself may hold it, and then waiting without a limit would hang.
const LOCK_TIMEOUT: Duration = Duration::from_millis(500);

fn acquire<G>(attempt: impl Fn() -> TryLockResult<G>) -> Result<G> {
    let mut since = None;
    loop {
        match attempt() {
            Ok(guard) => return Ok(guard),
            Err(TryLockError::Poisoned(_)) => return Err(Fault::Poisoned.raise()),
            Err(TryLockError::WouldBlock) => {}
        }
        let waited = since.get_or_insert_with(Instant::now).elapsed();
        if waited > LOCK_TIMEOUT || Fault::is_noted() {
            return Err(Fault::Busy.raise());
        }
        thread::sleep((waited / 2).min(Duration::from_millis(1)));
    }
}

macro_rules! locks {
    ($($lock:ident: $attempt:ident),*) => {$(
        impl<T: Data> Lock for $lock<T> {
            fn visit(&self, look: &mut dyn FnMut(&dyn Data)) -> Result<()> {
                acquire(|| self.$attempt()).map(|guard| look(&*guard))
            }

            fn cloned_item(&self, index: usize) -> Option<Any<'_>> {
                acquire(|| self.$attempt()).ok()?.cloned_item(index)
            }
        }

        place_data!([T: Data] $lock<T>: T::data_type(), |lock| Place::whole(lock));
        erased_shape!([T: Data] $lock<T> as T);
    )*};
}

locks!(Mutex: try_lock, RwLock: try_read);
