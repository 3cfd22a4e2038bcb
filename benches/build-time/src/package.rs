//! A generated crate, and the cost of building it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use object::{Object, ObjectSection, SectionKind};

use crate::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Build {
    Check,
    Debug,
    Release,
}

/// Cargo builds no crate from a registry incrementally. It would precast's, only because they are named by path here.
const PROFILE: &str = "[profile.dev.package.'*']\nincremental = false\n";

pub struct Package {
    name: String,
    pub folder: PathBuf,
    /// All packages share it, so that their dependencies are built once.
    target: PathBuf,
}

impl Package {
    pub fn create(root: &Path, name: &str, dependencies: &str, main_rs: &str) -> io::Result<Self> {
        let folder = root.join(name);
        fs::create_dir_all(folder.join("src"))?;
        fs::create_dir_all(folder.join("templates"))?;
        let manifest = format!(
            "[workspace]\n\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\n{dependencies}\n{PROFILE}"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("src/main.rs"), main_rs)?;
        Ok(Self { name: name.to_owned(), folder, target: root.join("target") })
    }

    pub fn write_template(&self, name: &str, text: &str) -> io::Result<()> {
        fs::write(self.folder.join("templates").join(name), text)
    }

    /// Replaces the first `old` in `file`.
    pub fn edit(&self, file: &str, old: &str, new: &str) -> io::Result<()> {
        let path = self.folder.join(file);
        let text = fs::read_to_string(&path)?;
        assert!(text.contains(old), "{} has no {old}", path.display());
        fs::write(path, text.replacen(old, new, 1))
    }

    /// The CPU seconds of a first build of this crate, with its dependencies already built.
    pub fn first_build(&self, build: Build) -> Result<f64> {
        // Building an empty program is the cheapest way to get exactly these dependencies.
        let main_rs = self.folder.join("src/main.rs");
        let source = fs::read(&main_rs)?;
        fs::write(&main_rs, "fn main() {}")?;
        let dependencies = self.build(build);
        fs::write(&main_rs, source)?;
        dependencies?;

        let profile = if build == Build::Release { "release" } else { "dev" };
        self.cargo(&["clean", "--package", &self.name, "--profile", profile])?;
        self.build(build)
    }

    /// The CPU seconds of a build that starts from an empty target folder. The crates have been downloaded.
    pub fn build_from_nothing(&self, build: Build) -> Result<f64> {
        self.cargo(&["clean"])?;
        self.build(build)
    }

    /// Gives the crate a target folder that no other uses.
    pub fn apart(self) -> Self {
        Self { target: self.folder.join("target"), ..self }
    }

    pub fn binary_megabytes(&self) -> Result<f64> {
        Ok(fs::metadata(self.target.join("release").join(&self.name))?.len() as f64 / 1e6)
    }

    /// The CPU seconds that cargo, rustc and the linker take to bring the crate up to date.
    pub fn build(&self, build: Build) -> Result<f64> {
        let before = children_cpu_seconds()?;
        self.cargo(match build {
            Build::Check => &["check"],
            Build::Debug => &["build"],
            Build::Release => &["build", "--release"],
        })?;
        Ok(children_cpu_seconds()? - before)
    }

    /// The size of the executable sections of the release build.
    pub fn machine_code_megabytes(&self) -> Result<f64> {
        let binary = fs::read(self.target.join("release").join(&self.name))?;
        let file = object::File::parse(&*binary)?;
        let code = file.sections().filter(|section| section.kind() == SectionKind::Text);
        Ok(code.map(|section| section.size()).sum::<u64>() as f64 / 1e6)
    }

    /// What the debug build prints.
    pub fn output(&self) -> Result<Vec<u8>> {
        let output = Command::new(self.target.join("debug").join(&self.name)).output()?;
        if !output.status.success() {
            return Err(format!("{} failed: {}", self.name, String::from_utf8_lossy(&output.stderr)).into());
        }
        Ok(output.stdout)
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        cargo.args(arguments).arg("--quiet").arg("--target-dir").arg(&self.target);
        // Continuous integration often turns incremental builds off, and these are a developer's builds.
        if !cargo.env_remove("CARGO_INCREMENTAL").current_dir(&self.folder).status()?.success() {
            return Err(format!("`cargo {}` failed in {}", arguments.join(" "), self.folder.display()).into());
        }
        Ok(())
    }
}

fn children_cpu_seconds() -> Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}
