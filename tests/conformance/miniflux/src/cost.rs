//! Counts the work that a compiled page should not do.

use std::fmt::Display;

/// What a render cost, beyond its output and what the application's functions return.
pub struct Cost {
    pub allocations: u64,
    /// How many members were found by their names at run time.
    pub lookups: u64,
}

impl Cost {
    /// `render` must have run before, so that its string is allocated at the right size.
    pub fn of(render: impl FnOnce()) -> Self {
        let mut lookups = 0;
        let allocations = allocation_counter::measure(|| lookups = precast::__private::count_lookups(render));
        Self { allocations: allocations.count_total.saturating_sub(1), lookups }
    }
}

/// `text.to_string()` for a function's result, which is left out of the count.
pub fn owned(text: impl Display) -> String {
    let mut made = String::new();
    allocation_counter::opt_out(|| made = text.to_string());
    made
}
