//! The subcommand `check`. `files` finds the mistakes of template files, `crates` those of crates and
//! `charts` those of Helm charts. `report` prints findings.

mod charts;
mod crates;
mod files;
mod report;

use std::path::{Path, PathBuf};

use clap::Args;
use precast::Check;

use self::charts::{ChartFlags, is_chart};
use self::crates::{CrateFlags, is_crate};
use self::report::MessageFormat;
use crate::failure::{Failure, Outcome};
use crate::templates::Templates;

#[derive(Args)]
pub struct CheckCommand {
    #[command(flatten)]
    templates: Templates,
    /// A JSON Schema of the data, or what `Schema::to_json` wrote
    #[arg(long, value_name = "FILE")]
    schema: Option<PathBuf>,
    /// A sample of the data, as JSON, YAML or TOML
    #[arg(short, long, value_name = "FILE", conflicts_with = "schema")]
    data: Option<PathBuf>,
    /// The names of further functions that the host provides, separated by commas or white space
    #[arg(long, value_name = "NAMES")]
    host_funcs: Vec<String>,
    /// Check as `check = strict` does
    #[arg(long)]
    strict: bool,
    /// How findings are printed
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
    #[command(flatten)]
    crate_flags: CrateFlags,
    #[command(flatten)]
    chart_flags: ChartFlags,
}

impl CheckCommand {
    pub fn run(mut self) -> Outcome<()> {
        let subject = self.templates.arguments()[0].clone();
        let mut findings = self.chart_flags.check(&self.templates.take_arguments(is_chart))?;
        findings.extend(self.crate_flags.check(&self.templates.take_arguments(is_crate), self.strict)?);
        if let Some(folder) = self.templates.arguments().iter().find(|path| Path::new(path).is_dir()) {
            let folder = folder.trim_end_matches('/');
            return Err(Failure::new(format!(
                "`{folder}` has neither a Cargo.toml nor a Chart.yaml\nhelp: to check its files as one set, pass '{folder}/*'"
            )));
        }
        if !self.templates.arguments().is_empty() {
            findings.extend(self.check_files()?);
        }
        report::report(&findings, self.message_format, &subject)
    }

    fn level(&self) -> Check {
        if self.strict { Check::Strict } else { Check::Warn }
    }
}
