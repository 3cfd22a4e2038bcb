//! Splits a file's output into documents, and reads the head of each.

use super::{Head, Manifest, Output};
use crate::chart::Record;
use crate::error::Position;
use crate::{Error, ErrorKind, Result};

const SEPARATOR: &str = "---";

const HOOK_ANNOTATION: &str = "helm.sh/hook";

const HOOK_EVENTS: [&str; 9] = [
    "pre-install",
    "post-install",
    "pre-delete",
    "post-delete",
    "pre-upgrade",
    "post-upgrade",
    "pre-rollback",
    "post-rollback",
    "test",
];

/// The documents that are not blank, each with its offset. They lose their leading white space and keep the trailing.
///
/// Helm splits the text at every line that starts with `---`, even where YAML would not.
pub fn split(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let first = text.len() - text.trim_start().len();
    let separators = text.match_indices(SEPARATOR).map(|(at, _)| at);
    let separators = separators.filter(move |&at| at == first || text[..at].ends_with('\n'));
    let mut start = 0;
    separators.chain([text.len()]).filter_map(move |end| {
        let document = text[start..end].trim_start();
        start = end + SEPARATOR.len();
        (!document.is_empty()).then_some((end - document.len(), document))
    })
}

/// Adds the manifests in the `output` of the file `source`.
pub fn add_manifests(source: &str, output: &Output, manifests: &mut Vec<Manifest>) -> Result<()> {
    let label = format!("the output of {source}");
    for (start, text) in split(&output.text) {
        let blame = |(error, offset): (Error, usize)| error.in_output(source, output, start + offset);
        let (head, hooks) = read(&label, text).map_err(blame)?;
        // Helm drops a hook that names an unknown event.
        let Some(hook_events) = hooks.iter().flat_map(|events| events.split(',')).map(hook_event).collect() else {
            continue;
        };
        let origins = output.trace.iter().flat_map(|trace| trace.lines(text, start)).map(|(_, origin)| origin);
        manifests.push(Manifest { origins: origins.collect(), ..manifest(source, text, Head { hook_events, ..head }) });
    }
    Ok(())
}

/// The manifests in the file `source`, which is no template.
pub fn of_file(source: &str, whole: &str) -> Result<Vec<Manifest>> {
    let has_content =
        |text: &str| text.lines().any(|line| line.trim_start().chars().next().is_some_and(|it| it != '#'));
    let document = |(start, text)| match read(source, text) {
        Ok((head, _)) => Ok(manifest(source, text, head)),
        Err((error, offset)) => Err(error.at(&Position::at(source, whole, start + offset))),
    };
    split(whole).filter(|(_, text)| has_content(text)).map(document).collect()
}

fn manifest(source: &str, text: &str, head: Head) -> Manifest {
    Manifest { source: source.into(), text: text.into(), head, origins: Vec::new(), is_crd_file: false }
}

/// The head of a document and its hook annotation, or an error with the offset of the fault.
fn read(label: &str, text: &str) -> Result<(Head, Option<String>), (Error, usize)> {
    let record = Record::parse(ErrorKind::Manifest, label, text).map_err(|fault| {
        (Error::new(ErrorKind::Manifest, format!("{label} is not YAML: {}", fault.message())), fault.offset())
    })?;
    record.and_then(|record| head(&record)).map_err(|error| (error, 0))
}

fn head(document: &Record) -> Result<(Head, Option<String>)> {
    let (api_version, kind) = (document.text("apiVersion")?, document.text("kind")?);
    let metadata = document.record("metadata")?;
    let (name, mut annotations) = (metadata.text("name")?, metadata.record("annotations")?.text_entries()?);
    // Helm does not read the namespace, so a malformed one is no error.
    let namespace = metadata.text("namespace").unwrap_or_default();
    Ok((Head { api_version, kind, name, namespace, hook_events: Vec::new() }, annotations.remove(HOOK_ANNOTATION)))
}

fn hook_event(name: &str) -> Option<&'static str> {
    match name.trim().to_lowercase().as_str() {
        // This is what Helm 2 called the event `test`.
        "test-success" => Some("test"),
        name => HOOK_EVENTS.into_iter().find(|&known| known == name),
    }
}
