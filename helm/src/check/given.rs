//! The findings about the values that are given: by the user, or by the chart's own `values.yaml`.

use std::borrow::Borrow;
use std::cell::LazyCell;
use std::collections::HashSet;

use precast::{Diagnostic, Value};
use precast_common::{Code, slip_of};

use super::mentions::words;
use super::survey::Survey;
use super::tree::Tree;
use super::usage::{Unread, Usage};
use crate::Values;
use crate::dependencies::Instance;
use crate::values::{Conflict, Table, items, written};

/// The most findings of one kind. Locating each reads its file.
const MOST_FINDINGS: usize = 1000;
/// The most keys for which the templates are searched one key at a time.
const MOST_SEARCHED: usize = 16;

/// The conflicts and the user's misspelt keys. `survey` is called only if some key is suspect.
pub fn findings<S: Borrow<Survey>>(tree: &Tree<'_>, survey: impl FnOnce() -> S) -> Vec<Diagnostic> {
    let mut found = Vec::from_iter(tree.conflicts.iter().take(MOST_FINDINGS).filter_map(|(path, conflict)| {
        let Conflict { wanted, found, outcome } = conflict;
        let message = format!("`{}` should be {wanted}, but is set to {found}, so {outcome}", written(path));
        tree.at_key(path, Diagnostic::new(Code::ConflictingValue, message))
    }));
    // A global value conflicts in each subchart that it is handed to.
    let mut places = HashSet::new();
    found.retain(|finding| finding.location.as_ref().is_none_or(|it| places.insert((it.position(), it.span))));
    if has_suspect(tree.root(), tree.given) {
        found.extend(misspellings(tree, survey().borrow()));
    }
    found
}

fn misspellings(tree: &Tree<'_>, survey: &Survey) -> Vec<Diagnostic> {
    let usage = Usage::new(tree, survey);
    let misspelling = |Unread { path, siblings, .. }: Unread<'_>| {
        let is_default =
            path.iter().try_fold(tree.defaults.value(), |value, key| Table::of(&value)?.get(key)).is_some();
        let name = path.last().filter(|_| !is_default && !survey.is_cut_short())?;
        let meant = slip_of(name, siblings)?;
        let message = format!("no template reads `{}`, but one reads `{meant}` there", written(&path));
        tree.at_key(&path, Diagnostic::new(Code::MisspeltValue, message).with_respelling(name, meant))
    };
    usage.unread(&tree.given.table).into_iter().filter_map(misspelling).take(MOST_FINDINGS).collect()
}

pub fn unused(tree: &Tree<'_>, survey: &Survey) -> Vec<Diagnostic> {
    let (usage, values) = (Usage::new(tree, survey), tree.root().contents.defaults.copy());
    values.overlay(&tree.given.table);
    let finding = |Unread { path, .. }: Unread<'_>| {
        tree.at_key(&path, Diagnostic::new(Code::UnusedValue, format!("no template reads `{}`", written(&path))))
    };
    let unread = usage.unread(&values).into_iter().filter(|unread| !unread.is_doubtful && !survey.is_cut_short());
    let mut found = Vec::from_iter(unread.take(MOST_FINDINGS).filter_map(finding));
    found.sort_by_cached_key(|finding| (finding.file().map(str::to_owned), finding.line()));
    found
}

/// Whether the user's `values` may hold a misspelt key: one that the defaults lack, and that is nearly a key beside it or
/// a name in some template. This spares most renders the analysis.
pub fn has_suspect(root: &Instance<'_>, values: &Values) -> bool {
    let mut unlisted = HashSet::new();
    if slips_from_default(&values.table.value(), Some(root.defaults.value()), &mut unlisted) {
        return true;
    }
    let mut texts = Vec::new();
    root.walk("", &mut |chart, _| texts.extend(chart.contents.templates.values().map(String::as_str)));
    // Usually a template names the key itself, and searching for a few is much quicker than listing all the names.
    if unlisted.len() <= MOST_SEARCHED {
        let is_named = |key: &str| {
            texts.iter().filter(|text| text.contains(key)).any(|text| names_in_actions(text).any(|name| name == key))
        };
        if unlisted.iter().all(|key| is_named(key)) {
            return false;
        }
    }
    let names = HashSet::<&str>::from_iter(texts.into_iter().flat_map(names_in_actions));
    let similar = |key| names.iter().copied().filter(move |name| shares_an_end(key, name));
    unlisted.iter().any(|key| !names.contains(key.as_str()) && slip_of(key, similar(key)).is_some())
}

/// Whether a key of `given` is nearly one beside it in the defaults. Collects the keys that the defaults lack.
fn slips_from_default(given: &Value, default: Option<Value>, unlisted: &mut HashSet<String>) -> bool {
    let Some(given) = Table::of(given) else {
        let example = default.and_then(|default| items(&default)?.into_iter().next());
        return items(given)
            .is_some_and(|all| all.iter().any(|item| slips_from_default(item, example.clone(), unlisted)));
    };
    let defaults = default.as_ref().and_then(Table::of).unwrap_or_default();
    let siblings = LazyCell::new(|| Vec::from_iter(defaults.entries().map(|(key, _)| key)));
    given.entries().any(|(key, value)| {
        let default = defaults.get(&key);
        unlisted.extend(default.is_none().then(|| key.to_string()));
        (default.is_none() && slip_of(&key, siblings.iter().map(|key| &**key)).is_some())
            || slips_from_default(&value, default, unlisted)
    })
}

fn names_in_actions(text: &str) -> impl Iterator<Item = &str> {
    text.split("{{").skip(1).filter_map(|rest| rest.split("}}").next()).flat_map(words)
}

/// A slip leaves one end of a name as it is, which is much quicker to test.
fn shares_an_end(one: &str, other: &str) -> bool {
    let ends = |name: &str| [name.bytes().next(), name.bytes().next_back()].map(|it| it.map(|it| it | 0x20));
    let ([first, last], other) = (ends(one), ends(other));
    first == other[0] || last == other[1]
}
