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
    let names = LazyCell::new(|| {
        let mut names = HashSet::new();
        root.walk("", &mut |chart, _| {
            let texts = chart.contents.templates.values();
            let actions = texts.flat_map(|text| text.split("{{").skip(1)).filter_map(|rest| rest.split("}}").next());
            names.extend(actions.flat_map(words));
        });
        names
    });
    let is_near_name = |key: &str| {
        // A slip leaves one end of a name as it is, which is much quicker to test.
        let ends = |name: &str| [name.bytes().next(), name.bytes().next_back()].map(|it| it.map(|it| it | 0x20));
        let [first, last] = ends(key);
        let similar = names.iter().copied().filter(|name| ends(name)[0] == first || ends(name)[1] == last);
        !names.contains(key) && slip_of(key, similar).is_some()
    };
    holds_suspect(&values.table.value(), Some(root.defaults.value()), &is_near_name)
}

fn holds_suspect(given: &Value, default: Option<Value>, is_near_name: &dyn Fn(&str) -> bool) -> bool {
    let Some(given) = Table::of(given) else {
        let example = default.and_then(|default| items(&default)?.into_iter().next());
        return items(given)
            .is_some_and(|all| all.iter().any(|item| holds_suspect(item, example.clone(), is_near_name)));
    };
    let defaults = default.as_ref().and_then(Table::of).unwrap_or_default();
    let siblings = LazyCell::new(|| Vec::from_iter(defaults.entries().map(|(key, _)| key)));
    given.entries().any(|(key, value)| {
        let default = defaults.get(&key);
        (default.is_none() && (slip_of(&key, siblings.iter().map(|key| &**key)).is_some() || is_near_name(&key)))
            || holds_suspect(&value, default, is_near_name)
    })
}
