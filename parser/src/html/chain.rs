//! Picks the escapers for a printed value.
//!
//! A pipeline may end in `html` or `urlquery`. So that the value is not escaped twice, the
//! function then takes the place of the escaper that does the same job.

use std::iter;

use precast_common::html::{Place, Quote};
use precast_common::{Escaper, Span};

use super::context::{Context, Language, Script, Slash, Style, UrlPart};
use super::problem::Problem;
use crate::plan::{Chain, Edit};
use crate::tree::{Arguments, Builtin, Constant, Expr, ExprKind, Function, Logic};

/// Picks the escapers that `value` needs in `context`, and advances `context` past the value.
pub(super) fn choose(context: &mut Context, value: &Expr) -> Result<Chain, (Span, Problem)> {
    if context.is_between_attribute_parts() {
        *context = context.inside_value();
    }
    if let Some((stage, function)) = stages(value).skip(1).find_map(|stage| Some((stage, escaping_function(stage)?))) {
        let name = if function == Escaper::HtmlFunction { "html" } else { "urlquery" };
        return Err((stage.span, Problem::EarlyEscaper(name)));
    }
    let place = context.markup.place;
    if (place, context.language) == (Place::Value(Quote::None), Language::Plain)
        && escaping_function(value) == Some(Escaper::HtmlFunction)
    {
        return Err((value.span, Problem::HtmlUnquoted));
    }
    let Some(inner) = for_language(context) else { return Err((value.span, Problem::AmbiguousUrl)) };
    let outer = match place {
        Place::Text => Some(Escaper::Html),
        Place::Name => Some(Escaper::AttributeName),
        Place::Value(Quote::None) => Some(Escaper::UnquotedAttribute),
        Place::Value(_) => Some(Escaper::Attribute),
        Place::Body if context.language == Language::Plain => Some(Escaper::Rcdata),
        _ => None,
    };
    if context.language == Language::Script(Script::Code) {
        context.slash = Slash::Division;
    }
    Ok(inner.iter().copied().chain(outer).collect())
}

/// The escapers for the embedded language, or `None` in a URL whose part depends on the branch taken.
fn for_language(context: &Context) -> Option<&'static [Escaper]> {
    use Escaper::*;
    if context.comment_opener().is_some() {
        return Some(&[Comment]);
    }
    Some(match (context.language, context.url) {
        (Language::Url | Language::Style(Style::Url(_) | Style::String(_)), UrlPart::Unknown) => return None,
        (Language::Url | Language::Style(Style::Url(_) | Style::String(_)), UrlPart::Query) => &[UrlQuery],
        (Language::Url | Language::Style(Style::Url(_)), UrlPart::Start) => &[UrlScheme, UrlPath],
        (Language::Url | Language::Style(Style::Url(_)), UrlPart::Path) => &[UrlPath],
        (Language::Style(Style::String(_)), UrlPart::Start) => &[UrlScheme, CssString],
        (Language::Style(Style::String(_)), UrlPart::Path) => &[CssString],
        (Language::Style(_), _) => &[CssValue],
        (Language::Script(Script::String(_)), _) => &[JsString],
        (Language::Script(Script::Template), _) => &[JsTemplate],
        (Language::Script(Script::Regexp), _) => &[JsRegexp],
        (Language::Script(_), _) => &[JsValue],
        (Language::Srcset, _) => &[Srcset],
        (Language::MetaUrl, _) => &[UrlScheme],
        (Language::Trigger, _) => &[Trigger],
        (Language::Message, UrlPart::Start | UrlPart::Unknown) => &[Message],
        (Language::Plain | Language::Meta | Language::Message | Language::Xml(_), _) => &[],
    })
}

/// The edit that prints `value` through `chain`, without the escapers that would do nothing.
pub(super) fn edit_for(value: &Expr, chain: Chain) -> Edit {
    use Escaper::*;
    let (chain, replacement) = match (escaping_function(value), &value.kind) {
        (Some(function), ExprKind::Call(_, arguments)) => absorb(function, arguments, chain, value.span),
        _ => (chain, None),
    };
    let chain = match &*chain {
        // The output of these escapers holds nothing that a quoted attribute must escape.
        [kept @ .., Attribute] if matches!(kept, [.., Comment | CssString | JsString | JsTemplate | JsRegexp]) => {
            kept.iter().copied().collect()
        }
        _ => chain,
    };
    Edit::Print(chain, replacement.map(Box::new))
}

/// The edit that prints `value` through the XML `escapers`. A final `html` is dropped where they do its job.
pub(super) fn xml_edit_for(value: &Expr, escapers: &[Escaper]) -> Edit {
    let replacement = match &value.kind {
        ExprKind::Call(Function::Builtin(Builtin::Html), arguments) if escapers != [Escaper::XmlCdata] => {
            Some(Box::new(joined(Arguments::clone(arguments), value.span)))
        }
        _ => None,
    };
    Edit::Print(escapers.iter().copied().collect(), replacement)
}

/// Moves a final call of `html` or `urlquery` into `chain`, and gives the value to print in place of that call.
fn absorb(function: Escaper, arguments: &Arguments, chain: Chain, span: Span) -> (Chain, Option<Expr>) {
    let twin = chain.iter().position(|&escaper| does_the_job_of(function, escaper));
    let escapers = chain.iter().enumerate().map(|(index, &own)| if twin == Some(index) { function } else { own });
    if arguments.piped {
        return (escapers.collect(), twin.and(arguments.values.last()).cloned());
    }
    let first = iter::once(Escaper::Argument).chain(twin.is_none().then_some(function));
    (first.chain(escapers).collect(), Some(joined(arguments.clone(), span)))
}

/// Wraps a parenthesised pipeline that calls `html` or `urlquery` in an `or`, so that its stages do not count as stages
/// of the pipeline around it.
pub(crate) fn parenthesised(value: Expr) -> Expr {
    if stages(&value).all(|stage| escaping_function(stage).is_none()) {
        return value;
    }
    let span = value.span;
    Expr::new(ExprKind::Logic(Logic::Or, Box::new(Arguments { values: vec![value], ..Arguments::default() })), span)
}

/// The stages of a pipeline, last first.
fn stages(value: &Expr) -> impl Iterator<Item = &Expr> {
    iter::successors(Some(value), |stage| {
        let arguments = match &stage.kind {
            ExprKind::Call(_, arguments) | ExprKind::Logic(_, arguments) => arguments,
            ExprKind::Member(member) => &member.arguments,
            _ => return None,
        };
        arguments.values.last().filter(|_| arguments.piped)
    })
}

fn escaping_function(stage: &Expr) -> Option<Escaper> {
    match stage.kind {
        ExprKind::Call(Function::Builtin(Builtin::Html), _) => Some(Escaper::HtmlFunction),
        ExprKind::Call(Function::Builtin(Builtin::Urlquery), _) => Some(Escaper::UrlqueryFunction),
        _ => None,
    }
}

fn does_the_job_of(function: Escaper, escaper: Escaper) -> bool {
    match function {
        Escaper::HtmlFunction => escaper.is_markup(),
        _ => matches!(escaper, Escaper::UrlPath | Escaper::UrlQuery),
    }
}

/// One expression that gives all of a function's arguments, joined as text.
fn joined(mut arguments: Arguments, span: Span) -> Expr {
    match arguments.values.len() {
        0 => Expr::new(ExprKind::Constant(Constant::String(String::new())), span),
        1 => arguments.values.remove(0),
        _ => Expr::new(ExprKind::Call(Function::Dialect("escaper_arguments"), Box::new(arguments)), span),
    }
}
