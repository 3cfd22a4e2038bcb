//! Dict functions. `set`, `unset` and the merges change a dict in place, so the change shows wherever it is shared.

use precast::{Any, Context, Kind, Result, Value};

use crate::arguments::Dict;
use crate::budget::{ITEM_WORK, Meter};
use crate::charts::objects::{FILES, Values, with_values_methods};
use crate::nil::is_nil;
use crate::types::{deep_equal, parts};

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use std::collections::BTreeSet;

    use precast::{Any, Context, Error, FromArg, Kind, Rest, Result, Value};

    use super::{Conflict, key_text, merge_all};
    use crate::arguments::Dict;
    use crate::budget::{ITEM_BYTES, ITEM_WORK, Meter, afford};
    use crate::cast::to_text;
    use crate::lists::Strings;
    use crate::nil::is_nil;

    /// A key without a value gets the empty string.
    #[func(dict)]
    pub fn dict<'a>(context: Context<'_>, keys_and_values: Rest<Any<'a>>) -> Result<Any<'a>> {
        let (mut entries, mut key_bytes) = (Vec::new(), 0);
        for pair in keys_and_values.chunks(2) {
            let key = to_text(context, &pair[0])?;
            key_bytes += key.len();
            afford(context, key_bytes)?;
            entries.push((key, pair.get(1).cloned().unwrap_or_else(|| Any::new(""))));
        }
        Ok(Any::map(entries))
    }

    #[func(get)]
    pub fn get<'a>(Dict(dict): Dict<'a>, key: &str) -> Any<'a> {
        dict.get(key).unwrap_or_else(|| Any::new(""))
    }

    #[func(rename = "hasKey", has_key)]
    pub fn has_key(Dict(dict): Dict<'_>, key: &str) -> bool {
        dict.get(key).is_some()
    }

    pub fn set<'a>(Dict(dict): Dict<'a>, key: &str, value: Value) -> Result<Any<'a>> {
        if is_nil(&dict) {
            return Err(Error::new("there is no dict to change; make one with `dict`"));
        }
        dict.insert(key, value)?;
        Ok(dict)
    }

    pub fn unset<'a>(Dict(dict): Dict<'a>, key: &str) -> Result<Any<'a>> {
        if !is_nil(&dict) {
            dict.remove(key)?;
        }
        Ok(dict)
    }

    #[func(pluck)]
    pub fn pluck<'a>(context: Context<'_>, key: &str, dicts: Rest<Dict<'a>>) -> Result<Any<'a>> {
        context.spend_work(key.len().saturating_mul(dicts.len()))?;
        let found = dicts.iter().map(|dict| context.spend_work(ITEM_WORK).map(|()| dict.0.get(key)));
        Ok(Any::list(found.filter_map(Result::transpose).collect::<Result<Vec<_>>>()?))
    }

    pub fn keys(context: Context<'_>, dicts: Rest<Dict<'_>>) -> Result<Value> {
        let (mut keys, mut bytes) = (Vec::new(), 0);
        for (key, _) in dicts.iter().flat_map(Dict::entries) {
            bytes += ITEM_BYTES + key_text(&key).len();
            afford(context, bytes)?;
            keys.push(key);
        }
        Ok(Strings::value(keys.iter().map(key_text)))
    }

    pub fn values(dict: Dict<'_>) -> Any<'_> {
        Any::list(dict.entries().into_iter().map(|(_, value)| value))
    }

    pub fn pick<'a>(Dict(dict): Dict<'a>, keys: Rest<&str>) -> Any<'a> {
        // Repeated keys are dropped first, so that a long key that is given many times is copied only once.
        let keys = BTreeSet::from_iter(keys);
        Any::map(keys.into_iter().filter_map(|key| Some((key, dict.get(key)?))))
    }

    pub fn omit<'a>(dict: Dict<'a>, keys: Rest<&str>) -> Any<'a> {
        let (entries, keys) = (dict.entries(), BTreeSet::from_iter(keys));
        let entries = entries.iter().map(|(key, value)| (key_text(key), value.clone()));
        Any::map(entries.filter(|(key, _)| !keys.contains(key)))
    }

    /// Takes a path of keys, a fallback and a dict.
    #[func(dig)]
    pub fn dig(arguments: Rest<Any<'_>>) -> Result<Any<'_>> {
        let (path @ [_, ..], [fallback, dict]) = arguments.split_at(arguments.len().saturating_sub(2)) else {
            return Err(Error::new("this takes at least one key, then a fallback and a dict"));
        };
        let mut found = dict.clone();
        for key in path.iter().map(<&str>::from_arg).collect::<Result<Vec<_>>>()? {
            match Dict::exactly(&found)?.0.get(key) {
                Some(value) => found = value,
                None => return Ok(fallback.clone()),
            }
        }
        Ok(found)
    }

    #[func(rename = "merge", rename = "mustMerge", merge)]
    pub fn merge<'a>(context: Context<'_>, target: Dict<'a>, sources: Rest<Dict<'_>>) -> Result<Any<'a>> {
        merge_all(context, target, &sources, Conflict::Keep)
    }

    #[func(rename = "mergeOverwrite", rename = "mustMergeOverwrite", merge)]
    pub fn merge_overwrite<'a>(context: Context<'_>, target: Dict<'a>, sources: Rest<Dict<'_>>) -> Result<Any<'a>> {
        merge_all(context, target, &sources, Conflict::Overwrite)
    }

    #[func(rename = "deepCopy", rename = "mustDeepCopy", merge)]
    pub fn deep_copy<'a>(context: Context<'_>, value: Any<'a>) -> Result<Any<'a>> {
        if value.kind() == Kind::Nil {
            return Err(Error::new("cannot copy nil"));
        }
        super::deep_copy(&mut Meter::new(context), &value)
    }
}

fn key_text<'k>(key: &'k Any<'_>) -> &'k str {
    key.as_str().unwrap_or_default()
}

/// What a merge does with a key that has a value on both sides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conflict {
    /// The target's value stays, unless it is empty.
    Keep,
    /// Anything but a map replaces what is there.
    Overwrite,
    /// As `Overwrite`, but a map also replaces a value that is not a map. This is Sprig 3.3's rule.
    Replace,
}

pub fn merge_all<'a>(context: Context<'_>, target: Dict<'a>, sources: &[Dict<'_>], rule: Conflict) -> Result<Any<'a>> {
    let needs_dict = is_nil(&target.0) && !sources.iter().all(|source| is_nil(&source.0));
    let target = if needs_dict { Value::map::<&str, Value>([]).into() } else { target.0 };
    let mut meter = Meter::new(context);
    sources.iter().try_for_each(|source| merge(&mut meter, &target, &source.0, rule))?;
    Ok(target)
}

fn merge(meter: &mut Meter<'_>, target: &Any<'_>, source: &Any<'_>, rule: Conflict) -> Result<()> {
    meter.context.spend_work(ITEM_WORK)?;
    for (key, new) in source.entries().unwrap_or_default() {
        meter.visit(|meter| merge_entry(meter, target, key_text(&key), &new, rule))?;
    }
    Ok(())
}

fn merge_entry(meter: &mut Meter<'_>, target: &Any<'_>, key: &str, new: &Any<'_>, rule: Conflict) -> Result<()> {
    meter.context.spend_work(key.len())?;
    let mut old = target.get(key).unwrap_or_default();
    if old.kind() == Kind::Map && new.kind() == Kind::Map {
        // The inner map is about to change. `to_value` shares a dict, but copies a map that is borrowed from Rust data
        // and so cannot change, and the copy then takes its place.
        let changeable = old.to_value()?;
        target.insert(key, changeable.clone())?;
        old = changeable.into();
        merge(meter, &old, new, rule)?;
    }
    let is_vacant = !old.pointee().is_some_and(|old| old.is_true());
    let replaces = match new.kind() {
        Kind::Nil => rule != Conflict::Keep,
        Kind::Map => is_vacant || (rule == Conflict::Replace && old.kind() != Kind::Map),
        _ => is_vacant || rule != Conflict::Keep,
    };
    if !replaces {
        return Ok(());
    }
    // Charts merge their dot with a copy of itself, and the dot holds maps that cannot change, such as `.Files`.
    // Failing to insert is no error if the value is already there.
    target.insert(key, new.to_value()?).or_else(|error| if deep_equal(meter, &old, new)? { Ok(()) } else { Err(error) })
}

fn deep_copy<'a>(meter: &mut Meter<'_>, value: &Any<'a>) -> Result<Any<'a>> {
    if let Some(Values(dict)) = value.downcast_ref() {
        return Ok(with_values_methods(deep_copy(meter, &dict.clone().into())?.to_value()?).into());
    }
    let is_worth_copying = match value.kind() {
        Kind::Map => !is_nil(value) && value.type_name() != FILES,
        Kind::List => value.is_true(),
        // A copy of a struct loses its methods, so a struct is copied only if it holds a map, which could change.
        _ => holds_map(meter, value)?,
    };
    if !is_worth_copying {
        return Ok(value.clone());
    }
    value.to_value_with(|part| meter.visit(|meter| deep_copy(meter, part)?.to_value())).map(Any::from)
}

fn holds_map(meter: &mut Meter<'_>, value: &Any<'_>) -> Result<bool> {
    if value.kind() == Kind::Map {
        return Ok(true);
    }
    let parts = parts(value).unwrap_or_default();
    parts.iter().try_fold(false, |found, part| Ok(found || meter.visit(|meter| holds_map(meter, part))?))
}
