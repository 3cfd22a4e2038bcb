//! Checks the template files that are named on the command line, as one set.

use std::collections::HashSet;

use precast::{Check, Diagnostic, Schema, Severity, Template};
use precast_common::Code;
use precast_parser::check::schema::TypeId;
use precast_parser::{Arity, Signature};

use super::CheckCommand;
use crate::failure::{Failure, Outcome};
use crate::input;
use crate::render::data;

/// What is assumed of a function of which only the name is known.
const ANY_FUNCTION: Signature = Signature { arity: Arity { required: 0, variadic: true }, role: None, folds: false };

impl CheckCommand {
    pub(super) fn check_files(&self) -> Outcome<Vec<Diagnostic>> {
        let schema = self.schema()?;
        let named = self.host_funcs.iter().flat_map(|names| names.split(|it: char| it == ',' || it.is_whitespace()));
        let described = schema.graph.functions.iter().map(|(name, function)| (name.as_str(), function.signature));
        let hosted = Vec::from_iter(named.map(|name| (name, ANY_FUNCTION)).chain(described));
        let empty = self.templates.empty_set().tolerate_mistakes();
        let empty = hosted.iter().fold(empty, |set, &(name, signature)| set.declare(name, signature));
        let (set, unread) = self.templates.add_to(empty)?;
        if !unread.is_empty() {
            return Ok(unread.iter().map(|error| error.diagnostic().clone()).collect());
        }
        let files = self.templates.files()?;
        let is_buildable = hosted.is_empty() && !files.iter().any(|file| file.is_standard_input());
        let schema = schema.with_functions(&set);
        let findings = match self.templates.names_entry() {
            true => set.set().examine(set.name(), &schema.graph, self.level()).diagnostics,
            false => self.check_all(&set, schema, &Vec::from_iter(files.iter().map(|file| file.name.as_str()))),
        };
        // The generator has limits of its own.
        if is_buildable && findings.iter().all(|finding| finding.severity() != Severity::Error) {
            self.templates.expand()?;
        }
        Ok(findings)
    }

    fn schema(&self) -> Outcome<Schema> {
        match (&self.schema, &self.data) {
            (Some(path), _) => Schema::from_json_schema(&data::read(path, None)?)
                .map_err(|error| Failure::new(format!("{}: {error}", input::label(path)))),
            (_, Some(path)) => Ok(Schema::from_sample(&data::read(path, None)?)),
            (None, None) => Ok(Schema::default()),
        }
    }

    /// Takes each template in turn as the entry. One that another calls may be given anything, so only the others are
    /// taken to get the data.
    fn check_all(&self, set: &Template, schema: Schema, files: &[&str]) -> Vec<Diagnostic> {
        let (typed, mut untyped) = (&schema.graph, schema.graph.clone());
        untyped.data = TypeId::ANY;
        let starts = if typed.data == TypeId::ANY { Vec::new() } else { starts(set, files) };
        let mut findings = set.set().mistakes().to_vec();
        for name in set.names() {
            let (is_start, is_file) = (starts.contains(&name), files.contains(&name));
            let level = if is_start || is_file { self.level() } else { Check::Warn };
            let found = set.set().examine(name, if is_start { typed } else { &untyped }, level).diagnostics;
            // A `define` may be valid HTML only where it is called, and a file may well hold only definitions.
            findings.extend(found.into_iter().filter(|finding| {
                finding.code != Code::EmptyEntry && (is_start || is_file || finding.severity() != Severity::Error)
            }));
        }
        set.set().sort(&mut findings);
        findings
    }
}

/// The files that no other template calls. If those hold only definitions, it is the definitions that none calls.
fn starts<'s>(set: &'s Template, files: &[&str]) -> Vec<&'s str> {
    let callees = |name: &str| {
        let mut callees = set.entry(name).uses().map(|uses| uses.templates).unwrap_or_default();
        callees.remove(name);
        callees
    };
    let called: HashSet<String> = set.names().flat_map(callees).collect();
    let has_body = |name: &&str| set.set().get(name).is_some_and(|template| !template.is_blank());
    let (files, definitions): (Vec<_>, Vec<_>) =
        set.names().filter(|name| !called.contains(*name)).filter(has_body).partition(|name| files.contains(name));
    if files.is_empty() { definitions } else { files }
}
