//! The result of a render. [`documents`] finds the manifests in each file's output, and [`order`] sorts them.

mod documents;
mod order;

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use crate::pattern::Pattern;
use crate::trace::Trace;
use crate::{Error, ErrorKind, Origin, Result};

/// What one template file wrote.
pub struct Output {
    pub text: String,
    pub trace: Option<Trace>,
}

/// One YAML document of a render, or one whole file from `crds/`.
///
/// It displays as Helm prints it, under `---` and a comment that names its source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Manifest {
    source: String,
    text: String,
    head: Head,
    /// The origin of each line, if the render was traced.
    origins: Vec<Option<Origin>>,
    is_crd_file: bool,
}

/// The fields of a document that say what it is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Head {
    api_version: String,
    kind: String,
    name: String,
    namespace: String,
    hook_events: Vec<&'static str>,
}

impl Manifest {
    pub(crate) fn crd(source: String, bytes: &[u8]) -> Self {
        let head = Head { kind: "CustomResourceDefinition".to_owned(), ..Head::default() };
        Self { source, text: String::from_utf8_lossy(bytes).into_owned(), head, origins: Vec::new(), is_crd_file: true }
    }

    /// The file that it comes from, such as `web/charts/db/templates/service.yaml`.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The YAML.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its `apiVersion`, which is empty if it has none or is a file from `crds/`.
    pub fn api_version(&self) -> &str {
        &self.head.api_version
    }

    /// Its `kind`, which is empty if it has none. A file from `crds/` is taken for a `CustomResourceDefinition`.
    pub fn kind(&self) -> &str {
        &self.head.kind
    }

    /// Its `metadata.name`, which is empty if it has none or is a file from `crds/`.
    pub fn name(&self) -> &str {
        &self.head.name
    }

    /// Its `metadata.namespace`, which is empty if it has none. Helm then installs it into the release's namespace,
    /// unless its kind has none.
    pub fn namespace(&self) -> &str {
        &self.head.namespace
    }

    /// The events at which it is a hook, such as `pre-install` or `test`. An ordinary manifest has none.
    pub fn hook_events(&self) -> &[&str] {
        &self.head.hook_events
    }

    /// What wrote the line of [`text`](Self::text) with this number, counted from 1. It is `None` unless the release
    /// asked for a [trace](crate::Release::trace), and for a file from `crds/`.
    pub fn origin(&self, line: usize) -> Option<&Origin> {
        self.origins.get(line.checked_sub(1)?)?.as_ref()
    }

    /// The documents of a file from `crds/`, each with its own kind and name, and without those that hold only
    /// comments. Any other manifest gives itself.
    ///
    /// # Errors
    ///
    /// If a document of the file is no manifest. A render does not find that out, since it only copies the file.
    pub fn documents(&self) -> Result<Vec<Self>> {
        if self.is_crd_file { documents::of_file(&self.source, &self.text) } else { Ok(vec![self.clone()]) }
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
    pub(crate) fn new(chart: &str, mut outputs: BTreeMap<String, Output>, mut crds: Vec<Manifest>) -> Result<Self> {
        let notes = outputs.remove(&format!("{chart}/templates/NOTES.txt")).map(|output| output.text);
        outputs.retain(|source, output| !source.ends_with("NOTES.txt") && !output.text.trim().is_empty());
        let whole = |(source, output): (&String, &Output)| format!("---\n# Source: {source}\n{}\n", output.text);
        let with_output = |error: Error| {
            let all = String::from_iter(crds.iter().map(Manifest::to_string).chain(outputs.iter().map(whole)));
            error.with_output(format!("{}\n", all.trim_end()))
        };
        let mut manifests = Vec::new();
        for (source, output) in &outputs {
            documents::add_manifests(source, output, &mut manifests).map_err(with_output)?;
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
        let (ordinary, hooks) =
            self.manifests.split_at(self.manifests.partition_point(|it| it.hook_events().is_empty()));
        // Helm trims the ordinary manifests as one text, and the hooks not at all.
        let (last, others) =
            ordinary.split_last().map_or((String::new(), ordinary), |(it, rest)| (it.to_string(), rest));
        others.iter().try_for_each(|manifest| manifest.fmt(f))?;
        writeln!(f, "{}", last.trim_end())?;
        hooks.iter().try_for_each(|hook| hook.fmt(f))
    }
}
