//! precast's jobs for the inbox, whose functions are lent the request's language.

use std::hint::black_box;

use peers::job::{Jobs, leak};
use precast::{Compiled, Template, template};
use precast_sprig::sprig;

use crate::app::Locale;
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

    let base = leak(Template::new("inbox.html").funcs(sprig::FUNCS).funcs(funcs::FUNCS));
    let parse = move || base.clone().add_source("inbox.html", include_str!("../templates/inbox.html")).unwrap();
    let set = leak(parse());
    jobs.of("dynamic", "inbox")
        .fresh(move || set.with_state(state()).render(black_box(data)).unwrap())
        .reused_string(move |text| set.with_state(state()).render_into(text, black_box(data)).unwrap())
        .writer(move |writer| set.with_state(state()).write(writer, black_box(data)).unwrap())
        .parsing(parse, move |set| set.with_state(state()).render(&Inbox::default()).unwrap());
}
