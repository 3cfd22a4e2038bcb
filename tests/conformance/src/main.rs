//! Runs conformance cases through either back end, and prints one JSON line for each.

mod compiled;
mod dynamic;
mod go_type;
mod libraries;
mod module;
mod shaped;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use conformance::case;

const USAGE: &str = "usage: conformance --backend compiled|dynamic FILE\n       conformance --alertmanager FOLDER";

fn run(arguments: &[&str]) -> Result<(), Box<dyn Error>> {
    match *arguments {
        ["--backend", "compiled", file] => compiled::run(&case::read(Path::new(file))?, Path::new(file)),
        ["--backend", "dynamic", file] => Ok(dynamic::run(&case::read(Path::new(file))?)),
        _ => Err(USAGE.into()),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&Vec::from_iter(arguments.iter().map(String::as_str))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
