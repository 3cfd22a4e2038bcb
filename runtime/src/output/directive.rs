//! Writes one directive of a `printf` whose format has been read in advance.

use precast_common::Escaper;
use precast_common::printf::{Spec, is_inert_markup};

use super::{Cursor, Sink};
use crate::data::View;
use crate::error::Site;
use crate::escape::FastPath;
use crate::format::copy::copy;
use crate::format::number::in_place::{self, MOST_PLACES, ROOM, WIDEST};
use crate::{Data, Result, format};

impl Cursor<'_, '_> {
    /// Writes one of the commonest directives with one check for room. For any other it writes nothing and returns
    /// false.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_directive(
        &mut self,
        before: &str,
        value: &View<'_>,
        spec: &Spec,
        fast_path: FastPath,
        after: &str,
    ) -> bool {
        if spec.plus || spec.space || spec.alternate || spec.go_syntax || spec.width as usize > WIDEST {
            return false;
        }
        let around = [before, after];
        // SAFETY: the width and the places are checked, and each writer stays within `ROOM` and
        // returns the end of whole UTF-8.
        unsafe {
            let (negative, magnitude) = match (*value, spec.verb, spec.precision) {
                (View::Str(_), 's' | 'v', None) | (View::Int(..) | View::Uint(..), 'd' | 'v', None)
                    if spec.width == 0 =>
                {
                    return self.try_print(before, value, fast_path, after);
                }
                (View::Str(text), 's' | 'v', None) if fast_path == FastPath::VERBATIM || is_inert_markup(text) => {
                    return self.between(around, ROOM, text, |at, _| Some(in_place::padded(at, text, spec)));
                }
                (View::Str(text), 'q', None)
                    if fast_path == FastPath::VERBATIM && spec.width == 0 && is_plain(text) =>
                {
                    return self.between(around, 2, text, |at, _| Some(copy(copy(copy(at, "\""), text), "\"")));
                }
                (View::Float(value, _), 'f', None | Some(..=MOST_PLACES)) => {
                    let places = spec.precision.unwrap_or(6);
                    return self.between(around, ROOM, "", |at, _| in_place::fixed(at, value, places, spec));
                }
                (View::Int(value, _), 'd' | 'v' | 'x', None) => (value < 0, value.unsigned_abs()),
                (View::Uint(value, _), 'd' | 'v' | 'x', None) => (false, value),
                _ => return false,
            };
            self.between(around, ROOM, "", |at, _| Some(in_place::whole(at, negative, magnitude, spec)))
        }
    }
}

/// Whether `%q` only has to put quotes around `text`.
#[inline]
fn is_plain(text: &str) -> bool {
    text.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~') & !matches!(byte, b'"' | b'\\'))
}

impl Sink<'_> {
    #[inline(never)]
    pub(crate) fn directive(
        &mut self,
        [before, after]: [&str; 2],
        value: &dyn Data,
        spec: &Spec,
        chain: &[Escaper],
        site: Site,
    ) -> Result<()> {
        self.write(|out| {
            if out.try_directive(before, &value.printed(), spec, FastPath::of(chain), after) {
                return Ok(());
            }
            out.short_text(before)?;
            out.with_sink(|sink| sink.formatted(|text| format::directive(text, value, spec), chain, site))?;
            out.short_text(after)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What `write` produces on the fast path. The buffer is kept small, so that valgrind sees any store beyond it.
    fn quick(write: impl Fn(&mut Cursor<'_, '_>) -> bool) -> Option<String> {
        [128, 160, 200].into_iter().find_map(|capacity| {
            let (mut text, mut written) = (String::with_capacity(capacity), false);
            Sink::new(&mut text)
                .write(|out| {
                    written = write(out);
                    Ok(())
                })
                .unwrap();
            written.then_some(text)
        })
    }

    fn values() -> Vec<Box<dyn Data>> {
        let mut values: Vec<Box<dyn Data>> = vec![Box::new(u64::MAX), Box::new(i64::MIN), Box::new(0.1_f32)];
        let floats = [0.0, 0.5, 1.5, 0.005, 0.0001, 0.00009, 19.99, 100.0, 999_999.999_999, 1e6, 1e15, 1.0 / 3.0];
        for sign in [1, -1] {
            values.extend([0, 7, 255, 1000, 123_456_789_012_i64].map(|number| Box::new(sign * number) as _));
            let floats = floats.into_iter().chain([f64::NAN, f64::INFINITY, 1e300, 5e-324, 4e15 + 0.5]);
            values.extend(floats.map(|number| Box::new(sign as f64 * number) as _));
        }
        values.extend(
            ["", "abc", "a\"\n", "größe", "a text that is longer than any field here"].map(|text| Box::new(text) as _),
        );
        values
    }

    #[test]
    fn directives_agree_with_the_general_formatter() {
        let (values, mut taken) = (values(), 0);
        for flags in ["", "-", "0", "-0", "+", " ", "#"] {
            for size in ["", "1", "8", "32", "33", ".0", ".2", ".9", ".10", "9.3", "32.9"] {
                for verb in ["d", "v", "x", "s", "q", "f"] {
                    let spec = Spec::plain(&[flags, size, verb].concat());
                    for value in &values {
                        let found = quick(|out| out.try_directive("", &value.printed(), &spec, FastPath::VERBATIM, ""));
                        let mut wanted = String::new();
                        format::directive(&mut wanted, value, &spec).unwrap();
                        assert_eq!(found.as_ref().unwrap_or(&wanted), &wanted, "%{flags}{size}{verb}");
                        taken += usize::from(found.is_some());
                    }
                }
            }
        }
        assert!(taken > 1000);
    }

    #[test]
    fn actions_agree_with_the_general_formatter() {
        let prices = (0..3000).map(|step| Box::new(f64::from(step * step * 37) / 1000.0) as _);
        for value in values().into_iter().chain(prices) {
            let mut wanted = String::new();
            format::action(&mut wanted, &value).unwrap();
            let found = quick(|out| out.try_print("", &value.printed(), FastPath::VERBATIM, ""));
            assert_eq!(found.as_ref().unwrap_or(&wanted), &wanted);
        }
        assert_eq!(
            quick(|out| out.try_print("", &19.9.printed(), FastPath::of(&[Escaper::Html]), "")).unwrap(),
            "19.9"
        );
    }
}
