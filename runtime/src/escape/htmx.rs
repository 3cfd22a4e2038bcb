//! Filters for the two attributes of htmx that are text until the text itself starts a script.

use super::REFUSED;

/// `text`, unless it could open an event's filter, or a literal that would hide the template's own brackets.
pub(super) fn trigger(text: &str) -> &str {
    if text.contains(['[', ']', '"', '\'', '`', '/', '\\']) { REFUSED } else { text }
}

/// `text`, unless it starts with `js:` or `javascript:`, or with the end of either that an earlier value has begun.
pub(super) fn message(text: &str) -> &str {
    let scheme = text.split_once(':').map(|(scheme, _)| scheme.trim_start());
    if scheme.is_some_and(|scheme| "js".ends_with(scheme) || "javascript".ends_with(scheme)) { REFUSED } else { text }
}
