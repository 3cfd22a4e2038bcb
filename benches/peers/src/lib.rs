//! The other engines' side of the benchmark, each at its best settings.
//!
//! [`job`] says what is timed. [`compiled`] has sailfish and vy; [`interpreted`] has
//! minijinja, upon and gotmpl; [`go`] drives Go itself.

macro_rules! records {
    ($($record:item)*) => {$(
        #[derive(Default, serde::Serialize)]
        #[serde(rename_all = "PascalCase")]
        $record
    )*};
}

#[path = "../../src/app.rs"]
mod app;
mod compiled;
#[path = "../../src/data.rs"]
mod data;
mod go;
mod interpreted;
pub mod job;
mod vy_pages;

/// Every peer's jobs.
pub fn jobs() -> job::Jobs {
    let mut jobs = job::Jobs::default();
    compiled::add(&mut jobs);
    interpreted::add(&mut jobs);
    go::add(&mut jobs);
    jobs
}
