//! The results as Markdown.

use std::process::Command;
use std::{env, fs, thread};

use peers::job::Mode;

use crate::measure::Times;

/// One of precast's back ends and the engines that it is held against.
pub struct Contest {
    pub title: &'static str,
    pub ours: &'static str,
    pub peers: &'static [&'static str],
}

pub const COMPILED: Contest = Contest { title: "Compiled", ours: "compiled", peers: &["sailfish", "askama", "vy"] };
pub const DYNAMIC: Contest =
    Contest { title: "Parsed at run time", ours: "dynamic", peers: &["minijinja", "upon", "gotmpl", "Go"] };
const PARSING: Contest = Contest { title: "Parsing", ours: "dynamic", peers: &["minijinja", "gotmpl"] };
const UPON_COMPILED: Contest = Contest { title: "upon's syntax, compiled", ours: "upon-compiled", peers: &["upon"] };
const UPON_DYNAMIC: Contest = Contest { title: "upon's syntax, parsed", ours: "upon-dynamic", peers: &["upon"] };

const RENDERS: [Mode; 3] = [Mode::Fresh, Mode::Reused, Mode::Writer];

impl Contest {
    /// Our time over the fastest peer's.
    pub fn ratio(&self, times: &Times, page: &str, mode: Mode) -> Option<f64> {
        let fastest = self.peers.iter().filter_map(|peer| times.of(peer, page, mode)).min_by(f64::total_cmp)?;
        Some(times.of(self.ours, page, mode)? / fastest)
    }

    fn table(&self, times: &Times, modes: &[Mode]) -> String {
        let is_timed = |peer: &&str| times.0.iter().any(|median| median.engine == *peer);
        let engines = Vec::from_iter([self.ours].into_iter().chain(self.peers.iter().copied().filter(is_timed)));
        let mut rows = Vec::new();
        for &mode in modes {
            let mut logarithms = Vec::new();
            for page in times.pages() {
                let Some(ratio) = self.ratio(times, page, mode) else { continue };
                let cells = engines.iter().map(|engine| times.of(engine, page, mode).map_or(String::new(), duration));
                rows.push(format!(
                    "| {} | {page} | {} | {ratio:.2} |\n",
                    label(mode),
                    Vec::from_iter(cells).join(" | ")
                ));
                logarithms.push(ratio.ln());
            }
            if logarithms.len() > 1 {
                let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
                let blanks = " |".repeat(engines.len());
                rows.push(format!("| {} | **geometric mean** |{blanks} **{mean:.2}** |\n", label(mode)));
            }
        }
        if rows.is_empty() {
            return String::new();
        }
        let (peers, rule) = (engines[1..].join(" | "), " ---: |".repeat(engines.len() + 1));
        format!(
            "### {}\n\n| | page | precast | {peers} | ratio |\n| --- | --- |{rule}\n{}\n",
            self.title,
            rows.concat()
        )
    }
}

fn label(mode: Mode) -> &'static str {
    match mode {
        Mode::Fresh => "new `String`",
        Mode::Reused => "reused `String`",
        Mode::Writer => "`fmt::Write`",
        Mode::Parse => "parse",
        Mode::FirstUse => "parse and first render",
    }
}

/// To three figures.
pub fn duration(nanoseconds: f64) -> String {
    let (value, unit) = match nanoseconds {
        ..1e3 => (nanoseconds, "ns"),
        ..1e6 => (nanoseconds / 1e3, "µs"),
        _ => (nanoseconds / 1e6, "ms"),
    };
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

fn streams(times: &Times) -> Option<String> {
    let mut table = String::from("### A long table to an `io::Write`\n\n| | 1,000 rows | 10,000 rows | ratio |\n");
    table += "| --- | ---: | ---: | ---: |\n";
    for back_end in ["compiled", "dynamic"] {
        let time = |suffix: &str| times.of(&[back_end, suffix].concat(), "table", Mode::Writer);
        let (once, tenfold) = (time("-io")?, time("-io-tenfold")?);
        table += &format!("| {back_end} | {} | {} | {:.1} |\n", duration(once), duration(tenfold), tenfold / once);
    }
    Some(table + "\n")
}

pub fn tables(times: &Times) -> String {
    [
        COMPILED.table(times, &RENDERS),
        DYNAMIC.table(times, &RENDERS),
        PARSING.table(times, &[Mode::Parse, Mode::FirstUse]),
        UPON_COMPILED.table(times, &[Mode::Fresh]),
        UPON_DYNAMIC.table(times, &[Mode::Fresh]),
        streams(times).unwrap_or_default(),
    ]
    .concat()
}

/// A sentence that names the processor and the toolchains.
pub fn machine() -> String {
    let described = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = described.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let processor = model.map_or(env::consts::ARCH, |(_, name)| name);
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let version = |program: String, option: &str, word: usize| {
        let printed = String::from_utf8(Command::new(program).arg(option).output().ok()?.stdout).ok()?;
        printed.split(' ').nth(word).map(str::to_owned)
    };
    let rust = version("rustc".to_owned(), "--version", 1).unwrap_or_default();
    let go = version(env::var("GO").unwrap_or_else(|_| "go".to_owned()), "version", 2);
    let go = go.map(|go| format!(" and {go}")).unwrap_or_default();
    format!("Measured on {cores} cores ({processor}, {}) with rustc {rust}{go}.", env::consts::OS)
}
