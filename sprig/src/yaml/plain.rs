//! The meaning of a scalar that is written without quotes.

use crate::go::{parse_decimal, parse_float, parse_integer, split_digits, split_sign};
use crate::time::is_written_as;

#[derive(Clone, Copy, PartialEq)]
pub enum Plain {
    Null,
    Bool(bool),
    Integer(i128),
    Float(f64),
    Text,
}

pub fn meaning(text: &str) -> Plain {
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Plain::Null,
        "y" | "Y" | "yes" | "Yes" | "YES" | "true" | "True" | "TRUE" | "on" | "On" | "ON" => Plain::Bool(true),
        "n" | "N" | "no" | "No" | "NO" | "false" | "False" | "FALSE" | "off" | "Off" | "OFF" => Plain::Bool(false),
        ".nan" | ".NaN" | ".NAN" => Plain::Float(f64::NAN),
        ".inf" | ".Inf" | ".INF" | "+.inf" | "+.Inf" | "+.INF" => Plain::Float(f64::INFINITY),
        "-.inf" | "-.Inf" | "-.INF" => Plain::Float(f64::NEG_INFINITY),
        _ if text.starts_with('.') => parse_float(text).map_or(Plain::Text, Plain::Float),
        _ if text.starts_with(|first| matches!(first, '+' | '-' | '0'..='9')) => number(&text.replace('_', "")),
        _ => Plain::Text,
    }
}

fn number(text: &str) -> Plain {
    let most = if text.starts_with('+') { i64::MAX.into() } else { u64::MAX.into() };
    match parse_integer(text) {
        Some(integer) if (i64::MIN.into()..=most).contains(&integer) => Plain::Integer(integer),
        _ => parse_decimal(text).filter(|float| float.is_finite()).map_or(Plain::Text, Plain::Float),
    }
}

/// Whether some reader would take `text` for anything but a string, were it not quoted.
pub fn is_ambiguous(text: &str) -> bool {
    meaning(text) != Plain::Text || is_timestamp(text) || is_base_60(text)
}

pub fn is_timestamp(text: &str) -> bool {
    let (year, rest) = split_digits(text);
    let layouts = ["2006-1-2", "2006-1-2 15:4:5", "2006-1-2T15:4:5Z07:00", "2006-1-2t15:4:5Z07:00"];
    year.len() == 4 && rest.starts_with('-') && layouts.iter().any(|layout| is_written_as(layout, text))
}

/// A number such as `1:30:05.5`.
fn is_base_60(text: &str) -> bool {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
    let unsigned = split_sign(text).1;
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    whole.split_once(':').is_some_and(|(first, others)| {
        first.starts_with(|digit: char| digit.is_ascii_digit())
            && is_digits(first)
            && is_digits(fraction)
            && others.split(':').all(|part| matches!(part.as_bytes(), [b'0'..=b'9'] | [b'0'..=b'5', b'0'..=b'9']))
    })
}
