//! Temporary strings that are reused between renders.

use std::cell::Cell;

/// Lends an empty string that the thread reuses, so that steady rendering does not allocate.
pub(crate) fn with_scratch<T>(work: impl FnOnce(&mut String) -> T) -> T {
    /// A string that grew past this is freed rather than kept for the life of the thread.
    const LARGEST_KEPT: usize = 64 << 10;
    thread_local! {
        static SPARES: [Cell<String>; 3] = const { [const { Cell::new(String::new()) }; 3] };
    }
    let taken = SPARES.try_with(|spares| spares.iter().map(Cell::take).find(|spare| spare.capacity() > 0));
    let mut scratch = taken.ok().flatten().unwrap_or_default();
    let result = work(&mut scratch);
    if scratch.capacity() <= LARGEST_KEPT {
        scratch.clear();
        // Shifts the others along, so that the string taken next is this one.
        _ = SPARES.try_with(|spares| {
            spares
                .iter()
                .try_fold(scratch, |moved, spare| Some(spare.replace(moved)).filter(|next| next.capacity() > 0))
        });
    }
    result
}
