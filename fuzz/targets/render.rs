//! Parsing and rendering under a budget, with Sprig's and Helm's functions.

#![no_main]

use precast_fuzz::{budgeted, run};

libfuzzer_sys::fuzz_target!(|input: &str| {
    run(budgeted().funcs(precast_sprig::helm::FUNCS), input);
});
