//! Live reload: a debug build runs a `template!` on the interpreter while its files differ from those that were compiled.
//!
//! Each render reads the files and compares their text. Timestamps would be cheaper, but they miss
//! two saves in one tick of the clock.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use precast_parser::package::Input;
use precast_parser::{Source, files};

use crate::compiled::program::{Options, Program};
use crate::output::Sink;
use crate::{Any, Check, Context, Data, Error, Result, Schema, Severity, Template};

/// The arguments of one `template!`, and the latest version of the templates that they name.
pub struct Reloader {
    program: &'static Program,
    package: Package,
    folder: OnceLock<PathBuf>,
    inputs: &'static [Input<'static>],
    entry: Option<&'static str>,
    options: &'static Options,
    latest: Mutex<Option<Arc<Version>>>,
}

/// The package that a `template!` was compiled in.
pub struct Package {
    pub name: &'static str,
    /// Where it was during the build.
    pub folder: &'static str,
    /// The same folder, from the root of its workspace.
    pub in_workspace: &'static str,
}

impl Package {
    /// Where the package is now. Cargo does not build a workspace again that was moved or copied, so it is looked for
    /// around the package that cargo is running, and then around the program.
    fn present_folder(&self) -> PathBuf {
        let starts = [std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from), std::env::current_exe().ok()];
        let roots = starts.iter().flatten().flat_map(|start| start.ancestors());
        roots.map(|root| root.join(self.in_workspace)).find(|folder| self.is_in(folder)).unwrap_or(self.folder.into())
    }

    fn is_in(&self, folder: &Path) -> bool {
        let manifest = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
        let names_it = |(key, value): (&str, &str)| {
            key.trim().trim_start_matches("package.") == "name" && value.split(['"', '\'']).nth(1) == Some(self.name)
        };
        manifest.lines().filter_map(|line| line.split_once('=')).any(names_it)
    }
}

/// The templates as they were at one time.
pub struct Version {
    /// The sources that the inputs gave. The set also has the files that those named in turn.
    named: Vec<Source>,
    set: Template,
    is_as_compiled: bool,
}

impl Reloader {
    pub const fn new(
        program: &'static Program,
        package: Package,
        inputs: &'static [Input<'static>],
        entry: Option<&'static str>,
        options: &'static Options,
    ) -> Self {
        Self { program, package, folder: OnceLock::new(), inputs, entry, options, latest: Mutex::new(None) }
    }

    /// The templates as they are now, or `None` if they are still those that were compiled.
    #[inline]
    pub fn edited<T: Data>(&self, _data: &T, check: Check) -> Result<Option<Arc<Version>>> {
        self.edited_for(Schema::of::<T>, check)
    }

    fn edited_for(&self, schema: fn() -> Schema, check: Check) -> Result<Option<Arc<Version>>> {
        let package = self.folder.get_or_init(|| self.package.present_folder());
        // A debug build that was copied to another machine has only its compiled code.
        if !package.is_dir() {
            return Ok(None);
        }
        let mut named = Vec::new();
        for input in self.inputs {
            named.extend(input.load(package, self.options.name_by).map_err(Error::from_diagnostic)?);
        }
        let latest = self.latest().clone();
        let version = match latest.filter(|version| version.is_current(&named)) {
            Some(version) => version,
            None => self.parse(named, schema, check)?,
        };
        Ok((!version.is_as_compiled).then_some(version))
    }

    fn parse(&self, named: Vec<Source>, schema: fn() -> Schema, check: Check) -> Result<Arc<Version>> {
        let entry = self.entry.or(named.first().map(|first| first.name.as_str())).unwrap_or_default();
        let set = self.options.parse(entry, named.iter().cloned())?;
        let compiled = self.program.sources.iter().map(|source| (source.name, source.text));
        let is_as_compiled = compiled.eq(set.sources().map(|source| (source.name.as_str(), source.text.as_str())));
        if !is_as_compiled {
            self.vet(&set, &schema(), check)?;
        }
        Ok(Arc::clone(self.latest().insert(Arc::new(Version { named, set, is_as_compiled }))))
    }

    /// Refuses what the build would refuse, even in a branch that this data does not take, and prints its warnings.
    fn vet(&self, edited: &Template, schema: &Schema, check: Check) -> Result<()> {
        if let Some(mistake) = edited.check().into_iter().next() {
            return Err(mistake);
        }
        // A schema can know more than rustc does, and what the build has passed must not stop an edit elsewhere.
        let built = self.options.parse(edited.name(), self.program.parser_sources());
        let passed = built.map(|built| built.diagnose(schema, check)).unwrap_or_default();
        let mut found = edited.diagnose(schema, check);
        found.retain(|finding| !passed.iter().any(|earlier| earlier.message == finding.message));
        if let Some(error) = found.iter().find(|finding| finding.severity == Severity::Error) {
            // With a site, the error quotes its expression, as it would if the render had reached it.
            return Err(Error::from_diagnostic(error.clone()).at(Default::default()));
        }
        found.iter().for_each(|warning| _ = writeln!(io::stderr(), "warning: {warning:#}"));
        Ok(())
    }

    fn latest(&self) -> MutexGuard<'_, Option<Arc<Version>>> {
        self.latest.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Version {
    pub fn run(&self, data: Any<'_>, context: &Context<'_>, sink: &mut Sink<'_>) -> Result<()> {
        self.set.execute(data, context.states, sink)
    }

    fn is_current(&self, named: &[Source]) -> bool {
        let is_unchanged = |source: &Source| {
            source.path.as_ref().is_none_or(|path| files::read(path, "").is_ok_and(|now| now.text == source.text))
        };
        self.named == named && self.set.sources().filter(|source| !named.contains(source)).all(is_unchanged)
    }
}
