//! Writes the `template!` calls that `src/lib.rs` includes.
//!
//! [`random`] makes well-typed templates over the types in [`types`], and [`extreme`] ones too
//! large to write out. `PRECAST_SEED` and `PRECAST_CASES` ask for other random ones, or more.

mod extreme;
mod random;
mod types;

use std::path::PathBuf;
use std::{env, fs};

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

fn case(name: &str, source: &str, html: bool) -> String {
    let escape = if html { "html" } else { "none" };
    format!("case!({name:?}, {source:?}, {escape}),\n")
}

fn main() {
    println!("cargo::rerun-if-changed=build");
    let first = setting("PRECAST_SEED", 0);
    let seeds = first..first + setting("PRECAST_CASES", 60);
    let random: String = seeds
        .map(|seed| {
            let html = seed % 3 == 2;
            case(&format!("seed {seed}"), &random::template(seed, html), html)
        })
        .collect();
    let extreme: String = extreme::templates().iter().map(|(name, source)| case(name, source, false)).collect();

    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    for (file, cases) in [("random.rs", random), ("extreme.rs", extreme)] {
        fs::write(folder.join(file), format!("[\n{cases}]\n")).expect("the build folder is writable");
    }
}
