//! Checks the crates that are named on the command line.

use std::env;
use std::io::{self, IsTerminal};
use std::path::Path;

use clap::Args;
use precast::Diagnostic;
use precast_cargo::Cargo;

use crate::failure::{Failure, Outcome};

#[derive(Args)]
#[command(next_help_heading = "For a crate")]
pub struct CrateFlags {
    /// Cargo features to switch on, separated by commas
    #[arg(long, value_name = "FEATURES")]
    features: Vec<String>,
    /// Switch on all of the crate's features
    #[arg(long)]
    all_features: bool,
    /// Switch off the crate's default features
    #[arg(long)]
    no_default_features: bool,
}

/// Whether `argument` is the folder of a crate or a workspace.
pub fn is_crate(argument: &str) -> bool {
    Path::new(argument).join("Cargo.toml").is_file()
}

impl CrateFlags {
    pub fn check(&self, folders: &[String], strict: bool) -> Outcome<Vec<Diagnostic>> {
        let arguments = self.arguments();
        if folders.is_empty() && !arguments.is_empty() {
            return Err(Failure::new("features are for a crate, and no path names one"));
        }
        let mut findings = Vec::new();
        for folder in folders {
            let description = Cargo::new(folder).arguments(&arguments).describe(show_progress).map_err(Failure::new)?;
            findings.extend(description.findings(strict, label));
        }
        Ok(findings)
    }

    fn arguments(&self) -> Vec<String> {
        let switches = [("--all-features", self.all_features), ("--no-default-features", self.no_default_features)];
        let switches = switches.into_iter().filter(|switch| switch.1).map(|switch| switch.0.to_owned());
        self.features.iter().map(|features| format!("--features={features}")).chain(switches).collect()
    }
}

/// A first run checks all the crate's dependencies, which would be a long silence.
fn show_progress(name: &str) {
    if io::stderr().is_terminal() {
        eprintln!("Checking {name}");
    }
}

/// `path`, from the current folder if it is inside that.
fn label(path: &Path) -> String {
    let here = env::current_dir().and_then(|here| here.canonicalize()).unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).display().to_string()
}
