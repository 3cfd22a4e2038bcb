//! Go 1.4's `and`, `or`, `html` and `js`.

use crate::data::truth;
use crate::escape::functions::with_text;
use crate::{Any, Result, budget, html_escape, js_escape};

/// The first of `operands` whose truth is `stops_at`, or else the last.
pub(super) fn deciding<'a>(operands: &[Any<'a>], stops_at: bool) -> Any<'a> {
    operands.iter().find(|operand| truth(operand) == stops_at).or(operands.last()).cloned().unwrap_or_default()
}

pub(super) fn html(values: &[Any<'_>]) -> Result<Any<'static>> {
    escape_except(values, html_escape, &[('\0', "\0")])
}

pub(super) fn js(values: &[Any<'_>]) -> Result<Any<'static>> {
    escape_except(values, js_escape, &[('<', r"\x3C"), ('>', r"\x3E"), ('&', "&"), ('=', "=")])
}

/// Escapes with `modern`, except that each character in `exceptions` becomes the text paired with it.
fn escape_except(values: &[Any<'_>], modern: fn(&str) -> String, exceptions: &[(char, &str)]) -> Result<Any<'static>> {
    let mut escaped = String::new();
    with_text(values, |text| {
        let mut done = 0;
        for (at, character) in text.char_indices() {
            if let Some((_, spelling)) = exceptions.iter().find(|exception| exception.0 == character) {
                escaped.extend([&modern(&text[done..at]), *spelling]);
                done = at + character.len_utf8();
            }
        }
        escaped.push_str(&modern(&text[done..]));
    })?;
    budget::spend_bytes(escaped.len())?;
    Ok(Any::new(escaped))
}
