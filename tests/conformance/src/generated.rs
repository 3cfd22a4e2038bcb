//! A crate under the target folder, for templates that are known only when the runner runs.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, io};

use crate::Outcome;

pub struct GeneratedCrate {
    root: PathBuf,
    /// Runners take turns, since they share the crate so as to share its built dependencies.
    _lock: File,
}

impl GeneratedCrate {
    /// The crate, with no source yet. It depends on precast, its function libraries and this package's library.
    pub fn new() -> Outcome<Self> {
        let runner = env::current_exe()?;
        let root = runner.ancestors().nth(2).ok_or("the runner is not in a target folder")?.join("conformance");
        fs::create_dir_all(&root)?;
        let lock = File::create(root.join("lock"))?;
        lock.lock()?;

        let package = Path::new(env!("CARGO_MANIFEST_DIR"));
        let workspace = package.join("../..");
        let manifest = format!(
            "[workspace]\n[package]\nname = \"cases\"\nedition = \"2024\"\n\
             [dependencies]\nconformance.path = {package:?}\nprecast.path = {:?}\nprecast-sprig.path = {:?}\n\
             [profile.dev]\ndebug = false\nincremental = false\n",
            workspace.join("runtime"),
            workspace.join("sprig"),
        );
        fs::write(root.join("Cargo.toml"), manifest)?;
        fs::copy(workspace.join("Cargo.lock"), root.join("Cargo.lock"))?;
        if root.join("src").exists() {
            fs::remove_dir_all(root.join("src"))?;
        }
        fs::create_dir_all(root.join("src/bin"))?;
        Ok(Self { root, _lock: lock })
    }

    /// Writes a file under `src`. One that is unchanged is left alone, so that cargo does not build it again.
    pub fn write(&self, path: &str, source: &str) -> io::Result<()> {
        let path = self.root.join("src").join(path);
        if fs::read_to_string(&path).is_ok_and(|known| known == source) { Ok(()) } else { fs::write(path, source) }
    }

    /// The command that builds each program in `src/bin`.
    pub fn build(&self) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        cargo.args(["build", "--quiet", "--keep-going", "--target-dir=target"]).current_dir(&self.root);
        cargo
    }

    /// The command that runs one of them.
    pub fn program(&self, name: &str) -> Command {
        Command::new(self.root.join("target/debug").join(name))
    }
}
