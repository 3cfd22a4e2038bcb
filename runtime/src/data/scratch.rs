//! Temporary strings that are reused between renders.

use std::cell::Cell;
use std::mem;

/// A string that grew past this is freed rather than kept for the life of the thread.
const LARGEST_KEPT: usize = 64 << 10;

thread_local! {
    static SPARES: [Cell<String>; 3] = const { [const { Cell::new(String::new()) }; 3] };
}

/// A string that the thread reuses, so that steady rendering does not allocate.
pub(crate) struct Scratch(pub String);

impl Scratch {
    pub fn empty() -> Self {
        let taken = SPARES.try_with(|spares| spares.iter().map(Cell::take).find(|spare| spare.capacity() > 0));
        Self(taken.ok().flatten().unwrap_or_default())
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if self.0.capacity() <= LARGEST_KEPT {
            self.0.clear();
            // Shifts the others along, so that the string taken next is this one.
            _ = SPARES.try_with(|spares| {
                let shift = |moved, spare: &Cell<String>| Some(spare.replace(moved)).filter(|next| next.capacity() > 0);
                spares.iter().try_fold(mem::take(&mut self.0), shift)
            });
        }
    }
}

/// Lends `work` an empty [`Scratch`].
pub(crate) fn with_scratch<T>(work: impl FnOnce(&mut String) -> T) -> T {
    work(&mut Scratch::empty().0)
}
