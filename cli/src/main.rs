//! The `precast` command.
//!
//! - `templates` finds the files and applies the options that all subcommands share.
//! - `chart` is the subcommand that stands for `helm template`.
//! - `data` reads JSON, YAML and TOML.
//! - `output` writes the result, and `failure` what went wrong.

mod chart;
mod data;
mod failure;
mod output;
mod templates;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use precast::Value;

use crate::chart::ChartCommand;
use crate::data::Format;
use crate::failure::Outcome;
use crate::templates::Templates;

/// Parsing a chart makes a great many small allocations, for which mimalloc is faster than the system's allocator.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Renders, checks and expands Go templates
#[derive(Parser)]
#[command(name = "precast", version)]
enum Command {
    /// Render a template
    Render {
        /// The data: a JSON, YAML or TOML file, or `-` for standard input
        #[arg(short, long, value_name = "FILE")]
        data: Option<PathBuf>,
        /// The data's format [default: by the file's extension, or else by its first line]
        #[arg(long, requires = "data")]
        format: Option<Format>,
        /// Write to this file, which a failure leaves untouched
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        #[command(flatten)]
        templates: Templates,
    },
    /// Render a Helm chart, as `helm template` does
    Chart(Box<ChartCommand>),
    /// Report every error and warning that needs no data, in each file or in --entry
    Check {
        #[command(flatten)]
        templates: Templates,
    },
    /// Print the Rust that `template!` generates
    Expand {
        #[command(flatten)]
        templates: Templates,
    },
}

fn run(command: Command) -> Outcome<()> {
    match command {
        Command::Render { data, format, output, templates } => {
            let set = templates.parse()?;
            let data = data.map_or(Ok(Value::NIL), |path| data::read(&path, format))?;
            match output.filter(|path| path != "-") {
                Some(path) => output::replace_file(&path, &set.render(&data)?),
                None => output::to_stdout(|stdout| Ok(set.write_io(stdout, &data)?)),
            }
        }
        Command::Chart(chart) => chart.run(),
        Command::Check { templates } => templates.check(),
        Command::Expand { templates } => {
            let code = templates.expand()?;
            output::to_stdout(|stdout| stdout.write_all(code.as_bytes()))
        }
    }
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            failure.report();
            ExitCode::FAILURE
        }
    }
}
