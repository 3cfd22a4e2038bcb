//! Values: the user's, and how they combine with the charts'.
//!
//! A [`table`] is a map of values. They come from a [`file`](mod@file), from [`json`], or from the `--set` flags, which
//! [`assignment`] parses and [`assign`] carries out. [`merger`] merges them with the charts' defaults, and
//! [`origins`] remembers where each was given.

mod assign;
mod assignment;
mod file;
pub(crate) mod json;
mod merger;
mod origins;
mod table;

use std::{fmt, io};

use assignment::{Assignments, Step, Syntax};
pub(crate) use file::read_file;
use json::Numbers;
pub(crate) use merger::{Conflict, Merger, Nulls};
use origins::Origins;
pub(crate) use origins::{KeyPlace, Path, YamlFile, written};
use precast::{Any, Kind, Value};
use serde::Serialize;
pub(crate) use table::{Table, is_null, items};

use crate::{Error, ErrorKind, Result};

/// How many maps and lists may be inside one another.
const DEEPEST: usize = 255;

/// The user's values, which go over a chart's defaults.
///
/// Each method does what one of Helm's flags does, on top of what is there. Helm applies its flags in the order of the
/// methods here, whatever their order on the command line.
///
/// ```
/// let values = precast_helm::Values::new().merge_yaml("prod.yaml", "image: {tag: v1, pull: Always}")?;
/// assert_eq!(values.set("image.tag=v2,ports={80,443}")?.to_string(), "map[image:map[pull:Always tag:v2] ports:[80 443]]");
/// # Ok::<(), precast_helm::Error>(())
/// ```
#[derive(Default)]
pub struct Values {
    pub(crate) table: Table,
    pub(crate) origins: Origins,
    numbers: Numbers,
}

impl Values {
    /// An empty set of values, with which a chart keeps all its defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Merges `data` as if it had been written to a JSON file and given to `-f`. So every number becomes a `float64`,
    /// and a `None` that is not skipped is a null, which deletes the chart's default.
    ///
    /// # Errors
    ///
    /// If `data` fails to serialize, or is not a map or struct.
    pub fn merge(self, data: &(impl Serialize + ?Sized)) -> Result<Self> {
        let value = json::serialized(data, self.numbers).map_err(invalid)?;
        self.merge_value(value)
    }

    /// Merges the content of a values file, as `-f` does. Errors call it `name`.
    ///
    /// # Errors
    ///
    /// If it is not YAML, or holds a document that is no map.
    pub fn merge_yaml(mut self, name: &str, content: impl AsRef<[u8]>) -> Result<Self> {
        self.table.overlay(&read_file(name, content.as_ref())?);
        self.origins.add_file(name, content.as_ref());
        Ok(self)
    }

    /// Does what `--set-json` does with `a.b=[1,2],c="x"`, or with one whole object.
    ///
    /// # Errors
    ///
    /// As for [`Values::set`].
    pub fn set_json(mut self, assignments: &str) -> Result<Self> {
        if !assignments.trim_start().starts_with('{') {
            let syntax = Syntax::Json(self.numbers);
            return self.assign("--set-json", assignments, syntax);
        }
        let object = serde_json::from_str::<serde_json::Value>(assignments);
        let object = object.map_err(|error| invalid_flag("--set-json", assignments, &error.to_string()))?;
        for key in object.as_object().into_iter().flat_map(|entries| entries.keys()) {
            self.origins.add_flag("--set-json", vec![key.clone()]);
        }
        self.merge(&object)
    }

    /// Does what `--set` does with `a.b=1,list[0].key=x,names={a,b}`. Integers become `int64`.
    ///
    /// # Errors
    ///
    /// If an assignment is malformed, or its path goes through a value of another type.
    pub fn set(self, assignments: &str) -> Result<Self> {
        let numbers = self.numbers;
        self.assign("--set", assignments, Syntax::Text(&mut |text| Ok(assignment::typed(text, numbers))))
    }

    /// Does what `--set-string` does: as [`Values::set`], but every value is a string.
    ///
    /// # Errors
    ///
    /// As for [`Values::set`].
    pub fn set_string(self, assignments: &str) -> Result<Self> {
        self.assign("--set-string", assignments, Syntax::Text(&mut |text| Ok(text.into())))
    }

    /// Does what `--set-file` does: as [`Values::set`], but every value is a path, whose content `read` gives.
    ///
    /// # Errors
    ///
    /// As for [`Values::set`], or if `read` fails.
    pub fn set_file(self, assignments: &str, mut read: impl FnMut(&str) -> io::Result<Vec<u8>>) -> Result<Self> {
        let mut content = |path: &str| match read(path) {
            Ok(bytes) => Ok(Value::string(&bytes)),
            Err(error) => Err(format!("cannot read {path}: {error}")),
        };
        self.assign("--set-file", assignments, Syntax::Text(&mut content))
    }

    /// Does what `--set-literal` does: all that follows the first `=` is one string, with no escapes.
    ///
    /// # Errors
    ///
    /// As for [`Values::set`].
    pub fn set_literal(self, assignment: &str) -> Result<Self> {
        self.assign("--set-literal", assignment, Syntax::Literal)
    }

    fn assign(mut self, flag: &'static str, text: &str, syntax: Syntax<'_>) -> Result<Self> {
        let outcome = Assignments::new(text, syntax).try_for_each(|assignment| {
            let assignment = assignment?;
            self.origins.add_flag(flag, assignment.path.iter().map(Step::to_string).collect());
            assignment.apply(&self.table)
        });
        outcome.map(|()| self).map_err(|reason| invalid_flag(flag, text, &reason))
    }
}

/// Only for `precast render`, which merges its data as Helm merges values.
#[doc(hidden)]
impl Values {
    /// Empty values, in which every whole number becomes an `int`.
    pub fn keeping_integers() -> Self {
        Self { numbers: Numbers::Ints, ..Self::default() }
    }

    pub fn merge_value(self, value: Value) -> Result<Self> {
        self.table.overlay(&file::top_level(value).map_err(invalid)?);
        Ok(self)
    }

    pub fn into_value(self) -> Value {
        self.table.value()
    }
}

impl Clone for Values {
    fn clone(&self) -> Self {
        Self { table: self.table.copy(), origins: self.origins.clone(), numbers: self.numbers }
    }
}

/// Prints the values as a template would.
impl fmt::Display for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.table.value().fmt(f)
    }
}

/// Shows nothing of the values, which often hold passwords.
impl fmt::Debug for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Values").finish_non_exhaustive()
    }
}

fn invalid(reason: String) -> Error {
    Error::new(ErrorKind::Values, reason)
}

fn invalid_flag(flag: &str, text: &str, reason: &str) -> Error {
    invalid(format!("in `{flag} {text}`, {reason}"))
}

/// Names what a value is in YAML's terms, for an error.
pub(crate) fn kind_name(value: &Any<'_>) -> &'static str {
    match value.kind() {
        Kind::Nil => "null",
        Kind::Bool => "a boolean",
        Kind::String => "a string",
        Kind::List => "a list",
        Kind::Map => "a map",
        _ => "a number",
    }
}
