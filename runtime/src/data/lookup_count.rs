//! Counts the members that are found by name, so that tests can show that a compiled template has none.

use std::cell::Cell;

use super::{Data, View};

thread_local! {
    static LOOKUPS: Cell<u64> = const { Cell::new(0) };
}

/// Counts one lookup in `data`. A missing value has no members to search, so it does not count.
pub(super) fn note(data: &dyn Data) {
    if !matches!(data.view(), View::Missing) {
        LOOKUPS.set(LOOKUPS.get() + 1);
    }
}

/// How many names `work` looks up at run time.
pub fn count_lookups(work: impl FnOnce()) -> u64 {
    let before = LOOKUPS.get();
    work();
    LOOKUPS.get() - before
}
