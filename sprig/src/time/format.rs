//! Writes a time in a layout.

use std::fmt::{self, Write};

use super::layout::{MONTHS, Padding, Piece, Unit, WEEKDAYS, pieces};
use super::moment::{Clock, Moment};

impl Moment {
    pub fn format(&self, layout: &str) -> String {
        let (mut text, clock) = (String::new(), self.clock());
        for piece in pieces(layout) {
            let _ = write_piece(&mut text, piece, &clock, self.nanosecond());
        }
        text
    }
}

fn write_piece(out: &mut String, piece: Piece<'_>, clock: &Clock, nanosecond: i128) -> fmt::Result {
    let Clock { year, civil, ref abbreviation, offset } = *clock;
    let name = |name: &'static str, short| if short { &name[..3] } else { name };
    match piece {
        Piece::Literal(character) => out.write_char(character),
        Piece::Number(unit, padding) => {
            let (number, width) = (number(clock, unit), unit.width());
            match padding {
                Padding::None => write!(out, "{number}"),
                Padding::Zeros => write!(out, "{number:0width$}"),
                Padding::Spaces => write!(out, "{number:width$}"),
            }
        }
        Piece::Year => write!(out, "{}{:04}", if year < 0 { "-" } else { "" }, year.abs()),
        Piece::ShortYear => write!(out, "{:02}", year.abs() % 100),
        Piece::MonthName { short } => out.write_str(name(MONTHS[civil.month() as usize - 1], short)),
        Piece::WeekdayName { short } => {
            out.write_str(name(WEEKDAYS[civil.weekday().to_sunday_zero_offset() as usize], short))
        }
        Piece::Meridiem(words) => out.write_str(words[usize::from(civil.hour() >= 12)]),
        Piece::ZoneName if abbreviation.is_empty() => write_offset(out, "-0700", offset),
        Piece::ZoneName => out.write_str(abbreviation),
        Piece::Offset(layout) => write_offset(out, layout, offset),
        Piece::Fraction { separator, digits, trimmed } => {
            let fraction = &format!("{separator}{nanosecond:09}")[..=digits.min(9)];
            out.write_str(if trimmed { fraction.trim_end_matches(['0', separator]) } else { fraction })
        }
    }
}

fn number(Clock { civil, .. }: &Clock, unit: Unit) -> i16 {
    match unit {
        Unit::Month => civil.month().into(),
        Unit::Day => civil.day().into(),
        Unit::YearDay => civil.day_of_year(),
        Unit::Hour => civil.hour().into(),
        Unit::Hour12 => ((civil.hour() + 11) % 12 + 1).into(),
        Unit::Minute => civil.minute().into(),
        Unit::Second => civil.second().into(),
    }
}

fn write_offset(out: &mut String, layout: &str, offset: i32) -> fmt::Result {
    if offset == 0 && layout.starts_with('Z') {
        return out.write_char('Z');
    }
    let (seconds, colon) = (offset.abs(), if layout.contains(':') { ":" } else { "" });
    let sign = if offset <= -60 { '-' } else { '+' };
    let whole = format!("{sign}{:02}{colon}{:02}{colon}{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    out.write_str(&whole[..layout.len()])
}
