//! Takes URLs apart and puts them together, by the rules of Go's `net/url`.

use std::fmt::Write;
use std::net::Ipv6Addr;

use crate::go::{lossy, percent_decoded, split_while};

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Context, Error, Result, Value};

    use super::{Url, normalised_userinfo};
    use crate::arguments::{Dict, mismatch};
    use crate::budget::{charge, charge_parsing};

    #[func(rename = "urlParse")]
    pub fn url_parse(context: Context<'_>, text: &str) -> Result<Value> {
        charge_parsing(context, text.len())?;
        let url = Url::parse(text).map_err(|why| Error::new(format!("`{text}` is no URL: {why}")))?;
        Ok(Value::map([
            ("scheme", url.scheme.as_str()),
            ("userinfo", &url.userinfo),
            ("host", &url.host),
            ("hostname", url.hostname()),
            ("path", &url.path),
            ("opaque", &url.opaque),
            ("query", &url.query),
            ("fragment", &url.fragment),
        ]))
    }

    #[func(rename = "urlJoin")]
    pub fn url_join(context: Context<'_>, Dict(parts): Dict<'_>) -> Result<String> {
        let part = |key: &str| {
            let Some(value) = parts.get(key) else { return Ok(String::new()) };
            let text = value.as_str().ok_or_else(|| mismatch(&format!("a string under `{key}`"), &value))?;
            charge(context, text.len()).map(|()| text.to_owned())
        };
        let url = Url {
            scheme: part("scheme")?,
            userinfo: normalised_userinfo(&part("userinfo")?).map_err(Error::new)?,
            host: part("host")?,
            path: part("path")?,
            opaque: part("opaque")?,
            query: part("query")?,
            fragment: part("fragment")?,
        };
        Ok(url.joined())
    }
}

// What each part may hold unescaped, besides letters, digits and `-_.~`.
const IN_HOST: &str = "!$&'()*+,;=:[]<>\"";
const IN_PATH: &str = "$&+,/:;=@";
const IN_USERINFO: &str = "$&+,;=";
const IN_FRAGMENT: &str = "$&+,/:;=?@!()*";

type Outcome<T> = Result<T, &'static str>;

/// The parts of a URL. The host, path and fragment are held unescaped.
#[derive(Default)]
pub struct Url {
    pub scheme: String,
    userinfo: String,
    host: String,
    pub path: String,
    /// What follows the scheme, if that does not start with a slash.
    opaque: String,
    query: String,
    fragment: String,
}

impl Url {
    pub fn parse(text: &str) -> Outcome<Self> {
        let (text, fragment) = text.split_once('#').unwrap_or((text, ""));
        if text.contains(|character: char| character.is_ascii_control()) {
            return Err("it holds a control character");
        }
        let (text, query) = text.split_once('?').unwrap_or((text, ""));
        let (scheme, mut rest) = split_scheme(text);
        let mut url = Self { scheme: scheme.to_ascii_lowercase(), query: query.to_owned(), ..Self::default() };
        url.fragment = lossy(&unescaped(fragment)?);
        if !scheme.is_empty() && !rest.starts_with('/') {
            return Ok(Self { opaque: rest.to_owned(), ..url });
        }
        if has_colon_before_slash(rest) {
            return Err("a colon comes first, but no scheme");
        }
        if let Some(after) = rest.strip_prefix("//").filter(|after| !scheme.is_empty() || !after.starts_with('/')) {
            let authority;
            (authority, rest) = split_while(after, |character| character != '/');
            let (userinfo, host) = authority.rsplit_once('@').unwrap_or(("", authority));
            (url.userinfo, url.host) = (normalised_userinfo(userinfo)?, parse_host(host)?);
        }
        Ok(Self { path: lossy(&unescaped(rest)?), ..url })
    }

    pub fn hostname(&self) -> &str {
        let name = self.host.rsplit_once(':').filter(|(_, port)| is_port(port)).map_or(&*self.host, |(name, _)| name);
        name.strip_prefix('[').and_then(|address| address.strip_suffix(']')).unwrap_or(name)
    }

    fn joined(&self) -> String {
        let unless_empty = |part: &str, mark: &'static str| if part.is_empty() { "" } else { mark };
        let Self { scheme, userinfo, host, path, opaque, query, fragment } = self;
        let mut text = [scheme, unless_empty(scheme, ":"), opaque].concat();
        if opaque.is_empty() {
            if !host.is_empty() || !userinfo.is_empty() || (!scheme.is_empty() && !path.is_empty()) {
                text.extend(["//", userinfo, unless_empty(userinfo, "@"), &escaped(host.as_bytes(), IN_HOST)]);
            }
            if !host.is_empty() && !path.starts_with('/') {
                text.push_str(unless_empty(path, "/"));
            } else if text.is_empty() && has_colon_before_slash(path) {
                text.push_str("./");
            }
            text += &escaped(path.as_bytes(), if path == "*" { "*" } else { IN_PATH });
        }
        text.extend([unless_empty(query, "?"), query, unless_empty(fragment, "#")]);
        text + &escaped(fragment.as_bytes(), IN_FRAGMENT)
    }
}

fn split_scheme(text: &str) -> (&str, &str) {
    let (scheme, rest) = split_while(text, |character| character.is_ascii_alphanumeric() || "+-.".contains(character));
    match rest.strip_prefix(':') {
        Some(rest) if scheme.starts_with(|first: char| first.is_ascii_alphabetic()) => (scheme, rest),
        _ => ("", text),
    }
}

fn has_colon_before_slash(path: &str) -> bool {
    split_while(path, |character| character != '/').0.contains(':')
}

fn is_port(text: &str) -> bool {
    text.bytes().all(|digit| digit.is_ascii_digit())
}

fn parse_host(text: &str) -> Outcome<String> {
    let port = match text.strip_prefix('[') {
        Some(bracketed) => {
            let (address, port) = bracketed.rsplit_once(']').ok_or("a `[` is never closed")?;
            let address = address.split_once("%25").filter(|(_, zone)| !zone.is_empty()).map_or(address, |it| it.0);
            address.parse::<Ipv6Addr>().map_err(|_| "the brackets hold no IPv6 address")?;
            if port.is_empty() { Some(port) } else { port.strip_prefix(':') }
        }
        None => Some(text.rsplit_once(':').map_or("", |(_, port)| port)),
    };
    if !port.is_some_and(is_port) {
        return Err("the port is no number");
    }
    let is_allowed = |byte: u8| !byte.is_ascii() || byte == b'%' || is_unescaped(byte, IN_HOST);
    // In a host, the only ASCII character that may be percent-encoded is `%` itself.
    let hides_ascii = text.split('%').skip(1).any(|code| code < "8" && !code.starts_with("25"));
    if !text.bytes().all(is_allowed) || hides_ascii || text.rfind('[').is_some_and(|at| at > 0) {
        return Err("the host holds a character that it may not");
    }
    Ok(lossy(&unescaped(text)?))
}

/// Decodes `name` or `name:password`, and encodes it again as Go would.
fn normalised_userinfo(text: &str) -> Outcome<String> {
    if !text.bytes().all(|byte| is_unescaped(byte, "!$&'()*+,;=:%@")) {
        return Err("the user's name or password holds a character that must be escaped");
    }
    let parts = text.splitn(2, ':').map(|part| Ok(escaped(&unescaped(part)?, IN_USERINFO)));
    Ok(parts.collect::<Outcome<Vec<_>>>()?.join(":"))
}

fn is_unescaped(byte: u8, allowed: &str) -> bool {
    byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte) || allowed.as_bytes().contains(&byte)
}

fn escaped(bytes: &[u8], allowed: &str) -> String {
    let mut text = String::new();
    for &byte in bytes {
        let _ = if is_unescaped(byte, allowed) { text.write_char(byte.into()) } else { write!(text, "%{byte:02X}") };
    }
    text
}

fn unescaped(text: &str) -> Outcome<Vec<u8>> {
    percent_decoded(text).ok_or("a `%` lacks its two digits")
}
