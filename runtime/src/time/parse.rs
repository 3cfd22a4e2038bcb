//! Reads a time in a layout.

use super::calendar::{Clock, midnight};
use super::layout::{MONTHS, Padding, Piece, Unit, WEEKDAYS, pieces};
use super::{Location, Time, split_digits, split_while};

impl Time {
    /// Reads `text` in one of Go's layouts, as Go's `ParseInLocation` does. A time that names no zone is in `home`.
    pub fn parse(layout: &str, text: &str, home: &Location) -> Option<Self> {
        read(layout, text)?.time(home.clone())
    }
}

fn read<'t>(layout: &str, text: &'t str) -> Option<Found<'t>> {
    let mut reader = Reader { rest: text, found: Found::default() };
    let mut pieces = pieces(layout).peekable();
    while let Some(piece) = pieces.next() {
        reader.piece(piece)?;
        match piece {
            Piece::Literal(' ') => while pieces.next_if(|next| matches!(next, Piece::Literal(' '))).is_some() {},
            // Seconds may have a fraction that the layout does not show.
            Piece::Number(Unit::Second, _) => {
                let next = pieces.clone().find(|next| !matches!(next, Piece::Literal(_)));
                if !matches!(next, Some(Piece::Fraction { .. })) {
                    reader.optional_fraction();
                }
            }
            _ => {}
        }
    }
    reader.rest.is_empty().then_some(reader.found)
}

#[derive(Default)]
struct Found<'t> {
    year: i32,
    month: Option<i32>,
    day: Option<i32>,
    year_day: Option<i32>,
    hour: i32,
    minute: i32,
    second: i32,
    nanosecond: u32,
    is_afternoon: Option<bool>,
    is_utc: bool,
    offset: Option<i32>,
    abbreviation: &'t str,
}

struct Reader<'t> {
    rest: &'t str,
    found: Found<'t>,
}

impl<'t> Reader<'t> {
    fn take(&mut self, length: usize) -> Option<&'t str> {
        let taken;
        (taken, self.rest) = self.rest.split_at_checked(length)?;
        Some(taken)
    }

    fn eat(&mut self, expected: char) -> Option<()> {
        self.rest.strip_prefix(expected).map(|rest| self.rest = rest)
    }

    fn digits(&mut self, least: usize, most: usize) -> Option<i32> {
        let length = self.rest.bytes().take(most).take_while(u8::is_ascii_digit).count();
        self.take(length).filter(|_| length >= least)?.parse().ok()
    }

    fn piece(&mut self, piece: Piece<'_>) -> Option<()> {
        match piece {
            Piece::Literal(' ') if self.rest.is_empty() || self.rest.starts_with(' ') => {
                self.rest = self.rest.trim_start_matches(' ');
            }
            Piece::Literal(character) => self.eat(character)?,
            Piece::Number(unit, padding) => self.number(unit, padding)?,
            Piece::Year => self.found.year = self.digits(4, 4)?,
            Piece::ShortYear => {
                let year: i32 = self.take(2)?.parse().ok()?;
                self.found.year = year + if year >= 69 { 1900 } else { 2000 };
            }
            Piece::MonthName { short } => self.found.month = Some(self.name(&MONTHS, short)? + 1),
            Piece::WeekdayName { short } => _ = self.name(&WEEKDAYS, short)?,
            Piece::Meridiem(words) => {
                let word = self.take(2).filter(|word| words.contains(word))?;
                self.found.is_afternoon = Some(word == words[1]);
            }
            Piece::ZoneName if self.rest.starts_with("UTC") => self.found.is_utc = self.take(3).is_some(),
            Piece::ZoneName => self.found.abbreviation = self.take(abbreviation_length(self.rest)?)?,
            Piece::Offset(layout) if layout.starts_with('Z') && self.eat('Z').is_some() => self.found.is_utc = true,
            Piece::Offset(layout) => self.found.offset = Some(self.offset(layout)?),
            Piece::Fraction { trimmed: true, .. } => self.optional_fraction(),
            Piece::Fraction { digits, .. } => {
                let fraction = self.take(1 + digits)?.strip_prefix(['.', ','])?;
                self.found.nanosecond = nanoseconds(fraction)?;
            }
        }
        Some(())
    }

    fn number(&mut self, unit: Unit, padding: Padding) -> Option<()> {
        if padding == Padding::Spaces {
            (1..unit.width()).for_each(|_| _ = self.eat(' '));
        }
        let least = if padding == Padding::Zeros && unit != Unit::Hour { unit.width() } else { 1 };
        let number = self.digits(least, unit.width())?;
        let within = |low, high| (low..=high).contains(&number).then_some(number);
        match unit {
            Unit::Month => self.found.month = Some(within(1, 12)?),
            Unit::Day => self.found.day = Some(number),
            Unit::YearDay => self.found.year_day = Some(number),
            Unit::Hour => self.found.hour = within(0, 23)?,
            Unit::Hour12 => self.found.hour = within(0, 12)?,
            Unit::Minute => self.found.minute = within(0, 59)?,
            Unit::Second => self.found.second = within(0, 59)?,
        }
        Some(())
    }

    /// The index of the one of `names` that comes next, in any case.
    fn name(&mut self, names: &[&str], short: bool) -> Option<i32> {
        let names = names.iter().map(|name| if short { &name[..3] } else { name });
        let comes_next = |name: &str| self.rest.get(..name.len()).is_some_and(|next| next.eq_ignore_ascii_case(name));
        let (index, name) = (0..).zip(names).find(|(_, name)| comes_next(name))?;
        self.take(name.len()).map(|_| index)
    }

    fn offset(&mut self, layout: &str) -> Option<i32> {
        let sign = self.eat('+').map(|()| 1).or_else(|| self.eat('-').map(|()| -1))?;
        let mut seconds = self.digits(2, 2).filter(|&hours| hours <= 24)? * 3600;
        for scale in [60, 1].into_iter().take(layout.matches("00").count()) {
            if layout.contains(':') {
                self.eat(':')?;
            }
            seconds += self.digits(2, 2).filter(|&part| part <= 60)? * scale;
        }
        Some(sign * seconds)
    }

    fn optional_fraction(&mut self) {
        if let Some((digits, rest)) = self.rest.strip_prefix(['.', ',']).map(split_digits)
            && let Some(nanosecond) = nanoseconds(digits)
        {
            (self.found.nanosecond, self.rest) = (nanosecond, rest);
        }
    }
}

/// The digits after a decimal point. Those past the ninth are dropped.
fn nanoseconds(digits: &str) -> Option<u32> {
    let digits = digits.get(..digits.len().min(9))?;
    Some(digits.parse::<u32>().ok()? * 10_u32.pow(9 - digits.len() as u32))
}

/// The length of the zone abbreviation at the start of `text`. As in Go, it is judged by its form and not against a
/// list.
fn abbreviation_length(text: &str) -> Option<usize> {
    let signed_hours = |text: &str| {
        let digits = split_digits(text.strip_prefix(['+', '-'])?).0;
        (digits.parse::<u8>().ok()? <= 23).then_some(1 + digits.len())
    };
    if let Some(rest) = text.strip_prefix("GMT") {
        return Some(3 + signed_hours(rest).unwrap_or(0));
    }
    let capitals = split_while(text, |letter| letter.is_ascii_uppercase()).0;
    match capitals.len() {
        _ if text.starts_with("ChST") || text.starts_with("MeST") || capitals == "WITA" => Some(4),
        0 if text.len() >= 3 => signed_hours(text),
        3 => Some(3),
        4 | 5 if capitals.ends_with('T') => Some(capitals.len()),
        _ => None,
    }
}

impl Found<'_> {
    fn time(self, home: Location) -> Option<Time> {
        let hour = match self.is_afternoon {
            Some(true) if self.hour < 12 => self.hour + 12,
            Some(false) if self.hour == 12 => 0,
            _ => self.hour,
        };
        let shown = self.date()? + i128::from((hour * 60 + self.minute) * 60 + self.second);
        let in_zone = |zone| Time::on_clock(shown, self.nanosecond, zone);
        let fixed = |offset| Location::fixed(self.abbreviation, offset);
        Some(match self.offset {
            _ if self.is_utc => in_zone(Location::UTC),
            Some(offset) => {
                let time = in_zone(fixed(offset));
                let usual = home.rule(time.seconds);
                let is_home = usual.offset == offset && ["", &usual.abbreviation].contains(&self.abbreviation);
                if is_home { time.r#in(home.clone()) } else { time }
            }
            None if self.abbreviation.is_empty() => in_zone(home),
            None => match offset_named(&home, self.abbreviation, shown as i64) {
                Some(offset) => in_zone(fixed(offset)).r#in(home),
                // For an unknown abbreviation Go reads the time as UTC, even if the abbreviation is `GMT+3`.
                None => {
                    let hours = self.abbreviation.strip_prefix("GMT").and_then(|hours| hours.parse().ok());
                    in_zone(Location::UTC).r#in(fixed(hours.unwrap_or(0) * 3600))
                }
            },
        })
    }

    /// Seconds from 1970 to the date, if there is such a date.
    fn date(&self) -> Option<i128> {
        let (month, day) = match self.year_day {
            Some(year_day) => (1, year_day),
            None => (self.month.unwrap_or(1), self.day.unwrap_or(1)),
        };
        let seconds = midnight(self.year.into(), month.into(), day.into());
        // A day out of range has carried over, and so reads back as another.
        let clock = Clock::new(seconds as i64, 0);
        let agrees = |given: Option<i32>, actual: i32| given.is_none_or(|given| given == actual);
        let month = self.month.or(self.year_day.is_none().then_some(1));
        let exists = agrees(month, clock.month.0.into()) && agrees(self.day, clock.day);
        (exists && clock.year == i64::from(self.year)).then_some(seconds)
    }
}

/// The offset that `zone` calls `abbreviation`, at `seconds` or in one of the three seasons after it.
fn offset_named(zone: &Location, abbreviation: &str, seconds: i64) -> Option<i32> {
    const SEASON: i64 = 91 * 24 * 60 * 60;
    let mut rules = (0..4).map(|seasons| zone.rule(seconds + seasons * SEASON));
    rules.find(|rule| rule.abbreviation == abbreviation).map(|rule| rule.offset)
}
