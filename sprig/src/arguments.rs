//! Parameter types that accept what Sprig's Go signatures accept.

use precast::__private::Need;
use precast::{Any, Context, Error, FromArg, Kind, Result};

use crate::budget::ITEM_WORK;
use crate::charts::objects::{FILES, Values};
use crate::nil;

const DICT: &str = "map[string]interface {}";

/// The error for an argument of the wrong type.
pub fn mismatch(wanted: &str, found: &Any<'_>) -> Error {
    Error::new(format!("expected {wanted}, found `{}`", found.type_name()))
}

/// Go's `int`. No other integer type will do, not even the `int64` that `add` gives.
pub struct Int(pub isize);

impl FromArg<'_, '_> for Int {
    const NEED: Need = Need::Int;

    fn from_arg(argument: &Any<'_>) -> Result<Self> {
        let value = isize::from_arg(argument)?;
        if argument.is_constant() || matches!(argument.type_name().as_str(), "int" | "*int") {
            return Ok(Self(value));
        }
        Err(Error::new(format!("expected `int`, found `{}`; convert it with `int`", argument.type_name())))
    }
}

/// A string as Go holds it, which may have been cut inside a character or decoded from binary data.
pub struct Bytes<'s>(pub &'s [u8]);

impl<'s> FromArg<'s, '_> for Bytes<'s> {
    const NEED: Need = Need::Text;

    fn from_arg(argument: &'s Any<'_>) -> Result<Self> {
        Text::from_arg(argument).map(|text| Self(text.bytes))
    }
}

/// A string both as text and as [`Bytes`].
#[derive(Clone, Copy)]
pub struct Text<'s> {
    pub lossy: &'s str,
    pub bytes: &'s [u8],
}

impl Text<'_> {
    pub fn is_utf8(&self) -> bool {
        // Each byte that is not UTF-8 becomes U+FFFD in `lossy`, which takes three bytes.
        self.lossy.len() == self.bytes.len()
    }
}

impl<'s> FromArg<'s, '_> for Text<'s> {
    const NEED: Need = Need::Text;

    fn from_arg(argument: &'s Any<'_>) -> Result<Self> {
        let lossy = <&str>::from_arg(argument)?;
        Ok(Self { lossy, bytes: argument.as_bytes().unwrap_or(lossy.as_bytes()) })
    }
}

/// The items of a list of any type.
pub struct List<'a>(pub Vec<Any<'a>>);

impl<'a> FromArg<'_, 'a> for List<'a> {
    const NEED: Need = Need::List;

    fn from_arg(argument: &Any<'a>) -> Result<Self> {
        argument.items().map(Self).ok_or_else(|| mismatch("a list", argument))
    }
}

/// A `map[string]any`. As in Go, a missing value is accepted as a nil map, but the nil stored under a key is refused.
pub struct Dict<'a>(pub Any<'a>);

impl<'a> Dict<'a> {
    /// Accepts a `map[string]any`, or a map type with a name of its own. Helm's `.Files` and `.Values` are refused.
    pub fn exactly(value: &Any<'a>) -> Result<Self> {
        // Building the type's name is slow, and one call may have thousands of dicts.
        Context::detached().spend_work(4 * ITEM_WORK)?;
        let name = value.type_name();
        let may_stand_in = || !name.starts_with("map[") && name != FILES && value.downcast_ref::<Values>().is_none();
        if value.kind() == Kind::Map && (name == DICT || may_stand_in()) {
            return Ok(Self(value.clone()));
        }
        Err(mismatch(&format!("`{DICT}`"), value))
    }

    /// The entries, in the order of their keys.
    pub fn entries(&self) -> Vec<(Any<'a>, Any<'a>)> {
        self.0.entries().unwrap_or_default()
    }
}

impl<'a> FromArg<'_, 'a> for Dict<'a> {
    const NEED: Need = Need::Entries;

    fn from_arg(argument: &Any<'a>) -> Result<Self> {
        if argument.is_missing() {
            return Ok(Self(nil::dict().into()));
        }
        if let Some(Values(dict)) = argument.downcast_ref() {
            return Ok(Self(dict.clone().into()));
        }
        Self::exactly(argument.pointee().as_ref().unwrap_or(argument))
    }
}
