//! Passes a value through the chain of escapers that the parser's HTML pass picked for it.

use precast_common::Escaper;

use super::functions::{push_html, push_url_bytes};
use super::{Alphabet, REFUSED, htmx, json, markup, push_escaped, push_markup, script, style, url, xml};
use crate::data::value::non_utf8_bytes;
use crate::data::{Trust, View};
use crate::format::with_scratch;
use crate::{Any, Data, Result, budget, format};

/// What the budget charges for each byte that a filtering escaper reads.
const FILTER_WORK: usize = 8;

/// Appends `value` after passing it through `chain`.
pub(crate) fn apply_chain(out: &mut String, value: &dyn Data, chain: &[Escaper]) -> Result<()> {
    match *chain {
        [] => format::action(out, value),
        [last] => step(out, value, last),
        // The URL is harmless, so the filter is skipped. Copying it to a `String` would lose the bytes that are not
        // UTF-8.
        [Escaper::UrlScheme, ref rest @ ..] if is_non_utf8_url(value) => apply_chain(out, value, rest),
        [first, ref rest @ ..] => {
            with_scratch(|text| step(text, value, first).map(|()| apply_chain_to_string(out, text, None, rest)))
        }
    }
}

/// Appends `text` after passing it through `chain`. Only the first escaper sees `trust`.
pub(crate) fn apply_chain_to_string(out: &mut String, text: &str, trust: Option<Trust>, chain: &[Escaper]) {
    match *chain {
        [] => out.push_str(text),
        [last] => apply(out, text, trust, last),
        [first, ref rest @ ..] => with_scratch(|escaped| {
            apply(escaped, text, trust, first);
            apply_chain_to_string(out, escaped, None, rest);
        }),
    }
}

/// Joins the arguments of an `html` or `urlquery` call into one text, when the HTML pass has moved that function into
/// the chain. [`Escaper::Argument`] does the same for a single argument.
pub fn escaper_arguments<'a>(arguments: &[Any<'a>]) -> Result<Any<'a>> {
    let pointees: Vec<Any<'_>> = arguments.iter().map(|argument| Any::from_dyn(format::pointee(argument))).collect();
    let mut text = String::new();
    format::print(&mut text, &pointees)?;
    budget::spend_bytes(text.len())?;
    Ok(Any::new(text))
}

fn is_non_utf8_url(value: &dyn Data) -> bool {
    non_utf8_bytes(value).is_some() && value.view().as_str().is_some_and(url::is_harmless)
}

/// Appends `value` after passing it through one escaper.
fn step(out: &mut String, value: &dyn Data, escaper: Escaper) -> Result<()> {
    let value = format::pointee(value);
    match (value.printed(), escaper) {
        (View::Str(text), _) => apply(out, text, None, escaper),
        (View::Trusted(text, trust), _) => apply(out, text, Some(trust), escaper),
        (_, Escaper::JsValue) => script::value(out, value)?,
        (View::Missing | View::Nil, Escaper::Argument) => out.push_str("<nil>"),
        (View::Missing | View::Nil, Escaper::HtmlFunction | Escaper::UrlqueryFunction) => {
            apply(out, format::NO_VALUE, None, escaper);
        }
        (View::Missing | View::Nil, _) => apply(out, "", None, escaper),
        (View::Int(..) | View::Uint(..), _) if escaper.keeps_integers() => format::action(out, value)?,
        _ => match (non_utf8_bytes(value), escaper) {
            (Some(bytes), Escaper::UrlqueryFunction) => push_url_bytes(out, bytes),
            (Some(bytes), Escaper::UrlPath) => url::non_utf8(out, bytes, url::path),
            (Some(bytes), Escaper::UrlQuery) => url::non_utf8(out, bytes, url::query),
            (Some(bytes), Escaper::Srcset) => with_scratch(|text| {
                url::non_utf8(text, bytes, String::push_str);
                url::images(out, text);
            }),
            _ => with_scratch(|text| format::action(text, value).map(|()| apply(out, text, None, escaper)))?,
        },
    }
    Ok(())
}

/// Appends `text` after passing it through one escaper. Each escaper ignores trust that is meant for another context.
fn apply(out: &mut String, text: &str, trust: Option<Trust>, escaper: Escaper) {
    use Escaper::*;
    // The budget normally charges for output. These cases may read a long text and write nothing, so charge the
    // reading.
    if trust == Some(Trust::Html) || matches!(escaper, Comment | AttributeName | Srcset | CssValue | Trigger | Message)
    {
        budget::note_work(text.len().saturating_mul(FILTER_WORK));
    }
    match (escaper, trust) {
        (Html, Some(Trust::Html))
        | (AttributeName, Some(Trust::HtmlAttr))
        | (UrlScheme, Some(Trust::Url))
        | (Srcset, Some(Trust::Srcset))
        | (CssValue, Some(Trust::Css))
        | (JsValue | Trigger | Message, Some(Trust::Js))
        | (Argument, _) => out.push_str(text),
        (Comment, _) => {}

        (Rcdata, Some(Trust::Html)) => markup::keeping_entities(out, text, push_markup),
        (Attribute, Some(Trust::Html)) => markup::without_tags(out, text, push_markup),
        (Html | Rcdata | Attribute, _) => push_markup(out, text),
        (UnquotedAttribute, _) if text.is_empty() => out.push_str(REFUSED),
        (UnquotedAttribute, Some(Trust::Html)) => markup::without_tags(out, text, markup::unquoted),
        (UnquotedAttribute, _) => markup::unquoted(out, text),
        (AttributeName, _) => markup::attribute_name(out, text),
        (HtmlFunction, _) => push_html(out, text),

        (UrlScheme, _) => out.push_str(url::filtered(text)),
        (UrlPath, _) | (UrlQuery, Some(Trust::Url)) => url::path(out, text),
        (UrlQuery, _) => url::query(out, text),
        (Srcset, Some(Trust::Url)) => url::one_image(out, text),
        (Srcset, _) => url::images(out, text),
        (UrlqueryFunction, _) => push_url_bytes(out, text.as_bytes()),

        (JsValue, Some(Trust::JsStr)) => out.extend(["\"", text, "\""]),
        (JsValue, _) => json::string(out, text),
        (JsString, Some(Trust::JsStr)) => script::trusted_string(out, text),
        (JsString, _) => push_escaped(out, text, Alphabet::JsString),
        (JsTemplate, _) => push_escaped(out, text, Alphabet::JsTemplate),
        (JsRegexp, _) => script::regexp(out, text),

        (CssValue, _) => style::value(out, text),
        (CssString, _) => style::string(out, text),

        (Trigger, _) => out.push_str(htmx::trigger(text)),
        (Message, _) => out.push_str(htmx::message(text)),

        (XmlText, _) => xml::text(out, text),
        (XmlAttribute, _) => xml::attribute(out, text),
        (XmlCdata, _) => xml::cdata(out, text),
        (XmlComment, _) => xml::comment(out, text),
    }
}
