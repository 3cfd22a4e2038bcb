//! The results as Markdown, with a column for each page.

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

pub const COMPILED: Contest = Contest { title: "compiled", ours: "compiled", peers: &["sailfish", "askama", "vy"] };
pub const DYNAMIC: Contest =
    Contest { title: "parsed at run time", ours: "dynamic", peers: &["minijinja", "upon", "gotmpl", "Go"] };
const STRINGS: Contest = Contest { title: "compiled", ours: "compiled-strings", peers: &["sailfish-strings"] };
const FLOOR: Contest = Contest { title: "its floor", ours: "floor", ..STRINGS };
const PARSING: Contest = Contest { title: "parsing", ours: "dynamic", peers: &["minijinja", "gotmpl"] };
const UPON_COMPILED: Contest = Contest { title: "compiled", ours: "upon-compiled", peers: &["upon"] };
const UPON_DYNAMIC: Contest = Contest { title: DYNAMIC.title, ours: "upon-dynamic", peers: &["upon"] };

/// This page times the peers' use of `core::fmt` more than their engines, so it is kept out of the mean.
const APART: &str = "config";

impl Contest {
    /// Our time over the fastest peer's.
    fn ratio(&self, times: &Times, page: &str, mode: Mode) -> Option<f64> {
        let fastest = self.peers.iter().filter_map(|peer| times.of(peer, page, mode)).min_by(f64::total_cmp)?;
        Some(times.of(self.ours, page, mode)? / fastest)
    }
}

struct Table<'t> {
    times: &'t Times,
    /// The pages that count towards the mean.
    pages: Vec<&'static str>,
    text: String,
}

impl<'t> Table<'t> {
    fn new(times: &'t Times, corner: &str) -> Self {
        let pages = Vec::from_iter(times.pages().into_iter().filter(|&page| page != APART));
        let heading = [&[corner], &pages[..], &["mean", APART]].concat().join(" | ");
        let text = format!("| {heading} |\n| --- |{}\n", " ---: |".repeat(pages.len() + 2));
        Self { times, pages, text }
    }

    /// Adds a row, unless it has no figure.
    fn row(&mut self, label: &str, cell: impl Fn(&str) -> Option<String>, mean: Option<String>) {
        let cells = Vec::from_iter(self.pages.iter().map(|page| cell(page)).chain([mean, cell(APART)]));
        if cells.iter().any(Option::is_some) {
            let cells = Vec::from_iter(cells.into_iter().map(Option::unwrap_or_default));
            self.text += &format!("| {label} | {} |\n", cells.join(" | "));
        }
    }

    fn durations(&mut self, label: &str, engine: &str) {
        let times = self.times;
        self.row(label, |page| times.of(engine, page, Mode::Fresh).map(duration), None);
    }

    /// `stress` is the Markdown that goes around each figure.
    fn ratios(&mut self, label: &str, contest: &Contest, mode: Mode, stress: &str) {
        let times = self.times;
        let shown = |ratio: f64| format!("{stress}{ratio:.2}{stress}");
        let ratios = Vec::from_iter(self.pages.iter().filter_map(|page| contest.ratio(times, page, mode)));
        let mean = (ratios.len() > 1).then(|| ratios.iter().product::<f64>().powf((ratios.len() as f64).recip()));
        self.row(label, |page| contest.ratio(times, page, mode).map(shown), mean.map(shown));
    }
}

/// Each engine's time to render each page to a new string.
pub fn renders(times: &Times) -> String {
    let mut table = Table::new(times, "to a new `String`");
    for contest in [COMPILED, DYNAMIC] {
        table.durations(&format!("**precast, {}**", contest.title), contest.ours);
        contest.peers.iter().for_each(|peer| table.durations(peer, peer));
        table.ratios("**ratio**", &contest, Mode::Fresh, "**");
    }
    table.text
}

/// The ratios for every other way to use an engine.
pub fn variations(times: &Times) -> String {
    let mut table = Table::new(times, "ratio");
    let rows = [
        (COMPILED, Mode::Reused, ", to a reused `String`"),
        (COMPILED, Mode::Writer, ", to a `fmt::Write`"),
        (STRINGS, Mode::Fresh, ", where `route` returns a `String`"),
        (FLOOR, Mode::Fresh, ": those calls, and one copy of the output"),
        (UPON_COMPILED, Mode::Fresh, ", in upon's syntax, against upon"),
        (DYNAMIC, Mode::Reused, ", to a reused `String`"),
        (DYNAMIC, Mode::Writer, ", to a `fmt::Write`"),
        (UPON_DYNAMIC, Mode::Fresh, ", in upon's syntax, against upon"),
        (PARSING, Mode::Parse, ""),
        (PARSING, Mode::FirstUse, " and the first render"),
    ];
    for (contest, mode, detail) in rows {
        table.ratios(&[contest.title, detail].concat(), &contest, mode, "");
    }
    table.text + &streams(times).unwrap_or_default()
}

fn streams(times: &Times) -> Option<String> {
    let growth = |back_end: &str| {
        let time = |suffix: &str| times.of(&[back_end, suffix].concat(), "table", Mode::Writer);
        Some(time("-io-tenfold")? / time("-io")?)
    };
    Some(format!(
        "\nTo an `io::Write`, a table of 10,000 rows takes {:.1} times as long as one of 1,000 when compiled, and {:.1} \
         times\nwhen parsed at run time.\n",
        growth("compiled")?,
        growth("dynamic")?
    ))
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
