//! Characters as Go sees them: classed by general category, and changing case one for one.

use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

pub fn is_letter(character: char) -> bool {
    character.is_ascii_alphabetic()
        || (!character.is_ascii() && character.general_category_group() == GeneralCategoryGroup::Letter)
}

pub fn is_digit(character: char) -> bool {
    character.is_numeric() && character.general_category() == GeneralCategory::DecimalNumber
}

pub fn is_punctuation(character: char) -> bool {
    character.general_category_group() == GeneralCategoryGroup::Punctuation
}

/// Go's `unicode.IsPrint`, whose only white space is the space.
pub fn is_printable(character: char) -> bool {
    let group = character.general_category_group();
    character == ' ' || !matches!(group, GeneralCategoryGroup::Separator | GeneralCategoryGroup::Other)
}

pub fn is_upper(character: char) -> bool {
    character.general_category() == GeneralCategory::UppercaseLetter
}

pub fn is_lower(character: char) -> bool {
    character.general_category() == GeneralCategory::LowercaseLetter
}

pub fn is_title(character: char) -> bool {
    character.general_category() == GeneralCategory::TitlecaseLetter
}

pub fn to_lower(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}

pub fn to_upper(character: char) -> char {
    let shifted = |by: u32| char::from_u32(u32::from(character) + by).unwrap_or(character);
    match character {
        // Of the letters that Rust expands to several, only these Greek ones also have a single capital.
        '\u{1f80}'..='\u{1f87}' | '\u{1f90}'..='\u{1f97}' | '\u{1fa0}'..='\u{1fa7}' => shifted(8),
        '\u{1fb3}' | '\u{1fc3}' | '\u{1ff3}' => shifted(9),
        _ => {
            let mut capitals = character.to_uppercase();
            if capitals.len() == 1 { capitals.next().unwrap_or(character) } else { character }
        }
    }
}

pub fn to_title(character: char) -> char {
    match character {
        'Ǆ'..='ǆ' => 'ǅ',
        'Ǉ'..='ǉ' => 'ǈ',
        'Ǌ'..='ǌ' => 'ǋ',
        'Ǳ'..='ǳ' => 'ǲ',
        // Georgian has capitals, but starts no word with one.
        '\u{10d0}'..='\u{10ff}' => character,
        _ => to_upper(character),
    }
}
