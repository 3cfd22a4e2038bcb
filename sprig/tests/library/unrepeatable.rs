//! Random values, the clock and the environment.

use precast::{ErrorKind, Template};

use crate::render;

#[test]
fn random_values_have_their_shape_and_differ() {
    for (call, pattern) in [
        ("randAlphaNum 40", "[[:alnum:]]{40}"),
        ("randAlpha 40", "[[:alpha:]]{40}"),
        ("randNumeric 40", r"\d{40}"),
        ("randAscii 40", "[ -~]{40}"),
        ("randBytes 31", "[[:alnum:]+/]{42}=="),
        ("uuidv4", "[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}"),
        ("shuffle (repeat 40 `aé`)", "[aé]{80}"),
    ] {
        let source = format!("{{{{regexMatch `^{pattern}$` ({call})}}}} {{{{eq ({call}) ({call})}}}}");
        assert_eq!(render(&source).unwrap(), "true false", "{call}");
    }
}

#[test]
fn a_random_integer_covers_its_range_and_no_more() {
    let source = "{{$l := list}}{{range 200}}{{$l = append $l (randInt -1 2)}}{{end}}{{uniq $l | sortAlpha}}";
    assert_eq!(render(source).unwrap(), "[-1 0 1]");
    assert_eq!(render("{{randInt 1 1}}").unwrap_err().message(), "no number is at least 1 and less than 1");
}

#[test]
fn the_clock_runs() {
    let source =
        "{{$then := now | dateModify `-50h`}}{{durationRound $then}} {{ago $then | trunc 3}} {{now.After $then}}";
    assert_eq!(render(source).unwrap(), "2d 50h true");
}

#[test]
fn the_environment_is_opt_in() {
    assert_eq!(render("{{env `HOME`}}").unwrap_err().kind(), ErrorKind::Parse);
    let source =
        "{{env `CARGO_PKG_NAME`}} {{expandenv `${CARGO_PKG_NAME}s $CARGO_PKG_NAME.$NO_SUCH_NAME $ ${} $1a ${b`}}";
    let set = Template::new("test").funcs(precast_sprig::env::FUNCS).parse(source).unwrap();
    assert_eq!(set.render(&()).unwrap(), "precast-sprig precast-sprigs precast-sprig. $  a b");
}
