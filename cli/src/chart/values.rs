//! The flags that give values.

use clap::Args;
use precast_helm::Values;

use super::syntax::List;
use crate::failure::{Failure, Outcome};
use crate::set_flags::{SetFlags, content};

#[derive(Args, Default, PartialEq)]
pub struct ValueFlags {
    /// Values files, separated by commas, or `-` for standard input
    #[arg(short = 'f', long, value_name = "FILES")]
    values: Vec<List>,
    #[command(flatten)]
    set: SetFlags,
}

impl ValueFlags {
    pub fn read(&self) -> Outcome<Values> {
        let mut values = Values::new();
        for path in List::items(&self.values) {
            let content = content(path).map_err(|error| Failure::new(format!("cannot read {path}: {error}")))?;
            values = values.merge_yaml(path, content)?;
        }
        self.set.apply(values, content)
    }
}
