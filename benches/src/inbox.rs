//! precast's jobs for the inbox, whose functions are lent the request's language.

use std::hint::black_box;
use std::sync::mpsc;

use peers::job::{Jobs, leak};
use precast::{Compiled, Template, template};
use precast_sprig::sprig;

use crate::app::{self, Locale};
use crate::data::{self, Inbox};

#[precast::funcs]
mod funcs {
    use crate::app::{self, Locale};

    pub fn t<'k>(#[state] locale: &Locale, key: &'k str) -> &'k str {
        locale.t(key)
    }

    pub fn route(name: &str, id: u64) -> impl std::fmt::Display {
        app::route(name, id)
    }
}

#[precast::funcs]
mod strings {
    pub fn route(name: &str, id: u64) -> String {
        crate::app::route_string(name, id)
    }
}

static PAGE: Compiled<Inbox, Locale> = template!("inbox.html", funcs = [sprig, funcs]);
static WITH_STRINGS: Compiled<Inbox, Locale> = template!("inbox.html", funcs = [sprig, funcs, strings]);

pub fn add(jobs: &mut Jobs) {
    let data = leak(data::inbox());
    let locale = leak(Locale::of(&data.language));
    let state = move || black_box(locale);
    jobs.of("compiled", "inbox")
        .fresh(move || PAGE.with_state(state()).render(black_box(data)).unwrap())
        .reused_string(move |text| PAGE.with_state(state()).render_into(text, black_box(data)).unwrap())
        .writer(move |writer| PAGE.with_state(state()).write(writer, black_box(data)).unwrap());
    jobs.of("compiled-strings", "inbox")
        .fresh(move || WITH_STRINGS.with_state(state()).render(black_box(data)).unwrap());

    // A function of minijinja's cannot return a `Display`, so both get the `route` that returns a `String`.
    let base = leak(Template::new("inbox.html").funcs(sprig::FUNCS).funcs(funcs::FUNCS).funcs(strings::FUNCS));
    let parse = move || base.clone().add_source("inbox.html", include_str!("../templates/inbox.html")).unwrap();
    let set = leak(parse());
    floor(jobs, parse(), data, locale);
    jobs.of("dynamic", "inbox")
        .fresh(move || set.with_state(state()).render(black_box(data)).unwrap())
        .reused_string(move |text| set.with_state(state()).render_into(text, black_box(data)).unwrap())
        .writer(move |writer| set.with_state(state()).write(writer, black_box(data)).unwrap())
        .parsing(parse, move |set| set.with_state(state()).render(&Inbox::default()).unwrap());
}

/// What no engine can avoid: the page's calls of `route`, and one copy of its output. `t` of a constant is only a load.
fn floor(jobs: &mut Jobs, set: Template, data: &Inbox, locale: &Locale) {
    let (sender, calls) = mpsc::channel();
    let recording = set.func("route", move |name: String, id: u64| {
        let path = app::route_string(&name, id);
        sender.send((name, id)).map(|()| path)
    });
    let output = recording.with_state(locale).render(data).unwrap();
    let calls = Vec::from_iter(calls.try_iter());
    assert!(!calls.is_empty());
    jobs.of("floor", "inbox").fresh(move || {
        calls.iter().for_each(|(name, id)| drop(black_box(app::route_string(name, *id))));
        output.clone()
    });
}
