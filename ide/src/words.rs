//! What the editor shows of builtins, signatures and escapers.

use precast_common::Escaper;
use precast_parser::check::schema::{Function, Parameters, TypeGraph, TypeId};

/// Go's functions: how each is called, and what it does.
pub(crate) const BUILTINS: [(&str, &str); 19] = [
    ("and A B…", "The first argument that is false, or else the last. Later ones are not evaluated."),
    ("or A B…", "The first argument that is true, or else the last. Later ones are not evaluated."),
    ("not A", "Whether the argument is false."),
    ("len A", "The number of items in a list or a map, or of bytes in a string."),
    ("index A KEY…", "The item of a list or a map at each key in turn."),
    ("slice A START END", "A part of a list or a string. Both indexes are optional."),
    ("call F A…", "Calls a function that is a value in the data."),
    ("eq A B…", "Whether the first argument equals any of the others."),
    ("ne A B", "Whether the arguments differ."),
    ("lt A B", "Whether `A` is less than `B`."),
    ("le A B", "Whether `A` is at most `B`."),
    ("gt A B", "Whether `A` is greater than `B`."),
    ("ge A B", "Whether `A` is at least `B`."),
    ("print A…", "The arguments as text, with a space between two that are not strings."),
    ("printf FORMAT A…", "The arguments as text, by the verbs in `FORMAT`."),
    ("println A…", "The arguments as text, with spaces between and a line break after."),
    ("html A…", "The arguments as text, escaped for HTML."),
    ("js A…", "The arguments as text, escaped for a JavaScript string."),
    ("urlquery A…", "The arguments as text, escaped for a URL's query."),
];

/// The name in a builtin's way of being called.
pub(crate) fn builtin_name(usage: &str) -> &str {
    usage.split(' ').next().unwrap_or(usage)
}

/// Such as "takes a string and an integer, and gives a string".
pub(crate) fn signature(graph: &TypeGraph, parameters: &Parameters, result: TypeId) -> String {
    let required = parameters.required.iter().map(|accepts| graph.accepted_words(accepts));
    let rest = parameters
        .rest
        .iter()
        .map(|accepts| format!("any number of arguments, each {}", graph.accepted_words(accepts)));
    let taken = Vec::from_iter(required.chain(rest));
    let taken = if taken.is_empty() { "no arguments".to_owned() } else { taken.join(", then ") };
    format!("takes {taken}; gives {}", graph.words(result))
}

pub(crate) fn function_signature(graph: &TypeGraph, function: &Function) -> String {
    match &function.types {
        Some((parameters, result)) => signature(graph, parameters, *result),
        None => format!("takes {}", function.signature.arity),
    }
}

/// Completes "it is escaped as".
pub(crate) fn escaping(escaper: Escaper) -> Option<&'static str> {
    Some(match escaper {
        Escaper::Html | Escaper::HtmlFunction => "HTML text",
        Escaper::Rcdata => "the text of a `<title>` or `<textarea>`",
        Escaper::Attribute => "a quoted attribute's value",
        Escaper::UnquotedAttribute => "an attribute's value without quotes",
        Escaper::AttributeName => "an attribute's name, which must be a harmless one",
        Escaper::Comment => "part of a comment, and so is dropped",
        Escaper::UrlScheme => "the start of a URL, whose scheme must be a harmless one",
        Escaper::UrlPath => "a URL's path",
        Escaper::UrlQuery | Escaper::UrlqueryFunction => "a URL's query",
        Escaper::Srcset => "a `srcset`",
        Escaper::JsValue => "a JavaScript value, in JSON",
        Escaper::JsString => "a JavaScript string",
        Escaper::JsTemplate => "a JavaScript template literal",
        Escaper::JsRegexp => "a JavaScript regular expression",
        Escaper::CssValue => "a CSS value, which must be a harmless one",
        Escaper::CssString => "a CSS string",
        Escaper::Trigger => "htmx's list of events",
        Escaper::Message => "a message, which htmx must not take for a script",
        Escaper::XmlText => "XML text",
        Escaper::XmlAttribute => "an XML attribute's value",
        Escaper::XmlCdata => "a CDATA section",
        Escaper::XmlComment => "an XML comment",
        Escaper::Argument => return None,
    })
}
