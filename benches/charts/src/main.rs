//! Times `precast chart` beside `helm template`, as whole processes, after checking that they print the same.

#[path = "../../src/manual.rs"]
mod manual;

use std::env;
use std::error::Error;
use std::path::Path;
use std::process::{Command, Stdio};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const USAGE: &str = "\
usage: cargo run -- [--update-docs] HELM FOLDER

  HELM           the program of Helm 4.3.1
  FOLDER         holds argo-cd, traefik and kube-prometheus-stack, each with its dependencies
  --update-docs  rewrites the table of docs/performance.md";

/// Each chart, and the flags that keep it from drawing a random password.
const CHARTS: [(&str, &[&str]); 3] =
    [("argo-cd", &[]), ("traefik", &[]), ("kube-prometheus-stack", &["--set", "grafana.adminPassword=example"])];

const ROUNDS: usize = 31;

fn main() -> Result<()> {
    let (options, operands): (Vec<String>, Vec<String>) = env::args().skip(1).partition(|it| it == "--update-docs");
    let [helm, folder] = operands.as_slice() else {
        println!("{USAGE}");
        return Ok(());
    };
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut build = Command::new(env!("CARGO"));
    output(build.args(["build", "--release", "-p", "precast-cli", "--target-dir", "target"]).current_dir(&root))?;

    let mut table = String::from("| CPU milliseconds | precast | Helm | ratio |\n| --- | ---: | ---: | ---: |\n");
    for (chart, flags) in CHARTS {
        let programs = [(root.join("target/release/precast"), "chart"), (helm.into(), "template")];
        let [ours, theirs] = medians(programs.map(|(program, subcommand)| {
            let mut command = Command::new(program);
            command.args([subcommand, "demo"]).arg(Path::new(folder).join(chart)).args(flags);
            command.env("KUBECONFIG", "/dev/null").env("HELM_NAMESPACE", "");
            command
        }))?;
        table += &format!("| {chart} | {ours:.1} | {theirs:.1} | {:.2} |\n", ours / theirs);
    }
    print!("{table}");
    if options.is_empty() { Ok(()) } else { manual::replace(&root.join("docs"), "charts", &table) }
}

/// The median CPU milliseconds of each command. They take turns, so that a slow spell of the machine hits both.
fn medians(mut commands: [Command; 2]) -> Result<[f64; 2]> {
    if output(&mut commands[0])? != output(&mut commands[1])? {
        return Err(format!("these print different manifests: {commands:?}").into());
    }
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for (command, times) in commands.iter_mut().zip(&mut times) {
            let before = children_cpu_microseconds()?;
            output(command)?;
            times.push(children_cpu_microseconds()? - before);
        }
    }
    Ok(times.map(|mut times| *times.select_nth_unstable(ROUNDS / 2).1 as f64 / 1000.0))
}

fn output(command: &mut Command) -> Result<Vec<u8>> {
    let finished = command.stderr(Stdio::inherit()).output().map_err(|error| format!("{command:?}: {error}"))?;
    if finished.status.success() { Ok(finished.stdout) } else { Err(format!("{command:?} failed").into()) }
}

fn children_cpu_microseconds() -> Result<i64> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds())
}
