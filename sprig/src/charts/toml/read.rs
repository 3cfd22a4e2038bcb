//! Reads TOML. An integer becomes an `int64`, and every kind of date a time.

use precast::time::{Location, Time};
use precast::{Context, Value};
use toml::de::{DeTable, DeValue};
use toml::value::Datetime;

use crate::budget::{Failure, afford, charge};

/// The most memory and work that the parser takes for each byte of text.
const BYTES_PER_BYTE: usize = 512;
const WORK_PER_BYTE: usize = 256;

pub fn read(context: Context<'_>, text: &str) -> Result<Value, Failure> {
    charge(context, text.len())?;
    context.afford_bytes(text.len().saturating_mul(BYTES_PER_BYTE))?;
    afford(context, text.len().saturating_mul(size_of::<Value>()))?;
    context.spend_work(text.len().saturating_mul(WORK_PER_BYTE))?;
    let document = DeTable::parse(text).map_err(|error| {
        let before = &text.as_bytes()[..error.span().map_or(0, |span| span.start.min(text.len()))];
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        Failure::Invalid(format!("toml: line {line}: {}", error.message()))
    })?;
    table(context, document.get_ref())
}

fn table(context: Context<'_>, table: &DeTable<'_>) -> Result<Value, Failure> {
    let entries = table.iter().map(|(key, item)| Ok((key.get_ref(), value(context, item.get_ref())?)));
    Ok(Value::map(entries.collect::<Result<Vec<_>, Failure>>()?))
}

fn value(context: Context<'_>, item: &DeValue<'_>) -> Result<Value, Failure> {
    let out_of_range = |text: &dyn std::fmt::Display| Failure::Invalid(format!("toml: {text} is out of range"));
    let convert = || match item {
        DeValue::String(text) => Ok(Value::from(&**text)),
        DeValue::Boolean(value) => Ok((*value).into()),
        DeValue::Integer(digits) => {
            i64::from_str_radix(digits.as_str(), digits.radix()).map(Value::from).map_err(|_| out_of_range(digits))
        }
        DeValue::Float(digits) => digits.as_str().parse::<f64>().map(Value::from).map_err(|_| out_of_range(digits)),
        DeValue::Datetime(written) => time(written).map(Value::new).ok_or_else(|| out_of_range(written)),
        DeValue::Array(items) => {
            items.iter().map(|item| value(context, item.get_ref())).collect::<Result<Vec<_>, _>>().map(Value::list)
        }
        DeValue::Table(entries) => table(context, entries),
    };
    context.nested(|| Ok(convert()))?
}

/// Converts any of TOML's dates and times. A missing date is 1 January of the year 0, a missing time is midnight, and a
/// missing offset is UTC.
fn time(Datetime { date, time, offset }: &Datetime) -> Option<Time> {
    let date = date.map_or_else(|| "0000-01-01".to_owned(), |date| date.to_string());
    let clock = time.map_or_else(|| "00:00:00".to_owned(), |time| time.to_string());
    let seconds = if clock.len() == "15:04".len() { ":00" } else { "" };
    let offset = offset.map_or_else(|| "Z".to_owned(), |offset| offset.to_string());
    Time::parse("2006-01-02T15:04:05Z07:00", &format!("{date}T{clock}{seconds}{offset}"), &Location::UTC)
}
