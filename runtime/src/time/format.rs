//! Writes a time in a layout.

use std::convert::Infallible;
use std::fmt::{self, Write};

use super::Time;
use super::calendar::Clock;
use super::layout::{Padding, Piece, Unit, pieces};
use crate::budget;

/// The work for each byte of a layout.
const LAYOUT_WORK: usize = 16;

impl Time {
    /// The time in one of Go's layouts, which show how `Mon Jan 2 15:04:05 MST 2006` would be written.
    pub fn format(&self, layout: &str) -> String {
        let Ok(text) = self.format_checked(layout, |_| Ok::<_, Infallible>(()));
        text
    }

    /// Calls `check` with the text so far after each zone name, which is the only piece that can be of any length.
    pub(super) fn format_checked<E>(&self, layout: &str, check: impl Fn(&str) -> Result<(), E>) -> Result<String, E> {
        budget::note_work(layout.len().saturating_mul(LAYOUT_WORK));
        let (mut text, offset) = (String::with_capacity(layout.len() + 8), self.offset());
        let clock = Clock::new(self.seconds, offset);
        for piece in pieces(layout) {
            _ = self.write_piece(&mut text, piece, &clock, offset);
            if matches!(piece, Piece::ZoneName) {
                check(&text)?;
            }
        }
        Ok(text)
    }

    pub(super) fn write(&self, out: &mut impl Write, layout: &str) -> fmt::Result {
        let offset = self.offset();
        let clock = Clock::new(self.seconds, offset);
        pieces(layout).try_for_each(|piece| self.write_piece(out, piece, &clock, offset))
    }

    fn write_piece(&self, out: &mut impl Write, piece: Piece<'_>, clock: &Clock, offset: i32) -> fmt::Result {
        let name = |name: &'static str, short| if short { &name[..3] } else { name };
        match piece {
            Piece::Literal(character) => out.write_char(character),
            Piece::Number(unit, padding) => {
                let (number, width) = (number(clock, unit), unit.width());
                match padding {
                    Padding::None => write!(out, "{number}"),
                    Padding::Zeros if width == 2 => two_digits(out, number),
                    Padding::Zeros => write!(out, "{number:0width$}"),
                    Padding::Spaces => write!(out, "{number:width$}"),
                }
            }
            Piece::Year => write!(out, "{}{:04}", if clock.year < 0 { "-" } else { "" }, clock.year.abs()),
            Piece::ShortYear => two_digits(out, (clock.year.abs() % 100) as i32),
            Piece::MonthName { short } => out.write_str(name(clock.month.string(), short)),
            Piece::WeekdayName { short } => out.write_str(name(clock.weekday.string(), short)),
            Piece::Meridiem(words) => out.write_str(words[usize::from(clock.hour() >= 12)]),
            Piece::ZoneName => match &*self.location.rule(self.seconds).abbreviation {
                "" => write_offset(out, "-0700", offset),
                abbreviation => out.write_str(abbreviation),
            },
            Piece::Offset(layout) => write_offset(out, layout, offset),
            Piece::Fraction { separator, digits, trimmed } => {
                let mut width = digits.min(9);
                let mut fraction = self.nanosecond / 10_u32.pow(9 - width as u32);
                while trimmed && width > 0 && fraction.is_multiple_of(10) {
                    (fraction, width) = (fraction / 10, width - 1);
                }
                if width == 0 { Ok(()) } else { write!(out, "{separator}{fraction:0width$}") }
            }
        }
    }
}

/// Writes a number as two digits. Most of a layout is such numbers, and `write!` would take several times as long.
fn two_digits(out: &mut impl Write, number: i32) -> fmt::Result {
    [number / 10 % 10, number % 10].into_iter().try_for_each(|digit| out.write_char(char::from(b'0' + digit as u8)))
}

fn number(clock: &Clock, unit: Unit) -> i32 {
    match unit {
        Unit::Month => clock.month.0.into(),
        Unit::Day => clock.day,
        Unit::YearDay => clock.year_day,
        Unit::Hour => clock.hour(),
        Unit::Hour12 => (clock.hour() + 11) % 12 + 1,
        Unit::Minute => clock.minute(),
        Unit::Second => clock.second(),
    }
}

fn write_offset(out: &mut impl Write, layout: &str, offset: i32) -> fmt::Result {
    if offset == 0 && layout.starts_with('Z') {
        return out.write_char('Z');
    }
    let (seconds, colon) = (offset.abs(), if layout.contains(':') { ":" } else { "" });
    out.write_char(if offset <= -60 { '-' } else { '+' })?;
    two_digits(out, seconds / 3600)?;
    for part in [seconds / 60 % 60, seconds % 60].into_iter().take(layout.matches("00").count()) {
        out.write_str(colon)?;
        two_digits(out, part)?;
    }
    Ok(())
}
