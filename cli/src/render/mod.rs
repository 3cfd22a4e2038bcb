//! `precast render`.
//!
//! [`data`] reads JSON, YAML and TOML, and [`slips`] notices arguments that cannot mean what they say.

pub mod data;
mod slips;

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use data::Format;
use precast::Value;
use precast_helm::Values;

use crate::failure::{Failure, Outcome, warn};
use crate::set_flags::{SetFlags, content};
use crate::templates::Templates;
use crate::{input, output};

const READ_TWICE: &str = "standard input can be read only once, but `-` is given twice";

#[derive(Args)]
pub struct RenderCommand {
    /// The data: a JSON, YAML or TOML file, or `-` for standard input. Several are merged, and the last wins
    #[arg(short, long, value_name = "FILE")]
    data: Vec<PathBuf>,
    /// The data's format [default: by the file's extension, or else by its first line]
    #[arg(long, requires = "data")]
    format: Option<Format>,
    #[command(flatten)]
    set: SetFlags,
    /// Write to this file, which a failure leaves untouched
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    templates: Templates,
}

impl RenderCommand {
    pub fn run(self) -> Outcome<()> {
        let files = self.templates.files()?;
        let piped_templates = files.iter().filter(|file| file.is_standard_input()).count();
        let piped = piped_templates + self.data.iter().filter(|path| input::is_standard(path)).count();
        if piped > 1 {
            return Err(Failure::new(READ_TWICE));
        }
        let set = self.templates.parse().map_err(with_advice)?;
        let has_data = !self.data.is_empty() || self.set != SetFlags::default();
        warn(&slips::find(&set, &files, self.templates.names_entry(), has_data));
        let data = self.read_data(piped > 0)?;
        let written = match self.output.filter(|path| path != "-") {
            Some(path) => set.render(&data).map_err(Failure::from).and_then(|text| output::to_file(&path, &text)),
            None => output::to_stdout(|stdout| Ok(set.write_io(stdout, &data)?)),
        };
        written.map_err(with_advice)
    }

    /// One file may hold any value. Several, or one that flags add to, must be maps.
    fn read_data(&self, mut input_is_taken: bool) -> Outcome<Value> {
        if self.data.len() <= 1 && self.set == SetFlags::default() {
            return self.data.first().map_or(Ok(Value::NIL), |path| data::read(path, self.format));
        }
        let mut values = Values::keeping_integers();
        for path in &self.data {
            values = values
                .merge_value(data::read(path, self.format)?)
                .map_err(|error| Failure::new(format!("cannot merge {}: {}", input::label(path), error.message())))?;
        }
        let read = |path: &str| {
            if input::is_standard(Path::new(path.trim())) && std::mem::replace(&mut input_is_taken, true) {
                return Err(io::Error::other(READ_TWICE));
            }
            content(path)
        };
        Ok(self.set.apply(values, read)?.into_value())
    }
}

/// Names the flag that an error for `env` or `expandenv` calls for.
fn with_advice(failure: Failure) -> Failure {
    failure.with_help(|headline| {
        let is_about = |name| headline.contains(&format!("no function is named `{name}`"));
        (is_about("env") || is_about("expandenv"))
            .then_some("to let the template read the environment, pass `--funcs helm,env`")
    })
}
