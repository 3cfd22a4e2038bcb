//! The attributes of htmx and Alpine, which Go takes for plain text.

use precast_common::Attributes;
use precast_common::html::{Attribute, lowercase};

use super::context::{Context, Language, Script, Slash, UrlPart};
use super::problem::Scanned;
use super::script;

/// The directives of Alpine and of its official plugins that evaluate their values.
const ALPINE_SCRIPTS: &str = "anchor bind data effect for html id if init intersect mask model modelable on resize \
    show sort text trap";

/// An attribute that a library reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Claim {
    pub library: Attributes,
    pub holds: Attribute,
    /// Whether the name alone shows that the value is unsafe as plain text, even on a page that may not use the library.
    pub is_certain: bool,
}

/// Which library reads the attribute whose name is `name`, or starts with it if an action interrupts it.
pub(super) fn claim(name: &str) -> Option<Claim> {
    if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        return claim(&String::from_iter(lowercase(name)));
    }
    let of_htmx = |holds| Claim { library: Attributes::Htmx, holds, is_certain: holds != Attribute::Message };
    let of_alpine = |is_certain| Claim { library: Attributes::Alpine, holds: Attribute::Handler, is_certain };
    htmx(name).map(of_htmx).or_else(|| alpine(name).map(of_alpine))
}

fn htmx(name: &str) -> Option<Attribute> {
    let name = name.strip_prefix("data-").unwrap_or(name);
    if matches!(name, "ws-connect" | "sse-connect" | "hx-ws:connect" | "hx-sse:connect") {
        return Some(Attribute::Url);
    }
    // An event or a modifier such as `:inherited` may follow.
    Some(match name.strip_prefix("hx-")?.split(':').next()? {
        // In `hx-{{.Method}}` the rest of the name is most likely a verb.
        "" | "action" | "delete" | "get" | "patch" | "post" | "push-url" | "put" | "replace-url" => Attribute::Url,
        // These hold JSON, or JavaScript after `js:`. What the escapers for JavaScript write is valid in both.
        "config" | "headers" | "request" | "vals" => Attribute::Handler,
        "on" | "vars" => Attribute::Handler,
        event if event.starts_with("on-") => Attribute::Handler,
        "trigger" => Attribute::Trigger(0),
        "confirm" => Attribute::Message,
        _ => return None,
    })
}

/// `None` if the attribute holds no script, and otherwise whether that is certain. A directive of the user's own
/// usually does.
fn alpine(name: &str) -> Option<bool> {
    if name.starts_with(['@', ':']) {
        return Some(true);
    }
    let without_modifiers = name.strip_prefix("x-")?.split('.').next()?;
    match without_modifiers.split_once(':').unwrap_or((without_modifiers, "")) {
        ("cloak" | "collapse" | "ignore" | "ref" | "teleport" | "transition", _) => None,
        ("mask", "") | ("sort", "group" | "handle" | "ignore") => None,
        (directive, _) => Some(ALPINE_SCRIPTS.split(' ').any(|known| known == directive)),
    }
}

/// Moves `context` through a list of events, up to the `[` that starts a filter.
pub(super) fn trigger(context: &mut Context, text: &str) -> usize {
    let Some(at) = text.find('[') else { return text.len() };
    (context.language, context.slash) = (Language::Script(Script::Code), Slash::Regexp);
    context.markup.attribute = Attribute::Trigger(1);
    at + 1
}

/// Moves `context` through the code of an event's filter, in which `open` brackets are open.
pub(super) fn filter(context: &mut Context, open: u8, text: &str) -> Scanned {
    let (open, slash) = match text.as_bytes() {
        [b'[', ..] => (open.saturating_add(1), Slash::Regexp),
        [b']', ..] if open > 1 => (open - 1, Slash::Division),
        [b']', ..] => {
            context.language = Language::Trigger;
            (0, Slash::default())
        }
        _ => return script::advance(context, Script::Code, &text[..text.find(['[', ']']).unwrap_or(text.len())]),
    };
    (context.markup.attribute, context.slash) = (Attribute::Trigger(open), slash);
    Ok(1)
}

/// Moves `context` through a message. As in a URL, only the start can hold a scheme.
pub(super) fn message(context: &mut Context, text: &str) -> usize {
    let code = ["js:", "javascript:"].iter().find_map(|scheme| text.trim_start().strip_prefix(scheme));
    match code.filter(|_| context.url == UrlPart::Start) {
        Some(code) => {
            context.language = Language::Script(Script::Code);
            text.len() - code.len()
        }
        None => {
            context.url.advance(text);
            text.len()
        }
    }
}
