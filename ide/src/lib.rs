//! What an editor can know of a template. It speaks of paths and byte offsets, and knows nothing of the protocol.
//!
//! - A [`Workspace`] holds the unsaved texts, and opens each as a [`File`] of its `project`: a crate, a chart or none.
//! - `completion`, `hover`, `navigation` and `outline` are the features, and `words` is what they say.
//! - They draw on `cursor` for what is being typed, on `types` for what the analysis knows of it, and on `variables`
//!   and `templates` for names.
//!
//! Only [`Package::learn`] runs cargo, and nothing else here waits for it.
//!
//! This crate is internal to precast and its interface may change in any release.

mod completion;
mod cursor;
mod file;
mod hover;
mod navigation;
mod outline;
mod project;
mod templates;
mod types;
mod variables;
mod words;
mod workspace;

use std::collections::HashSet;
use std::hash::Hash;

pub use precast_common::{Diagnostic, Severity};

pub use crate::completion::{Choice, Completions, Sort};
pub use crate::file::{File, FileRange};
pub use crate::hover::Hover;
pub use crate::outline::{Fold, Highlight, Symbol};
pub use crate::project::{Package, Stamp};
pub use crate::workspace::Workspace;

/// The first of each, in their order.
fn distinct<T: Clone + Eq + Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::new();
    items.into_iter().filter(|item| seen.insert(item.clone())).collect()
}
