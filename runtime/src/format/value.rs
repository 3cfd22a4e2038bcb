//! Walks a value, and applies one directive to each scalar in it.

use std::fmt::{Display, Write};

use precast_common::printf::Spec;

use super::number::{float, integer};
use super::{pad, pointee, text, with_scratch};
use crate::data::fault::write_printed;
use crate::data::page::is_page;
use crate::data::value::non_utf8_bytes;
use crate::data::{IntType, List, Map, Struct, Type, View, resolve, type_name};
use crate::{Any, Data, Result, budget};

const NIL: &str = "<nil>";

/// Text up to this long is made without checking the budget. It is charged later, when it is written or stored.
const SHORT_TEXT: usize = 1024;

/// The work of finding the digits of a number for which [`is_extreme`] holds, however few are wanted.
const EXTREME_FLOAT_WORK: usize = 32 << 10;

/// The state of one call of `print`, `println` or `printf`.
pub(super) struct Formatter<'o> {
    pub out: &'o mut String,
    /// Where the call's text starts in `out`.
    start: usize,
    /// Whether this is inside a `%!verb(…)` mark, where Go does not call `String()`.
    reporting: bool,
}

/// Where a value stands. Nil and pointers print differently in each place.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Nesting {
    Argument,
    Nested,
}

impl<'o> Formatter<'o> {
    #[inline]
    pub fn new(out: &'o mut String) -> Self {
        Self { start: out.len(), out, reporting: false }
    }

    /// Prints one argument.
    #[inline]
    pub fn argument(&mut self, data: &dyn Data, spec: &Spec) -> Result<()> {
        match spec.verb {
            'T' | 'p' | 'w' => self.whole(data, spec),
            _ => self.value(data, spec, Nesting::Argument),
        }
    }

    /// Prints each item with `print`, and `separator` between each two.
    pub fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut print: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.out.push_str(separator);
            }
            print(self, item)?;
        }
        Ok(())
    }

    /// Checks that `more` bytes fit in the budget, so that a huge width or a value with repeated parts cannot fill the
    /// memory.
    #[inline]
    fn afford(&self, more: u32) -> Result<()> {
        let length = self.out.len() - self.start + more as usize;
        if length > SHORT_TEXT { budget::afford_bytes(length) } else { Ok(()) }
    }

    /// Prints `%T`, `%p` or `%w`, which apply to an argument as a whole and not to its parts.
    fn whole(&mut self, data: &dyn Data, spec: &Spec) -> Result<()> {
        self.afford(spec.width)?;
        match (spec.verb, data.view()) {
            ('T', View::Missing | View::Nil) => pad::text(self.out, NIL, spec),
            ('T', _) => text::plain(self.out, &type_name(data), spec),
            ('p', View::NilPointer(_)) => {
                integer::unsigned(self.out, 0, &Spec { verb: 'x', alternate: !spec.alternate, ..*spec });
            }
            ('p', View::Pointer(_) | View::List(_) | View::Map(_) | View::Stream(_) | View::Func(_)) => {
                return self.value(pointee(data), &Spec { verb: 'v', ..*spec }, Nesting::Nested);
            }
            ('w', View::List(list)) if holds_bytes(list) => return self.value(data, spec, Nesting::Argument),
            _ => return self.bad_verb(data, spec),
        }
        Ok(())
    }

    #[inline]
    fn value(&mut self, data: &dyn Data, spec: &Spec, place: Nesting) -> Result<()> {
        self.afford(spec.width)?;
        let view = match data.printed() {
            View::Deferred(page) if page.is_page() && !self.shows_printed_form(data, spec) => data.view(),
            View::Deferred(_) => return self.deferred(data, spec, place),
            View::Display(_) if !self.shows_printed_form(data, spec) => data.view(),
            printed => printed,
        };
        if matches!(view, View::Int(..) | View::Uint(..) | View::Float(..) | View::Complex(..)) {
            self.afford(spec.precision.unwrap_or(0))?;
        }
        if (spec.precision.is_some() || spec.verb != 'v') && is_extreme(view) {
            budget::spend_work(EXTREME_FLOAT_WORK)?;
        }
        if scalar(self.out, view, spec) { Ok(()) } else { self.compound(data, view, spec, place) }
    }

    #[inline(never)]
    fn deferred(&mut self, data: &dyn Data, spec: &Spec, place: Nesting) -> Result<()> {
        self.value(&resolve(data)?, spec, place)
    }

    /// Whether this directive prints the `Display` of `data`. Go calls `String()` only for the verbs that suit a
    /// string.
    fn shows_printed_form(&self, data: &dyn Data, spec: &Spec) -> bool {
        let is_char = || data.declared_name().is_none() && matches!(data.view(), View::Int(..));
        match spec.verb {
            'v' if non_utf8_bytes(data).is_some() => true,
            _ if self.reporting || spec.go_syntax => false,
            'v' | 's' => true,
            'q' | 'x' | 'X' => !is_char(),
            _ => false,
        }
    }

    /// Prints a value that [`scalar`] did not: a collection, a pointer, nil, a printed form, or one with an unsuitable
    /// verb.
    fn compound(&mut self, data: &dyn Data, view: View<'_>, spec: &Spec, place: Nesting) -> Result<()> {
        let _descent = budget::descend()?;
        match view {
            View::List(list) => return self.list(data, list, spec, place),
            View::Map(map) => return self.map(data, map, spec),
            View::Struct(fields) => return self.structure(data, fields, spec),
            View::Pointer(target) => return self.pointer(data, target, spec, place),
            View::Display(form) => return self.printed_form(data, form, spec),
            View::Time(time) if spec.go_syntax => pad::text(self.out, &time.to_time().go_string(), spec),
            View::Time(time) => return self.printed_form(data, &time.to_time(), spec),
            View::Deferred(_) => return self.deferred(data, spec, place),
            View::Missing | View::Nil if place == Nesting::Nested => {
                self.out.push_str(if spec.go_syntax { "interface {}(nil)" } else { NIL });
            }
            View::NilPointer(_) if spec.go_syntax && spec.verb == 'v' => {
                self.out.extend(["(", &type_name(data), ")(nil)"]);
            }
            View::NilPointer(_) if is_address_verb(spec.verb) => _ = integer::unsigned(self.out, 0, spec),
            View::Missing | View::Nil | View::NilPointer(_) if spec.verb == 'v' => pad::text(self.out, NIL, spec),
            View::Stream(_) | View::Func(_) if spec.verb == 'v' => pad::text(self.out, &type_name(data), spec),
            _ => return self.bad_verb(data, spec),
        }
        Ok(())
    }

    fn list(&mut self, data: &dyn Data, list: &dyn List, spec: &Spec, place: Nesting) -> Result<()> {
        budget::spend_steps(list.length() as u64)?;
        if matches!(spec.verb, 's' | 'q' | 'x' | 'X') && holds_bytes(list) {
            let bytes = items(list).filter_map(|item| u8::try_from(item.as_integer()?).ok());
            text::bytes(self.out, bytes, spec);
            return Ok(());
        }
        let (separator, close) = if !spec.go_syntax {
            self.open_plain("[", ']')
        } else if place == Nesting::Argument && spec.verb == 'v' && holds_bytes(list) && data.declared_name().is_none()
        {
            self.open_literal("[]byte")
        } else {
            self.open_literal(&type_name(data))
        };
        self.separated(items(list), separator, |this, item| this.value(&item, spec, Nesting::Nested))?;
        self.out.push(close);
        Ok(())
    }

    fn map(&mut self, data: &dyn Data, map: &dyn Map, spec: &Spec) -> Result<()> {
        budget::spend_steps(map.length() as u64)?;
        let (separator, close) =
            if spec.go_syntax { self.open_literal(&type_name(data)) } else { self.open_plain("map[", ']') };
        self.separated(&map.entries(), separator, |this, (key, value)| {
            this.value(key, spec, Nesting::Nested)?;
            this.out.push(':');
            this.value(value, spec, Nesting::Nested)
        })?;
        self.out.push(close);
        Ok(())
    }

    fn structure(&mut self, data: &dyn Data, fields: &dyn Struct, spec: &Spec) -> Result<()> {
        let (separator, close) =
            if spec.go_syntax { self.open_literal(&type_name(data)) } else { self.open_plain("{", '}') };
        self.separated(fields.fields(), separator, |this, (name, value)| {
            if spec.field_names {
                this.out.extend([name.exported, ":"]);
            }
            this.value(&value, spec, Nesting::Nested)
        })?;
        self.out.push(close);
        Ok(())
    }

    /// Writes a collection's opening, and returns its separator and its closing bracket.
    fn open_plain(&mut self, open: &str, close: char) -> (&'static str, char) {
        self.out.push_str(open);
        (" ", close)
    }

    /// Like [`Self::open_plain`], for the composite literal that `%#v` prints.
    fn open_literal(&mut self, type_name: &str) -> (&'static str, char) {
        self.out.extend([type_name, "{"]);
        (", ", '}')
    }

    /// Where Go would print an address, this prints the target.
    fn pointer(&mut self, data: &dyn Data, target: &dyn Data, spec: &Spec, place: Nesting) -> Result<()> {
        let has_printed_form =
            (matches!(target.printed(), View::Display(_)) || is_page(target)) && self.shows_printed_form(target, spec);
        if !has_printed_form && matches!(target.view(), View::List(_) | View::Map(_) | View::Struct(_)) {
            if place == Nesting::Argument {
                self.out.push('&');
            } else if spec.verb != 'v' && !is_address_verb(spec.verb) {
                return self.bad_verb(data, spec);
            }
        }
        self.value(target, spec, Nesting::Nested)
    }

    fn printed_form(&mut self, data: &dyn Data, form: &dyn Display, spec: &Spec) -> Result<()> {
        if let Some(bytes) = non_utf8_bytes(data).filter(|_| matches!(spec.verb, 's' | 'v' | 'q' | 'x' | 'X')) {
            budget::spend_work(bytes.len())?;
            let verb = if spec.verb == 'v' && spec.go_syntax { 'q' } else { spec.verb };
            text::bytes(self.out, bytes.iter().copied(), &Spec { verb, ..*spec });
            return Ok(());
        }
        if *spec == Spec::DEFAULT {
            return write_printed(self.out, data, form);
        }
        let suited = with_scratch(|text| {
            write_printed(text, data, form)?;
            // A precision may cut all of the text from the output, so charge for making it here.
            budget::spend_work(text.len())?;
            Ok(text::string(self.out, text, spec) || integer::from_text(self.out, text, spec))
        });
        if suited? { Ok(()) } else { self.bad_verb(data, spec) }
    }

    /// Marks a verb that does not suit its value, as in `%!d(string=x)`.
    #[cold]
    fn bad_verb(&mut self, data: &dyn Data, spec: &Spec) -> Result<()> {
        _ = write!(self.out, "%!{}(", spec.verb);
        if matches!(data.view(), View::Missing | View::Nil) {
            self.out.push_str(NIL);
        } else {
            self.out.extend([&type_name(data), "="]);
            self.reporting = true;
            self.value(data, &Spec { verb: 'v', ..*spec }, Nesting::Argument)?;
            self.reporting = false;
        }
        self.out.push(')');
        Ok(())
    }
}

/// Prints a scalar. Returns false, having printed nothing, for any other value or an unsuited verb.
#[inline]
fn scalar(out: &mut String, view: View<'_>, spec: &Spec) -> bool {
    match view {
        View::Str(value) | View::Trusted(value, _) => text::string(out, value, spec),
        View::Int(value, _) => integer::signed(out, value, spec),
        View::Uint(value, _) => integer::unsigned(out, value, spec),
        View::Float(value, size) => float::real(out, value, size, spec),
        View::Complex(real, imaginary) => float::complex(out, real, imaginary, spec),
        View::Bool(value) if matches!(spec.verb, 'v' | 't') => {
            pad::text(out, if value { "true" } else { "false" }, spec);
            true
        }
        _ => false,
    }
}

/// Whether this is a float so large or so small that finding its exact digits needs big-number arithmetic.
#[inline]
fn is_extreme(view: View<'_>) -> bool {
    let is_extreme = |number: f64| number != 0.0 && !(1e-30..1e30).contains(&number.abs());
    match view {
        View::Float(number, _) => is_extreme(number),
        View::Complex(real, imaginary) => is_extreme(real) || is_extreme(imaginary),
        _ => false,
    }
}

/// Whether Go takes a pointer as a number for this verb.
fn is_address_verb(verb: char) -> bool {
    matches!(verb, 'b' | 'o' | 'd' | 'x' | 'X')
}

fn holds_bytes(list: &dyn List) -> bool {
    matches!(list.item_type(), Type::Int(IntType::Uint8))
}

/// The items in order, collected only if the list cannot reach them by index.
fn items(list: &dyn List) -> impl Iterator<Item = Any<'_>> {
    let collected = list.collected();
    let indexes = 0..if collected.is_some() { 0 } else { list.length() };
    collected.into_iter().flatten().chain(indexes.map_while(|index| list.item(index)))
}
