//! Checks the Helm charts that are named on the command line.

use std::path::Path;

use clap::Args;
use precast::Diagnostic;
use precast_helm::{Loader, Values};

use crate::chart::ValueFlags;
use crate::failure::{Failure, Outcome};

#[derive(Args)]
#[command(next_help_heading = "For a chart")]
pub struct ChartFlags {
    #[command(flatten)]
    values: ValueFlags,
    /// Also list the values that no template reads
    #[arg(long)]
    unused: bool,
    /// Let links in the chart's folder lead outside it, as Helm does
    #[arg(long)]
    follow_outside_links: bool,
}

/// Whether `argument` is a chart's folder or archive.
pub fn is_chart(argument: &str) -> bool {
    argument.ends_with(".tgz") || Path::new(argument).join("Chart.yaml").is_file()
}

impl ChartFlags {
    pub fn check(&self, charts: &[String]) -> Outcome<Vec<Diagnostic>> {
        if charts.is_empty() && (self.unused || self.values != ValueFlags::default()) {
            return Err(Failure::new("`-f`, `--set` and `--unused` are for a chart, and no path names one"));
        }
        let values = self.values.read()?;
        let findings = |path: &String| self.check_one(path, &values).unwrap_or_else(|error| vec![error.finding(path)]);
        Ok(charts.iter().flat_map(findings).collect())
    }

    fn check_one(&self, path: &str, values: &Values) -> precast_helm::Result<Vec<Diagnostic>> {
        let chart = Loader::new().follow_outside_links(self.follow_outside_links).load(path)?;
        let mut findings = chart.check(values)?;
        if self.unused {
            // A misspelt key is unused too, and one finding says enough.
            let mut unused = chart.unused_values(values)?;
            unused.retain(|unused| findings.iter().all(|finding| finding.location != unused.location));
            findings.append(&mut unused);
        }
        Ok(findings)
    }
}
