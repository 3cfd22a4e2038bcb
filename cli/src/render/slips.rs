//! Warnings for arguments that are valid, but give another output than the user can have wanted.

use std::collections::HashMap;

use precast::{Limits, Template, Uses};

use crate::templates::File;

const DATA_EXTENSIONS: [&str; 7] = ["json", "yaml", "yml", "toml", "csv", "tsv", "env"];

pub fn find(set: &Template, files: &[File], names_entry: bool, has_data: bool) -> Vec<String> {
    let mut warnings = replaced_files(files);
    if set.names().nth(1).is_some() {
        let blank = if names_entry { None } else { blank_entry(set, files) };
        warnings.extend(blank.or_else(|| unused_file(set, files, names_entry, has_data)));
    }
    warnings
}

/// As in `render a/c b/c`. Whoever writes `NAME=FILE` has chosen the name, and so means to replace the earlier file.
fn replaced_files<'f>(files: &'f [File]) -> Vec<String> {
    let mut by_name = HashMap::new();
    let replacement = |later: &'f File| {
        let File { name, path, is_renamed } = later;
        let earlier = by_name.insert(name, later)?;
        (!is_renamed && earlier.path.canonicalize().ok() != path.canonicalize().ok()).then(|| {
            format!(
                "{} replaces {}, as both are named `{name}`\n\
                 help: to keep both, give one another name, as in `NAME={0}`",
                path.display(),
                earlier.path.display()
            )
        })
    };
    files.iter().filter_map(replacement).collect()
}

/// As in `render _helpers.tpl app.conf`.
fn blank_entry(set: &Template, files: &[File]) -> Option<String> {
    if !is_blank(set) {
        return None;
    }
    let mut names = files.iter().map(|file| file.name.as_str()).chain(set.names());
    let likely = names.find(|name| !is_blank(&set.entry(name)))?;
    Some(format!(
        "nothing is rendered, since the first file, `{}`, is empty apart from any definitions\n\
         help: name the template to start at, as in `--entry {likely}`",
        set.name()
    ))
}

/// As in `render page.tmpl data.yaml`. It is normal to give more partials than a page calls, so a file counts only if
/// it looks like data or the page calls nothing at all.
fn unused_file(set: &Template, files: &[File], names_entry: bool, has_data: bool) -> Option<String> {
    let Uses { members, functions, templates, .. } = set.uses().ok()?;
    let lacks_data = !has_data && !members.is_empty();
    let calls_are_known = !names_entry && !functions.contains("include") && !functions.contains("tpl");
    let is_slip = |file: &&File| {
        let template = set.entry(&file.name);
        let is_suspect = match looks_like_data(file) {
            true => lacks_data || (calls_are_known && (templates.is_empty() || uses_nothing(&template))),
            false => calls_are_known && templates.is_empty(),
        };
        is_suspect && file.name != set.name() && !templates.contains(&file.name) && !is_blank(&template)
    };
    let unused = files.iter().find(is_slip)?;
    let path = unused.path.display();
    let help = match looks_like_data(unused) {
        true => format!("if it is the data, write `--data {path}`"),
        false => "render each file with a command of its own, or name the one that is meant with `--entry`".to_owned(),
    };
    Some(format!(
        "{path} is read as a template, but only `{}` is rendered and does not call it\nhelp: {help}",
        set.name()
    ))
}

fn looks_like_data(file: &File) -> bool {
    file.path.extension().is_some_and(|it| DATA_EXTENSIONS.iter().any(|known| it.eq_ignore_ascii_case(known)))
}

fn uses_nothing(template: &Template) -> bool {
    template.uses().is_ok_and(|uses| uses == Uses::default())
}

/// Whether `template` is only white space. One that calls no function has no effects, so it is safe to try.
fn is_blank(template: &Template) -> bool {
    let mut limits = Limits::DEFAULT;
    limits.steps = Some(0);
    uses_nothing(template)
        && precast::with_limits(limits, || template.render(&true)).is_ok_and(|text| text.trim().is_empty())
}
