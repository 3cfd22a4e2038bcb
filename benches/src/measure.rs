//! Times jobs in turn, round after round, so that a change in the machine's speed falls on all of them.

use std::time::Duration;

use peers::job::{Job, Mode};

const ROUNDS: usize = 101;
/// It is well below a time slice, so that the median sample is one that no other process has interrupted.
const SAMPLE: Duration = Duration::from_micros(200);
/// How long a job runs before each sample, to win back the caches and branch predictors from the job before.
const WARM_UP: Duration = Duration::from_millis(1);

pub struct Median {
    pub engine: &'static str,
    pub page: &'static str,
    pub mode: Mode,
    pub nanoseconds: f64,
}

pub struct Times(pub Vec<Median>);

impl Times {
    pub fn of(&self, engine: &str, page: &str, mode: Mode) -> Option<f64> {
        let found = self.0.iter().find(|median| (median.engine, median.page, median.mode) == (engine, page, mode));
        found.map(|median| median.nanoseconds)
    }

    pub fn pages(&self) -> Vec<&'static str> {
        let mut pages = Vec::new();
        for median in &self.0 {
            if !pages.contains(&median.page) {
                pages.push(median.page);
            }
        }
        pages
    }
}

/// How many runs fill a sample.
fn calibrate(job: &mut Job) -> u32 {
    let mut runs = 1;
    while (0..3).any(|_| (job.time)(runs) < SAMPLE) {
        runs *= 2;
    }
    runs
}

pub fn interleaved(jobs: Vec<Job>) -> Times {
    let mut jobs = Vec::from_iter(jobs.into_iter().map(|mut job| (calibrate(&mut job), job, Vec::new())));
    for _ in 0..ROUNDS {
        for (runs, job, samples) in &mut jobs {
            let mut warmed = Duration::ZERO;
            while warmed < WARM_UP {
                warmed += (job.time)(*runs);
            }
            samples.push((job.time)(*runs));
        }
    }
    let medians = jobs.into_iter().map(|(runs, Job { engine, page, mode, .. }, mut samples)| {
        samples.sort();
        Median { engine, page, mode, nanoseconds: samples[ROUNDS / 2].as_secs_f64() * 1e9 / f64::from(runs) }
    });
    Times(medians.collect())
}
