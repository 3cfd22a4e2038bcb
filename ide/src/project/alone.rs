//! A file that belongs to nothing known. Any function or template that it calls may exist.

use std::sync::Arc;

use precast_common::{Check, Code, Escape};
use precast_parser::check::schema::TypeGraph;
use precast_parser::syntax::Syntax;
use precast_parser::{Set, Settings, Source, files};

use super::{Batches, MOST_STARTS, Page, Project, around, defined_in};

pub(super) struct Alone;

fn parse(file: &Source) -> Set {
    let mut settings = Settings::default();
    settings.assume_functions(file, &Syntax::new(file, &settings));
    let mut set = Set::new(settings);
    set.tolerate_mistakes();
    _ = set.parse(file.clone());
    set
}

impl Project for Alone {
    fn settings(&self) -> Settings {
        Settings::default()
    }

    fn types(&self) -> Option<Arc<TypeGraph>> {
        None
    }

    fn sets(&self, file: &Source) -> Vec<Set> {
        vec![parse(file)]
    }

    fn pages_reaching<'p>(&'p self, file: &'p Source, offset: usize) -> Box<dyn Iterator<Item = Page> + 'p> {
        let mut set = parse(file);
        set.settings.escape = files::is_html(&file.name).then_some(Escape::Html);
        let page = |entry: &str| Page { set: set.clone(), entry: entry.to_owned(), types: Arc::default() };
        Box::new(Vec::from_iter(around(&set, file, offset).into_iter().rev().map(page)).into_iter())
    }

    /// HTML is not judged, since the file may be a partial for any context.
    fn findings<'p>(&'p self, file: &'p Source) -> Batches<'p> {
        let (set, types) = (parse(file), TypeGraph::default());
        let entries = defined_in(&set, file).into_iter().take(MOST_STARTS);
        let found = entries.flat_map(|(_, entry)| set.examine(entry, &types, Check::Warn).diagnostics);
        let found = found.chain(set.mistakes().to_vec()).filter(|finding| finding.code != Code::UnknownTemplate);
        Box::new([found.collect()].into_iter())
    }
}
