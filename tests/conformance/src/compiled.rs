//! Runs cases through `template!` and rustc.
//!
//! Each case is a file of a generated crate. A build error names that file, so the case is
//! reported and left out, and the rest are built again.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use conformance::case::{Case, Failure};
use serde_json::Value as Json;

use crate::Outcome;
use crate::generated::GeneratedCrate;
use crate::module::module;

/// Cases are spread over programs of about this much source, so that they build in parallel
/// and a refused case rebuilds only its neighbours.
const PROGRAM_BYTES: usize = 60_000;

/// The checks take a third of the build and must change no answer, so only one case in this many has them.
const CHECKED_EVERY: usize = 4;

pub fn run(cases: &[Case], case_file: &Path) -> Outcome<()> {
    let package = GeneratedCrate::new()?;
    let mut programs = write_cases(&package, cases)?;
    loop {
        write_programs(&package, &programs)?;
        let refused = build(&package)?;
        if refused.is_empty() {
            break;
        }
        for (index, message) in refused {
            cases[index].report(|| Err(Failure { stage: "build", message }));
            programs.iter_mut().for_each(|program| _ = program.remove(&index));
        }
    }
    for number in 0..programs.len() {
        let status = package.program(&format!("program_{number}")).arg(case_file).status()?;
        if !status.success() {
            eprintln!("program {number} ended with {status}");
        }
    }
    Ok(())
}

/// Returns the indexes of each program's cases.
fn write_cases(package: &GeneratedCrate, cases: &[Case]) -> Outcome<Vec<BTreeSet<usize>>> {
    let (mut programs, mut bytes) = (vec![BTreeSet::new()], 0);
    for (index, case) in cases.iter().enumerate() {
        let Ok(source) =
            module(case, index % CHECKED_EVERY == 0).inspect_err(|problem| eprintln!("{}: {problem}", case.name))
        else {
            continue;
        };
        if bytes > PROGRAM_BYTES {
            programs.push(BTreeSet::new());
            bytes = 0;
        }
        bytes += source.len();
        programs.last_mut().into_iter().for_each(|program| _ = program.insert(index));
        package.write(&format!("case_{index}.rs"), &source)?;
    }
    Ok(programs)
}

fn write_programs(package: &GeneratedCrate, programs: &[BTreeSet<usize>]) -> Outcome<()> {
    for (number, indexes) in programs.iter().enumerate() {
        let modules: String =
            indexes.iter().map(|index| format!("#[path = \"../case_{index}.rs\"] mod case_{index};\n")).collect();
        let table: String = indexes.iter().map(|index| format!("({index}, case_{index}::render), ")).collect();
        let source = format!(
            "#![allow(text_direction_codepoint_in_literal)]\n\
             use std::collections::HashMap;\nuse conformance::from_json::{{FromJson, Json}};\nuse precast::*;\n{modules}\
             fn main() -> std::io::Result<()> {{ conformance::case::run_compiled(&[{table}]) }}\n"
        );
        package.write(&format!("bin/program_{number}.rs"), &source)?;
    }
    Ok(())
}

/// The first error of each case that rustc refuses.
fn build(package: &GeneratedCrate) -> Outcome<BTreeMap<usize, String>> {
    let output = package.build().arg("--message-format=json").output()?;
    let (mut refused, mut unplaced) = (BTreeMap::new(), String::new());
    for line in String::from_utf8_lossy(&output.stdout).lines() {
        let message = serde_json::from_str::<Json>(line).unwrap_or_default()["message"].clone();
        if message["level"] == "error" {
            match message["spans"].as_array().into_iter().flatten().find_map(case_at) {
                Some(index) => {
                    _ = refused
                        .entry(index)
                        .or_insert_with(|| message["message"].as_str().unwrap_or_default().to_owned())
                }
                None => unplaced += message["rendered"].as_str().unwrap_or_default(),
            }
        }
    }
    if refused.is_empty() && !output.status.success() {
        return Err(format!(
            "the build failed outside any case:\n{unplaced}{}",
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    Ok(refused)
}

/// The case whose file holds `span`, or the macro call that it came from.
fn case_at(span: &Json) -> Option<usize> {
    let index =
        span["file_name"].as_str()?.rsplit_once("case_").and_then(|(_, rest)| rest.strip_suffix(".rs")?.parse().ok());
    index.or_else(|| case_at(&span["expansion"]["span"]))
}
