//! The values of `format` that Helm judges otherwise than the validator would.

use std::error::Error;
use std::net::Ipv6Addr;

use boon::Format;
use precast_sprig::__chart::{Url, is_strict_version, translate_pattern};
use serde_json::Value as Json;

/// What the format `regex` is renamed to, since the validator does not let that one be replaced.
pub const GO_REGEX: &str = "regexp";

type Verdict = Result<(), Box<dyn Error>>;

pub const ALL: [Format; 9] = [
    Format { name: "uri", func: |value| of_text(value, absolute) },
    Format { name: "iri", func: |value| of_text(value, absolute) },
    Format { name: "uri-reference", func: |value| of_text(value, reference) },
    Format { name: "iri-reference", func: |value| of_text(value, reference) },
    Format { name: "uri-template", func: |value| of_text(value, template) },
    Format { name: "semver", func: |value| of_text(value, version) },
    Format { name: GO_REGEX, func: |value| of_text(value, |text| Ok(translate_pattern(text).map(drop)?)) },
    // Helm does not know these two.
    Format { name: "idn-hostname", func: |_| Ok(()) },
    Format { name: "idn-email", func: |_| Ok(()) },
];

/// A format says nothing about a value that is no string.
fn of_text(value: &Json, check: fn(&str) -> Verdict) -> Verdict {
    value.as_str().map_or(Ok(()), check)
}

fn require(holds: bool, otherwise: &str) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

fn parse(text: &str) -> Result<Url, Box<dyn Error>> {
    let url = Url::parse(text)?;
    let host = url.hostname();
    let is_address = text.contains('[') && host.parse::<Ipv6Addr>().is_ok();
    require(is_address || !host.contains(':'), "the host is no IPv6 address in brackets").map(|()| url)
}

fn absolute(text: &str) -> Verdict {
    require(!parse(text)?.scheme.is_empty(), "relative url")
}

fn reference(text: &str) -> Verdict {
    require(!text.contains('\\'), "it holds a backslash").and(parse(text).map(drop))
}

fn template(text: &str) -> Verdict {
    let is_paired = |segment: &str| {
        let braces: String = segment.matches(['{', '}']).collect();
        braces == "{}".repeat(braces.len() / 2)
    };
    require(parse(text)?.path.split('/').all(is_paired), "its braces nest, or are not paired")
}

fn version(text: &str) -> Verdict {
    require(is_strict_version(text), "a version has three numbers, as in 1.2.3 or 1.2.3-rc.1")
}
