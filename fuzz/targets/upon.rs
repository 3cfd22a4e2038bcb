//! The upon parser, and whatever it lets through.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| precast_fuzz::run_dialect(precast::Dialect::Upon, input));
