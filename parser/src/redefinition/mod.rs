//! Notices a `define` that another file of the same glob replaces.
//!
//! Listing a file later is how a page replaces a part of its layout. But a glob is in alphabetical order, so a
//! replacement within one is probably an accident. The exception is a `block`, which is meant to be replaced.
//!
//! [`replaced`] lets a definition call the one that it replaces.

mod replaced;

use std::sync::Arc;

use crate::tree::Definition;
use crate::{Code, Diagnostic, Parsed, Set};

#[derive(Clone, Debug)]
pub(crate) struct Redefinition {
    earlier: Arc<Definition>,
    later: Arc<Definition>,
    in_one_glob: bool,
}

impl Set {
    /// Records it if `later`, which is about to be added, replaces another file's `define`.
    pub(crate) fn note_redefinition(&mut self, later: &Arc<Definition>) {
        if later.source.path.is_some()
            && let Some(earlier) = self.get(&later.name).and_then(Parsed::definition)
            && earlier.is_define()
            && !earlier.is_blank()
            && !later.is_blank()
        {
            let (earlier, later) = (Arc::clone(earlier), Arc::clone(later));
            self.redefinitions.push(Redefinition { earlier, later, in_one_glob: false });
        }
    }

    /// Marks the sources from index `first` on as the files of one glob.
    pub fn end_glob(&mut self, first: usize) {
        let files = self.sources.get(first..).unwrap_or_default();
        for redefinition in self.redefinitions.iter_mut().filter(|it| !it.in_one_glob) {
            redefinition.in_one_glob = files.iter().any(|file| Arc::ptr_eq(file, &redefinition.earlier.source));
        }
    }

    /// A warning for each name that was redefined within one glob. It points at the definition that is used.
    pub(crate) fn redefinitions(&self) -> impl Iterator<Item = Diagnostic> {
        let counts = |later: &Arc<Definition>| {
            self.get(&later.name).and_then(Parsed::definition).is_some_and(|it| Arc::ptr_eq(it, later))
        };
        self.redefinitions.iter().filter(move |it| it.in_one_glob && counts(&it.later)).map(Redefinition::diagnostic)
    }
}

impl Redefinition {
    fn diagnostic(&self) -> Diagnostic {
        let Self { earlier, later, .. } = self;
        let message = format!(
            "this replaces the `{}` of {}, as one glob names both files",
            later.name,
            earlier.source.locate(earlier.span).position()
        );
        let help = "give each page a set of its own, or name the files one by one if this is meant".to_owned();
        Diagnostic::new(Code::ReplacedDefine, message).at(&later.source, later.span).with_help(help)
    }
}
