//! Every function of the libraries pays for what it does.
//!
//! The names come from the libraries' own tables, and the arguments are all the combinations of
//! some large values, so a new function is tried without being listed. Allocations stand in for time.

use std::cell::Cell;
use std::collections::BTreeSet;

use precast::{Any, Limits, Template, Value, with_limits};
use precast_sprig::{Time, env, helm};

use crate::limits;

const BYTES: usize = 64 << 10;
/// What a tight limit on steps allows.
const WORK: usize = 64 << 20;
/// What one call may take unpaid, such as the tables of a compiler of patterns.
const FIXED_BYTES: usize = 600 << 10;
/// How often a variadic function gets the same argument.
const REPEATS: usize = 200;

/// The functions that no arguments here can suit. All but the first need a key, a ciphertext or five arguments.
const UNSUITED: &str = "fail buildCustomCert decryptAES derivePassword genCAWithKey genSelfSignedCertWithKey \
    genSignedCert genSignedCertWithKey";

#[precast::funcs]
mod meter {
    use precast::Context;

    /// Whether the render has spent at least `work`, with each of its bytes worth as much as under the manual's budget.
    pub fn has_paid(context: Context<'_>, work: usize) -> bool {
        let spent_bytes =
            (0..=super::BYTES).step_by(256).find(|spent| context.afford_bytes(super::BYTES - spent).is_ok());
        let unpaid = work.saturating_sub(spent_bytes.unwrap_or(super::BYTES) * 25);
        unpaid == 0 || context.spend_work(super::WORK.saturating_sub(unpaid)).is_err()
    }
}

fn budget() -> Limits {
    limits(|limits| (limits.steps, limits.bytes) = (Some(5000), Some(BYTES as u64)))
}

fn arguments() -> Vec<(&'static str, Value)> {
    let text = |piece: &str| Value::from(piece.repeat((48 << 10) / piece.len()));
    vec![
        ("1", 1_isize.into()),
        ("1e6", 1_000_000_isize.into()),
        ("true", true.into()),
        ("time", Value::new(Time::from(std::time::UNIX_EPOCH))),
        ("short", "1".into()),
        ("duration", "1s".into()),
        ("words", text("1 ")),
        ("path", text("(a?)/")),
        ("objects", format!("[{}0]", text(r#"{"a":0},"#)).into()),
        ("list", Value::list(0..1000_isize)),
        ("texts", Value::list(vec![text("x"); 100])),
        ("dict", Value::map((0..500_isize).map(|key| (key.to_string(), key)))),
        ("long key", Value::map([(text("k").to_string(), 0)])),
    ]
}

/// Of three arguments only one is large at a time, or the combinations would be too many.
fn is_large(value: &Value) -> bool {
    Any::new(value).length().is_some_and(|length| length > 2)
}

fn names() -> BTreeSet<String> {
    let listed = format!("{:?}{:?}", helm::FUNCS, env::FUNCS);
    listed.split('"').skip(1).step_by(2).map(str::to_owned).collect()
}

/// A call of `name` with these of the data's three items, if it takes that many.
fn call(name: &str, places: &[usize]) -> Option<Template> {
    let arguments: String = places.iter().map(|&place| [" $a", " $b", " $c"][place]).collect();
    let source = ["{{$a := index . 0}}{{$b := index . 1}}{{$c := index . 2}}{{$_ := ", name, &arguments, "}}"].concat();
    let set = Template::new("1").funcs(helm::FUNCS).funcs(env::FUNCS).parse(source + "{{define `1s`}}{{end}}").unwrap();
    let result = with_limits(budget(), || set.render(&[(); 3]));
    (!result.is_err_and(|error| error.message().contains("but is given"))).then_some(set)
}

/// Each call to try, with the number of distinct arguments in it.
fn calls(name: &str) -> Vec<(Template, u32)> {
    let long = [&[0][..], &[1; REPEATS]].concat();
    let shapes: &[&[usize]] = match call(name, &long) {
        Some(_) => &[&long, &[0], &[0, 1], &[0, 0, 1]],
        None => &[&[], &[0], &[0, 1], &[0, 1, 2], &[0, 1, 1, 2]],
    };
    let distinct = |places: &[usize]| places.last().map_or(0, |&last| last as u32 + 1);
    shapes.iter().filter_map(|places| Some((call(name, places)?, distinct(places)))).collect()
}

#[test]
fn every_function_pays_for_the_memory_that_it_touches() {
    let (arguments, mut faults) = (arguments(), Vec::new());
    let has_paid = Template::new("meter").funcs(meter::FUNCS).parse("{{if not (hasPaid .)}}no{{end}}").unwrap();
    assert!(names().len() > 200);
    for name in names() {
        let has_run = Cell::new(UNSUITED.split(' ').any(|unsuited| unsuited == name));
        for (call, count) in calls(&name) {
            for combination in 0..arguments.len().pow(count) {
                let chosen =
                    [0, 1, 2].map(|place| &arguments[combination / arguments.len().pow(place) % arguments.len()]);
                if count == 3 && chosen.iter().filter(|argument| is_large(&argument.1)).count() > 1 {
                    continue;
                }
                let data = chosen.map(|argument| argument.1.clone());
                with_limits(budget(), || {
                    let memory = allocation_counter::measure(|| {
                        let message = call.render(&data).err().map(|error| error.message().to_owned());
                        let counts = |text: String| text.contains("past the limit") || text.contains("leaves out");
                        has_run.set(has_run.get() || message.is_none_or(counts));
                    });
                    let held = memory.bytes_max as usize;
                    let touched = (memory.bytes_total as usize).saturating_sub(FIXED_BYTES);
                    let work = (memory.count_total as usize).saturating_sub(1000) * 16 + touched / 4;
                    if held > FIXED_BYTES + 16 * BYTES || has_paid.render(&work).is_ok_and(|answer| answer == "no") {
                        let labels = chosen.map(|argument| argument.0);
                        faults.push(format!("{name} {:?}: held {held}, work {work}", &labels[..count as usize]));
                    }
                });
            }
        }
        if !has_run.get() {
            faults.push(format!("no combination of the arguments suits `{name}`; add one that does"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
