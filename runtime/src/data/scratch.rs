//! Temporary strings that are reused between renders.

use std::cell::RefCell;
use std::mem;

/// A string that grew past this is freed rather than kept for the life of the thread.
const LARGEST_KEPT: usize = 64 << 10;

/// A stack of the strings that are not in use.
struct Spares {
    strings: [String; 6],
    count: usize,
}

thread_local! {
    static SPARES: RefCell<Spares> = const { RefCell::new(Spares { strings: [const { String::new() }; _], count: 0 }) };
}

/// A string that the thread reuses, so that steady rendering does not allocate.
#[derive(Clone)]
pub(crate) struct Scratch(pub String);

impl Scratch {
    pub fn empty() -> Self {
        let taken = SPARES.try_with(|spares| {
            let Spares { strings, count } = &mut *spares.borrow_mut();
            *count = count.checked_sub(1)?;
            strings.get_mut(*count).map(mem::take)
        });
        Self(taken.ok().flatten().unwrap_or_default())
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if (1..=LARGEST_KEPT).contains(&self.0.capacity()) {
            self.0.clear();
            _ = SPARES.try_with(|spares| {
                let Spares { strings, count } = &mut *spares.borrow_mut();
                if let Some(place) = strings.get_mut(*count) {
                    mem::swap(place, &mut self.0);
                    *count += 1;
                }
            });
        }
    }
}

/// Lends `work` an empty [`Scratch`].
pub(crate) fn with_scratch<T>(work: impl FnOnce(&mut String) -> T) -> T {
    work(&mut Scratch::empty().0)
}
