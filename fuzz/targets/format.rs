//! The syntax keeps every byte, and formatting settles at once and changes no output.

#![no_main]

use precast_fuzz::{budgeted, run};
use precast_parser::syntax::Syntax;
use precast_parser::{Set, Settings, Source, format};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (source, settings) = (Source::new("t", input), Settings::default());
    let tokens = Syntax::new(&source, &settings).tokens;
    assert_eq!(String::from_iter(tokens.iter().map(|token| source.slice(token.span))), input);

    let mut set = Set::new(settings.clone());
    set.tolerate_mistakes();
    set.parse(source.clone()).unwrap();
    set.link_tolerantly(&["t"]);

    let Ok(formatted) = format(&source, &settings) else {
        return assert!(!set.mistakes().is_empty(), "a source without a mistake is refused");
    };
    assert_eq!(format(&Source::new("t", &formatted), &settings).as_ref(), Ok(&formatted));
    // To `run`, a form feed starts another source.
    if !input.contains('\x0c') {
        assert_eq!(run(budgeted(), &formatted), run(budgeted(), input));
    }
});
