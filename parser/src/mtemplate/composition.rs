//! Finds the templates that `.include` and `.parent` name: in the set, or as files beside the template.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use precast_common::{ErrorKind, Span};

use super::Parsed;
use super::parser::parse;
use super::syntax::Template;
use crate::{Code, Diagnostic, Set, Source, files};

/// The most files that one file may bring in. A symbolic link to a parent folder could otherwise supply endless new
/// names.
const MOST_NEIGHBOURS: usize = 10_000;

/// Parses `source`, and then each file beside it that it names and `set` lacks, and so on.
pub(crate) fn parse_with_neighbours(source: &Arc<Source>, set: &Set) -> Parsed<Vec<Template>> {
    let mut templates = vec![parse(source, &set.settings)?];
    let mut seen = HashSet::from([source.name.clone()]);
    let mut searched = 0;
    while let Some(Template { source, parent, includes, .. }) = templates.get(searched) {
        let mut found = Vec::new();
        for &span in includes.iter().chain(parent) {
            let Some(name) = neighbour_name(source, span) else { continue };
            if set.get(&name).is_none() && seen.insert(name.clone()) {
                found.extend(read_neighbour(source, span, name, set)?);
            }
        }
        if templates.len() + found.len() > MOST_NEIGHBOURS {
            let message = format!("{} brings in more than {MOST_NEIGHBOURS} files", templates[0].source.label);
            return Err(Box::new(Diagnostic::new(Code::Limit, message)));
        }
        templates.extend(found);
        searched += 1;
    }
    Ok(templates)
}

/// The set's name for the file that `span` names, if `source` is a file and the named one is in or below its folder.
fn neighbour_name(source: &Source, span: Span) -> Option<String> {
    let written = source.slice(span);
    let stays_inside = written.split('/').all(|part| !matches!(part, "" | "." | "..") && !part.contains(['\\', ':']));
    let folder = source.name.rfind('/').map_or("", |slash| &source.name[..=slash]);
    (source.path.is_some() && stays_inside).then(|| format!("{folder}{written}"))
}

fn read_neighbour(source: &Source, span: Span, name: String, set: &Set) -> Parsed<Option<Template>> {
    let written = source.slice(span);
    let path = source.path.as_ref().map(|path| path.with_file_name(written));
    let Some(path) = path.filter(|path| path.is_file()) else { return Ok(None) };
    let label = Path::new(&source.label).with_file_name(written).display().to_string();
    let neighbour = Source { name, ..files::read_within(&path, &label, &set.settings.limits)? };
    parse(&Arc::new(neighbour), &set.settings).map(Some)
}

/// The mtemplate that `span` of `source` names, with its name in the set.
pub(super) fn find<'s>(set: &'s Set, source: &Source, span: Span) -> Option<(&'s str, &'s Template)> {
    let named = |name: &str| {
        let (name, parsed) = set.named(name)?;
        Some((name, parsed.syntax()?))
    };
    neighbour_name(source, span).and_then(|name| named(&name)).or_else(|| named(source.slice(span)))
}

/// The mistake of a name that [`find`] does not find.
pub(super) fn not_found(set: &Set, source: &Source, span: Span) -> Diagnostic {
    let name = source.slice(span);
    let missing =
        |place: &str| Diagnostic::new(Code::UnknownTemplate, format!("no mtemplate is named `{name}`{place}"));
    match (&source.path, neighbour_name(source, span)) {
        (Some(_), Some(_)) => set.advise(missing(&format!(", in the set or beside {}", source.label)), name),
        (Some(_), None) => missing("")
            .with_help("a file outside this one's folder must be added to the set under that name".to_owned()),
        (None, _) => set.advise(missing(""), name),
    }
}

/// Checks that every `.include` in the set names a template, and that none leads back to itself.
///
/// These are parse errors, but a set takes its sources in any order, so they can only be found when it is linked.
pub(super) fn check_includes(set: &Set) -> Parsed<()> {
    let mut is_open: HashMap<&str, bool> = HashMap::new();
    for (name, parsed) in set.templates() {
        let Some(template) = parsed.syntax::<Template>() else { continue };
        if is_open.contains_key(name) {
            continue;
        }
        is_open.insert(name, true);
        let mut open = vec![(name, &*template.source, template.includes.iter())];
        while let Some((name, source, includes)) = open.last_mut() {
            let Some(&span) = includes.next() else {
                is_open.insert(name, false);
                open.pop();
                continue;
            };
            let Some((included, template)) = find(set, source, span) else {
                let missing = Diagnostic { kind: ErrorKind::Parse, ..not_found(set, source, span) };
                return Err(Box::new(missing.at(source, span)));
            };
            match is_open.get(included) {
                Some(true) => return Err(source.syntax_error(span, format!("`{included}` would include itself"))),
                Some(false) => {}
                None => {
                    is_open.insert(included, true);
                    open.push((included, &template.source, template.includes.iter()));
                }
            }
        }
    }
    Ok(())
}
