//! The functions that the templates call, beyond `precast::web`. Those whose result is only printed return an
//! `impl Display`.

use std::fmt::{self, Display};

use precast::Any;

/// `text` as it is, or as the `printf` format of any arguments.
fn filled(text: &str, arguments: &[Any<'_>]) -> impl Display {
    fmt::from_fn(move |out| match arguments {
        [] => out.write_str(text),
        _ => precast::printf(text, arguments).fmt(out),
    })
}

fn percent_encoded(text: &str) -> impl Display {
    fmt::from_fn(move |out| {
        text.bytes().try_for_each(|byte| match byte {
            _ if byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte) => char::from(byte).fmt(out),
            _ => write!(out, "%{byte:02X}"),
        })
    })
}

#[precast::funcs]
#[expect(clippy::module_inception, reason = "the attribute needs an inline module")]
pub mod funcs {
    use std::fmt::{self, Display};

    use chrono::{DateTime, Datelike, Timelike, Utc};
    use precast::{Any, Css, Html, Js, Url};

    use super::{filled, percent_encoded};
    use crate::cost::owned;
    use crate::model::User;
    use crate::state::{App, Locale};

    pub fn t<'a>(#[state] locale: &'a Locale, key: &'a str, #[rest] arguments: &'a [Any<'a>]) -> impl Display {
        filled(locale.message(key), arguments)
    }

    pub fn plural<'a>(
        #[state] locale: &'a Locale,
        key: &'a str,
        count: i64,
        #[rest] arguments: &'a [Any<'a>],
    ) -> impl Display {
        locale.plural(key, count).map_or(filled(key, &[]), |form| filled(form, arguments))
    }

    pub fn elapsed(#[state] app: &App, #[state] locale: &Locale, _zone: &str, time: DateTime<Utc>) -> impl Display {
        fmt::from_fn(move |out| {
            let age = app.now - time;
            let (key, count) = match age.num_seconds() {
                ..0 => return out.write_str(locale.message("time.future")),
                0..60 => return out.write_str(locale.message("time.now")),
                60..3600 => ("time.minutes", age.num_minutes()),
                3600..86_400 => ("time.hours", age.num_hours()),
                _ => ("time.days", age.num_days()),
            };
            plural(locale, key, count, &[Any::new(count)]).fmt(out)
        })
    }

    pub fn isodate(time: DateTime<Utc>) -> impl Display {
        // chrono's own `format` allocates.
        fmt::from_fn(move |out| {
            write!(out, "{:04}-{:02}-{:02} ", time.year(), time.month(), time.day())?;
            write!(out, "{:02}:{:02}:{:02}", time.hour(), time.minute(), time.second())
        })
    }

    pub fn duration(#[state] app: &App, time: DateTime<Utc>) -> String {
        let minutes = (time - app.now).num_minutes();
        if time > app.now { owned(format_args!("{}h{}m", minutes / 60, minutes % 60)) } else { String::new() }
    }

    pub fn route_path(#[state] app: &App, format: &str, #[rest] arguments: &[Any<'_>]) -> impl Display {
        fmt::from_fn(move |out| write!(out, "{}{}", app.base_path, filled(format, arguments)))
    }

    pub fn icon_path(#[state] app: &App, name: &str) -> impl Display {
        fmt::from_fn(move |out| write!(out, "{}/icon/{name}", app.base_path))
    }

    pub fn icon(#[state] app: &App, name: &str) -> Html<impl Display> {
        Html::trusted_display(fmt::from_fn(move |out| {
            write!(out, r#"<svg class="icon"><use href="{}/icon/sprite.svg#{name}"/></svg>"#, app.base_path)
        }))
    }

    pub fn root_url(#[state] app: &App) -> &str {
        &app.root_url
    }

    pub fn base_url(#[state] app: &App) -> impl Display {
        fmt::from_fn(move |out| write!(out, "{}{}", app.root_url, app.base_path))
    }

    pub fn nonce(#[state] app: &App) -> &str {
        &app.nonce
    }

    pub fn oidc_provider_name(#[state] app: &App) -> &str {
        &app.oidc_provider_name
    }

    pub fn api_enabled(#[state] app: &App) -> bool {
        app.api_enabled
    }

    pub fn disable_local_auth(#[state] app: &App) -> bool {
        app.disable_local_auth
    }

    pub fn has_auth_proxy(#[state] app: &App) -> bool {
        app.auth_proxy
    }

    pub fn has_oauth2_provider(#[state] app: &App, name: &str) -> bool {
        app.oauth2_provider == name
    }

    pub fn must_be_proxyfied(#[state] app: &App, kind: &str) -> bool {
        app.proxied_media.iter().any(|proxied| proxied == kind)
    }

    pub fn url_encode(text: &str) -> String {
        owned(percent_encoded(text))
    }

    pub fn proxy_url(#[state] app: &App, url: &str) -> impl Display {
        fmt::from_fn(move |out| write!(out, "{}/proxy/{}", app.base_path, percent_encoded(url)))
    }

    pub fn proxy_filter(#[state] app: &App, html: &str) -> String {
        owned(fmt::from_fn(|out| {
            let mut parts = html.split(r#"src="http://"#);
            out.write_str(parts.next().unwrap_or_default())?;
            parts.try_for_each(|part| write!(out, r#"src="{}/proxy/{part}"#, app.base_path))
        }))
    }

    pub fn csp(user: Option<&User>, nonce: &str) -> String {
        owned(fmt::from_fn(|out| {
            write!(out, r#"<meta http-equiv="Content-Security-Policy" content="script-src 'nonce-{nonce}'"#)?;
            if let Some(user) = user.filter(|user| !user.external_font_hosts.is_empty()) {
                write!(out, "; font-src {}", precast::html_escape(&user.external_font_hosts))?;
            }
            out.write_str(r#"">"#)
        }))
    }

    pub fn theme_color(theme: &str, scheme: &str) -> &'static str {
        if matches!((theme, scheme), ("dark_serif", _) | ("system_serif", "dark")) { "#222" } else { "#fff" }
    }

    pub fn untrusted_url(url: &str) -> Url<&str> {
        let is_allowed = ["http://", "https://", "magnet:"].iter().any(|scheme| url.starts_with(scheme));
        Url::trusted_str(if is_allowed { url } else { "#" })
    }

    pub fn safe_css(css: &str) -> Css<&str> {
        Css::trusted_str(css)
    }

    pub fn safe_js(script: &str) -> Js<&str> {
        Js::trusted_str(script)
    }

    pub fn contains(text: &str, part: &str) -> bool {
        text.contains(part)
    }

    pub fn starts_with(text: &str, prefix: &str) -> bool {
        text.starts_with(prefix)
    }

    pub fn replace(text: &str, old: &str, new: &str) -> impl Display {
        fmt::from_fn(move |out| match text.split_once(old) {
            Some((before, after)) => write!(out, "{before}{new}{after}"),
            None => out.write_str(text),
        })
    }

    pub fn truncate(text: &str, length: usize) -> impl Display {
        fmt::from_fn(move |out| match text.char_indices().nth(length) {
            Some((end, _)) => write!(out, "{}…", &text[..end]),
            None => out.write_str(text),
        })
    }

    pub fn is_email(text: &str) -> bool {
        text.contains('@') && !text.contains(' ')
    }

    pub fn domain(url: &str) -> &str {
        let rest = url.split_once("://").map_or(url, |(_, rest)| rest);
        rest.split_once('/').map_or(rest, |(host, _)| host)
    }

    pub fn format_file_size(bytes: i64) -> impl Display {
        fmt::from_fn(move |out| match bytes {
            ..1024 => write!(out, "{bytes} B"),
            1024..1_048_576 => write!(out, "{} KiB", bytes >> 10),
            _ => write!(out, "{} MiB", bytes >> 20),
        })
    }

    pub fn de_ref(number: Option<i64>) -> i64 {
        number.unwrap_or(0)
    }

    pub fn subtract(left: i64, right: i64) -> i64 {
        left - right
    }

    pub fn query_string(parameters: Any<'_>) -> String {
        owned(fmt::from_fn(|out| {
            let wanted = parameters.entries().unwrap_or_default().into_iter().filter(|(_, value)| value.is_true());
            wanted.enumerate().try_for_each(|(index, (key, value))| {
                write!(out, "{}{key}={}", if index == 0 { '?' } else { '&' }, percent_encoded(&value.to_string()))
            })
        }))
    }
}
