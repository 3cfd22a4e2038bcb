//! The files and options that name a set of templates, as the arguments of `template!` do.

use std::env;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use precast::{Attributes, Dialect, Escape, Funcs, Limits, MissingKey, NameBy, Template};
use precast_codegen::Builder;
use precast_common::{ATTRIBUTES, ESCAPES};
use precast_parser::files;

use crate::failure::{Failure, Outcome};
use crate::input;

const MISSING_KEYS: &[(&str, MissingKey)] =
    &[("default", MissingKey::Default), ("zero", MissingKey::Zero), ("error", MissingKey::Error)];
const NAMINGS: &[(&str, NameBy)] = &[
    ("base-name", NameBy::BaseName),
    ("path", NameBy::Path),
    ("path-without-extension", NameBy::PathWithoutExtension),
];
const DIALECTS: &[(&str, Dialect)] = &[
    ("go", Dialect::Go),
    ("go-legacy", Dialect::GoLegacy),
    ("upon", Dialect::Upon),
    ("mtemplate", Dialect::Mtemplate),
];

#[derive(Args)]
pub struct Templates {
    /// Template files or globs, each named by its base name, or NAME=FILE; `-` is standard input
    #[arg(required = true)]
    files: Vec<String>,
    /// The template to start at [default: the first file]
    #[arg(short, long, value_name = "NAME")]
    entry: Option<String>,
    /// What a file's template is called; a path starts below `templates/`
    #[arg(long, value_name = "NAMING", value_parser = choice(NAMINGS), default_value = "base-name")]
    name_by: NameBy,
    /// The function libraries, separated by commas
    #[arg(long, value_name = "LIBRARIES", value_delimiter = ',', default_value = "helm")]
    funcs: Vec<Library>,
    /// How values are escaped [default: html if a file ends in .html, .htm or .gohtml]
    #[arg(long, value_parser = choice(ESCAPES))]
    escape: Option<Escape>,
    /// The libraries whose attributes hold URLs and scripts, separated by commas
    #[arg(long, value_name = "LIBRARIES", value_delimiter = ',', value_parser = choice(ATTRIBUTES))]
    attributes: Vec<Attributes>,
    /// The template language
    #[arg(long, value_parser = choice(DIALECTS), default_value = "go")]
    dialect: Dialect,
    /// Other delimiters, separated by spaces or commas: '<% %>'
    #[arg(long, value_name = "LEFT RIGHT", allow_hyphen_values = true, value_parser = delimiters)]
    delims: Option<Delimiters>,
    /// What an absent map key gives
    #[arg(long, value_name = "MODE", value_parser = choice(MISSING_KEYS), default_value = "default")]
    missing_key: MissingKey,
    /// How deep upon's includes may nest
    #[arg(long, value_name = "DEPTH", default_value_t = Limits::DEFAULT.include_depth)]
    include_depth: usize,
}

#[derive(Clone, Copy, ValueEnum)]
enum Library {
    /// Sprig's functions and Helm's
    Helm,
    /// Sprig's alone
    Sprig,
    /// `precast::web`: components, trusted text and checked arithmetic
    Web,
    /// `env` and `expandenv`, which read the environment
    Env,
    /// Only Go's builtins
    None,
}

impl Library {
    /// The library's path in generated code, and its functions.
    fn module(self) -> Option<(&'static str, Funcs)> {
        match self {
            Self::Helm => Some(("precast_sprig::helm", precast_sprig::helm::FUNCS)),
            Self::Sprig => Some(("precast_sprig::sprig", precast_sprig::sprig::FUNCS)),
            Self::Web => Some(("precast::web", precast::web::FUNCS)),
            Self::Env => Some(("precast_sprig::env", precast_sprig::env::FUNCS)),
            Self::None => None,
        }
    }
}

pub fn choice<T: Copy + Send + Sync>(choices: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T> {
    let find = |name: String| choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or("unknown");
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).try_map(find)
}

#[derive(Clone)]
pub struct Delimiters(pub Vec<String>);

pub fn delimiters(text: &str) -> Result<Delimiters, &'static str> {
    let parts: Vec<String> = text.split([' ', ',']).filter(|part| !part.is_empty()).map(str::to_owned).collect();
    if matches!(parts.len(), 2 | 4 | 6) {
        Ok(Delimiters(parts))
    } else {
        Err("give both as one argument, such as '<% %>'")
    }
}

/// A file, and its name in the set.
pub struct File {
    pub name: String,
    pub path: PathBuf,
    /// Whether it was given as `NAME=FILE`.
    pub is_renamed: bool,
}

impl File {
    fn new(path: PathBuf, name_by: NameBy) -> Self {
        let name = files::name(&path, &env::current_dir().unwrap_or_default(), name_by);
        Self { name, path, is_renamed: false }
    }

    pub fn is_standard_input(&self) -> bool {
        input::is_standard(&self.path) && !self.path.exists()
    }

    fn is_glob(argument: &str) -> bool {
        files::is_glob(argument) && !argument.contains('=') && !Path::new(argument).exists()
    }

    /// The files that one argument names. Globs are expanded here for the shells that do not.
    fn find(argument: &str, name_by: NameBy) -> Outcome<Vec<Self>> {
        match argument.split_once('=') {
            _ if Path::new(argument).exists() => Ok(vec![Self::new(argument.into(), name_by)]),
            Some((name, path)) => Ok(vec![Self { name: name.to_owned(), path: path.into(), is_renamed: true }]),
            None if Self::is_glob(argument) => match files::glob(Path::new(""), argument)? {
                paths if paths.is_empty() => Err(Failure::new(format!("no file matches `{argument}`"))),
                paths => Ok(paths.into_iter().map(|path| Self::new(path, name_by)).collect()),
            },
            None => Ok(vec![Self::new(argument.into(), name_by)]),
        }
    }
}

impl Templates {
    pub fn names_entry(&self) -> bool {
        self.entry.is_some()
    }

    /// The paths as they were given. There is at least one.
    pub fn arguments(&self) -> &[String] {
        &self.files
    }

    /// Removes the arguments that name something else than templates, and gives them.
    pub fn take_arguments(&mut self, is_other: impl Fn(&str) -> bool) -> Vec<String> {
        self.files.extract_if(.., |argument| is_other(argument)).collect()
    }

    pub fn files(&self) -> Outcome<Vec<File>> {
        let found: Vec<_> =
            self.files.iter().map(|argument| File::find(argument, self.name_by)).collect::<Outcome<_>>()?;
        Ok(found.into_iter().flatten().collect())
    }

    fn libraries(&self) -> impl Iterator<Item = (&'static str, Funcs)> {
        self.funcs.iter().filter_map(|library| library.module())
    }

    fn delimiters(&self) -> &[String] {
        self.delims.as_ref().map_or(&[], |delimiters| &delimiters.0)
    }

    /// The set of all the files, or an error for each that cannot be read or parsed.
    pub fn parse(&self) -> Outcome<Template> {
        let ((set, errors), mut failure) = (self.add_to(self.empty_set())?, Failure::default());
        errors.into_iter().for_each(|error| failure.add(error));
        failure.into_outcome().map(|()| set)
    }

    pub fn empty_set(&self) -> Template {
        let mut limits = Limits::DEFAULT;
        limits.include_depth = self.include_depth;
        let mut set = Template::new(self.entry.as_deref().unwrap_or_default())
            .attributes(self.attributes.iter().copied())
            .dialect(self.dialect)
            .delims(self.delimiters())
            .missing_key(self.missing_key)
            .name_by(self.name_by)
            .limits(limits);
        set = self.libraries().map(|(_, funcs)| funcs).fold(set, Template::funcs);
        self.escape.into_iter().fold(set, Template::escape)
    }

    /// `set` with all the files, which is of use only if the list of errors beside it is empty.
    pub fn add_to(&self, mut set: Template) -> Outcome<(Template, Vec<precast::Error>)> {
        let (empty, mut errors) = (set.clone(), Vec::new());
        for argument in &self.files {
            // The set is given the glob whole if it can be, because only then can it warn that one file of the glob
            // replaces another's `define`. If that fails, the files are added one by one to report each error.
            if let Some(Ok(added)) = File::is_glob(argument).then(|| set.clone().add_glob(argument)) {
                set = added;
                continue;
            }
            for file in File::find(argument, self.name_by)? {
                let added = match file.is_standard_input() {
                    true => set.add_source(file.name, input::text(&file.path, "the template")?),
                    false => set.add_file_as(file.name, file.path),
                };
                set = added.unwrap_or_else(|error| {
                    errors.push(error);
                    empty.clone()
                });
            }
        }
        Ok((set, errors))
    }

    /// The Rust that the macro would generate.
    pub fn expand(&self) -> Outcome<String> {
        let mut builder = Builder::new()
            .root("")
            .attributes(self.attributes.iter().copied())
            .dialect(self.dialect)
            .delims(self.delimiters())
            .missing_key(self.missing_key)
            .include_depth(self.include_depth);
        builder = self.libraries().fold(builder, |builder, (module, funcs)| builder.funcs(module, funcs.signatures()));
        builder = self.escape.into_iter().fold(builder, Builder::escape);
        builder = self.entry.iter().fold(builder, Builder::entry);
        for File { name, path, .. } in self.files()? {
            builder = builder.file_as(name, path.to_string_lossy());
        }
        Ok(builder.generate()?)
    }
}
