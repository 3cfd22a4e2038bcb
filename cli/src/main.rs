//! The `precast` command.
//!
//! - `templates` finds the files and applies the options that all subcommands share.
//! - `render` and `chart` are the subcommands that render, and `set_flags` is how both take single values.
//! - `check` finds mistakes without rendering.
//! - `fmt` formats templates.
//! - `input` reads standard input, `output` writes the result, and `failure` what went wrong.

mod chart;
mod check;
mod failure;
mod fmt;
mod input;
mod output;
mod render;
mod set_flags;
mod templates;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::chart::ChartCommand;
use crate::check::CheckCommand;
use crate::failure::{Failure, Outcome};
use crate::fmt::FmtCommand;
use crate::render::RenderCommand;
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
    Render(Box<RenderCommand>),
    /// Render a Helm chart, as `helm template` does
    Chart(Box<ChartCommand>),
    /// Report the mistakes in templates, a crate or a chart
    Check(Box<CheckCommand>),
    /// Make the spacing of templates regular, without changing their output
    Fmt(FmtCommand),
    /// Serve an editor as a language server, on standard input and output
    Lsp {
        /// Never run cargo, which runs a crate's build scripts and macros. Its templates then have no types
        #[arg(long)]
        no_cargo: bool,
        /// Has no effect. Some editors pass it to every server
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print the Rust that `template!` generates
    Expand {
        #[command(flatten)]
        templates: Templates,
    },
    /// Print a script that completes the command's arguments in a shell
    Completions { shell: clap_complete::Shell },
}

fn run(command: Command) -> Outcome<()> {
    match command {
        Command::Render(render) => render.run(),
        Command::Chart(chart) => chart.run(),
        Command::Check(check) => check.run(),
        Command::Fmt(fmt) => fmt.run(),
        Command::Lsp { no_cargo, .. } => {
            precast_lsp::serve(precast_lsp::Options { runs_cargo: !no_cargo }).map_err(Failure::new)
        }
        Command::Expand { templates } => {
            let code = templates.expand()?;
            output::to_stdout(|stdout| stdout.write_all(code.as_bytes()))
        }
        Command::Completions { shell } => {
            // The generator panics if its writer fails, as a closed pipe would.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "precast", &mut script);
            output::to_stdout(|stdout| stdout.write_all(&script))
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
