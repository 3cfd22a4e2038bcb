//! Splits a file's output into documents, and reads the kind, name and hook annotation of each.

use super::Manifest;
use crate::chart::Record;
use crate::error::Place;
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
pub fn add_manifests(source: &str, output: &str, manifests: &mut Vec<Manifest>) -> Result<()> {
    let label = format!("the output of {source}");
    for (start, text) in split(output) {
        let blame = |error: Error, offset: usize| {
            let error = error.at(&Place::at(source, output, start + offset));
            error.with_line("note: these are the lines that the template gave, and not its own")
        };
        let head = Record::parse(ErrorKind::Manifest, &label, text).map_err(|fault| {
            let error = Error::new(ErrorKind::Manifest, format!("{label} is not YAML: {}", fault.message()));
            blame(error, fault.offset())
        })?;
        manifests.extend(head.and_then(|head| manifest(source, text, &head)).map_err(|error| blame(error, 0))?);
    }
    Ok(())
}

/// Gives `None` for a hook that names an unknown event, which Helm drops.
fn manifest(source: &str, text: &str, head: &Record) -> Result<Option<Manifest>> {
    head.text("apiVersion")?;
    let (kind, metadata) = (head.text("kind")?, head.record("metadata")?);
    let (name, annotations) = (metadata.text("name")?, metadata.record("annotations")?.text_entries()?);
    let events = annotations.get(HOOK_ANNOTATION).into_iter().flat_map(|events| events.split(','));
    let hook_events = events.map(hook_event).collect::<Option<_>>();
    Ok(hook_events.map(|hook_events| Manifest { source: source.into(), text: text.into(), kind, name, hook_events }))
}

fn hook_event(name: &str) -> Option<&'static str> {
    match name.trim().to_lowercase().as_str() {
        // This is what Helm 2 called the event `test`.
        "test-success" => Some("test"),
        name => HOOK_EVENTS.into_iter().find(|&known| known == name),
    }
}
