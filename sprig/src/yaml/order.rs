//! The order of a mapping's keys: numbers by their value (`a2` before `a10`), and letters last.

use std::cmp::Ordering;

use super::Layout;
use crate::go::split_digits;
use crate::go::unicode::{is_digit, is_letter};

/// Sorts `entries` by their keys. Helm's comparison is not always transitive, and the standard library's sorts may
/// panic on such a comparison, so this is a plain merge sort.
pub fn sorted<T>(entries: &[(String, T)], layout: Layout) -> Vec<&(String, T)> {
    if entries.len() < 2 {
        return entries.iter().collect();
    }
    let (left, right) = entries.split_at(entries.len() / 2);
    let (mut merged, mut right) = (Vec::with_capacity(entries.len()), sorted(right, layout).into_iter().peekable());
    for entry in sorted(left, layout) {
        merged.extend(std::iter::from_fn(|| right.next_if(|other| compare(&other.0, &entry.0, layout).is_lt())));
        merged.push(entry);
    }
    merged.extend(right);
    merged
}

fn compare(left: &str, right: &str, layout: Layout) -> Ordering {
    let Some(((at, this), that)) = left.char_indices().zip(right.chars()).find(|((_, this), that)| this != that) else {
        return left.len().cmp(&right.len());
    };
    if is_letter(this) || is_letter(that) {
        // The pretty writer puts a letter first if it follows a digit.
        let letters_lead = layout == Layout::Pretty && left[..at].ends_with(is_digit);
        return (is_letter(this) != letters_lead, this).cmp(&(is_letter(that) != letters_lead, that));
    }
    // A zero is a leading one only if no other digit of the number precedes it.
    let inside_number = left[..at].trim_end_matches('0').ends_with(|digit: char| digit.is_ascii_digit());
    let start = i64::from(inside_number && (this == '0' || that == '0'));
    let number = |key: &str| {
        let digits = split_digits(&key[at..]).0;
        let value = digits.bytes().fold(start, |sum, digit| sum.wrapping_mul(10).wrapping_add((digit - b'0').into()));
        (value, digits.len())
    };
    (number(left), this).cmp(&(number(right), that))
}
