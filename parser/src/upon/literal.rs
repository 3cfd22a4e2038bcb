//! The values of numbers and strings.

use precast_common::Span;

use super::Parsed;
use crate::Source;
use crate::tree::Constant;

/// An integer if `text` can be read as one, or else a float.
pub(super) fn number(text: &str, negative: bool) -> Option<Constant> {
    let float = || text.parse().ok().map(|value: f64| Constant::Float(if negative { -value } else { value }));
    integer(text, negative).map(Constant::Int).or_else(float)
}

fn integer(text: &str, negative: bool) -> Option<i64> {
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0b", digits)) => (2, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0x", digits)) => (16, digits),
        _ => (10, text),
    };
    let sign = if negative { -1 } else { 1 };
    digits.chars().filter(|&digit| digit != '_').try_fold(0_i64, |value, digit| {
        value.checked_mul(radix.into())?.checked_add(sign * i64::from(digit.to_digit(radix)?))
    })
}

/// The text of the string at `span`, which includes its quotes.
pub(super) fn string(source: &Source, span: Span) -> Parsed<String> {
    let inside = Span { start: span.start + 1, end: span.end - 1 };
    let mut characters = source.slice(inside).char_indices();
    let mut text = String::new();
    while let Some((offset, character)) = characters.next() {
        if character != '\\' {
            text.push(character);
            continue;
        }
        text.push(match characters.next().map_or('\\', |(_, escaped)| escaped) {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            same @ ('\\' | '"') => same,
            other => {
                let start = inside.start as usize + offset;
                let span = Span::new(start, start + 1 + other.len_utf8());
                let mut error = source.syntax_error(span, format!("`\\{other}` is not an escape"));
                error.help = Some(r#"the escapes are `\n`, `\r`, `\t`, `\\` and `\"`"#.to_owned());
                return Err(error);
            }
        });
    }
    Ok(text)
}
