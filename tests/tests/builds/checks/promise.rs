//! The promise of `check = strict`: over fully typed data, what builds fails only for a reason that no type can show.

use super::model::shop;
use super::{messages, parsed, random};

/// The words of the failures that the promise leaves out and that these templates can meet.
const EXCEPTIONS: [&str; 2] = ["is out of range for length", "does not fit"];

#[test]
fn what_passes_strict_renders() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse::<u64>().unwrap());
    let (first, count) = (number("PRECAST_SEED", 0), number("PRECAST_TEMPLATES", 150));
    let sources = Vec::from_iter((first..first + count).map(random::template));
    let templates = Vec::from_iter(sources.iter().map(|source| (source.as_str(), "check = strict")));
    let mut bits = fastrand::Rng::with_seed(first);
    let shops = Vec::from_iter([0, u32::MAX].into_iter().chain((0..60).map(|_| bits.u32(..))).map(shop));

    let (mut passed, mut caught) = (0, 0);
    for (source, messages) in sources.iter().zip(messages("check_promise", &templates)) {
        let template = parsed(source);
        let mut failures = shops.iter().filter_map(|shop| Some(format!("{:#}", template.render(shop).err()?)));
        let unexcused = failures.find(|failure| !EXCEPTIONS.iter().any(|words| failure.contains(words)));
        match (messages.is_empty(), unexcused) {
            (true, Some(failure)) => panic!("{source}\npasses, but fails with {failure}"),
            (true, None) => passed += 1,
            (false, failure) => caught += u64::from(failure.is_some()),
        }
    }
    // The test would show nothing if hardly any template passed, or hardly any could fail.
    assert!(passed >= count / 5 && caught >= count / 5, "of {count}, {passed} pass and {caught} are rightly refused");
}
