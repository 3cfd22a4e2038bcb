//! Reads the first document of a YAML stream. Every number becomes a `float64`, as in Helm.

use std::collections::{BTreeMap, HashMap};

use granit_parser::{Event, Parser, ScalarStyle, ScanError, StrInput, Tag};
use precast::{Any, Context, Value};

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
    // Both as in libyaml, from which Helm's reader descends.
    let options =
        granit_parser::options! { block_scalar_eof_without_line_feed: true, block_scalar_indent_at_least_one: true };
    let mut reader = Reader {
        parser: Parser::new_from_str_with_options(text, options),
        document: Document::default(),
        anchors: HashMap::new(),
    };
    let Some(root) = reader.node(&mut meter)? else { return Ok(Value::NIL) };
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
    parser: Parser<'t, StrInput<'t>>,
    document: Document,
    anchors: HashMap<usize, NodeId>,
}

impl Reader<'_> {
    /// The next node, or `None` at the end of a collection or of the stream.
    fn node(&mut self, meter: &mut Meter<'_>) -> Result<Option<NodeId>, Failure> {
        let (node, anchor) = loop {
            let Some((event, _)) = self.parser.next_event().transpose()? else { return Ok(None) };
            match event {
                Event::Alias { anchor_id, .. } => {
                    let id =
                        self.anchors.get(&anchor_id).ok_or_else(|| invalid("an anchor's value contains itself"))?;
                    return Ok(Some(*id));
                }
                Event::Scalar { value, style, anchor_id, tag, .. } => {
                    break (Node::scalar(value.into_owned(), style, tag.as_deref())?, anchor_id);
                }
                Event::SequenceStart { anchor_id, .. } => break (Node::Sequence(self.children(meter)?), anchor_id),
                Event::MappingStart { anchor_id, .. } => break (Node::Mapping(self.children(meter)?), anchor_id),
                Event::SequenceEnd { .. } | Event::MappingEnd { .. } => return Ok(None),
                _ => {}
            }
        };
        let id = self.document.0.len();
        self.document.0.push(node);
        self.anchors.insert(anchor, id);
        Ok(Some(id))
    }

    fn children(&mut self, meter: &mut Meter<'_>) -> Result<Vec<NodeId>, Failure> {
        let mut children = Vec::new();
        while let Some(child) = meter.visit(|meter| self.node(meter))? {
            children.push(child);
        }
        Ok(children)
    }
}

impl Node {
    fn scalar(mut text: String, style: ScalarStyle, tag: Option<&Tag>) -> Result<Self, Failure> {
        let name = tag.map(|tag| tag.suffix_in_namespace("tag:yaml.org,2002:").unwrap_or_default());
        let plain = match (name.as_deref(), meaning(&text)) {
            (None, _) if !matches!(style, ScalarStyle::Plain { .. }) => Plain::Text,
            (None | Some("merge"), _) if text == "<<" => return Ok(Self::Merge),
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
        Ok(Self::Scalar(plain, text))
    }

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
