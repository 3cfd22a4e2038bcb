//! Builds and runs the port of miniflux's pages, which is a crate of its own beside this one.

use std::path::Path;
use std::process::Command;
use std::{env, fs, os};

use crate::Outcome;

/// The port prints each mismatch and then the score. Returns whether all matched.
pub fn run(folder: &Path) -> Outcome<bool> {
    let folder = folder.canonicalize().map_err(|error| format!("cannot open {}: {error}", folder.display()))?;
    let port = Path::new(env!("CARGO_MANIFEST_DIR")).join("miniflux");
    let runner = env::current_exe()?;
    let target = runner.ancestors().nth(2).ok_or("the runner is not in a target folder")?.join("miniflux");
    let cargo = |arguments: &[&str]| {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        cargo.args(arguments).arg("--quiet").arg("--target-dir").arg(&target).current_dir(&port);
        cargo
    };

    let (link, templates) = (port.join("templates"), folder.join("templates"));
    if fs::read_link(&link).ok().as_ref() != Some(&templates) {
        _ = fs::remove_dir_all(&link);
        #[cfg(unix)]
        os::unix::fs::symlink(&templates, &link)?;
        #[cfg(windows)]
        os::windows::fs::symlink_dir(&templates, &link)?;
        // Cargo goes by the files' times, which say nothing of another folder.
        cargo(&["clean", "--package", "miniflux"]).status()?;
    }
    Ok(cargo(&["run"]).arg("--").arg(&folder).status()?.success())
}
