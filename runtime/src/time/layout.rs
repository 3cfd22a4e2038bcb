//! Go's layouts, which show how the time `Mon Jan 2 15:04:05 MST 2006` would be written.

use super::split_digits;

pub const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

pub const WEEKDAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

#[derive(Clone, Copy)]
pub enum Piece<'l> {
    Literal(char),
    Number(Unit, Padding),
    Year,
    ShortYear,
    MonthName {
        short: bool,
    },
    WeekdayName {
        short: bool,
    },
    /// The words for morning and afternoon.
    Meridiem([&'static str; 2]),
    ZoneName,
    /// A zone's offset, with its layout such as `-07:00`. A layout that starts with `Z` writes just `Z` for UTC.
    Offset(&'l str),
    /// `.000` keeps its trailing zeros, and `.999` is `trimmed` of them.
    Fraction {
        separator: char,
        digits: usize,
        trimmed: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Month,
    Day,
    YearDay,
    Hour,
    Hour12,
    Minute,
    Second,
}

impl Unit {
    pub fn width(self) -> usize {
        if self == Self::YearDay { 3 } else { 2 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Padding {
    None,
    Zeros,
    Spaces,
}

/// The fixed spellings in a layout. The first match is taken, so each comes before any that is its prefix.
const SPELLINGS: [(&str, Piece<'static>); 23] = [
    ("January", Piece::MonthName { short: false }),
    ("Jan", Piece::MonthName { short: true }),
    ("Monday", Piece::WeekdayName { short: false }),
    ("Mon", Piece::WeekdayName { short: true }),
    ("MST", Piece::ZoneName),
    ("PM", Piece::Meridiem(["AM", "PM"])),
    ("pm", Piece::Meridiem(["am", "pm"])),
    ("2006", Piece::Year),
    ("06", Piece::ShortYear),
    ("002", Piece::Number(Unit::YearDay, Padding::Zeros)),
    ("__2", Piece::Number(Unit::YearDay, Padding::Spaces)),
    ("_2", Piece::Number(Unit::Day, Padding::Spaces)),
    ("15", Piece::Number(Unit::Hour, Padding::Zeros)),
    ("01", Piece::Number(Unit::Month, Padding::Zeros)),
    ("02", Piece::Number(Unit::Day, Padding::Zeros)),
    ("03", Piece::Number(Unit::Hour12, Padding::Zeros)),
    ("04", Piece::Number(Unit::Minute, Padding::Zeros)),
    ("05", Piece::Number(Unit::Second, Padding::Zeros)),
    ("1", Piece::Number(Unit::Month, Padding::None)),
    ("2", Piece::Number(Unit::Day, Padding::None)),
    ("3", Piece::Number(Unit::Hour12, Padding::None)),
    ("4", Piece::Number(Unit::Minute, Padding::None)),
    ("5", Piece::Number(Unit::Second, Padding::None)),
];

pub fn pieces(mut layout: &str) -> impl Iterator<Item = Piece<'_>> + Clone {
    std::iter::from_fn(move || {
        let first = layout.chars().next()?;
        let known = match first {
            'J' | 'M' | 'P' | 'p' | '_' | '0'..='5' => spelled(layout),
            _ => offset(layout).or_else(|| fraction(layout)),
        };
        let (piece, length) = known.unwrap_or((Piece::Literal(first), first.len_utf8()));
        layout = &layout[length..];
        Some(piece)
    })
}

fn spelled(layout: &str) -> Option<(Piece<'_>, usize)> {
    let &(spelling, piece) = SPELLINGS.iter().find(|(spelling, _)| layout.starts_with(spelling))?;
    let rest = &layout[spelling.len()..];
    let is_part_of_more = match spelling {
        "Jan" | "Mon" => rest.starts_with(|next: char| next.is_ascii_lowercase()),
        "_2" => rest.starts_with("006"),
        _ => false,
    };
    (!is_part_of_more).then_some((piece, spelling.len()))
}

fn offset(layout: &str) -> Option<(Piece<'_>, usize)> {
    let rest = layout.strip_prefix(['-', 'Z'])?;
    let digits = ["070000", "07:00:00", "0700", "07:00", "07"].into_iter().find(|digits| rest.starts_with(digits))?;
    Some((Piece::Offset(&layout[..=digits.len()]), 1 + digits.len()))
}

fn fraction(layout: &str) -> Option<(Piece<'_>, usize)> {
    let digits = split_digits(layout.strip_prefix(['.', ','])?).0;
    let first =
        digits.chars().next().filter(|&first| matches!(first, '0' | '9') && digits.trim_matches(first).is_empty())?;
    let piece = Piece::Fraction { separator: layout.chars().next()?, digits: digits.len(), trimmed: first == '9' };
    Some((piece, 1 + digits.len()))
}
