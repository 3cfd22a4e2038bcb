//! The flags that give values.

use std::{fs, io};

use clap::Args;
use precast_helm::Values;

use super::syntax::List;
use crate::data::standard_input;
use crate::failure::{Failure, Outcome};

/// The flags are applied in the order of these fields, whatever their order on the command line.
#[derive(Args)]
pub struct ValueFlags {
    /// Values files, separated by commas, or `-` for standard input
    #[arg(short = 'f', long, value_name = "FILES")]
    values: Vec<List>,
    /// Values in JSON: a.b=[1,2],c="x", or one object
    #[arg(long, value_name = "KEY=JSON")]
    set_json: Vec<String>,
    /// Values: a.b=1,list[0].key=x,names={a,b}
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Values that are all strings
    #[arg(long, value_name = "KEY=TEXT")]
    set_string: Vec<String>,
    /// Values that are the contents of files
    #[arg(long, value_name = "KEY=FILE")]
    set_file: Vec<String>,
    /// One string, with no escapes or commas
    #[arg(long, value_name = "KEY=TEXT")]
    set_literal: Vec<String>,
}

impl ValueFlags {
    pub fn read(&self) -> Outcome<Values> {
        let mut values = Values::new();
        for path in List::items(&self.values) {
            let content = content(path).map_err(|error| Failure::new(format!("cannot read {path}: {error}")))?;
            values = values.merge_yaml(path, content)?;
        }
        values = self.set_json.iter().try_fold(values, |values, text| values.set_json(text))?;
        values = self.set.iter().try_fold(values, |values, text| values.set(text))?;
        values = self.set_string.iter().try_fold(values, |values, text| values.set_string(text))?;
        values = self.set_file.iter().try_fold(values, |values, text| values.set_file(text, content))?;
        Ok(self.set_literal.iter().try_fold(values, |values, text| values.set_literal(text))?)
    }
}

fn content(path: &str) -> io::Result<Vec<u8>> {
    if ["http://", "https://", "oci://"].iter().any(|scheme| path.starts_with(scheme)) {
        return Err(io::Error::other("precast never uses the network, so fetch it first"));
    }
    if path.trim() == "-" { standard_input() } else { fs::read(path) }
}
