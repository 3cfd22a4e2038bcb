//! Hands a source to the front end of its dialect, and adds the result to a set.

use std::iter;
use std::sync::Arc;

use precast_common::{DIALECTS, Dialect, Escape};

use crate::set::{Clash, Form};
use crate::tree::Definition;
use crate::{Code, Diagnostic, Parsed, Set, Settings, Source, files, go};

impl Set {
    /// Makes parsing go on after a mistake, and never fail. The set then takes as much of each source as can be
    /// understood, and [`Set::link_tolerantly`] reports the mistakes. A set that has any must not be rendered.
    pub fn tolerate_mistakes(&mut self) {
        self.mistakes.get_or_insert_default();
    }

    /// The mistakes that have been tolerated, in the order of the sources.
    pub fn mistakes(&self) -> &[Diagnostic] {
        self.mistakes.as_deref().unwrap_or_default()
    }

    /// Adds what `source` defines. On an error the set is unchanged.
    pub fn parse(&mut self, source: Source) -> Result<(), Diagnostic> {
        match (self.add(source), &mut self.mistakes) {
            (Err(mistake), Some(mistakes)) => mistakes.push(mistake),
            (added, _) => return added,
        }
        Ok(())
    }

    fn add(&mut self, source: Source) -> Result<(), Diagnostic> {
        let limit = self.settings.limits.source_bytes.min(u32::MAX as usize);
        if source.text.len() > limit {
            return Err(files::too_large(&source.label, limit));
        }
        let source = Arc::new(source);
        match self.settings.dialect {
            Dialect::Go => self.add_go(source)?,
            Dialect::GoLegacy if cfg!(feature = "go-legacy") => self.add_go(source)?,
            #[cfg(feature = "upon")]
            Dialect::Upon => self.add_unlowered(crate::upon::parse(&source, &self.settings).map_err(|error| *error)?),
            Dialect::Mtemplate if self.settings.escape == Some(Escape::Xml) => {
                let message = "mtemplate cannot be escaped as XML, since a child's text would be escaped twice";
                return Err(Diagnostic::new(Code::UnsafeHtml, message));
            }
            #[cfg(feature = "mtemplate")]
            Dialect::Mtemplate => {
                for template in crate::mtemplate::parse_with_neighbours(&source, self).map_err(|error| *error)? {
                    self.add_unlowered(template);
                }
            }
            dialect => return Err(disabled(dialect)),
        }
        Ok(())
    }

    /// Adds a file. An HTML extension on any file turns escaping on, unless the user has chosen.
    pub fn parse_file(&mut self, source: Source) -> Result<(), Diagnostic> {
        let is_html =
            self.settings.dialect == Dialect::Go && (files::is_html(&source.name) || files::is_html(&source.label));
        let earlier = self.file_called(&source.name).map(|file| (file.name.clone(), file.label.clone()));
        self.parse(source)?;
        if let Some((name, earlier)) = earlier
            && let Some(later) = self.file_called(&name).map(|file| file.label.clone())
            && earlier != later
        {
            self.clashes.push(Clash { name, earlier, later });
        }
        if is_html {
            self.settings.escape.get_or_insert(Escape::Html);
        }
        Ok(())
    }

    /// Whether `text`, as a source of this set, would surely render as itself.
    pub fn is_plain_text(&self, text: &str) -> bool {
        let Settings { dialect, delimiters, limits, .. } = &self.settings;
        (*dialect, delimiters.len()) == (Dialect::Go, 0)
            && !self.settings.escapes()
            && text.len() <= limits.source_bytes
            && !text.contains("{{")
    }

    fn add_go(&mut self, source: Arc<Source>) -> Result<(), Diagnostic> {
        let most = if self.mistakes.is_some() { go::syntax::REPORTED_MISTAKES } else { 1 };
        let go::Lowered { definitions, mut mistakes } = go::lower(&source, &self.settings, most);
        if let Some(tolerated) = &mut self.mistakes {
            go::put_in_order(&mut mistakes);
            tolerated.append(&mut mistakes);
        } else if let Some(mistake) = mistakes.pop() {
            return Err(mistake);
        }
        self.allowances.0.extend(go::allowances(&source, &self.settings));
        self.add_lowered(source, definitions.into_iter().map(Arc::new));
        Ok(())
    }

    fn add_lowered(&mut self, source: Arc<Source>, definitions: impl Iterator<Item = Arc<Definition>>) {
        for definition in definitions {
            self.note_redefinition(&definition);
            self.parsed.push(Arc::clone(&definition));
            self.insert(definition.name.clone(), Parsed(Form::Lowered(definition)));
        }
        self.sources.push(source);
    }

    /// This set of Go templates, as if each source had had the text that `edit` gives for it. Only those are parsed again.
    pub fn edited<'t>(&self, edit: impl Fn(&Source) -> Option<&'t str>) -> Self {
        let mut set = Self::new(self.settings.clone());
        let edited = Vec::from_iter(self.sources().filter(|it| edit(it).is_some()).map(|it| it.label.as_str()));
        let is_kept = |label: Option<&str>| label.is_none_or(|label| !edited.contains(&label));
        set.mistakes = Some(self.mistakes().iter().filter(|it| is_kept(it.file())).cloned().collect());
        set.allowances.0.extend(self.allowances.0.iter().filter(|it| is_kept(Some(&it.label))).cloned());
        let mut parsed = self.parsed.iter().peekable();
        for source in &self.sources {
            let own = iter::from_fn(|| parsed.next_if(|it| Arc::ptr_eq(&it.source, source)).cloned());
            if let Some(text) = edit(source) {
                own.for_each(drop);
                let Source { name, label, path, .. } = &**source;
                _ = set.parse(Source {
                    name: name.clone(),
                    label: label.clone(),
                    text: text.into(),
                    path: path.clone(),
                });
            } else {
                set.add_lowered(Arc::clone(source), own);
            }
        }
        set
    }

    /// Adds a template that takes up its whole source.
    #[cfg(any(feature = "upon", feature = "mtemplate"))]
    fn add_unlowered(&mut self, template: impl crate::set::Unlowered) {
        let source = Arc::clone(template.source());
        self.insert(source.name.clone(), Parsed(Form::Unlowered(Arc::new(template))));
        self.sources.push(source);
    }
}

/// The error for a dialect that is not in this build.
fn disabled(dialect: Dialect) -> Diagnostic {
    let name = DIALECTS.iter().find(|named| named.1 == dialect).map_or("", |named| named.0);
    let feature = name.replace('_', "-");
    Diagnostic::new(Code::Syntax, format!("the dialect `{name}` needs precast's cargo feature `{feature}`"))
        .with_help(format!("add `features = [\"{feature}\"]` to the dependency in Cargo.toml"))
}
