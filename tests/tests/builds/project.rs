use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use tempfile::TempDir;

use crate::setup::Setup;

/// The dependencies are built once and never edited, so incremental compilation would only slow them.
const WORKSPACE: &str = "
    [workspace]
    resolver = '3'
    members = ['member']
    [profile.dev]
    debug = false
    package.'*'.incremental = false";

/// A workspace with one member, in a folder whose name has a space.
pub struct Project {
    root: TempDir,
    name: &'static str,
    target: PathBuf,
    /// What cargo has in its environment.
    pub variables: Vec<(&'static str, &'static str)>,
}

impl Project {
    pub fn new(name: &'static str, setup: Setup) -> Self {
        let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join(setup.target_folder);
        let project = Self { root: TempDir::with_prefix("precast é ").unwrap(), name, target, variables: Vec::new() };
        let manifest = setup.manifest.replace("$REPOSITORY", repository());
        project.write("Cargo.toml", &format!("[package]\nname = '{name}'\nedition = '2024'\n{manifest}"));
        project.write("../Cargo.toml", WORKSPACE);
        fs::copy(Path::new(repository()).join("Cargo.lock"), project.path("../Cargo.lock")).unwrap();
        project
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.root.path().join("member").join(relative)
    }

    pub fn write(&self, relative: &str, text: &str) {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Runs cargo from outside the project, and returns what it printed.
    pub fn cargo(&self, arguments: &[&str]) -> String {
        self.try_cargo(arguments).unwrap_or_else(|printed| panic!("{printed}"))
    }

    /// As [`Project::cargo`], for a command that may fail.
    pub fn try_cargo(&self, arguments: &[&str]) -> Result<String, String> {
        let output = Command::new(env!("CARGO"))
            .args(arguments)
            .args(["--offline", "--color=never", "--manifest-path"])
            .arg(self.path("../Cargo.toml"))
            .env("CARGO_TARGET_DIR", &self.target)
            .env_remove("CARGO_INCREMENTAL")
            .envs(self.variables.iter().copied())
            .current_dir(std::env::temp_dir())
            .output()
            .unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        if output.status.success() { Ok(printed) } else { Err(printed) }
    }

    /// Builds, and tells whether there was anything to do.
    pub fn build(&self) -> bool {
        let printed = self.cargo(&["build"]);
        assert!(!printed.contains("warning: `"), "{printed}");
        printed.contains(&format!("Compiling {} ", self.name))
    }

    /// The object files that rustc keeps for the next incremental build, each with its size and the time it was written.
    pub fn objects(&self) -> BTreeSet<(SystemTime, u64)> {
        let entries =
            |folder: &Path| Vec::from_iter(fs::read_dir(folder).into_iter().flatten().map(|it| it.unwrap().path()));
        let is_own =
            |folder: &PathBuf| folder.file_name().unwrap().to_str().unwrap().starts_with(&format!("{}-", self.name));
        let sessions =
            entries(&self.target.join("debug/incremental")).into_iter().filter(is_own).flat_map(|it| entries(&it));
        let objects = sessions.flat_map(|it| entries(&it)).filter(|file| file.extension().is_some_and(|it| it == "o"));
        objects.map(|file| file.metadata().unwrap()).map(|file| (file.modified().unwrap(), file.len())).collect()
    }

    pub fn program(&self) -> Command {
        Command::new(self.target.join("debug").join(self.name))
    }

    pub fn output(&self) -> String {
        String::from_utf8(self.program().output().unwrap().stdout).unwrap()
    }
}

pub fn repository() -> &'static str {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().to_str().unwrap()
}
