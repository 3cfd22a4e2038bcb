//! The result of a render. [`documents`] finds the manifests in each file's output, and [`order`] sorts them.

mod documents;
mod order;

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use crate::pattern::Pattern;
use crate::{Error, ErrorKind, Result};

/// One YAML document of a render, or one whole file from `crds/`.
///
/// It displays as Helm prints it, under `---` and a comment that names its source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Manifest {
    source: String,
    text: String,
    kind: String,
    name: String,
    hook_events: Vec<&'static str>,
}

impl Manifest {
    pub(crate) fn crd(source: String, bytes: &[u8]) -> Self {
        let (text, kind) = (String::from_utf8_lossy(bytes).into_owned(), "CustomResourceDefinition".to_owned());
        Self { source, text, kind, name: String::new(), hook_events: Vec::new() }
    }

    /// The file that it comes from, such as `web/charts/db/templates/service.yaml`.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The YAML.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its `kind`, which is empty if it has none. A file from `crds/` is taken for a `CustomResourceDefinition`.
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// Its `metadata.name`, which is empty if it has none or is a file from `crds/`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The events at which it is a hook, such as `pre-install` or `test`. An ordinary manifest has none.
    pub fn hook_events(&self) -> &[&str] {
        &self.hook_events
    }
}

impl fmt::Display for Manifest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "---\n# Source: {}\n{}\n", self.source, self.text)
    }
}

/// All that a render gave. It displays as the output of `helm template`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rendered {
    manifests: Vec<Manifest>,
    notes: Option<String>,
}

impl Rendered {
    /// `outputs` has the text of each template file, by its name.
    pub(crate) fn new(chart: &str, mut outputs: BTreeMap<String, String>, mut crds: Vec<Manifest>) -> Result<Self> {
        let (notes, mut manifests) = (outputs.remove(&format!("{chart}/templates/NOTES.txt")), Vec::new());
        for (source, output) in outputs.iter().filter(|(source, _)| !source.ends_with("NOTES.txt")) {
            documents::add_manifests(source, output, &mut manifests)?;
        }
        order::sort(&mut manifests);
        crds.append(&mut manifests);
        Ok(Self { manifests: crds, notes })
    }

    /// The manifests in Helm's order: any CRDs, then the others in the order of installing, and then the hooks.
    pub fn manifests(&self) -> &[Manifest] {
        &self.manifests
    }

    /// The output of the top chart's `templates/NOTES.txt`, which `helm template` does not print.
    pub fn notes(&self) -> Option<&str> {
        self.notes.as_deref()
    }

    /// Drops the manifests that `keep` refuses, as `--no-hooks` and `--skip-tests` do.
    pub fn retain(&mut self, keep: impl FnMut(&Manifest) -> bool) {
        self.manifests.retain(keep);
    }

    /// What `--show-only` prints for `patterns`, each of which is like `templates/*.yaml`.
    ///
    /// # Errors
    ///
    /// If a pattern matches no manifest.
    pub fn show_only(&self, patterns: impl IntoIterator<Item: AsRef<str>>) -> Result<String> {
        // Helm prints everything and splits that text again. This changes the white space, and separates the CRDs of
        // one file, so the same is done here.
        let (whole, mut shown) = (self.to_string(), String::new());
        for pattern in patterns {
            let (pattern, before) = (pattern.as_ref(), shown.len());
            let parsed = Pattern::shell(pattern);
            let is_wanted = |path| parsed.as_ref().is_some_and(|parsed| parsed.matches(path));
            for (_, document) in documents::split(&whole).filter(|(_, text)| named_source(text).is_some_and(is_wanted))
            {
                _ = write!(shown, "---\n{document}\n");
            }
            if shown.len() == before {
                return Err(Error::new(ErrorKind::Manifest, format!("no manifest comes from `{pattern}`")).with_help(
                    "give a path within the chart, such as templates/service.yaml, whose output is not blank",
                ));
            }
        }
        Ok(shown)
    }
}

/// The path in a document's comment, without the top chart's name.
fn named_source(document: &str) -> Option<&str> {
    document.split_once("# Source: ")?.1.split_once('/')?.1.split('\n').next()
}

impl fmt::Display for Rendered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ordinary, hooks) = self.manifests.split_at(self.manifests.partition_point(|it| it.hook_events.is_empty()));
        // Helm trims the ordinary manifests as one text, and the hooks not at all.
        let (last, others) =
            ordinary.split_last().map_or((String::new(), ordinary), |(it, rest)| (it.to_string(), rest));
        others.iter().try_for_each(|manifest| manifest.fmt(f))?;
        writeln!(f, "{}", last.trim_end())?;
        hooks.iter().try_for_each(|hook| hook.fmt(f))
    }
}
