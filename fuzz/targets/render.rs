//! Parsing and rendering under a budget, with Sprig's and Helm's functions. The budget must bound time and memory.

#![no_main]

use std::time::{Duration, Instant};

use precast_fuzz::{budgeted, run};

/// The budget allows a sixth of the work for which the manual promises 5 s. Instrumented code gets three times that.
const MOST_TIME: Duration = Duration::from_millis(2500);
/// The budget's bytes are few, so this is mostly for the source's tree and the cache of patterns.
const MOST_BYTES: u64 = 32 << 20;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let timed = || {
        let start = Instant::now();
        let memory = allocation_counter::measure(|| _ = run(budgeted().funcs(precast_sprig::helm::FUNCS), input));
        assert!(memory.bytes_max <= MOST_BYTES, "the render held {} bytes", memory.bytes_max);
        start.elapsed()
    };
    // A busy machine can make one run slow.
    assert!((0..3).any(|_| timed() <= MOST_TIME), "the render takes more than {MOST_TIME:?}");
});
