//! What a file belongs to: a [`package`] that names it in `template!`, a [`chart`], or nothing, which is [`alone`].
//!
//! A [`stamp`] tells when the files of a project have changed.

mod alone;
mod chart;
mod package;
mod stamp;

use std::path::Path;
use std::sync::Arc;

use precast_parser::check::schema::TypeGraph;
use precast_parser::{Diagnostic, Set, Settings, Source};

pub(crate) use self::chart::Surveyed;
pub use self::package::Package;
pub use self::stamp::Stamp;
use crate::Workspace;

/// The analysis starts at no more of one file's definitions than this, since each start reads the file again.
const MOST_STARTS: usize = 500;

/// Findings that are worked out a batch at a time, so that the work can be left off.
pub(crate) type Batches<'p> = Box<dyn ExactSizeIterator<Item = Vec<Diagnostic>> + 'p>;

/// A set of templates, where a render of it starts, and the types that it then has.
pub(crate) struct Page {
    pub set: Set,
    pub entry: String,
    pub types: Arc<TypeGraph>,
}

/// The project of one file. Each method takes that `file`, whose text may differ from the workspace's.
pub(crate) trait Project {
    /// The name of the template that the top level of the file defines.
    fn name(&self, path: &Path) -> String {
        path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    fn settings(&self) -> Settings;

    /// A graph that has the custom functions, if those are known.
    fn types(&self) -> Option<Arc<TypeGraph>>;

    /// The sets that the file is in.
    fn sets(&self, file: &Source) -> Vec<Set>;

    /// Those, and the others that share a file with them.
    fn related_sets(&self, file: &Source) -> Vec<Set> {
        self.sets(file)
    }

    /// Whether something other than a template names the template `name`.
    fn starts_at(&self, _name: &str) -> bool {
        false
    }

    /// The pages that may run what is at `offset`, the likeliest first.
    fn pages_reaching<'p>(&'p self, file: &'p Source, offset: usize) -> Box<dyn Iterator<Item = Page> + 'p>;

    /// At least the findings in the file. The first batch is quick enough for a keystroke, and has most of them.
    fn findings<'p>(&'p self, file: &'p Source) -> Batches<'p>;

    fn rendered(&self, _file: &Source) -> Result<String, String> {
        Err("this is no template of a chart".to_owned())
    }
}

pub(crate) fn of<'w>(workspace: &'w Workspace, path: &Path) -> Box<dyn Project + 'w> {
    if let Some(package) = package::of(workspace, path) {
        return Box::new(package);
    }
    match chart::of(workspace, path) {
        Some(chart) => Box::new(chart),
        None => Box::new(alone::Alone),
    }
}

/// The templates of `set` that `file` defines, each with the offset at which it starts. Its top level comes first.
fn defined_in<'s>(set: &'s Set, file: &Source) -> Vec<(usize, &'s str)> {
    let start = |name| {
        let definition = set.get(name)?.definition().filter(|definition| definition.source.label == file.label)?;
        Some((definition.span.start as usize, name))
    };
    let mut defined = Vec::from_iter(set.names().filter_map(start));
    defined.sort_unstable();
    defined
}

/// The templates of `file` that may hold `offset`, the likeliest first: the last to start before it, and the top level.
fn around<'s>(set: &'s Set, file: &Source, offset: usize) -> Vec<&'s str> {
    let defined = defined_in(set, file);
    let last = defined.iter().rfind(|&&(start, _)| start <= offset);
    crate::distinct(last.into_iter().chain(defined.first()).map(|&(_, name)| name))
}
