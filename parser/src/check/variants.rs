//! Follows tests such as `eq .Variant "Card"`, so that the branches which they control can look inside the enum.

use std::collections::HashSet;

use precast_common::folded_key;

use super::value::{Case, Identity, Implication, Value};
use super::{Checker, FunctionTypes, Probe, Selection};
use crate::tree::Member;

/// A selection names at most this many variants, since each takes a few levels of rustc's recursion limit.
const MOST_NAMES: usize = 12;

/// Whether `member` is the one that gives an enum's variant.
pub(super) fn is_variant(member: &Member) -> bool {
    member.arguments.values.is_empty() && folded_key(&member.name) == folded_key("Variant")
}

impl<'p, F: FunctionTypes> Checker<'p, F> {
    /// Notes what it means for `result`, which is that of `eq` on `operands`, if they are a `.Variant` and constants.
    pub(super) fn test_variant(&mut self, result: &Value<'p>, operands: &[Value<'p>]) {
        let (name, texts) = match operands {
            [text, name] if matches!(text.only(), Some(Case::Text(_))) => (name, std::slice::from_ref(text)),
            [name, texts @ ..] => (name, texts),
            [] => return,
        };
        let texts = texts.iter().map(|text| if let Some(Case::Text(text)) = text.only() { Some(text) } else { None });
        if let (Some(&Implication::VariantOf(whole)), Some(names)) =
            (self.values.implications.get(&name.identity), texts.collect())
        {
            self.values.tested_enums.insert(whole);
            self.values.implications.insert(result.identity, Implication::IsVariant(whole, names));
        }
    }

    /// The enum and the names of its variants for which `test` is true, if it is such a test or an `or` of them.
    pub(super) fn variant_test(&self, test: Identity) -> Option<(Identity, Vec<&'p str>)> {
        let plain = |test: &Identity| match self.values.implications.get(test)? {
            Implication::IsVariant(whole, names) => Some((*whole, names)),
            _ => None,
        };
        let Implication::Each(false, operands) = self.values.implications.get(&test)? else {
            return plain(&test).map(|(whole, names)| (whole, names.iter().copied().take(MOST_NAMES + 1).collect()));
        };
        let (whole, _) = plain(operands.first()?)?;
        let all = operands.iter().map(|operand| plain(operand).filter(|test| test.0 == whole).map(|test| test.1));
        Some((whole, all.collect::<Option<Vec<_>>>()?.into_iter().flatten().copied().take(MOST_NAMES + 1).collect()))
    }

    /// `value` as the variants that it can be here, if any test has ruled some out.
    pub(super) fn within_variant(&mut self, value: &Value<'p>) -> Option<(Value<'p>, Selection)> {
        let selection = self.selection(value.identity)?;
        let mut narrowed = value.clone();
        for (case, _) in &mut narrowed.alternatives {
            if let Case::Typed(probe) = *case {
                *case = self.probes.add(Probe::Narrowed(probe, selection.clone())).map_or(*case, Case::Typed);
            }
        }
        Some((narrowed, selection))
    }

    /// `value` in the form from which its members and items are taken.
    pub(super) fn opened(&mut self, value: &Value<'p>) -> Value<'p> {
        self.within_variant(value).map_or_else(|| value.clone(), |narrowed| narrowed.0)
    }

    fn selection(&mut self, whole: Identity) -> Option<Selection> {
        if !self.values.tested_enums.contains(&whole) || self.steps_left == 0 {
            return None;
        }
        self.spend(self.state.truths.len());
        let (mut possible, mut excluded) = (None::<Vec<&str>>, HashSet::<&str>::new());
        for &(test, truth) in &self.state.truths {
            match self.variant_test(test).filter(|test| test.0 == whole) {
                Some((_, names)) if !truth => excluded.extend(names),
                Some((_, names)) if names.len() <= MOST_NAMES => {
                    possible.get_or_insert_with(|| names.to_vec()).retain(|it| names.contains(it));
                }
                _ => {}
            }
        }
        let excludes = possible.is_none();
        let mut names = match possible {
            Some(possible) => Vec::from_iter(possible.into_iter().filter(|name| !excluded.contains(name))),
            None => Vec::from_iter(excluded),
        };
        names.sort_unstable();
        names.dedup();
        let names = Vec::from_iter(names.into_iter().take(MOST_NAMES).map(str::to_owned));
        (!names.is_empty()).then_some(Selection { names, excludes })
    }
}

impl Selection {
    /// What a message calls these variants.
    pub(super) fn words(&self) -> String {
        let names = self.names.join("` or `");
        if self.excludes { format!("a variant other than `{names}`") } else { format!("the variant `{names}`") }
    }
}
