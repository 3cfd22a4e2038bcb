//! Compares every fast path with the chain of escapers that it replaces.

use std::fmt::{self, Display};

use precast_common::Escaper::{self, *};

use super::{Cursor, Sink, to_fmt};
use crate::data::{Trust, View};
use crate::escape::{Chain, FastPath, HTML, Strings, apply_chain, apply_chain_to_string};
use crate::{Data, Result};

const CHAINS: [&[Escaper]; 19] = [
    &[],
    &[Html],
    &[Rcdata],
    &[Attribute],
    &[UnquotedAttribute],
    &[HtmlFunction],
    &[UrlScheme, UrlPath, Attribute],
    &[UrlScheme, UrlPath, UnquotedAttribute],
    &[UrlPath, Attribute],
    &[UrlQuery],
    &[UrlQuery, Attribute],
    &[Srcset, Attribute],
    &[JsValue],
    &[JsValue, Attribute],
    &[JsString],
    &[JsTemplate],
    &[JsRegexp],
    &[CssValue],
    &[CssValue, Attribute],
];

fn trusts() -> impl Iterator<Item = Option<Trust>> {
    [Trust::Html, Trust::HtmlAttr, Trust::Css, Trust::Js, Trust::JsStr, Trust::Url, Trust::Srcset]
        .map(Some)
        .into_iter()
        .chain([None])
}

fn texts() -> Vec<String> {
    let mixed = "/a b?c=<i>\"é\"</i>&amp;'+'\\n`${x}`%41%4\u{2028}\0";
    let short = ["", "a", "plain", "javascript:go()", "mailto:a@b", "https://example.com/a b", mixed];
    let long = [mixed.repeat(30), "a".repeat(511) + "%41", "a".repeat(600) + ":b", "é<".repeat(4000)];
    short.map(str::to_owned).into_iter().chain(long).collect()
}

fn written(capacity: usize, write: impl FnOnce(&mut Cursor<'_, '_>) -> Result<()>) -> String {
    let mut text = String::with_capacity(capacity);
    Sink::new(&mut text).write(write).unwrap();
    text
}

/// Writes its text in pieces of about this many bytes.
struct InPieces<'t>(&'t str, usize);

impl Display for InPieces<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        while !rest.is_empty() {
            let (piece, after) = rest.split_at(rest.ceil_char_boundary(self.1));
            out.write_str(piece)?;
            rest = after;
        }
        Ok(())
    }
}

#[test]
fn strings_and_displays_agree_with_the_chain() {
    for (chain, trust) in CHAINS.into_iter().flat_map(|chain| trusts().map(move |trust| (chain, trust))) {
        for text in texts() {
            let mut wanted = String::from("[");
            apply_chain_to_string(&mut wanted, &text, trust, chain);
            wanted.push(']');

            let view = trust.map_or(View::Str(&text), |trust| View::Trusted(&text, trust));
            let found = written(text.len() + wanted.len() + 256, |out| {
                if !out.try_print("[", &view, FastPath::of(chain), "]") {
                    assert_eq!(FastPath::of(chain).strings(trust), Strings::General);
                    out.text(&wanted)?;
                }
                Ok(())
            });
            assert_eq!(found, wanted, "{chain:?} {trust:?}");

            for (piece, capacity) in [(1, 0), (200, 1000), (100_000, 1000)] {
                let value = InPieces(&text, piece);
                let found = written(capacity, |out| out.displayed("[", &value, trust, &Chain::new(chain), "]", (0, 0)));
                assert_eq!(found, wanted, "{chain:?} {trust:?} in pieces of {piece}");
            }
        }
    }
}

#[test]
fn scalars_agree_with_the_chain() {
    let values: [&dyn Data; 11] = [&0, &-7, &i64::MIN, &u64::MAX, &true, &false, &1.5, &-0.25, &1e21, &0.1_f32, &'é'];
    for chain in CHAINS {
        for value in values {
            let mut wanted = String::new();
            apply_chain(&mut wanted, value, chain).unwrap();
            for capacity in [0, 128] {
                let found = written(capacity, |out| {
                    out.with_sink(|sink| sink.print_erased(["", ""], value, FastPath::of(chain), chain, (0, 0)))
                });
                assert_eq!(found, wanted, "{chain:?}");
            }
        }
    }
}

#[test]
fn a_typed_value_agrees_with_the_chain_whatever_the_room() {
    fn compare(value: impl Data) {
        for (chain, capacity) in CHAINS.into_iter().flat_map(|chain| [0, 127, 128, 129, 300].map(|it| (chain, it))) {
            let mut wanted = String::from("[");
            apply_chain(&mut wanted, &value, chain).unwrap();
            let found = written(capacity, |out| out.escaped("[", &value, &Chain::new(chain), "]", (0, 0)));
            assert_eq!(found, wanted + "]", "{chain:?} {capacity}");
        }
    }
    texts().into_iter().for_each(compare);
    compare(i64::MIN);
    compare(u64::MAX);
    compare(false);
    compare(1e21);
}

#[test]
fn a_display_that_fails_is_an_error_and_writes_nothing_unescaped() {
    let failing = fmt::from_fn(|out| out.write_str("<").and(Err(fmt::Error)));
    let mut text = String::new();
    let error = Sink::new(&mut text).write(|out| out.displayed("", &failing, None, HTML, "", (0, 0))).unwrap_err();
    assert_eq!((error.message(), text.as_str()), ("the `Display` of this value failed", ""));
}

#[test]
fn a_writer_s_failure_outlasts_a_display_that_ignores_it() {
    struct Full;

    impl fmt::Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }

    let careless = fmt::from_fn(|out| {
        (0..10).for_each(|_| _ = out.write_str(&"a".repeat(5000)));
        Ok(())
    });
    let outcome = to_fmt(&mut Full, &|sink| sink.write(|out| out.displayed("", &careless, None, HTML, "", (0, 0))));
    assert_eq!(outcome.unwrap_err().kind(), crate::ErrorKind::Write);
}
