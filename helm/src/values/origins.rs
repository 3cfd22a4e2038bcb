//! Remembers which file or flag gave each value, so that a warning can point at its key.

use std::sync::{Arc, OnceLock};

use precast_common::{Location, Span};
use precast_sprig::yaml::Outline;

/// What a comment on or above a key's line says to silence its warnings.
const ALLOW: &str = "precast: allow";

/// The keys that lead to a value. An index into a list is written `[0]`.
pub type Path = Vec<String>;

/// `path` as `--set` takes it.
pub fn written(path: &[String]) -> String {
    let step = |(index, key): (usize, &String)| {
        if index == 0 || key.starts_with('[') { key.clone() } else { format!(".{key}") }
    };
    path.iter().enumerate().map(step).collect()
}

/// Where a key is written.
pub struct KeyPlace {
    pub location: Location,
    /// Whether a comment silences the warnings about it.
    pub is_allowed: bool,
}

/// A YAML file whose keys can be found.
pub struct YamlFile {
    pub name: String,
    pub text: String,
    outline: OnceLock<Outline>,
}

impl YamlFile {
    pub fn new(name: String, bytes: &[u8]) -> Self {
        Self { name, text: String::from_utf8_lossy(bytes).into_owned(), outline: OnceLock::new() }
    }

    pub fn outline(&self) -> &Outline {
        self.outline.get_or_init(|| Outline::new(&self.text))
    }

    /// Where the last key of `path` is written. The excerpt stops there, since the value may be a password.
    pub fn locate(&self, path: &[String]) -> Option<KeyPlace> {
        let (start, key) = (self.outline().get(path)?.offset, path.last()?);
        let start = start + usize::from(self.text[start..].starts_with(['"', '\'']));
        let end = if self.text[start..].starts_with(key) { start + key.len() } else { start };
        let location = Location::new(&self.name, &self.name, &self.text[..end], Span::new(start, end));
        let line = self.text[end..].lines().next().unwrap_or_default();
        Some(KeyPlace { location, is_allowed: line.contains(ALLOW) || self.comment_above(start).contains(ALLOW) })
    }

    /// The comment lines right above the line that holds `offset`, without their marks.
    pub fn comment_above(&self, offset: usize) -> String {
        let above = self.text[..offset].rsplit('\n').skip(1).map_while(|line| line.trim().strip_prefix('#'));
        let mut lines = Vec::from_iter(above.map(|line| line.trim_start_matches('#').trim()));
        lines.reverse();
        lines.join("\n")
    }
}

/// The files and flags that gave the user's values, in order.
#[derive(Clone, Default)]
pub struct Origins(Vec<Given>);

#[derive(Clone)]
enum Given {
    File(Arc<YamlFile>),
    Flag(&'static str, Path),
}

impl Origins {
    pub fn add_file(&mut self, name: &str, bytes: &[u8]) {
        self.0.push(Given::File(Arc::new(YamlFile::new(name.to_owned(), bytes))));
    }

    pub fn add_flag(&mut self, flag: &'static str, path: Path) {
        self.0.push(Given::Flag(flag, path));
    }

    /// Where the value at `path` was last given. A flag counts as a file whose one line is that path.
    pub fn locate(&self, path: &[String]) -> Option<KeyPlace> {
        self.0.iter().rev().find_map(|given| match given {
            Given::File(file) => file.locate(path),
            Given::Flag(flag, set) => set.iter().zip(path).all(|(one, other)| one == other).then(|| {
                let (text, key) = (written(path), path.last().map_or(0, String::len));
                let location = Location::new(flag, flag, &text, Span::new(text.len() - key, text.len()));
                KeyPlace { location, is_allowed: false }
            }),
        })
    }
}
