//! Advances a context over the literal text of an XML document, and picks the escapers there.
//!
//! A value may stand only where it cannot change the document's structure or make it malformed.

use precast_common::Escaper;

use super::context::{Context, Language};
use super::problem::{Problem, Scanned};
use super::text::Reading;

/// A point in XML, other than the text between tags. A quote is that of the value which the point is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Xml {
    Tag(Option<char>),
    Cdata,
    Comment,
    /// `<?xml ... ?>`, which allows only a few fixed values.
    Declaration,
    /// Any other `<? ... ?>`.
    Instruction(Option<char>),
    /// `<!DOCTYPE ... >`, with how many `<` are open.
    Doctype(u8, Option<char>),
}

impl Xml {
    /// Completes "this is in ...".
    pub fn description(self) -> &'static str {
        match self {
            Self::Tag(None) => "a tag",
            Self::Tag(Some('"')) => "a double-quoted attribute",
            Self::Tag(Some(_)) => "a single-quoted attribute",
            Self::Cdata => "a CDATA section",
            Self::Comment => "an XML comment",
            Self::Declaration => "the XML declaration",
            Self::Instruction(_) => "a processing instruction",
            Self::Doctype(..) => "a document type",
        }
    }

    /// What closes it.
    pub fn closer(self) -> &'static str {
        match self {
            Self::Tag(Some('"')) | Self::Doctype(_, Some('"')) => "\"",
            Self::Tag(Some(_)) | Self::Doctype(_, Some(_)) => "'",
            Self::Tag(None) | Self::Doctype(_, None) => ">",
            Self::Cdata => "]]>",
            Self::Comment => "-->",
            Self::Declaration | Self::Instruction(_) => "?>",
        }
    }
}

fn point_of(context: &Context) -> Option<Xml> {
    if let Language::Xml(point) = context.language { Some(point) } else { None }
}

/// The escapers for a value in `context`.
pub(super) fn escapers(context: &Context) -> Result<&'static [Escaper], Problem> {
    Ok(match point_of(context) {
        None => &[Escaper::XmlText],
        Some(Xml::Tag(Some(_)) | Xml::Instruction(Some(_))) => &[Escaper::XmlAttribute],
        Some(Xml::Cdata) => &[Escaper::XmlCdata],
        Some(Xml::Comment) => &[Escaper::XmlComment, Escaper::XmlText],
        Some(point) => return Err(Problem::ValueInMarkup(point)),
    })
}

/// Moves `context` over all of `text`.
pub(super) fn read(context: &mut Context, text: &str) -> Scanned<Reading> {
    let (mut point, mut rest) = (point_of(context), text);
    let mut reading = Reading { tidied: tidy(point, text), ..Reading::default() };
    while let Some((next, after)) = advance(point, rest) {
        if point.is_none() {
            reading.last_tag = rest.find('<').map(|at| text.len() - rest.len() + at);
        }
        (point, rest) = (next, after);
    }
    let unfinished = rest.trim_end_matches(|it: char| it.is_alphanumeric() || it == '#');
    if unfinished.ends_with('&') && matches!(point, None | Some(Xml::Tag(Some(_)))) {
        return Err((text.len() - rest.len() + unfinished.len() - 1, Problem::SplitReference));
    }
    context.language = point.map_or(Language::Plain, Language::Xml);
    Ok(reading)
}

/// The point after the next change in `text`, and the text that is left then.
fn advance(point: Option<Xml>, text: &str) -> Option<(Option<Xml>, &str)> {
    let Some(point) = point else { return Some(opening(text.split_once('<')?.1)) };
    let stops: &[char] = match point {
        Xml::Cdata | Xml::Comment | Xml::Declaration => return Some((None, text.split_once(point.closer())?.1)),
        Xml::Instruction(_) => &['"', '\'', '?'],
        Xml::Tag(_) | Xml::Doctype(..) => &['"', '\'', '<', '>'],
    };
    let mut rest = text[text.find(stops)?..].chars();
    let (stop, rest) = (rest.next()?, rest.as_str());
    let toggled = |quote: Option<char>| match quote {
        None => Some(stop).filter(|stop| matches!(stop, '"' | '\'')),
        Some(_) => quote.filter(|&quote| quote != stop),
    };
    Some(match (point, stop) {
        (Xml::Tag(None) | Xml::Doctype(1, None), '>') => (None, rest),
        (Xml::Tag(quote), _) => (Some(Xml::Tag(toggled(quote))), rest),
        (Xml::Instruction(_), '?') if rest.starts_with('>') => (None, &rest[1..]),
        (Xml::Instruction(quote), _) => (Some(Xml::Instruction(toggled(quote))), rest),
        (Xml::Doctype(_, None), '<') if rest.starts_with("!--") => (Some(point), rest.split_once("-->")?.1),
        (Xml::Doctype(open, None), '<') => (Some(Xml::Doctype(open.saturating_add(1), None)), rest),
        (Xml::Doctype(open, None), '>') => (Some(Xml::Doctype(open - 1, None)), rest),
        (Xml::Doctype(open, quote), _) => (Some(Xml::Doctype(open, toggled(quote))), rest),
        (Xml::Cdata | Xml::Comment | Xml::Declaration, _) => (Some(point), rest),
    })
}

/// What a `<` before `text` opens, and the text after that opening.
fn opening(text: &str) -> (Option<Xml>, &str) {
    let is_declaration =
        text.strip_prefix("?xml").is_some_and(|rest| !rest.starts_with(|it: char| it.is_ascii_graphic()));
    let openings = [
        ("!--", Xml::Comment),
        ("![CDATA[", Xml::Cdata),
        ("!", Xml::Doctype(1, None)),
        ("?", if is_declaration { Xml::Declaration } else { Xml::Instruction(None) }),
    ];
    let found = openings.into_iter().find_map(|(opener, point)| Some((Some(point), text.strip_prefix(opener)?)));
    found.unwrap_or((Some(Xml::Tag(None)), text))
}

/// `text` with its first `>` made harmless, if the end of a value before it could make that a `]]>` or `?>`.
fn tidy(point: Option<Xml>, text: &str) -> Option<String> {
    let (before, after) = text.split_once('>')?;
    let replacement = match (point, before) {
        (None, "" | "]") | (Some(Xml::Instruction(Some(_))), "") => "&gt;",
        (Some(Xml::Cdata), "" | "]") => "]]><![CDATA[>",
        _ => return None,
    };
    Some([before, replacement, after].concat())
}
