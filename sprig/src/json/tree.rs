//! Converts a value to JSON's data model, which the writers of both JSON and YAML start from.

use data_encoding::BASE64;
use precast::{Any, Context, Kind};

use crate::budget::{Failure, Meter};
use crate::cast::to_bytes;
use crate::go::Shortest;
use crate::nil::is_nil;
use crate::time::{as_time, rfc3339};

/// A value in JSON's terms. Unlike a dict it cannot hold itself, and making it checks that its depth fits the stack.
pub enum Tree {
    Null,
    Bool(bool),
    /// As JSON spells it.
    Number(String),
    Text(String),
    List(Vec<Tree>),
    /// A map's entries in the order of their keys, or a struct's fields in their own.
    Object(Vec<(String, Tree)>),
}

impl Tree {
    pub fn new(context: Context<'_>, value: &Any<'_>) -> Result<Self, Failure> {
        Self::of(&mut Meter::new(context), value)
    }

    fn of(meter: &mut Meter<'_>, value: &Any<'_>) -> Result<Self, Failure> {
        meter.visit(|meter| match value.kind() {
            Kind::Pointer => value.pointee().map_or(Ok(Self::Null), |target| Self::of(meter, &target)),
            _ if is_nil(value) => Ok(Self::Null),
            Kind::List => Self::list(meter, value),
            Kind::Map | Kind::Struct => Self::object(meter, value),
            _ => Self::scalar(meter, value),
        })
    }

    fn scalar(meter: &mut Meter<'_>, value: &Any<'_>) -> Result<Self, Failure> {
        match (value.kind(), value.as_integer(), value.as_float(), value.as_str()) {
            (Kind::Nil, ..) => Ok(Self::Null),
            (Kind::Bool, ..) => Ok(Self::Bool(value.is_true())),
            (_, Some(integer), ..) => Ok(Self::Number(integer.to_string())),
            (_, _, Some(float), _) => Shortest::new(float, value.type_name() == "float32")
                .map(|float| Self::Number(spelled(float)))
                .ok_or_else(|| Failure::Invalid(format!("JSON has no {value}"))),
            (.., Some(text)) => Self::text(meter, text.to_owned()),
            _ => Err(unsupported(value)),
        }
    }

    fn text(meter: &mut Meter<'_>, text: String) -> Result<Self, Failure> {
        meter.spend(text.len())?;
        Ok(Self::Text(text))
    }

    fn list(meter: &mut Meter<'_>, list: &Any<'_>) -> Result<Self, Failure> {
        if let Some(bytes) = to_bytes(list) {
            return Self::text(meter, BASE64.encode(&bytes));
        }
        let mut items = Vec::new();
        for item in list.items().unwrap_or_default() {
            items.push(Self::of(meter, &item)?);
        }
        Ok(Self::List(items))
    }

    fn object(meter: &mut Meter<'_>, object: &Any<'_>) -> Result<Self, Failure> {
        if let Some(time) = as_time(object) {
            return Self::text(meter, rfc3339(&time)?);
        }
        let Some(entries) = object.entries() else { return Self::text(meter, object.to_string()) };
        let mut members = Vec::new();
        // Go sorts keys by their text. `entries` has done that for strings, but gives numbers and times in order of
        // value.
        let has_other_keys = entries.iter().any(|entry| entry.0.as_str().is_none());
        for (key, value) in entries {
            let spelled =
                || key.as_integer().map(|integer| integer.to_string()).or_else(|| as_time(&key)?.to_rfc3339());
            let key = key.as_str().map(str::to_owned).or_else(spelled);
            let key = key.ok_or_else(|| unsupported(object))?;
            meter.spend(key.len())?;
            members.push((key, Self::of(meter, &value)?));
        }
        if has_other_keys {
            members.sort_by(|left, right| left.0.cmp(&right.0));
        }
        Ok(Self::Object(members))
    }
}

fn unsupported(value: &Any<'_>) -> Failure {
    Failure::Invalid(format!("JSON cannot hold a `{}`", value.type_name()))
}

/// A number as JavaScript prints it.
fn spelled(Shortest { negative, digits, exponent }: Shortest) -> String {
    let whole_digits = digits.len() as i64 + exponent;
    let zeros = |count: i64| "0".repeat(count.unsigned_abs() as usize);
    let unsigned = match whole_digits {
        _ if digits.is_empty() => "0".to_owned(),
        1..=21 if exponent >= 0 => digits + &zeros(exponent),
        1..=21 => format!("{}.{}", &digits[..whole_digits as usize], &digits[whole_digits as usize..]),
        -5..=0 => format!("0.{}{digits}", zeros(whole_digits)),
        _ => format!("{}e{:+}", format!("{}.{}", &digits[..1], &digits[1..]).trim_end_matches('.'), whole_digits - 1),
    };
    if negative { format!("-{unsigned}") } else { unsigned }
}
