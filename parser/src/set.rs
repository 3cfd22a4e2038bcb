use std::collections::BTreeMap;
use std::sync::Arc;

use precast_common::{DIALECTS, Dialect, Escape, Limits, MissingKey};

use crate::advice::Clash;
use crate::tree::Definition;
use crate::{Diagnostic, Signatures, Source, Stage, files, go};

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

/// A template as a set keeps it.
#[derive(Clone, Debug)]
pub struct Parsed(pub(crate) Form);

/// A template whose meaning depends on where it is included stays in its own syntax until it is linked.
#[derive(Clone, Debug)]
pub(crate) enum Form {
    Lowered(Arc<Definition>),
    #[cfg(feature = "upon")]
    Upon(Arc<crate::upon::Template>),
    #[cfg(feature = "mtemplate")]
    Mtemplate(Arc<crate::mtemplate::Template>),
}

impl Parsed {
    /// Whether it is a Go template that holds only white space.
    pub fn is_blank(&self) -> bool {
        matches!(&self.0, Form::Lowered(definition) if definition.is_blank())
    }

    pub(crate) fn source(&self) -> &Source {
        match &self.0 {
            Form::Lowered(definition) => &definition.source,
            #[cfg(feature = "upon")]
            Form::Upon(template) => &template.source,
            #[cfg(feature = "mtemplate")]
            Form::Mtemplate(template) => &template.source,
        }
    }

    /// Its definition under `name`, and then those that only that one invokes.
    #[cfg_attr(not(any(feature = "upon", feature = "mtemplate")), expect(unused_variables, reason = "Go needs no set"))]
    pub(crate) fn lower(&self, name: &str, set: &Set) -> Result<Vec<Definition>, Box<Diagnostic>> {
        match &self.0 {
            Form::Lowered(definition) => {
                Ok(vec![Definition { name: name.to_owned(), ..Definition::clone(definition) }])
            }
            #[cfg(feature = "upon")]
            Form::Upon(template) => crate::upon::lower(set, name, template),
            #[cfg(feature = "mtemplate")]
            Form::Mtemplate(template) => crate::mtemplate::lower(set, name, template),
        }
    }
}

/// Templates that can call one another.
#[derive(Clone, Debug, Default)]
pub struct Set {
    /// Applies to later calls of [`Set::parse`] and [`Set::link`].
    pub settings: Settings,
    pub(crate) templates: BTreeMap<String, Parsed>,
    sources: Vec<Arc<Source>>,
    pub(crate) clashes: Vec<Clash>,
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
        match self.settings.dialect {
            Dialect::Go => self.add_go(source),
            Dialect::GoLegacy if cfg!(feature = "go-legacy") => self.add_go(source),
            #[cfg(feature = "upon")]
            Dialect::Upon => {
                let template = crate::upon::parse(&source, &self.settings).map_err(|error| *error)?;
                self.add_whole(source, Form::Upon(Arc::new(template)));
                Ok(())
            }
            #[cfg(feature = "mtemplate")]
            Dialect::Mtemplate => {
                for template in crate::mtemplate::parse_with_neighbours(&source, self).map_err(|error| *error)? {
                    self.add_whole(Arc::clone(&template.source), Form::Mtemplate(Arc::new(template)));
                }
                Ok(())
            }
            dialect => Err(disabled(dialect)),
        }
    }

    fn add_go(&mut self, source: Arc<Source>) -> Result<(), Diagnostic> {
        for definition in go::parse(&source, &self.settings)? {
            self.insert(definition.name.clone(), Parsed(Form::Lowered(Arc::new(definition))));
        }
        self.sources.push(source);
        Ok(())
    }

    /// Adds a source that is one template.
    #[cfg(any(feature = "upon", feature = "mtemplate"))]
    fn add_whole(&mut self, source: Arc<Source>, form: Form) {
        self.insert(source.name.clone(), Parsed(form));
        self.sources.push(source);
    }

    /// Adds a file. An HTML extension on any file turns escaping on, unless the user has chosen.
    pub fn parse_file(&mut self, source: Source) -> Result<(), Diagnostic> {
        let is_html =
            self.settings.dialect == Dialect::Go && (files::is_html(&source.name) || files::is_html(&source.label));
        let name = source.name.clone();
        let earlier = self.file_called(&name).map(|file| file.label.clone());
        self.parse(source)?;
        let later = self.file_called(&name).map(|file| file.label.clone());
        if let Some((earlier, later)) = earlier.zip(later).filter(|(earlier, later)| earlier != later) {
            self.clashes.push(Clash { name, earlier, later });
        }
        if is_html {
            self.settings.escape.get_or_insert(Escape::Html);
        }
        Ok(())
    }

    /// Adds a template, which replaces one of the same name unless it is blank.
    pub fn insert(&mut self, name: String, template: Parsed) {
        if !(template.is_blank() && self.templates.contains_key(&name)) {
            self.templates.insert(name, template);
        }
    }

    /// The template called `name`.
    pub fn get(&self, name: &str) -> Option<&Parsed> {
        self.templates.get(name)
    }

    /// Every source parsed, in order. A file that an mtemplate names and that was found beside it
    /// comes after that template.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.sources.iter().map(Arc::as_ref)
    }

    /// The names defined, in order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.templates.keys().map(String::as_str)
    }
}

/// The error for a dialect that is not in this build.
fn disabled(dialect: Dialect) -> Diagnostic {
    let name = DIALECTS.iter().find(|named| named.1 == dialect).map_or("", |named| named.0);
    let feature = name.replace('_', "-");
    Diagnostic::new(Stage::Parse, format!("the dialect `{name}` needs precast's cargo feature `{feature}`"))
        .with_help(format!("add `features = [\"{feature}\"]` to the dependency in Cargo.toml"))
}
