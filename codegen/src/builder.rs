//! What `template!` does, for build scripts and tools that want to read the result.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use precast_common::{Attributes, Check, Dialect, Escape, MissingKey, NameBy};
use proc_macro2::Span;
use quote::quote;
use syn::LitStr;

use crate::pretty::pretty;
use crate::template::{
    Arguments, CustomFunction, Expansion, Functions, SourceArgument, check_syntax, expand, needing_feature,
    package_folder,
};

/// Compiles templates to readable Rust: the expression that `template!` expands to, without live reload.
///
/// Its methods are the macro's arguments. In `build.rs`:
///
/// ```no_run
/// let out_dir = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
/// precast_codegen::Builder::new().file("layout.html").file("partials/*.html").write(out_dir.join("page.rs"))?;
/// # Ok::<(), precast_codegen::Error>(())
/// ```
///
/// The crate then says `static PAGE: Compiled<Page> = include!(concat!(env!("OUT_DIR"), "/page.rs"));`.
#[derive(Clone, Default)]
#[must_use]
pub struct Builder {
    arguments: Arguments,
    /// Each module's path and signatures.
    libraries: Vec<(String, String)>,
    root: Option<PathBuf>,
}

impl Builder {
    /// A builder without any source.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the folder that paths start at. The default is the package's, or else the working directory.
    pub fn root(mut self, folder: impl Into<PathBuf>) -> Self {
        self.root = Some(folder.into());
        self
    }

    /// Adds a file or the files of a glob, looked for in the root and then in its `templates/`.
    pub fn file(self, path: impl AsRef<str>) -> Self {
        self.add(path.as_ref(), false, None)
    }

    /// Adds a file under another name than its base name.
    pub fn file_as(self, name: impl AsRef<str>, path: impl AsRef<str>) -> Self {
        self.add(path.as_ref(), false, Some(name.as_ref()))
    }

    /// Adds `source` as the template called `name`.
    pub fn source(self, name: impl AsRef<str>, source: impl AsRef<str>) -> Self {
        self.add(source.as_ref(), true, Some(name.as_ref()))
    }

    fn add(mut self, text: &str, inline: bool, name: Option<&str>) -> Self {
        let (text, name) = (text.to_owned(), name.map(str::to_owned));
        self.arguments.sources.push(SourceArgument { text, inline, name, span: Span::call_site() });
        self
    }

    /// Sets the template to render. The default is the first.
    pub fn entry(mut self, name: impl AsRef<str>) -> Self {
        self.arguments.entry = Some(LitStr::new(name.as_ref(), Span::call_site()));
        self
    }

    /// Adds the functions of a module marked `#[precast::funcs]`: its path as the generated code
    /// must spell it, and what its `FUNCS.signatures()` gives.
    pub fn funcs(mut self, module: impl Into<String>, signatures: impl Into<String>) -> Self {
        self.libraries.push((module.into(), signatures.into()));
        self
    }

    /// Sets how values are escaped. Without it, a file with an HTML extension turns escaping on.
    pub fn escape(mut self, escape: Escape) -> Self {
        self.arguments.settings.escape = Some(escape);
        self
    }

    /// Sets the libraries whose attributes are escaped as the URLs, JSON and scripts that they hold, in HTML.
    pub fn attributes(mut self, libraries: impl IntoIterator<Item = Attributes>) -> Self {
        self.arguments.settings.attributes = libraries.into_iter().collect();
        self
    }

    /// Sets the language of the sources.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.arguments.settings.dialect = dialect;
        self
    }

    /// Sets the delimiters: left, then right.
    pub fn delims(mut self, delimiters: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.arguments.settings.delimiters = delimiters.into_iter().map(|text| text.as_ref().to_owned()).collect();
        self
    }

    /// Sets what an absent map key gives.
    pub fn missing_key(mut self, missing_key: MissingKey) -> Self {
        self.arguments.settings.missing_key = missing_key;
        self
    }

    /// Sets what the files' templates are called. The default is their base names.
    pub fn name_by(mut self, name_by: NameBy) -> Self {
        self.arguments.settings.name_by = name_by;
        self
    }

    /// Sets how deep upon's `include`s may nest.
    pub fn include_depth(mut self, depth: usize) -> Self {
        self.arguments.settings.limits.include_depth = depth;
        self
    }

    /// Sets what the build of the generated code does about wrong types.
    pub fn check(mut self, check: Check) -> Self {
        self.arguments.check = check;
        self
    }

    /// The Rust expression, whose type is `precast::Compiled<_>`.
    ///
    /// # Errors
    ///
    /// For whatever `template!` would refuse before it knows the data's type.
    pub fn generate(&self) -> Result<String, Error> {
        Ok(pretty(self.expand()?.expression)?)
    }

    /// Writes the expression to `path`, and tells cargo to run the build script again when a
    /// template changes or a glob has a new match.
    ///
    /// # Errors
    ///
    /// As for [`Builder::generate`], or if the file cannot be written.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, Expansion { expression, files, warnings }) = (path.as_ref(), self.expand()?);
        let root = self.root_folder();
        let folders = self.arguments.sources.iter().filter_map(|source| source.input().searched_folder(&root));
        // The root itself is not watched, because it holds `target`, which every build changes.
        for input in files.into_iter().chain(folders.filter(|folder| *folder != root)) {
            println!("cargo::rerun-if-changed={}", input.display());
        }
        for warning in warnings {
            println!("cargo::warning={warning}");
        }
        // The test for the feature is a statement of its own, since code inside a macro's call would not be formatted.
        let dialect = self.arguments.settings.dialect;
        let needs_feature = (dialect != Dialect::Go).then(|| needing_feature(dialect, quote!({}))).into_iter();
        // Lints skip a macro's output but not an included file, so the file has to allow them.
        let code = pretty(quote!({
            #(#needs_feature;)*
            #[allow(unused, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            #expression
        }))?;
        fs::write(path, code).map_err(|error| Error(format!("cannot write {}: {error}", path.display())))
    }

    fn expand(&self) -> Result<Expansion, Error> {
        if self.arguments.sources.is_empty() {
            return Err(Error("no file or source is named".to_owned()));
        }
        let (mut arguments, mut functions) = (self.arguments.clone(), Functions::new());
        for (module, signatures) in &self.libraries {
            let module: syn::Path =
                syn::parse_str(module).map_err(|_| Error(format!("`{module}` is not a module's path")))?;
            CustomFunction::decode_into(&mut functions, module.clone(), signatures);
            arguments.funcs.push(module);
        }
        let root = self.root_folder();
        // A build script can read the error, and released ones get only the syntax errors if there are any.
        Ok(expand(&arguments, &functions, &root)
            .or_else(|all| check_syntax(&arguments, &functions, &root).and(Err(all)))?)
    }

    fn root_folder(&self) -> PathBuf {
        self.root.clone().unwrap_or_else(package_folder)
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}

/// Why templates could not be compiled. It displays each mistake with its source line.
pub struct Error(String);

impl From<syn::Error> for Error {
    fn from(errors: syn::Error) -> Self {
        Self(Vec::from_iter(errors.into_iter().map(|error| error.to_string())).join("\n\n"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The same as `Display`, since that is what a failing build script prints.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
