//! What must hold of every template, tried on seeded random ones and on the largest.

mod go;
#[path = "../build/random.rs"]
mod random;
#[path = "../build/types.rs"]
mod types;

use std::panic::catch_unwind;
use std::thread;

use fastrand::Rng;
use precast::{ErrorKind, Escape, Limits, Template, with_limits};
use precast_generated_tests::{EXTREME, Order, RANDOM, helpers};
use precast_parser::syntax::{Syntax, TokenKind};
use precast_parser::{Settings, Source, format};

/// What is spliced into a template to break it: bits of each dialect's syntax, and awkward text.
const SPLINTERS: [&str; 48] = [
    "{{",
    "}}",
    "{{-",
    " -}}",
    "{{end}}",
    "{{else}}",
    "{{/*",
    "*/}}",
    "(",
    ")",
    "|",
    ":=",
    "$",
    ".",
    ",",
    "\"",
    "`",
    "'",
    "\\",
    "nil",
    "-",
    "0x",
    "1e999",
    "9223372036854775807",
    "%",
    "%[9]*d",
    "\n",
    "\r",
    "\0",
    "é",
    "\u{feff}",
    "<script>",
    "</",
    "<!--",
    "<a href=",
    "{%",
    "%}",
    "{% for x in people %}",
    "{% endfor %}",
    "{{ title }}",
    "?.",
    "[",
    "{#",
    "{!@}",
    "{.section Buyer}",
    "{.repeated section Tags}",
    "{.end}",
    "{.block a}",
];

#[test]
fn both_back_ends_give_the_same_text_and_the_same_errors() {
    let (mut renders, mut successes) = (0, 0);
    for case in RANDOM {
        for order in [Order::full(36), Order::empty()] {
            let (mut compiled, mut dynamic) = (String::new(), String::new());
            let results = [case.compiled.write(&mut compiled, &order), case.dynamic().write(&mut dynamic, &order)];
            let errors = results.map(|result| result.err().map(|error| error.to_string()));
            assert_eq!(errors[0], errors[1], "{}: {}", case.name, case.source);
            if errors[0].is_none() {
                assert_eq!(compiled, dynamic, "{}: {}", case.name, case.source);
                successes += 1;
            }
            renders += 1;
        }
    }
    assert!(successes * 3 >= renders * 2, "only {successes} of {renders} renders reach the end");
}

fn broken(source: &str, random: &mut Rng) -> String {
    let mut source = source[..source.floor_char_boundary(if random.bool() { usize::MAX } else { 40 })].to_owned();
    for _ in 0..random.usize(1..4) {
        let start = source.floor_char_boundary(random.usize(..=source.len()));
        let end = source.floor_char_boundary(start + random.usize(..4).pow(2));
        source.replace_range(start..end, SPLINTERS[random.usize(..SPLINTERS.len())]);
    }
    source
}

#[test]
fn no_source_panics() {
    let mut limits = Limits::default();
    (limits.steps, limits.bytes) = (Some(10_000), Some(1 << 20));
    let mut random = Rng::with_seed(1);
    for case in RANDOM.iter().cycle().take(3000) {
        let source = broken(case.source, &mut random);
        for (name, dialect) in precast_common::DIALECTS {
            let escape = if random.bool() { Escape::Html } else { Escape::None };
            let outcome = catch_unwind(|| {
                let set = Template::new("t").funcs(helpers::FUNCS).dialect(*dialect).escape(escape).limits(limits);
                let result = set.parse(&source).and_then(|set| set.render(&Order::full(1)));
                result.unwrap_or_else(|error| format!("{error} {error:#}"))
            });
            assert!(outcome.is_ok(), "{name}, {escape:?}: {source:?}");
        }
    }
}

/// `source` with random white space and trim markers in and around its actions.
fn untidy(source: &str, random: &mut Rng) -> String {
    const SPACES: [&str; 8] = ["", "", "", " ", "  ", "\t", "\n", " \r\n\n   "];
    let mut space = || SPACES[random.usize(..SPACES.len())];
    let source = Source::new("t", source);
    let untidy = Syntax::new(&source, &Settings::default()).tokens.into_iter().map(|token| match token.kind {
        TokenKind::Open => [space(), if space().is_empty() { "{{" } else { "{{- " }, space()].concat(),
        TokenKind::Close => [space(), if space().is_empty() { " -}}" } else { "}}" }, space()].concat(),
        TokenKind::Space | TokenKind::LeftParen | TokenKind::Pipe => [source.slice(token.span), space()].concat(),
        _ => source.slice(token.span).to_owned(),
    });
    untidy.collect()
}

#[test]
fn the_syntax_keeps_every_byte_and_formatting_settles_and_changes_no_output() {
    let (mut random, settings, mut changed) = (Rng::with_seed(2), Settings::default(), 0);
    for seed in 0..1500 {
        let (html, is_broken) = (seed % 3 == 2, seed % 2 == 1);
        let text = untidy(&random::template(seed, html), &mut random);
        let source = Source::new("t", if is_broken { broken(&text, &mut random) } else { text });
        let text = &source.text;

        let tokens = Syntax::new(&source, &settings).tokens;
        assert_eq!(String::from_iter(tokens.iter().map(|token| source.slice(token.span))), *text);
        let mut spaces = tokens.iter().filter(|token| matches!(token.kind, TokenKind::Space | TokenKind::Trimmed));
        assert!(spaces.all(|token| source.slice(token.span).trim().is_empty()), "{text:?}");

        let set = Template::new("t").funcs(helpers::FUNCS).escape(if html { Escape::Html } else { Escape::None });
        let Ok(formatted) = format(&source, &settings) else {
            assert!(set.parse(text).is_err(), "{text:?} is refused");
            continue;
        };
        assert_eq!(format(&Source::new("t", &formatted), &settings).as_ref(), Ok(&formatted), "{text:?}");
        let mut limits = Limits::default();
        limits.steps = Some(10_000);
        let render = |text| set.clone().limits(limits).parse(text)?.render(&Order::full(1));
        assert_eq!(render(&formatted).map_err(|it| it.kind()), render(text).map_err(|it| it.kind()), "{text:?}");
        changed += usize::from(formatted != *text);
    }
    assert!(changed > 700, "only {changed} sources were changed");
}

#[test]
fn the_largest_templates_compile_and_run_on_a_small_stack() {
    let run = || {
        let mut any_depth = Limits::default();
        any_depth.call_depth = usize::MAX;
        let order = Order::full(4999);
        for case in EXTREME {
            for result in with_limits(any_depth, || [case.compiled.render(&order), case.dynamic().render(&order)]) {
                let expected = match case.name {
                    "members" => Ok("36"),
                    endless if endless.ends_with("endless") => Err(ErrorKind::Limit),
                    _ => Ok("4999"),
                };
                assert_eq!(result.as_deref().map_err(precast::Error::kind), expected, "{}", case.name);
            }
        }
    };
    thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}
