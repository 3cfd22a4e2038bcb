//! The 30 pages of the feed reader miniflux, given Rust types as a user of precast would give them.
//!
//! The application is [`pages`], [`model`], [`forms`], [`funcs`] and [`state`]. Its templates are miniflux's own,
//! unchanged, which the conformance runner links in as `templates`. [`score`] holds both back ends to Go's answers,
//! and [`cost`] checks that a compiled page looks no name up and allocates only its output.

mod cost;
mod forms;
mod funcs;
mod model;
mod pages;
mod score;
mod state;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use crate::cost::Cost;
use crate::score::Verdicts;
use crate::state::App;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<ExitCode> {
    let folder = PathBuf::from(env::args_os().nth(1).ok_or("usage: miniflux FOLDER")?);
    let app = App::from_json(&fs::read(folder.join("app.json"))?)?;
    let cases = score::cases(&folder)?;
    let (mut matched, mut lean) = (0, 0);
    for case in &cases {
        let Verdicts { mismatches, cost: Cost { allocations, lookups } } = pages::run(case, &app)?;
        mismatches.iter().for_each(|mismatch| println!("FAIL {} {mismatch}", case.name));
        matched += 2 - mismatches.len();
        if (allocations, lookups) == (0, 0) {
            lean += 1;
        } else {
            println!("FAIL {} compiled: {lookups} lookups by name and {allocations} more allocations", case.name);
        }
    }
    let (answers, total) = (cases.len(), 2 * cases.len());
    println!("{lean}/{answers} compiled renders look no name up, and allocate only the output and functions' results");
    println!("miniflux: {matched}/{total} outputs match ({answers} answers, through both back ends)");
    Ok(if total > 0 && (matched, lean) == (total, answers) { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
