//! `Mutex` and `RwLock`.

use std::cell::{Cell, RefCell};
use std::sync::{Mutex, RwLock, TryLockError, TryLockResult};

use super::in_lock::{InLock, Lock};
use super::in_lock_data::in_lock_data;
use super::waiting::acquire;
use crate::data::fault::raise;
use crate::data::typed::erased_shape;
use crate::{Any, Data, Error, Result};

thread_local! {
    /// The addresses of the locks that this thread's renders hold.
    static HELD: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
    /// The address of the lock that [`is_taken_by`] asks about, until it is taken.
    static AWAITED: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Whether `work` takes `lock`.
pub(super) fn is_taken_by(lock: &dyn Lock, work: impl FnOnce()) -> bool {
    let outer = AWAITED.replace(Some(lock.address()));
    work();
    AWAITED.replace(outer).is_none()
}

/// The last entry of [`HELD`], which it removes when it is dropped.
struct Holding;

impl Drop for Holding {
    fn drop(&mut self) {
        _ = HELD.try_with(|held| held.borrow_mut().pop());
    }
}

/// Runs `work` with the guard that `attempt` gives for `lock`.
fn locked<G, R>(lock: &dyn Lock, attempt: impl Fn() -> TryLockResult<G>, work: impl FnOnce(G) -> R) -> Result<R> {
    let address = lock.address();
    AWAITED.set(AWAITED.get().filter(|awaited| *awaited != address));
    let is_own = || HELD.try_with(|held| held.borrow().contains(&address)) == Ok(true);
    let guard = acquire(address, || match attempt() {
        Ok(guard) => Ok(Some(guard)),
        // A template has no invariant to lose.
        Err(TryLockError::Poisoned(poisoned)) => Ok(Some(poisoned.into_inner())),
        Err(TryLockError::WouldBlock) if is_own() => {
            Err(raise(Error::new("a lock in the data is reached from its own contents")))
        }
        Err(TryLockError::WouldBlock) => Ok(None),
    })?;
    let _holding = HELD.try_with(|held| held.borrow_mut().push(address)).map(|()| Holding);
    Ok(work(guard))
}

macro_rules! locks {
    ($($lock:ident: $attempt:ident),*) => {$(
        impl<T: Data> Lock for $lock<T> {
            fn visit(&self, look: &mut dyn FnMut(&dyn Data)) -> Result<()> {
                locked(self, || self.$attempt(), |guard| look(&*guard))
            }

            fn cloned_item(&self, index: usize) -> Option<Any<'_>> {
                locked(self, || self.$attempt(), |guard| guard.cloned_item(index)).ok()?
            }
        }

        in_lock_data!([T: Data] $lock<T>: T::data_type(), |lock| InLock::whole(lock));
        erased_shape!([T: Data] $lock<T> as T, marked Locked, with Locked members);
    )*};
}

locks!(Mutex: try_lock, RwLock: try_read);
