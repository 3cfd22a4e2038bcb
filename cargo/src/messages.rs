//! Sorts the lines of cargo's output into descriptions and errors.

use std::fs;
use std::path::{Path, PathBuf};

use precast_parser::check::schema::Origin;
use serde::Deserialize;

use crate::BuildError;
use crate::notes::{Note, Notes};
use crate::outline::Outline;

pub(crate) struct Messages<'m> {
    /// Where rustc's relative paths start.
    root: &'m Path,
    pub notes: Notes,
    pub errors: Vec<BuildError>,
}

#[derive(Deserialize)]
struct Line {
    message: Option<Message>,
    target: Target,
    fresh: Option<bool>,
}

#[derive(Deserialize)]
struct Target {
    name: String,
}

/// One of rustc's diagnostics, or a line that a macro has printed.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Message {
    precast: Option<Note>,
    level: String,
    message: String,
    spans: Vec<Span>,
    children: Vec<Message>,
}

#[derive(Deserialize)]
struct Span {
    file_name: PathBuf,
    line_start: usize,
    column_start: usize,
    is_primary: bool,
}

impl<'m> Messages<'m> {
    pub fn new(root: &'m Path) -> Self {
        Self { root, notes: Notes::default(), errors: Vec::new() }
    }

    pub fn add(&mut self, line: &[u8], progress: &mut impl FnMut(&str)) {
        // What build scripts print is among the lines.
        let Ok(Line { message, target, fresh }) = serde_json::from_slice(line) else { return };
        if fresh == Some(false) {
            progress(&target.name);
        }
        let Some(mut message) = message else { return };
        if let Some(note) = message.precast.take().or_else(|| message.reason()) {
            self.notes.add(note, message.outline().unwrap_or_default());
        } else if message.level.starts_with("error") && !message.message.starts_with("aborting due to") {
            let origin = message.spans.iter().find(|span| span.is_primary).map(|span| Origin {
                path: self.root.join(&span.file_name),
                line: span.line_start,
                column: span.column_start,
            });
            let error = BuildError { message: message.message, origin };
            // A library is compiled again for its tests.
            if !self.errors.contains(&error) {
                self.errors.push(error);
            }
        }
    }
}

impl Message {
    /// The note that a macro gave as the reason of this lint.
    fn reason(&self) -> Option<Note> {
        self.children.iter().find_map(|child| serde_json::from_str::<Self>(&child.message).ok()?.precast)
    }

    /// The type that this lint shows. rustc shortens a long one, and names a file that has all of it.
    fn outline(&self) -> Option<Outline> {
        let file = self.children.iter().find_map(|child| {
            let quoted = child.message.split_once('\'')?.1.strip_suffix('\'')?;
            quoted.contains(".long-type-").then_some(quoted)
        });
        Some(match file {
            Some(file) => Outline::read(fs::read_to_string(file).ok()?.lines().next()?),
            None => Outline::read(self.message.split('`').nth(1)?),
        })
    }
}
