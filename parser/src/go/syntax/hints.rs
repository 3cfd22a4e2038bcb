//! Advice on the mistakes of people who know other template languages.

use super::lexer::Lexer;
use super::scan::is_name_character;

/// Operators that Go lacks, each with the function that stands for it. Those that start another come after it.
const OPERATORS: [(&str, &str); 8] =
    [("==", "eq"), ("!=", "ne"), ("<=", "le"), (">=", "ge"), ("<", "lt"), (">", "gt"), ("&&", "and"), ("||", "or")];
const ARITHMETIC: [(&str, &str); 5] = [("+", "add"), ("-", "sub"), ("*", "mul"), ("/", "div"), ("%", "mod")];

/// What to write instead, for a mistake at `offset` of `text`, in the action that `lexer` is in.
pub(super) fn hint(text: &str, offset: usize, lexer: &Lexer<'_>) -> Option<String> {
    let (left, right) = (lexer.left, lexer.right);
    let (before, rest) = (text.get(lexer.open.end as usize..offset)?, &text[offset..]);
    if rest.starts_with("/*") || rest.starts_with("*/") {
        return Some(format!(
            "a comment is an action of its own, and touches its delimiters: `{left}/* ... */{right}`"
        ));
    }
    if before.is_empty() && rest.starts_with('{') && left.ends_with('{') {
        return Some(format!(
            "to write a `{{` before an action, write `{left}\"{{\"{right}{left} ... {right}`; \
             to write `{left}` itself, `{left}\"{left}\"{right}`"
        ));
    }
    if rest.starts_with(left) && !rest.starts_with(right) {
        return Some(format!("close this action with `{right}` first; a value inside an action needs no delimiters"));
    }
    // The lexer has taken the first half of `$a == 1` as an assignment, and that of `a || b` as a pipe.
    let split = ["=", "|"].iter().any(|half| before.ends_with(half) && rest.starts_with(half));
    operator_hint(before, &text[offset - usize::from(split)..]).or_else(|| member_hint(before, rest))
}

/// Advice on the operator at the start of `rest`, if one is there.
pub(crate) fn operator_hint(before: &str, rest: &str) -> Option<String> {
    if let Some((operator, function)) = OPERATORS.iter().find(|entry| rest.starts_with(entry.0)) {
        // After a value, `<b>` is more likely the text behind an action that is not closed.
        let is_tag = *operator == "<" && rest[1..].starts_with(|next: char| next.is_alphabetic() || next == '/');
        return (!is_tag).then(|| format!("there are no operators: for `a {operator} b`, write `{function} a b`"));
    }
    if rest.starts_with('!') {
        return Some("there are no operators: for `!x`, write `not x`".to_owned());
    }
    let (operator, function) = ARITHMETIC.iter().find(|entry| rest.starts_with(entry.0))?;
    (!before.trim().is_empty() && rest[1..].starts_with(' ') && before.ends_with(' ')).then(|| {
        format!("there are no operators: for `a {operator} b`, write `{function} a b`, with a library that has it")
    })
}

/// Advice on what only `index` can reach: `.List.0`, `.List[0]` and `.Labels.app-name`.
fn member_hint(before: &str, rest: &str) -> Option<String> {
    let in_path = |character: char| is_name_character(character) || ".$".contains(character);
    let path = &before[before.trim_end_matches(in_path).len()..];
    let index =
        |receiver: &str, key: &str| format!("`index {} {key}`", if receiver.is_empty() { "." } else { receiver });
    if rest.starts_with('-') {
        let (receiver, start) = path.rsplit_once('.')?;
        let end = rest.split(|character| !is_name_character(character) && character != '-').next()?;
        return Some(format!("for a key with a hyphen, write {}", index(receiver, &format!("\"{start}{end}\""))));
    }
    let key = match rest.strip_prefix('[') {
        Some(inside) => inside.lines().next()?.split_once(']')?.0,
        None => rest.strip_prefix('.')?.split(|character: char| !character.is_ascii_digit()).next()?,
    };
    let receiver = if before.ends_with(')') { "(...)" } else { path };
    (!key.is_empty() && !receiver.is_empty()).then(|| format!("for an item, write {}", index(receiver, key)))
}
