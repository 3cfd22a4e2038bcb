//! Times precast beside other engines, after checking that all of them render the same.
//!
//! [`ours`], [`inbox`], [`askama_pages`] and the crate `peers` list the jobs, [`check`] compares their outputs, [`measure`]
//! times them, and [`report`] and [`chart`] show the result.

macro_rules! records {
    ($($record:item)*) => {$(
        #[derive(Default, precast::Data)]
        $record
    )*};
}

mod app;
mod askama_pages;
mod chart;
mod check;
mod data;
mod inbox;
mod manual;
mod measure;
mod ours;
mod report;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use peers::job::Job;

const USAGE: &str = "\
usage: cargo run --release -- [--update-docs | --profile RUNS] [NAME...]

  NAME           keeps only these pages, engines or modes, such as `teams sailfish compiled fresh`
  --update-docs  rewrites the tables and the chart of docs/performance.md
  --profile      runs each job RUNS times in one go, for a profiler";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match Vec::from_iter(arguments.iter().map(String::as_str)).as_slice() {
        ["--update-docs"] => update_docs(&measure::interleaved(jobs(&[])?))?,
        ["--profile", runs, names @ ..] => {
            for mut job in jobs(names)? {
                println!("{} {} {:?}: {:?}", job.engine, job.page, job.mode, (job.time)(runs.parse()?));
            }
        }
        [option, ..] if option.starts_with('-') => println!("{USAGE}"),
        names => print(&measure::interleaved(jobs(names)?)),
    }
    Ok(())
}

/// The jobs that `names` leave. Naming no page keeps every page, and so for engines and modes.
fn jobs(names: &[&str]) -> Result<Vec<Job>, String> {
    let mut jobs = peers::jobs();
    askama_pages::add(&mut jobs);
    ours::add(&mut jobs);
    check::outputs(&jobs.0)?;
    let labels = |job: &Job| [job.page, job.engine, &format!("{:?}", job.mode)].map(str::to_lowercase);
    let is_named = |job: &Job, kind: usize| names.contains(&labels(job)[kind].as_str());
    if let Some(name) = names.iter().find(|&name| !jobs.0.iter().flat_map(labels).any(|label| label == *name)) {
        return Err(format!("no page, engine or mode is named `{name}`"));
    }
    let narrowed = Vec::from_iter((0..3).filter(|&kind| jobs.0.iter().any(|job| is_named(job, kind))));
    jobs.0.retain(|job| narrowed.iter().all(|&kind| is_named(job, kind)));
    Ok(jobs.0)
}

fn print(times: &measure::Times) {
    print!("{}\n{}", report::renders(times), report::variations(times));
}

fn update_docs(times: &measure::Times) -> Result<(), Box<dyn Error>> {
    print(times);
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    manual::replace(&docs, "renders", &format!("{}\n{}\n", report::renders(times), report::machine()))?;
    manual::replace(&docs, "variations", &report::variations(times))?;
    Ok(fs::write(docs.join("performance.svg"), chart::svg(times))?)
}
