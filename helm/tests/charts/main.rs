//! The library as a program meets it. The rules of rendering are tested against Helm's answers, with the command.

mod checks;
mod errors;
mod loading;
mod manifests;
mod releases;
mod schemas;

use precast_helm::{Chart, Release, Result};

const DESCRIPTION: &str = "{apiVersion: v2, name: web, version: 1.0.0}";

/// The chart `web`, with these files. One of them may replace its `Chart.yaml`.
fn chart(files: &[(&str, &str)]) -> Result<Chart> {
    Chart::from_files([("Chart.yaml", DESCRIPTION)].iter().chain(files).copied())
}

/// The texts of the manifests, a line apart.
fn texts(chart: &Chart, release: &Release) -> Result<String> {
    let rendered = chart.render(release)?;
    Ok(Vec::from_iter(rendered.manifests().iter().map(|manifest| manifest.text().trim())).join("\n"))
}

fn render(files: &[(&str, &str)]) -> Result<String> {
    texts(&chart(files)?, &Release::new("shop"))
}
