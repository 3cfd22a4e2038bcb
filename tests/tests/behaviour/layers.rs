//! Each part of the runtime and of the parser imports only from its own layer and those below it.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The parts of `runtime/src`, lowest first.
const RUNTIME: [&str; 12] = [
    "error", "budget", "time", "data", "format", "escape", "output", "function", "builtins", "dialects", "dynamic",
    "compiled",
];

/// The same for `parser/src`, where several parts share a layer.
const PARSER: [&str; 6] = [
    "tree walk signature signatures settings",
    "files package",
    "set advice include program plan footprint simplify redefinition",
    "html lowering",
    "go upon mtemplate",
    "parse link check uses",
];

fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|extension| extension == "rs").then_some(path)),
    }
}

/// A file without its comments, whose links may point anywhere.
fn code(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    text.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

fn word(text: &str) -> &str {
    text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default()
}

/// The names at the start of a path: `a` for `a::b`, or `a` and `c` for `{a::b, c}`.
fn first_names(path: &str) -> Vec<&str> {
    match path.strip_prefix('{') {
        Some(list) => list[..list.find('}').unwrap()].split(',').map(word).collect(),
        None => vec![word(path)],
    }
}

#[test]
fn the_runtimes_imports_run_one_way() {
    assert_layered("runtime", &RUNTIME);
}

#[test]
fn the_parsers_imports_run_one_way() {
    assert_layered("parser", &PARSER);
}

fn assert_layered(folder: &str, layers: &[&str]) {
    let layer = |name: &str| layers.iter().position(|layer| layer.split(' ').any(|part| part == name));
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder).join("src");
    let root = code(&source.join("lib.rs"));
    let mut exported = HashMap::from([("__private", "compiled")]);
    for export in root.split("pub use ").skip(1) {
        let (path, _) = export.trim_start_matches("crate::").split_once(';').unwrap();
        let (_, names) = path.rsplit_once("::").unwrap();
        exported.extend(first_names(names).into_iter().map(|name| (name, word(path))));
    }

    let mut upward = Vec::new();
    for file in files(source.clone()).into_iter().filter(|file| !file.ends_with("src/lib.rs")) {
        let name = file.strip_prefix(&source).unwrap().to_string_lossy().into_owned();
        let own = layer(word(&name)).unwrap_or_else(|| panic!("{name} is in no layer"));
        for used in code(&file).split("crate::").skip(1).flat_map(first_names) {
            if layer(exported.get(used).unwrap_or(&used)) > Some(own) {
                upward.push(format!("{name} uses `{used}`"));
            }
        }
    }
    assert!(upward.is_empty(), "these come from a higher layer: {upward:#?}");
}
