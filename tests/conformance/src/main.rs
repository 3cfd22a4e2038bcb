//! Runs conformance cases through either back end, and prints one JSON line for each.
//!
//! With `--alertmanager` or `--miniflux` it scores the port of that program's templates instead. With
//! `--format` it prints the cases again, with their templates formatted.

mod compiled;
mod dynamic;
mod formatted;
mod generated;
mod go_type;
mod libraries;
mod miniflux;
mod module;
mod port;
mod shaped;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use conformance::case::read_lines;

const USAGE: &str = "usage: conformance --backend compiled|dynamic FILE\n       conformance --format FILE\n       conformance --alertmanager|--miniflux FOLDER";

type Outcome<T> = Result<T, Box<dyn Error>>;

fn run(arguments: &[&str]) -> Outcome<ExitCode> {
    let code = |passed| if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE };
    match *arguments {
        ["--backend", "compiled", file] => compiled::run(&read_lines(Path::new(file))?, Path::new(file))?,
        ["--backend", "dynamic", file] => dynamic::run(&read_lines(Path::new(file))?),
        ["--format", file] => formatted::run(read_lines(Path::new(file))?),
        ["--alertmanager", folder] => return port::run(Path::new(folder)).map(code),
        ["--miniflux", folder] => return miniflux::run(Path::new(folder)).map(code),
        _ => return Err(USAGE.into()),
    }
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&Vec::from_iter(arguments.iter().map(String::as_str))) {
        Ok(code) => code,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
