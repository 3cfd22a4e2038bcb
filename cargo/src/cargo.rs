//! Runs `cargo check` in the describing mode.

use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, thread};

use precast_codegen::describing::{FORMAT, VARIABLE};

use crate::messages::Messages;
use crate::workspace::Workspace;
use crate::{BuildError, Description, Error};

/// A crate or a workspace, and how cargo is to build it.
#[derive(Clone, Debug)]
pub struct Cargo {
    folder: PathBuf,
    arguments: Vec<String>,
}

impl Cargo {
    /// The package whose `Cargo.toml` is in `folder`, or all members if that is a workspace's root.
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into(), arguments: Vec::new() }
    }

    /// Adds arguments for `cargo check`, such as those that choose features.
    #[must_use]
    pub fn arguments(mut self, arguments: impl IntoIterator<Item: Into<String>>) -> Self {
        self.arguments.extend(arguments.into_iter().map(Into::into));
        self
    }

    /// Runs cargo, and with it the build scripts and procedural macros of the crate and its dependencies. `progress`
    /// gets the name of each crate that had to be compiled.
    ///
    /// # Errors
    ///
    /// If cargo cannot read the manifest, or no package depends on a precast that can describe it. A crate that does not
    /// compile is no error here, but has [`Description::errors`].
    pub fn describe(&self, mut progress: impl FnMut(&str)) -> Result<Description, Error> {
        let workspace = Workspace::of(&self.folder)?;
        let mut child = self.check(&workspace).spawn().map_err(cannot_run)?;
        let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
        let (mut messages, mut log) = (Messages::new(&workspace.root), Vec::new());
        thread::scope(|scope| {
            scope.spawn(|| stderr.map(|mut stderr| stderr.read_to_end(&mut log)));
            let lines = stdout.into_iter().flat_map(|stdout| BufReader::new(stdout).split(b'\n').map_while(Result::ok));
            lines.for_each(|line| messages.add(&line, &mut progress));
        });
        let has_succeeded = child.wait().map_err(cannot_run)?.success();
        if !has_succeeded && messages.errors.is_empty() {
            messages.errors.push(BuildError { message: complaint(&log), origin: None });
        }
        // The runtime describes its own types, so there is always something.
        if has_succeeded && messages.notes.methods.is_empty() {
            return Err(Error(format!(
                "the crate's templates cannot be found, since it was built without descriptions\nhelp: let it depend \
                 on the precast that this command is from ({}), and keep `-A warnings` out of the flags for rustc",
                env!("CARGO_PKG_VERSION")
            )));
        }
        Ok(Description {
            calls: messages.notes.calls_in(&workspace)?,
            errors: messages.errors,
            folders: workspace.folders(),
        })
    }

    fn check(&self, workspace: &Workspace) -> Command {
        // With a folder of its own, it neither waits for the user's builds nor makes them start again.
        let target = workspace.target_directory.join("precast");
        let mut check = command("check", &self.folder);
        // Without `-vv`, cargo silences the lints of a dependency from a registry or from git.
        check.args(["-vv", "--message-format=json", "--all-targets", "--keep-going"]).args(&self.arguments);
        check.args(workspace.packages.iter().flat_map(|package| ["--package", &package.id]));
        check.env(VARIABLE, FORMAT).env("CARGO_TARGET_DIR", &target).env("CARGO_BUILD_BUILD_DIR", &target);
        check.stdout(Stdio::piped()).stderr(Stdio::piped());
        check
    }
}

/// It runs in `folder`, so that the toolchain and the configuration there apply.
pub(crate) fn command(subcommand: &str, folder: &Path) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.args([subcommand, "--color=never", "--manifest-path=Cargo.toml"]).current_dir(folder).stdin(Stdio::null());
    cargo
}

pub(crate) fn cannot_run(error: io::Error) -> Error {
    Error(format!("cannot run cargo: {error}"))
}

/// Cargo's own error, from all that it wrote to standard error.
pub(crate) fn complaint(log: &[u8]) -> String {
    let log = String::from_utf8_lossy(log);
    let error = log.strip_prefix("error: ").or_else(|| Some(log.split_once("\nerror: ")?.1));
    error.unwrap_or("cargo was stopped").trim().to_owned()
}
