//! Types into templates through `precast lsp`, and times its answers.
//!
//! Usage: `cargo bench -p precast-cli --bench editor -- FOLDER FILE...`, with absolute paths. The folder is the one that
//! the editor has open.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/lsp/client.rs"]
mod client;

use std::path::Path;
use std::time::{Duration, Instant};
use std::{env, fs};

use serde_json::{Value, json};

use crate::client::{Client, position};

/// What is typed, a character at a time, so that the file is broken for most of the keystrokes.
const TYPED: &str = "{{if $.Values}}{{.}}{{end}}";
/// At how many places in each file.
const PLACES: usize = 5;

/// The times until the findings came, and those of the completions after a dot.
fn type_into(client: &mut Client, file: &str) -> [Vec<Duration>; 2] {
    let text = fs::read_to_string(file).expect("the file can be read");
    let actions = Vec::from_iter(text.match_indices("{{").map(|(at, _)| at));
    let (mut findings, mut completions) = (Vec::new(), Vec::new());
    for &at in actions.iter().step_by(actions.len().div_ceil(PLACES).max(1)) {
        for (count, key) in TYPED.char_indices() {
            let cursor = |count| position(&[&text[..at], &TYPED[..count]].concat());
            let change = json!({ "range": { "start": cursor(count), "end": cursor(count) }, "text": key });
            let (params, started) = (json!({ "position": cursor(count + 1) }), Instant::now());
            if key == '.' {
                client.change(file, change);
                client.ask("completion", file, params).expect("completion is answered");
                completions.push(started.elapsed());
            } else {
                client.findings_after(file, change);
                findings.push(started.elapsed());
            }
        }
        client.findings_after(file, json!({ "text": text }));
    }
    [findings, completions]
}

fn percentile_95(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times.get((times.len() * 95).div_ceil(100).saturating_sub(1)).copied().unwrap_or_default()
}

fn main() {
    let arguments = Vec::from_iter(env::args().skip(1).filter(|argument| argument != "--bench"));
    let [folder, files @ ..] = &arguments[..] else {
        return eprintln!("name a folder, and the templates to type into");
    };
    let mut client = Client::start(Path::new(folder), Value::Null);
    files.iter().for_each(|file| client.open(file));
    assert!(!Path::new(folder).join("Cargo.toml").exists() || client.wait_for_types(), "the crate builds");

    // A person looks at the file before typing, and meanwhile the server checks it for every page.
    std::thread::sleep(Duration::from_secs(2));
    println!("| file | findings | completion |\n| --- | --- | --- |");
    for file in files {
        let [findings, completion] = type_into(&mut client, file).map(percentile_95);
        println!("| {} | {findings:.1?} | {completion:.1?} |", file.rsplit('/').next().unwrap_or(file));
    }
    // Only Linux tells another process's peak memory so simply.
    let status = fs::read_to_string(format!("/proc/{}/status", client.server.id())).unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("\npeak memory: {}", peak.trim());
    }
    client.finish();
}
