//! Asks cargo which packages a folder stands for.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::Error;
use crate::cargo::{cannot_run, command, complaint};

#[derive(Deserialize)]
pub(crate) struct Workspace {
    #[serde(rename = "workspace_root")]
    pub root: PathBuf,
    pub target_directory: PathBuf,
    pub packages: Vec<Package>,
}

#[derive(Deserialize)]
pub(crate) struct Package {
    pub id: String,
    manifest_path: PathBuf,
    dependencies: Vec<Dependency>,
}

#[derive(Deserialize)]
struct Dependency {
    name: String,
    path: Option<PathBuf>,
}

impl Workspace {
    /// The workspace around `folder`, with those packages that depend on precast: all if `folder` is its root, and
    /// otherwise the one in `folder`.
    pub fn of(folder: &Path) -> Result<Self, Error> {
        let arguments = ["--no-deps", "--format-version=1"];
        let output = command("metadata", folder).args(arguments).output().map_err(cannot_run)?;
        let unreadable =
            |why: String| Error(format!("cargo cannot read {}: {why}", folder.join("Cargo.toml").display()));
        if !output.status.success() {
            return Err(unreadable(complaint(&output.stderr)));
        }
        let mut workspace: Self = serde_json::from_slice(&output.stdout).map_err(|it| unreadable(it.to_string()))?;
        let is_here = |other: &Path| other.canonicalize().ok() == folder.canonicalize().ok();
        workspace.packages.retain(|package| {
            (is_here(&workspace.root) || is_here(package.folder()))
                && package.dependencies.iter().any(|dependency| dependency.name == "precast")
        });
        if workspace.packages.is_empty() {
            return Err(Error(format!("no package in {} depends on precast", folder.display())));
        }
        Ok(workspace)
    }

    /// The folders of the packages and of their dependencies by path, without any that is inside another.
    pub fn folders(&self) -> Vec<PathBuf> {
        let dependencies = self.packages.iter().flat_map(|it| &it.dependencies).filter_map(|it| it.path.as_deref());
        let mut folders = Vec::from_iter(self.packages.iter().map(Package::folder).chain(dependencies));
        folders.sort_unstable();
        folders.dedup_by(|inner, outer| inner.starts_with(outer));
        folders.into_iter().map(Path::to_owned).collect()
    }
}

impl Package {
    pub fn folder(&self) -> &Path {
        self.manifest_path.parent().unwrap_or(&self.manifest_path)
    }
}
