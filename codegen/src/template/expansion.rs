//! Turns the macro's arguments into its code, and points each error at the argument that caused it.

use std::path::{Path, PathBuf};

use precast_common::Dialect;
use precast_parser::{Diagnostic, Set, Settings, Signature};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Error, LitStr, Result};

use super::{Arguments, CustomFunction, Functions};
use crate::generate::{Input, generate};
use crate::runtime_path::runtime_path;

/// The code for one set of templates.
pub(crate) struct Expansion {
    pub expression: TokenStream,
    /// The files that were read.
    pub files: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

/// The folder of the package being built, or the working directory outside cargo.
///
/// Other build tools may name it by a relative path, which `include_bytes!` would read from the source's own folder.
pub(crate) fn package_folder() -> PathBuf {
    let from_cargo = std::env::var_os("CARGO_MANIFEST_DIR").and_then(|folder| std::path::absolute(folder).ok());
    from_cargo.or_else(|| std::env::current_dir().ok()).unwrap_or_default()
}

/// `expression`, or an error if the runtime lacks the feature for `dialect`.
pub(crate) fn needing_feature(dialect: Dialect, expression: TokenStream) -> TokenStream {
    let gate = match dialect {
        Dialect::Upon => quote!(__needs_upon),
        Dialect::Mtemplate => quote!(__needs_mtemplate),
        Dialect::GoLegacy => quote!(__needs_go_legacy),
        _ => return expression,
    };
    let runtime = runtime_path();
    quote!(#runtime::#gate!(#expression))
}

pub(crate) fn expand(arguments: &Arguments, functions: &Functions, package: &Path) -> Result<Expansion> {
    let (set, origins, syntax_errors) = parse(arguments, functions, package)?;
    let blame = |diagnostic: Diagnostic| {
        let label = diagnostic.location.as_ref().map(|location| &location.label);
        let position = set.sources().position(|source| Some(&source.label) == label);
        Error::new(
            position.map_or_else(|| arguments.entry_span(), |position| origins[position]),
            format!("{diagnostic:#}"),
        )
    };
    let first = set.sources().next().map(|source| source.name.as_str());
    let named = arguments.entry.as_ref().map(LitStr::value);
    let entry = named.as_deref().or(first).unwrap_or_default();
    let (program, mistakes) = set.link_tolerantly(&[entry]);
    let others = mistakes.into_iter().filter(|mistake| !set.mistakes().contains(mistake));
    all_or_none(syntax_errors.into_iter().chain(others.map(blame)))?;
    let input = Input { arguments, package, set: &set, entry, origins: &origins, functions };
    // An empty entry draws a warning only if it was chosen by default, and not if the user named it.
    let warnings = [set.warnings(first.filter(|_| named.is_none())), set.escaping_warnings(entry)].concat();
    Ok(Expansion {
        expression: generate(&input, program).map_err(blame)?,
        files: set.sources().filter_map(|source| source.path.clone()).collect(),
        warnings: warnings.iter().map(|it| format!("{it:#}")).collect(),
    })
}

/// The options in `arguments`, with the signatures of `functions`.
pub(crate) fn settings(arguments: &Arguments, functions: &Functions) -> Settings {
    let signature =
        |function: &CustomFunction| Signature { arity: function.arity, role: function.role, folds: function.folds };
    Settings {
        functions: functions.iter().map(|(name, function)| (name.clone(), signature(function))).collect(),
        ..arguments.settings.clone()
    }
}

/// Fails with the mistakes that parsing alone finds.
#[cfg(feature = "pretty")]
pub(crate) fn check_syntax(arguments: &Arguments, functions: &Functions, package: &Path) -> Result<()> {
    all_or_none(parse(arguments, functions, package)?.2)
}

/// The set, for each of its sources the argument that brought it in, and the mistakes in those sources.
fn parse(arguments: &Arguments, functions: &Functions, package: &Path) -> Result<(Set, Vec<Span>, Vec<Error>)> {
    let mut set = Set::new(settings(arguments, functions));
    set.tolerate_mistakes();
    let (mut origins, mut errors) = (Vec::new(), Vec::new());
    for argument in &arguments.sources {
        let blame = |diagnostic: &Diagnostic| Error::new(argument.span, format!("{diagnostic:#}"));
        let known = set.mistakes().len();
        let sources = argument.input().load(package, arguments.settings.name_by);
        let added = sources.and_then(|all| all.into_iter().try_for_each(|it| set.parse_file(it)));
        errors.extend(set.mistakes()[known..].iter().chain(added.as_ref().err()).map(blame));
        set.end_glob(origins.len());
        origins.resize(set.sources().count(), argument.span);
    }
    // Without one of its files, the set would seem to lack the templates in it.
    if errors.len() > set.mistakes().len() {
        all_or_none(errors.drain(..))?;
    }
    Ok((set, origins, errors))
}

/// Fails with all of `errors`, if there are any.
fn all_or_none(errors: impl IntoIterator<Item = Error>) -> Result<()> {
    let mut errors = errors.into_iter();
    let Some(mut combined) = errors.next() else { return Ok(()) };
    combined.extend(errors);
    Err(combined)
}
