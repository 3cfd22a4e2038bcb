//! A conformance case, and the line that reports its result.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use precast::ErrorKind;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

#[derive(Deserialize)]
pub struct Case {
    pub name: String,
    pub dialect: Option<String>,
    pub escape: Option<String>,
    pub funcs: Option<String>,
    #[serde(default)]
    pub delims: Vec<String>,
    pub missingkey: Option<String>,
    pub template: String,
    #[serde(default)]
    pub others: Vec<Other>,
    pub entry: Option<String>,
    #[serde(rename = "type")]
    pub go_type: Option<String>,
    #[serde(default)]
    pub data: Value,
}

#[derive(Deserialize)]
pub struct Other {
    pub name: String,
    pub source: String,
}

/// Reads a file of JSON lines.
pub fn read_lines<T: DeserializeOwned>(path: &Path) -> io::Result<Vec<T>> {
    let named = |error: io::Error| io::Error::new(error.kind(), format!("cannot read {}: {error}", path.display()));
    let text = std::fs::read_to_string(path).map_err(named)?;
    text.lines().filter(|line| !line.trim().is_empty()).map(|line| Ok(serde_json::from_str(line)?)).collect()
}

impl Case {
    /// Each source with its name, in the order of parsing.
    pub fn sources(&self) -> impl Iterator<Item = (&str, &str)> {
        let others = self.others.iter().map(|other| (other.name.as_str(), other.source.as_str()));
        [("main", self.template.as_str())].into_iter().chain(others)
    }

    pub fn entry(&self) -> &str {
        self.entry.as_deref().unwrap_or("main")
    }

    /// The dialect as `template!` spells it.
    pub fn dialect(&self) -> String {
        self.dialect.as_deref().unwrap_or("go").replace('-', "_")
    }

    /// Prints the result of `run`, whose error comes with its stage. A panic prints no line, so it fails the case.
    pub fn report(&self, run: impl FnOnce() -> Result<String, Failure>) {
        match panic::catch_unwind(AssertUnwindSafe(run)) {
            Ok(Ok(output)) => println!("{}", json!({ "name": self.name, "output": output })),
            Ok(Err(Failure { stage, message })) => {
                println!("{}", json!({ "name": self.name, "error": message, "stage": stage }))
            }
            Err(_) => eprintln!("{} panicked", self.name),
        }
    }
}

pub struct Failure {
    pub stage: &'static str,
    pub message: String,
}

impl Failure {
    pub fn parsing(error: precast::Error) -> Self {
        Self { stage: "parse", message: error.to_string() }
    }

    pub fn rendering(error: precast::Error) -> Self {
        let stage = match error.kind() {
            ErrorKind::Escape => "escape",
            ErrorKind::Parse if error.template().is_none_or(|name| !name.starts_with('<')) => "parse",
            _ => "execute",
        };
        Self { stage, message: error.to_string() }
    }
}

/// A compiled case, which takes its data as JSON.
pub type Render = fn(&Value) -> precast::Result<String>;

/// The `main` of a generated program: runs each of `compiled` on the case with its index.
pub fn run_compiled(compiled: &[(usize, Render)]) -> io::Result<()> {
    let cases: Vec<Case> = read_lines(std::env::args().nth(1).unwrap_or_default().as_ref())?;
    for (index, render) in compiled {
        cases[*index].report(|| render(&cases[*index].data).map_err(Failure::rendering));
    }
    Ok(())
}
