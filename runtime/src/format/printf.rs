//! Reads a format and pairs its directives with the arguments. A mistake in a format is not an error: as in Go, it is
//! marked in the output.

use std::fmt::Write;

use precast_common::printf::{LARGEST_NUMBER, Spec, take_number};

use super::stray_bytes::{push_bytes, split_off_text};
use super::value::Formatter;
use crate::data::any::describe;
use crate::data::value::non_utf8_bytes;
use crate::data::{View, type_name};
use crate::{Any, Data, Error, Result, budget};

/// Reading a format up to this long is not charged to the budget.
const SHORT_FORMAT: usize = 64;
/// The work of reading one byte of a format.
const FORMAT_WORK: usize = 16;

/// Go's `fmt.Sprintf`. The first argument is the format.
pub fn printf(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    let (format, all) = arguments.split_first().unwrap_or((&Any::MISSING, &[]));
    let View::Str(text) = format.view().followed() else {
        return Err(Error::new(format!("the format must be a string, not {}", describe(format))));
    };
    write_format(out, text, non_utf8_bytes(format), all)
}

/// [`printf`] with the format as a separate parameter.
#[inline]
pub(crate) fn write_printf(out: &mut String, format: &str, arguments: &[Any<'_>]) -> Result<()> {
    write_format(out, format, None, arguments)
}

/// Appends `data` as one directive of a `printf` prints it.
#[inline]
pub(crate) fn directive(out: &mut String, data: &dyn Data, spec: &Spec) -> Result<()> {
    Formatter::new(out).argument(data, spec)
}

/// Prints the format `rest`. If the format is not UTF-8, `bytes` holds its real bytes, which are read in step with
/// `rest`.
fn write_format(out: &mut String, mut rest: &str, mut bytes: Option<&[u8]>, all: &[Any<'_>]) -> Result<()> {
    // A long format may write nothing at all, so charge for reading it and not only for its output.
    if rest.len() > SHORT_FORMAT {
        budget::spend_work(rest.len().saturating_mul(FORMAT_WORK))?;
    }
    let mut formatter = Formatter::new(out);
    let mut arguments = Arguments { all, next: 0, indexed: false, bad_index: false, closable: true };
    while let Some(percent) = rest.bytes().position(|byte| byte == b'%') {
        literal(formatter.out, &rest[..percent], &mut bytes);
        rest = &rest[percent + 1..];
        let length = if let Some((spec, length)) = Spec::read_plain(rest)
            && let Some(argument) = arguments.take()
        {
            formatter.argument(argument, &spec)?;
            length
        } else {
            arguments.directive(&mut formatter, rest)?
        };
        if let Some(bytes) = &mut bytes {
            split_off_text(bytes, "%");
            split_off_text(bytes, &rest[..length]);
        }
        rest = &rest[length..];
    }
    literal(formatter.out, rest, &mut bytes);
    if arguments.indexed || arguments.next == all.len() {
        return Ok(());
    }
    extra(&mut formatter, &all[arguments.next..])
}

#[inline]
fn literal(out: &mut String, text: &str, bytes: &mut Option<&[u8]>) {
    match bytes {
        Some(bytes) => push_bytes(out, split_off_text(bytes, text)),
        None => out.push_str(text),
    }
}

#[cold]
fn extra(formatter: &mut Formatter<'_>, unused: &[Any<'_>]) -> Result<()> {
    formatter.out.push_str("%!(EXTRA ");
    formatter.separated(unused, ", ", |formatter, argument| {
        if !matches!(argument.view(), View::Missing | View::Nil) {
            _ = write!(formatter.out, "{}=", type_name(argument));
        }
        formatter.argument(argument, &Spec::DEFAULT)
    })?;
    formatter.out.push(')');
    Ok(())
}

struct Arguments<'l, 'a> {
    all: &'l [Any<'a>],
    next: usize,
    /// Whether the format has had an `[n]`, after which unused arguments are no mistake.
    indexed: bool,
    /// Whether the current directive has an `[n]` that is malformed, misplaced or out of range.
    bad_index: bool,
    /// False once a search for `]` has failed. Searching again at each `[` would take quadratic time.
    closable: bool,
}

impl<'l, 'a> Arguments<'l, 'a> {
    #[inline]
    fn take(&mut self) -> Option<&'l Any<'a>> {
        self.all.get(self.next).inspect(|_| self.next += 1)
    }

    /// Prints any directive, given what follows its `%`, and returns its length.
    fn directive(&mut self, formatter: &mut Formatter<'_>, directive: &str) -> Result<usize> {
        let mut rest = directive.as_bytes();
        let spec = self.modifiers(formatter.out, &mut rest);
        let verb_at = directive.len() - rest.len();
        let Some(verb) = directive[verb_at..].chars().next() else {
            formatter.out.push_str("%!(NOVERB)");
            return Ok(verb_at);
        };
        if verb == '%' {
            formatter.out.push('%');
        } else if self.bad_index {
            _ = write!(formatter.out, "%!{verb}(BADINDEX)");
        } else if let Some(argument) = self.take() {
            formatter.argument(argument, &spec.with_verb(verb))?;
        } else {
            _ = write!(formatter.out, "%!{verb}(MISSING)");
        }
        Ok(verb_at + verb.len_utf8())
    }

    /// Takes all that comes before a verb.
    fn modifiers(&mut self, out: &mut String, rest: &mut &[u8]) -> Spec {
        self.bad_index = false;
        let mut spec = Spec::take_flags(rest);
        // An index belongs to the `*` or verb right after it.
        let mut open_index = self.index(rest);
        if eat(rest, b'*') {
            open_index = false;
            match self.number() {
                Some(width) => (spec.width, spec.left) = (width.unsigned_abs(), spec.left || width < 0),
                None => out.push_str("%!(BADWIDTH)"),
            }
        } else if let Some(width) = take_number(rest) {
            spec.width = width;
            self.bad_index |= open_index;
        }
        // A `.` that ends the format counts as a verb.
        if rest.len() > 1 && eat(rest, b'.') {
            self.bad_index |= open_index;
            open_index = self.index(rest);
            if eat(rest, b'*') {
                open_index = false;
                spec.precision = self.number().and_then(|precision| precision.try_into().ok());
                if spec.precision.is_none() {
                    out.push_str("%!(BADPREC)");
                }
            } else {
                spec.precision = take_number(rest).or(Some(0));
            }
        }
        if !open_index {
            self.index(rest);
        }
        spec
    }

    /// Takes an `[n]` and moves to that argument. Returns whether there was a well-formed one.
    fn index(&mut self, rest: &mut &[u8]) -> bool {
        if !eat(rest, b'[') {
            return false;
        }
        self.indexed = true;
        let number = self.bracketed(rest).and_then(|mut digits| take_number(&mut digits).filter(|_| digits.is_empty()));
        match number.map(|number| number as usize) {
            Some(number) if (1..=self.all.len()).contains(&number) => self.next = number - 1,
            _ => self.bad_index = true,
        }
        number.is_some()
    }

    /// Takes the text up to and including the next `]`, and returns it without the `]`.
    fn bracketed<'f>(&mut self, rest: &mut &'f [u8]) -> Option<&'f [u8]> {
        let end = if self.closable && rest.len() > 1 { rest.iter().position(|&byte| byte == b']') } else { None };
        self.closable = end.is_some();
        let (inside, after) = rest.split_at(end?);
        *rest = &after[1..];
        Some(inside)
    }

    /// Takes the argument of a `*`.
    fn number(&mut self) -> Option<i32> {
        let number = i32::try_from(self.take()?.as_integer()?).ok()?;
        (number.unsigned_abs() <= LARGEST_NUMBER).then_some(number)
    }
}

fn eat(rest: &mut &[u8], byte: u8) -> bool {
    rest.strip_prefix(&[byte]).map(|after| *rest = after).is_some()
}
