//! Finds the name under which the crate being built depends on `precast`.
//!
//! A proc macro has no `$crate`, so it reads the manifest. It looks only for a `package` key, which
//! spares every user's build a TOML parser.

use std::fs;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The path of the `precast` crate, as the crate being built knows it.
pub(crate) fn runtime_path() -> TokenStream {
    let renamed =
        std::env::var_os("CARGO_MANIFEST_DIR").and_then(|package| new_name(&std::path::absolute(package).ok()?));
    match renamed.and_then(|name| syn::parse_str::<Ident>(&name.replace('-', "_")).ok()) {
        Some(name) => quote!(::#name),
        None => quote!(::precast),
    }
}

fn new_name(package: &Path) -> Option<String> {
    let read = |folder: &Path| fs::read_to_string(folder.join("Cargo.toml")).ok();
    // Every expansion asks, so a manifest that does not rename precast is remembered. It is remembered by its text,
    // because an editor's macro server keeps running while the manifest is edited.
    static NOT_RENAMED: Mutex<String> = Mutex::new(String::new());
    let not_renamed = || NOT_RENAMED.lock().unwrap_or_else(PoisonError::into_inner);
    let manifest = read(package).filter(|manifest| *manifest != *not_renamed())?;
    let own = keys(&manifest);
    let depends_on = |name: &str| own.iter().any(|(key, _)| dependency(key) == Some(name));
    if depends_on("precast") {
        *not_renamed() = manifest;
        return None;
    }
    // A member may inherit the renamed dependency from its workspace.
    let workspaces = package.ancestors().skip(1).filter_map(read).map(|manifest| keys(&manifest));
    let mut all = own.iter().cloned().chain(workspaces.flatten());
    all.find_map(|(key, value)| {
        let is_rename = (key.ends_with(".package") && value == "precast") || value.contains("package=precast,");
        dependency(&key).filter(|name| is_rename && depends_on(name)).map(str::to_owned)
    })
}

/// The dependency that a dotted key is about, unless only the build script has it.
fn dependency(key: &str) -> Option<&str> {
    let mut parts = key.split('.');
    parts.find(|part| part.strip_prefix("dev-").unwrap_or(part) == "dependencies")?;
    parts.next()
}

/// Each line's full dotted key and its value, without quotes and spaces.
fn keys(manifest: &str) -> Vec<(String, String)> {
    let (mut table, mut keys) = (String::new(), Vec::new());
    for line in manifest.lines().filter(|line| line.contains(['[', '='])) {
        let line = line.split('#').next().unwrap_or_default().replace([' ', '\t', '"', '\''], "").replace('}', ",");
        match (line.strip_prefix('['), line.split_once('=')) {
            (Some(header), _) => table = header.trim_matches(['[', ']']).to_owned(),
            (None, Some((key, value))) => keys.push((format!("{table}.{key}"), value.to_owned())),
            (None, None) => {}
        }
    }
    keys
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name_in(workspace: &str, member: &str) -> Option<String> {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir(root.path().join("member")).unwrap();
        fs::write(root.path().join("Cargo.toml"), workspace).unwrap();
        fs::write(root.path().join("member/Cargo.toml"), member).unwrap();
        new_name(&root.path().join("member"))
    }

    #[test]
    fn finds_each_way_to_rename() {
        for member in [
            "[dependencies]\ngo = { version = \"0.1\", package = \"precast\" } # templates",
            "[dependencies]\r\ngo.package = 'precast'\r\n",
            "[dev-dependencies.go]\nversion = \"0.1\"\npackage = \"precast\"",
            "[target.'cfg(unix)'.dependencies]\n\"go\" = {package=\"precast\",features=[\"upon\"]}",
        ] {
            assert_eq!(name_in("", member).as_deref(), Some("go"), "{member}");
        }
    }

    #[test]
    fn follows_the_workspace_only_where_the_member_does() {
        let workspace = "[workspace.dependencies]\ngo = { package = \"precast\" }";
        assert_eq!(name_in(workspace, "[dependencies]\ngo.workspace = true").as_deref(), Some("go"));
        assert_eq!(name_in(workspace, "[dependencies]\nprecast = \"0.1\""), None);
        assert_eq!(name_in(workspace, "[dependencies]\nsprig = { package = \"precast-sprig\" }"), None);
    }
}
