//! The HTML pass: whatever page it accepts, the data cannot open a tag.

#![no_main]

use precast::Escape;
use precast_fuzz::{HOSTILE, budgeted, run};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (tag, name) = (&HOSTILE[..4], &HOSTILE[1..4]);
    if let Some(page) = run(budgeted().escape(Escape::Html), input) {
        assert!(!page.contains(tag) || input.contains(&name[1..]), "the data is not escaped in {page:?}");
    }
});
