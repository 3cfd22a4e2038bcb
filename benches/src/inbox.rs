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

    pub fn t<'k>(key: &'k str) -> &'k str {
        std::hint::black_box(Locale::English).t(key)
    }

    pub fn route(name: &str, id: u64) -> String {
        app::route_string(name, id)
    }
}

#[precast::funcs]
mod strings {
    pub fn route(name: &str, id: u64) -> String {
        crate::app::route_string(name, id)
    }
}

static PAGE: Compiled<Inbox> = template!("inbox.html", funcs = [sprig, funcs]);
static WITH_STRINGS: Compiled<Inbox> = template!("inbox.html", funcs = [sprig, funcs, strings]);

pub fn add(jobs: &mut Jobs) {
    let data = leak(data::inbox());
    let locale = leak(Locale::of(&data.language));
    let state = move || (black_box(locale),);
    jobs.of("compiled", "inbox")
        .fresh(move || PAGE.render(black_box(data)).unwrap())
        .reused_string(move |text| PAGE.render_into(text, black_box(data)).unwrap())
        .writer(move |writer| PAGE.write(writer, black_box(data)).unwrap());
    jobs.of("compiled-strings", "inbox").fresh(move || WITH_STRINGS.render(black_box(data)).unwrap());

    let base = leak(Template::new("inbox.html").funcs(sprig::FUNCS).funcs(funcs::FUNCS));
    let parse = move || base.clone().add_source("inbox.html", include_str!("../templates/inbox.html")).unwrap();
    let set = leak(parse());
    jobs.of("dynamic", "inbox")
        .fresh(move || set.render(black_box(data)).unwrap())
        .reused_string(move |text| set.render_into(text, black_box(data)).unwrap())
        .writer(move |writer| set.write(writer, black_box(data)).unwrap())
        .parsing(parse, move |set| set.render(&Inbox::default()).unwrap());
}
