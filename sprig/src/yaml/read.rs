//! Reads the first document of a YAML stream. Every number becomes a `float64`, as in Helm.

use std::collections::{BTreeMap, HashMap};
use std::str::Chars;

use precast::{Any, Context, Value};
use yaml_rust2::parser::{Event, Parser, Tag};
use yaml_rust2::scanner::{ScanError, TScalarStyle};

use super::plain::{Plain, is_timestamp, meaning};
use crate::budget::{Failure, Meter};
use crate::encodings::BASE_64;
use crate::go::lossy;

pub fn read(context: Context<'_>, text: &str) -> Result<Value, Failure> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    if text.contains(|character: char| character.is_control() && !"\t\n\r\u{85}".contains(character)) {
        return Err(invalid("control characters are not allowed"));
    }
    let mut meter = Meter::new(context);
    let last_line = text.rsplit(['\n', '\r']).next().unwrap_or_default().trim_start();
    // The parser and Helm's disagree about a block that runs into the end of the input, so a marker ends it.
    let ended = format!("{}\n...", text.strip_suffix('\n').unwrap_or(text));
    let mut reader = Reader {
        parser: Parser::new_from_str(&ended),
        last_line: (text.lines().count(), last_line),
        document: Document::default(),
        anchors: HashMap::new(),
    };
    while matches!(reader.peek()?, Event::StreamStart | Event::DocumentStart) {
        reader.next()?;
    }
    let root = reader.node(&mut meter)?;
    reader.document.value(&mut meter, root)
}

/// Starts as Helm's complaint does, since that is output.
fn invalid(problem: impl std::fmt::Display) -> Failure {
    Failure::Invalid(format!("error converting YAML to JSON: yaml: {problem}"))
}

impl From<ScanError> for Failure {
    fn from(error: ScanError) -> Self {
        invalid(format_args!("line {}: {}", error.marker().line(), error.info()))
    }
}

/// The nodes that have been read. An alias shares its anchor's node, but becomes a value of its own.
#[derive(Default)]
struct Document(Vec<Node>);

type NodeId = usize;

enum Node {
    Scalar(Plain, String),
    /// The key `<<`.
    Merge,
    Sequence(Vec<NodeId>),
    /// Keys and values in turn.
    Mapping(Vec<NodeId>),
}

struct Reader<'t> {
    parser: Parser<Chars<'t>>,
    /// Its number, and its text without the indentation.
    last_line: (usize, &'t str),
    document: Document,
    anchors: HashMap<usize, NodeId>,
}

impl Reader<'_> {
    fn peek(&mut self) -> Result<&Event, Failure> {
        Ok(&self.parser.peek()?.0)
    }

    fn next(&mut self) -> Result<Event, Failure> {
        Ok(self.parser.next_token()?.0)
    }

    fn node(&mut self, meter: &mut Meter<'_>) -> Result<NodeId, Failure> {
        let (node, anchor) = match self.next()? {
            Event::Alias(anchor) => {
                return self.anchors.get(&anchor).copied().ok_or_else(|| invalid("an anchor's value contains itself"));
            }
            Event::Scalar(text, style, anchor, tag) => (self.scalar(text, style, tag)?, anchor),
            Event::SequenceStart(anchor, _) => (Node::Sequence(self.children(meter)?), anchor),
            Event::MappingStart(anchor, _) => (Node::Mapping(self.children(meter)?), anchor),
            _ => (Node::Scalar(Plain::Null, String::new()), 0),
        };
        let id = self.document.0.len();
        self.document.0.push(node);
        self.anchors.insert(anchor, id);
        Ok(id)
    }

    fn children(&mut self, meter: &mut Meter<'_>) -> Result<Vec<NodeId>, Failure> {
        let mut children = Vec::new();
        while !matches!(self.peek()?, Event::SequenceEnd | Event::MappingEnd | Event::StreamEnd) {
            children.push(meter.visit(|meter| self.node(meter))?);
        }
        self.next()?;
        Ok(children)
    }

    fn scalar(&mut self, mut text: String, style: TScalarStyle, tag: Option<Tag>) -> Result<Node, Failure> {
        if matches!(style, TScalarStyle::Literal | TScalarStyle::Folded) && self.lacks_last_break(&text)? {
            text.pop();
        }
        let tag = tag.map(|tag| tag.handle + &tag.suffix);
        let name = tag.as_deref().map(|tag| tag.strip_prefix("tag:yaml.org,2002:").unwrap_or("str"));
        let plain = match (name, meaning(&text)) {
            (None, _) if style != TScalarStyle::Plain => Plain::Text,
            (None | Some("merge"), _) if text == "<<" => return Ok(Node::Merge),
            (None, plain)
            | (Some("null"), plain @ Plain::Null)
            | (Some("bool"), plain @ Plain::Bool(_))
            | (Some("int" | "float"), plain @ Plain::Integer(_))
            | (Some("float"), plain @ Plain::Float(_)) => plain,
            (Some("timestamp"), _) if is_timestamp(&text) => Plain::Text,
            (Some("binary"), _) => {
                text =
                    lossy(&BASE_64.decode(&text).map_err(|_| invalid("!!binary value contains invalid base64 data"))?);
                Plain::Text
            }
            (Some(name @ ("null" | "bool" | "int" | "float" | "timestamp")), _) => {
                return Err(invalid(format_args!("cannot decode `{text}` as a !!{name}")));
            }
            (Some(_), _) => Plain::Text,
        };
        Ok(Node::Scalar(plain, text))
    }

    /// Whether `block` ends in the line break that was added before the end marker.
    fn lacks_last_break(&mut self, block: &str) -> Result<bool, Failure> {
        let (number, last_line) = self.last_line;
        let may_be_last = !last_line.is_empty() && block.strip_suffix('\n').is_some_and(|it| it.ends_with(last_line));
        Ok(may_be_last && self.parser.peek()?.1.line() > number)
    }
}

impl Document {
    fn value(&self, meter: &mut Meter<'_>, id: NodeId) -> Result<Value, Failure> {
        meter.visit(|meter| match &self.0[id] {
            Node::Scalar(Plain::Null, _) => Ok(Value::NIL),
            Node::Scalar(Plain::Bool(value), _) => Ok(Value::from(*value)),
            Node::Scalar(Plain::Integer(integer), _) => Ok(Value::from(*integer as f64)),
            Node::Scalar(Plain::Float(float), _) if float.is_finite() => Ok(Value::from(*float)),
            Node::Scalar(Plain::Float(float), _) => Err(Failure::Invalid(format!(
                "error converting YAML to JSON: json: unsupported value: {}",
                Any::new(*float)
            ))),
            Node::Scalar(Plain::Text, text) => Ok(meter.spend(text.len()).map(|()| text.as_str().into())?),
            Node::Merge => Ok("<<".into()),
            Node::Sequence(items) => {
                items.iter().map(|&item| self.value(meter, item)).collect::<Result<Vec<_>, _>>().map(Value::list)
            }
            Node::Mapping(_) => {
                let mut entries = BTreeMap::new();
                self.add_entries(meter, id, &mut entries)?;
                Ok(entries.into())
            }
        })
    }

    /// A later entry replaces an earlier, but of the mappings in one merge the first counts.
    fn add_entries(
        &self,
        meter: &mut Meter<'_>,
        id: NodeId,
        entries: &mut BTreeMap<String, Value>,
    ) -> Result<(), Failure> {
        let Node::Mapping(children) = &self.0[id] else {
            return Err(invalid("map merge requires map or sequence of maps as the value"));
        };
        for [key, value] in children.as_chunks().0 {
            let merged = match (&self.0[*key], &self.0[*value]) {
                (Node::Merge, Node::Sequence(mappings)) => mappings.as_slice(),
                (Node::Merge, _) => std::slice::from_ref(value),
                (key, _) => {
                    let key = key.key()?;
                    meter.spend(key.len())?;
                    entries.insert(key, self.value(meter, *value)?);
                    continue;
                }
            };
            merged.iter().rev().try_for_each(|&id| meter.visit(|meter| self.add_entries(meter, id, entries)))?;
        }
        Ok(())
    }
}

impl Node {
    fn key(&self) -> Result<String, Failure> {
        match self {
            Self::Scalar(Plain::Bool(value), _) => Ok(value.to_string()),
            Self::Scalar(Plain::Integer(integer), _) => Ok(integer.to_string()),
            Self::Scalar(Plain::Float(float), _) if float.is_finite() => Ok(Any::new(*float as f32).to_string()),
            Self::Scalar(Plain::Float(_), text) => Ok(text.trim_start_matches('+').to_lowercase()),
            Self::Scalar(Plain::Text, text) => Ok(text.clone()),
            _ => Err(invalid("invalid map key")),
        }
    }
}
