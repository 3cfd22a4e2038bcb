use std::collections::BTreeMap;
use std::sync::Arc;

use precast_common::{Dialect, Escape, Limits, MissingKey};

use crate::tree::Definition;
use crate::{Diagnostic, Signatures, Source, files, go};

/// The options that both back ends take.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The language of the sources.
    pub dialect: Dialect,
    /// Left and right delimiters in pairs; none for the dialect's own.
    pub delimiters: Vec<String>,
    /// The user's choice, which overrides the file's extension.
    pub escape: Option<Escape>,
    /// What an absent map key gives.
    pub missing_key: MissingKey,
    /// The bounds on sources.
    pub limits: Limits,
    /// The custom functions.
    pub functions: Signatures,
}

/// Definitions that can call one another.
#[derive(Clone, Debug, Default)]
pub struct Set {
    /// Applies to later calls of [`Set::parse`] and [`Set::link`].
    pub settings: Settings,
    pub(crate) definitions: BTreeMap<String, Arc<Definition>>,
    sources: Vec<Arc<Source>>,
}

impl Set {
    /// An empty set.
    pub fn new(settings: Settings) -> Self {
        Self { settings, ..Self::default() }
    }

    /// Adds what `source` defines. On an error the set is unchanged.
    pub fn parse(&mut self, source: Source) -> Result<(), Diagnostic> {
        let limit = self.settings.limits.source_bytes.min(u32::MAX as usize);
        if source.text.len() > limit {
            return Err(files::too_large(&source.label, limit));
        }
        let source = Arc::new(source);
        for definition in go::parse(&source, &self.settings)? {
            self.insert(definition);
        }
        self.sources.push(source);
        Ok(())
    }

    /// Adds a file. An HTML extension on any file turns escaping on, unless the user has chosen.
    pub fn parse_file(&mut self, source: Source) -> Result<(), Diagnostic> {
        let is_html =
            self.settings.dialect == Dialect::Go && (files::is_html(&source.name) || files::is_html(&source.label));
        self.parse(source)?;
        if is_html {
            self.settings.escape.get_or_insert(Escape::Html);
        }
        Ok(())
    }

    /// Adds a definition, which replaces one of the same name unless it is blank.
    pub fn insert(&mut self, definition: Definition) {
        if !(definition.is_blank() && self.definitions.contains_key(&definition.name)) {
            self.definitions.insert(definition.name.clone(), Arc::new(definition));
        }
    }

    /// The definition called `name`.
    pub fn get(&self, name: &str) -> Option<&Definition> {
        self.definitions.get(name).map(Arc::as_ref)
    }

    /// Every source parsed, in order. A file that an mtemplate names and that was found beside it
    /// comes after that template.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.sources.iter().map(Arc::as_ref)
    }

    /// The names defined, in order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.definitions.keys().map(String::as_str)
    }
}
