//! A version, and the order of versions.

use std::cmp::Ordering;
use std::fmt;

use precast::{Context, Data, Error, Result, Value};

use crate::budget::{charge, charge_parsing};

/// What `semver` gives.
#[derive(Data)]
#[data(rename = "semver.Version")]
pub struct Version(#[data(display)] Number);

/// The parts of a version.
#[derive(Clone, Default)]
pub struct Number {
    /// Major, minor and patch.
    pub core: [u64; 3],
    pub prerelease: String,
    metadata: String,
    original: String,
}

impl Number {
    /// Allows a leading `v`, leading zeros, and a missing minor or patch.
    pub fn parse(text: &str) -> Option<Self> {
        let (core, prerelease, metadata) = split_labels(text)?;
        let mut number = Self { original: text.to_owned(), metadata: metadata.to_owned(), ..Self::default() };
        for (index, digits) in core.split('.').enumerate() {
            *number.core.get_mut(index)? = digits.parse().ok()?;
        }
        number.prerelease = prerelease.to_owned();
        has_no_leading_zeros(prerelease).then_some(number)
    }

    /// Metadata does not count, and a prerelease precedes its release.
    pub fn compare(&self, other: &Self) -> Ordering {
        let is_release = |number: &Self| number.prerelease.is_empty();
        (self.core, is_release(self))
            .cmp(&(other.core, is_release(other)))
            .then_with(|| self.ranks().cmp(other.ranks()))
    }

    /// The parts of the prerelease, as keys to sort by. Numbers must precede words, and `Ok` sorts before `Err`.
    fn ranks(&self) -> impl Iterator<Item = Result<u64, &str>> {
        self.prerelease.split('.').map(|part| part.parse().map_err(|_| part))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [major, minor, patch] = self.core;
        write!(f, "{major}.{minor}.{patch}")?;
        let labels = [('-', &self.prerelease), ('+', &self.metadata)];
        labels.iter().filter(|(_, label)| !label.is_empty()).try_for_each(|(mark, label)| write!(f, "{mark}{label}"))
    }
}

/// The numbers, prerelease and metadata of `v1.2.3-prerelease+metadata`, if the last two are well formed.
pub fn split_labels(text: &str) -> Option<(&str, &str, &str)> {
    fn split_label(text: &str, mark: char) -> Option<(&str, &str)> {
        let Some((before, label)) = text.split_once(mark) else { return Some((text, "")) };
        (has_label_characters(label) && !label.split('.').any(str::is_empty)).then_some((before, label))
    }
    let (text, metadata) = split_label(text.strip_prefix('v').unwrap_or(text), '+')?;
    let (core, prerelease) = split_label(text, '-')?;
    Some((core, prerelease, metadata))
}

/// Whether `text` is a version as semver.org defines it: three numbers, without a `v` or leading zeros.
pub fn is_strict_version(text: &str) -> bool {
    let is_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
    split_labels(text).filter(|_| !text.starts_with('v')).is_some_and(|(core, prerelease, _)| {
        core.split('.').map(is_number).eq([true; 3]) && has_no_leading_zeros(core) && has_no_leading_zeros(prerelease)
    })
}

fn has_label_characters(label: &str) -> bool {
    label.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.'))
}

fn has_no_leading_zeros(prerelease: &str) -> bool {
    !prerelease
        .split('.')
        .any(|part| part.len() > 1 && part.starts_with('0') && part.bytes().all(|it| it.is_ascii_digit()))
}

impl Version {
    pub fn parse(text: &str) -> Result<Self> {
        Number::parse(text).map(Self).ok_or_else(|| Error::new(format!("`{text}` is no semantic version")))
    }

    pub fn number(self) -> Number {
        self.0
    }

    fn changed(&self, core: [u64; 3], prerelease: &str, metadata: &str) -> Result<Value> {
        charge(Context::detached(), 2 * (prerelease.len() + metadata.len()))?;
        let mut number = Number { core, prerelease: prerelease.into(), metadata: metadata.into(), ..Number::default() };
        number.original = format!("{}{number}", if self.0.original.starts_with('v') { "v" } else { "" });
        Ok(Value::new(Self(number)))
    }
}

#[precast::methods]
impl Version {
    #[func(rename = "Major")]
    fn major(&self) -> u64 {
        self.0.core[0]
    }

    #[func(rename = "Minor")]
    fn minor(&self) -> u64 {
        self.0.core[1]
    }

    #[func(rename = "Patch")]
    fn patch(&self) -> u64 {
        self.0.core[2]
    }

    #[func(rename = "Prerelease")]
    fn prerelease(&self) -> &str {
        &self.0.prerelease
    }

    #[func(rename = "Metadata")]
    fn metadata(&self) -> &str {
        &self.0.metadata
    }

    #[func(rename = "Original")]
    fn original(&self) -> &str {
        &self.0.original
    }

    #[func(rename = "String")]
    fn string(&self) -> String {
        self.0.to_string()
    }

    #[func(rename = "Compare")]
    fn compare(&self, other: &Version) -> Result<isize> {
        charge_parsing(Context::detached(), self.prerelease().len() + other.prerelease().len())?;
        Ok(self.0.compare(&other.0) as isize)
    }

    #[func(rename = "LessThan")]
    fn less_than(&self, other: &Version) -> Result<bool> {
        Ok(self.compare(other)? < 0)
    }

    #[func(rename = "GreaterThan")]
    fn greater_than(&self, other: &Version) -> Result<bool> {
        Ok(self.compare(other)? > 0)
    }

    #[func(rename = "Equal")]
    fn equal(&self, other: &Version) -> Result<bool> {
        Ok(self.compare(other)? == 0)
    }

    #[func(rename = "IncMajor")]
    fn inc_major(&self) -> Result<Value> {
        self.changed([self.major().wrapping_add(1), 0, 0], "", "")
    }

    #[func(rename = "IncMinor")]
    fn inc_minor(&self) -> Result<Value> {
        self.changed([self.major(), self.minor().wrapping_add(1), 0], "", "")
    }

    /// A prerelease keeps its patch number, so `1.2.3-rc` becomes `1.2.3`.
    #[func(rename = "IncPatch")]
    fn inc_patch(&self) -> Result<Value> {
        let patch = self.patch().wrapping_add(self.prerelease().is_empty().into());
        self.changed([self.major(), self.minor(), patch], "", "")
    }

    #[func(rename = "SetPrerelease")]
    fn set_prerelease(&self, prerelease: &str) -> Result<Value> {
        charge_parsing(Context::detached(), prerelease.len())?;
        if !has_label_characters(prerelease) || !has_no_leading_zeros(prerelease) {
            return Err(Error::new(format!("`{prerelease}` is no valid prerelease")));
        }
        self.changed(self.0.core, prerelease, self.metadata())
    }

    #[func(rename = "SetMetadata")]
    fn set_metadata(&self, metadata: &str) -> Result<Value> {
        charge_parsing(Context::detached(), metadata.len())?;
        if !has_label_characters(metadata) {
            return Err(Error::new(format!("`{metadata}` is no valid metadata")));
        }
        self.changed(self.0.core, self.prerelease(), metadata)
    }
}
