//! Times `cargo check` of crates full of templates, beside askama's time for the same pages.
//!
//! Dependencies are built first and not counted, and nothing is incremental. Runs are interleaved,
//! and each figure is a median.

mod crates;

use std::error::Error;
use std::fs::File;
use std::path::Path;
use std::process::Command;
use std::time::{Instant, SystemTime};

use crate::crates::{Engine, write_partials};

const RUNS: usize = 5;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/crates");
    let crates = [
        ("askama, 100 templates of 20 accesses", Engine::Askama.write_pages(&root, 100, 20)?),
        ("precast, 100 templates of 20 accesses", Engine::Precast.write_pages(&root, 100, 20)?),
        ("precast, one template of 100 accesses", Engine::Precast.write_pages(&root, 1, 100)?),
        ("precast, one template of 1,000 accesses", Engine::Precast.write_pages(&root, 1, 1000)?),
        ("precast, 10 levels of partials, 4 calls each", write_partials(&root, 10)?),
        ("precast, 20 levels of partials, 4 calls each", write_partials(&root, 20)?),
    ];
    let mut times = vec![Vec::new(); crates.len()];
    for _ in 0..=RUNS {
        for ((_, folder), times) in crates.iter().zip(&mut times) {
            times.push(check(folder, &root.join("target"))?);
        }
    }
    let medians: Vec<f64> = times.iter_mut().map(|times| median(&mut times[1..])).collect();

    println!("| `cargo check` of | seconds | against the row above |\n| --- | --- | --- |");
    for (row, (name, _)) in crates.iter().enumerate() {
        let ratio = if row % 2 == 1 { format!("{:.2}×", medians[row] / medians[row - 1]) } else { String::new() };
        println!("| {name} | {:.2} | {ratio} |", medians[row]);
    }
    Ok(())
}

/// The seconds that it takes to check the crate in `folder` anew.
fn check(folder: &Path, target: &Path) -> Result<f64> {
    File::options().append(true).open(folder.join("lib.rs"))?.set_modified(SystemTime::now())?;
    let start = Instant::now();
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.args(["check", "--quiet", "--target-dir"]).arg(target).env("CARGO_INCREMENTAL", "0").current_dir(folder);
    if !cargo.status()?.success() {
        return Err(format!("{} does not build", folder.display()).into());
    }
    Ok(start.elapsed().as_secs_f64())
}

fn median(times: &mut [f64]) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}
