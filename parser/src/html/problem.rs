//! The reasons why a page cannot be escaped safely, each with its message and advice.

use precast_common::html::{Element, Place, Quote};
use precast_common::{ErrorKind, Span};

use super::context::{Context, Language, Script, Style};
use super::flow::MOST_INSTANCES;
use super::script::DEEPEST_INTERPOLATION;
use super::xml::Xml;
use crate::{Code, Diagnostic, Source};

/// The result of scanning a text, usually a length, or else a problem and its offset.
pub(super) type Scanned<T = usize> = Result<T, (usize, Problem)>;

pub(super) enum Problem {
    StrayInTag(char),
    StrayInValue(char),
    SplitEscape,
    SplitClass,
    SplitReference,
    ValueInMarkup(Xml),
    AmbiguousSlash,
    AmbiguousUrl,
    DeepInterpolation,
    /// `html` or `urlquery` is followed by another stage.
    EarlyEscaper(&'static str),
    HtmlUnquoted,
    Diverging(Meeting, Box<[Context; 2]>),
    Unfinished(Context),
    UnsettledRecursion(Box<[Context; 2]>),
    TooManyInstances,
    Undefined(Diagnostic),
}

/// Where two paths through a template meet.
#[derive(Clone, Copy)]
pub(super) enum Meeting {
    Branches,
    /// The ends of a loop's first and second iterations.
    Iterations,
    /// The end of a loop's body, and a `break` or `continue` in it.
    Jump,
}

impl Problem {
    pub fn at(self, source: &Source, span: Span) -> Diagnostic {
        let code = match self {
            Self::DeepInterpolation | Self::TooManyInstances => Code::Limit,
            _ => Code::UnsafeHtml,
        };
        let (message, help) = match self {
            Self::Undefined(diagnostic) => {
                return Diagnostic { kind: ErrorKind::Escape, ..diagnostic }.at(source, span);
            }
            Self::StrayInTag(character) => (
                format!("`{character}` is out of place in this tag, where an attribute's name should be"),
                "look for a missing quote or `>` before it; if this is not meant as a tag, write its `<` as `&lt;`"
                    .into(),
            ),
            Self::StrayInValue(character) => (
                format!("browsers disagree about a `{character}` in an unquoted attribute"),
                "put the attribute's value in quotes".into(),
            ),
            Self::SplitEscape => (
                "this backslash would escape whatever the next action writes".into(),
                r"write `\\` for a backslash, or finish the escape sequence before the action".into(),
            ),
            Self::SplitClass => (
                "an action interrupts this character class, where values cannot be escaped".into(),
                "close the `[` before the action, or build the pattern from a string with `new RegExp(...)`".into(),
            ),
            Self::SplitReference => (
                "this `&` starts a reference, which the next action would go on with".into(),
                "write `&amp;` for an ampersand".into(),
            ),
            Self::ValueInMarkup(point) => (
                format!("a value here, in {}, could change the document's structure", point.description()),
                "print it in text or in an attribute's quotes, or choose among fixed texts with `if`".into(),
            ),
            Self::AmbiguousSlash => (
                "this `/` divides after one branch and starts a regular expression after another".into(),
                "end each branch with `;`, or put the operand or the regular expression in parentheses".into(),
            ),
            Self::AmbiguousUrl => (
                "the part of the URL that this value lands in depends on the branch taken".into(),
                "move the value into the branches, or write the `?` after them".into(),
            ),
            Self::DeepInterpolation => (
                format!("template literals nest more than {DEEPEST_INTERPOLATION} deep here"),
                "look for a `${` that is never closed".into(),
            ),
            Self::EarlyEscaper(name) => (
                format!("`{name}` can only be the last stage of a pipeline, as a later one could undo it"),
                format!("remove `{name}`: the value is escaped for its place anyway"),
            ),
            Self::HtmlUnquoted => (
                "`html` does not make a value safe in an unquoted attribute".into(),
                "remove `html`: the value is escaped for its place anyway".into(),
            ),
            Self::Diverging(meeting, contexts) => diverging(meeting, &contexts),
            Self::Unfinished(context) => {
                (format!("the template ends in {context}"), format!("close it with {}", closer(&context)))
            }
            Self::UnsettledRecursion(contexts) => (
                format!("this template calls itself, but starts in {} and ends in {}", contexts[0], contexts[1]),
                "close in it whatever it opens".into(),
            ),
            Self::TooManyInstances => (
                format!("this template is called from more than {MOST_INSTANCES} different kinds of place"),
                "look for a template that calls itself inside a `{` or `${` of its own".into(),
            ),
        };
        Diagnostic::new(code, message).at(source, span).with_help(help)
    }
}

fn diverging(meeting: Meeting, contexts: &[Context; 2]) -> (String, String) {
    let [first, mut second] = contexts.each_ref().map(Context::to_string);
    if first == second {
        second = "a different one, or a different part of it".to_owned();
    }
    let (message, help) = match meeting {
        Meeting::Branches => (
            format!("one branch ends in {first}, and the other in {second}"),
            "close in each branch whatever it opens, or open the same in all of them",
        ),
        Meeting::Iterations => (
            format!("this loop's first turn ends in {first}, and its second in {second}"),
            "close in the loop's body whatever it opens",
        ),
        Meeting::Jump => (
            format!("the loop's body ends in {first}, but this leaves it in {second}"),
            "close what is open before leaving, or leave before opening it",
        ),
    };
    (message, help.to_owned())
}

/// What would close the innermost thing that is open.
fn closer(context: &Context) -> String {
    let closer = match (context.language, context.markup.place) {
        (Language::Xml(point), _) => point.closer(),
        (_, Place::Value(Quote::Double)) => "\"",
        (_, Place::Value(Quote::Single)) => "'",
        (Language::Script(Script::String(quote)), Place::Body) => return format!("`{quote}`"),
        (Language::Script(Script::Template), Place::Body) => return "a backtick".to_owned(),
        (Language::Script(Script::LineComment(_)), Place::Body) => return "a line break".to_owned(),
        (Language::Script(Script::Regexp), Place::Body) => "/",
        (Language::Script(Script::BlockComment) | Language::Style(Style::BlockComment), Place::Body) => "*/",
        (_, Place::Body) if context.markup.element != Element::Other => {
            return format!("`</{}>`", context.markup.element.name());
        }
        (_, Place::Comment) => "-->",
        _ => return "`>`, or write `&lt;` if this is not meant as a tag".to_owned(),
    };
    format!("`{closer}`")
}
