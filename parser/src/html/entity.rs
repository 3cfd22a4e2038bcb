//! Reads character references, as a browser does before an attribute reaches JavaScript or CSS.

use std::borrow::Cow;

/// The names of ASCII characters and of spaces. No other character can change a context.
const NAMED: [(&str, &str); 33] = [
    ("\t", "Tab"),
    ("\n", "NewLine"),
    ("!", "excl"),
    ("\"", "quot QUOT"),
    ("#", "num"),
    ("$", "dollar"),
    ("%", "percnt"),
    ("&", "amp AMP"),
    ("'", "apos"),
    ("(", "lpar"),
    (")", "rpar"),
    ("*", "ast midast"),
    ("+", "plus"),
    (",", "comma"),
    (".", "period"),
    ("/", "sol"),
    (":", "colon"),
    (";", "semi"),
    ("<", "lt LT"),
    ("=", "equals"),
    (">", "gt GT"),
    ("?", "quest"),
    ("@", "commat"),
    ("[", "lsqb lbrack"),
    ("\\", "bsol"),
    ("]", "rsqb rbrack"),
    ("^", "Hat"),
    ("_", "lowbar UnderBar"),
    ("`", "grave DiacriticalGrave"),
    ("{", "lcub lbrace"),
    ("|", "verbar vert VerticalLine"),
    ("}", "rcub rbrace"),
    // These differ only in width.
    ("\u{a0}", "nbsp NonBreakingSpace ensp emsp emsp13 emsp14 numsp puncsp thinsp ThinSpace hairsp VeryThinSpace"),
];

/// The names that work without their semicolon.
const UNTERMINATED: [&str; 9] = ["amp", "AMP", "gt", "GT", "lt", "LT", "nbsp", "quot", "QUOT"];

pub(super) fn decode(mut text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    while let Some((before, reference)) = text.split_once('&') {
        plain.push_str(before);
        text = if let Some((character, rest)) = numbered(reference) {
            plain.push(character);
            rest
        } else {
            let (meaning, rest) = named(reference).unwrap_or(("&", reference));
            plain.push_str(meaning);
            rest
        };
    }
    Cow::Owned(plain + text)
}

fn numbered(reference: &str) -> Option<(char, &str)> {
    let number = reference.strip_prefix('#')?;
    let (radix, number) = number.strip_prefix(['x', 'X']).map_or((10, number), |digits| (16, digits));
    let rest = number.trim_start_matches(|character: char| character.is_digit(radix));
    let digits = number.strip_suffix(rest).filter(|digits| !digits.is_empty())?;
    let character = u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
    Some((character.unwrap_or(char::REPLACEMENT_CHARACTER), rest.strip_prefix(';').unwrap_or(rest)))
}

fn named(reference: &str) -> Option<(&'static str, &str)> {
    let meaning = |name| NAMED.iter().find(|entry| entry.1.split(' ').any(|known| known == name)).map(|entry| entry.0);
    let (name, rest) = reference.split_at(reference.bytes().take_while(u8::is_ascii_alphanumeric).count());
    rest.strip_prefix(';').and_then(|rest| Some((meaning(name)?, rest))).or_else(|| {
        let name = UNTERMINATED.into_iter().find(|name| reference.starts_with(name))?;
        Some((meaning(name)?, &reference[name.len()..]))
    })
}
