//! Helm's `--set` and the similar flags.

use std::io;
use std::path::Path;

use clap::Args;
use precast_helm::Values;

use crate::failure::Outcome;
use crate::input;

/// The flags are applied in the order of these fields, whatever their order on the command line.
#[derive(Args, Default, PartialEq)]
pub struct SetFlags {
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

impl SetFlags {
    /// `values` with what the flags set. `read` gives the content of each file that they name.
    pub fn apply(&self, mut values: Values, mut read: impl FnMut(&str) -> io::Result<Vec<u8>>) -> Outcome<Values> {
        values = self.set_json.iter().try_fold(values, |values, text| values.set_json(text))?;
        values = self.set.iter().try_fold(values, |values, text| values.set(text))?;
        values = self.set_string.iter().try_fold(values, |values, text| values.set_string(text))?;
        values = self.set_file.iter().try_fold(values, |values, text| values.set_file(text, &mut read))?;
        Ok(self.set_literal.iter().try_fold(values, |values, text| values.set_literal(text))?)
    }
}

/// The content of a file that a flag names.
pub fn content(path: &str) -> io::Result<Vec<u8>> {
    if ["http://", "https://", "oci://"].iter().any(|scheme| path.starts_with(scheme)) {
        return Err(io::Error::other("precast never uses the network, so fetch it first"));
    }
    input::bytes(Path::new(if path.trim() == "-" { "-" } else { path }))
}
