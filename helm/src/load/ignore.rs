//! The rules of `.helmignore`.

use crate::error::Position;
use crate::pattern::{Pattern, base_name};
use crate::{Error, ErrorKind, Result};

pub struct Rules(Vec<Rule>);

struct Rule {
    pattern: Pattern,
    /// Whether the pattern is for the whole path, and not the base name.
    is_anchored: bool,
    only_folders: bool,
    /// Whether the rule starts with `!`. Unlike in Git, such a rule restores no file: it hides every path that the
    /// pattern does not match.
    is_negated: bool,
}

impl Rules {
    pub const FILE: &str = ".helmignore";

    /// Hides the dot files that editors leave among the templates.
    const BUILT_IN: &str = "templates/.?*";

    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let text = String::from_utf8_lossy(bytes);
        let text = text.trim_start_matches('\u{feff}');
        let lines = (1..).zip(text.lines().map(str::trim).chain([Self::BUILT_IN]));
        let rules = lines.filter(|(_, rule)| !rule.is_empty() && !rule.starts_with('#')).map(|(line, rule)| {
            let place = Position { file: Self::FILE, text, line, column: 1 };
            Rule::parse(rule).map_err(|reason| Error::new(ErrorKind::Chart, reason).at(&place))
        });
        rules.collect::<Result<_>>().map(Self)
    }

    pub fn hide(&self, path: &str, is_folder: bool) -> bool {
        let name = base_name(path);
        self.0.iter().any(|Rule { pattern, is_anchored, only_folders, is_negated }| {
            ((is_folder || !only_folders) && pattern.matches(if *is_anchored { path } else { name })) != *is_negated
        })
    }

    pub fn hide_file_or_its_folders(&self, path: &str) -> bool {
        self.hide(path, false) || path.match_indices('/').any(|(end, _)| self.hide(&path[..end], true))
    }
}

impl Rule {
    fn parse(rule: &str) -> Result<Self, &'static str> {
        if rule.contains("**") {
            return Err("Helm does not support `**` in .helmignore");
        }
        let (is_negated, rule) = rule.strip_prefix('!').map_or((false, rule), |rest| (true, rest));
        let (only_folders, rule) = rule.strip_suffix('/').map_or((false, rule), |rest| (true, rest));
        let pattern = Pattern::shell(rule.strip_prefix('/').unwrap_or(rule)).ok_or("this pattern is malformed")?;
        Ok(Self { pattern, is_anchored: rule.contains('/'), only_folders, is_negated })
    }
}
