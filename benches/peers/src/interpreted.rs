//! The engines that parse at run time. Each render starts from the user's structs, so it counts their conversion.

use std::fmt::Write;
use std::hint::black_box;

use serde::Serialize;

use crate::job::{Entrant, Jobs, leak};
use crate::{app, data};

/// Names and texts, the entry first.
type Sources = &'static [(&'static str, &'static str)];

macro_rules! sources {
    ($directory:literal: $($file:literal),+) => {
        &[$(($file, include_str!(concat!($directory, $file)))),+]
    };
}

macro_rules! page {
    ($jobs:ident, $page:ident, $go:literal, $($file:literal),+) => {
        let (page, data) = (stringify!($page), leak(data::$page()));
        minijinja($jobs.of("minijinja", page), sources!("../templates/minijinja/": $($file),+), data);
        upon($jobs.of("upon", page), sources!("../templates/upon/": $($file),+), data);
        gotmpl($jobs.of("gotmpl", page), sources!("../../templates/": $go), data);
    };
}

pub fn add(jobs: &mut Jobs) {
    let inbox = sources!("../templates/minijinja/": "inbox.html", "row.html");
    minijinja(jobs.of("minijinja", "inbox"), inbox, leak(data::inbox()));
    page!(jobs, table, "table.html", "table.html");
    page!(jobs, teams, "teams.html", "teams.html");
    page!(jobs, prose, "prose.html", "prose.html");
    page!(jobs, listing, "listing.html", "listing.html");
    page!(jobs, layout, "layout.html", "layout.html", "link.html", "user.html", "post.html");
    page!(jobs, config, "config.tmpl", "config.txt");
}

/// For an engine that writes to an `io::Write` but to no `fmt::Write`.
fn through_bytes(entrant: Entrant<'_>, render: impl Fn(&mut Vec<u8>) + Copy + 'static) -> Entrant<'_> {
    let fill = move |bytes: &mut Vec<u8>| {
        bytes.clear();
        render(bytes);
    };
    let mut bytes = Vec::new();
    entrant.reused(Vec::new(), |bytes| str::from_utf8(bytes).unwrap(), fill).writer(move |writer| {
        fill(&mut bytes);
        writer.write_str(str::from_utf8(&bytes).unwrap()).unwrap();
    })
}

fn minijinja<T: Serialize + Default>(entrant: Entrant<'_>, sources: Sources, data: &'static T) {
    use minijinja::Environment;
    use minijinja::value::Serde;

    let mut base = Environment::new();
    base.set_debug(false);
    base.add_filter("quoted", |text: &str| format!("{text:?}"));
    let locale = app::Locale::of(&data::inbox().language);
    base.add_function("t", move |key: &str| minijinja::Value::from(locale.t(key)));
    base.add_function("route", app::route_string);
    let (base, entry) = (leak(base), sources[0].0);
    let parse = move || {
        let mut environment = base.clone();
        sources.iter().for_each(|(name, text)| environment.add_template(name, text).unwrap());
        environment
    };
    let template = leak(leak(parse()).get_template(entry).unwrap());
    let entrant = entrant.fresh(move || template.render(Serde(black_box(data))).unwrap());
    through_bytes(entrant, move |bytes| drop(template.render_captured_to(Serde(black_box(data)), bytes).unwrap()))
        .parsing(parse, move |parsed| parsed.get_template(entry).unwrap().render(Serde(T::default())).unwrap());
}

fn upon<T: Serialize + Default>(entrant: Entrant<'_>, sources: Sources, data: &'static T) {
    let entry = sources[0].0;
    let parse = move || {
        let mut engine = upon::Engine::new();
        sources.iter().for_each(|&(name, text)| engine.add_template(name, text).unwrap());
        engine
    };
    let mut engine = parse();
    engine.add_function("negative", |number: i64| number < 0);
    engine.add_function("positive", |number: i64| number > 0);
    macro_rules! formatters {
        ($($name:literal: $variant:ident => $format:literal),+) => {$(
            engine.add_formatter($name, |out, value| match value {
                upon::Value::$variant(value) => Ok(write!(out, $format, value)?),
                _ => Err("the wrong type".into()),
            });
        )+};
    }
    formatters! {
        "hundredths": Float => "{:.2}", "hex": Integer => "{:08x}", "left": String => "{:<12}",
        "right": Integer => "{:7}", "quoted": String => "{:?}"
    }
    if entry.ends_with(".html") {
        engine.set_default_formatter(&escape_html);
    }
    let template = leak(leak(engine).template(entry));
    let entrant = entrant.fresh(move || template.render(black_box(data)).to_string().unwrap());
    through_bytes(entrant, move |bytes| template.render(black_box(data)).to_writer(bytes).unwrap())
        .parsing(parse, move |parsed| parsed.template(entry).render(T::default()).to_string().unwrap());
}

/// upon leaves escaping to its user.
fn escape_html(out: &mut upon::fmt::Formatter<'_>, value: &upon::Value) -> upon::fmt::Result {
    let upon::Value::String(text) = value else { return upon::fmt::default(out, value) };
    let mut copied = 0;
    for (at, byte) in text.bytes().enumerate() {
        let entity = match byte {
            b'"' => "&#34;",
            b'&' => "&amp;",
            b'\'' => "&#39;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            _ => continue,
        };
        out.write_str(&text[copied..at])?;
        out.write_str(entity)?;
        copied = at + 1;
    }
    Ok(out.write_str(&text[copied..])?)
}

fn gotmpl<T: Serialize + Default>(entrant: Entrant<'_>, sources: Sources, data: &'static T) {
    let (name, text) = sources[0];
    let value = move || gotmpl::to_value(black_box(data)).unwrap();
    macro_rules! add {
        ($template:ty) => {{
            let parse = move || <$template>::new(name).parse(text).unwrap();
            let template = leak(parse());
            entrant
                .fresh(move || template.execute_to_string(&value()).unwrap())
                .reused_string(move |text| template.execute_fmt(text, &value()).unwrap())
                .writer(move |writer| template.execute_fmt(writer, &value()).unwrap())
                .parsing(parse, |parsed| parsed.execute_to_string(&gotmpl::to_value(&T::default()).unwrap()).unwrap());
        }};
    }
    if name.ends_with(".html") { add!(gotmpl::html::Template) } else { add!(gotmpl::Template) }
}
