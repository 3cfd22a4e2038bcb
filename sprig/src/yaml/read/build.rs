//! Turns a document's tree into a value. An alias shares its anchor's node, but becomes a value of its own.

use std::borrow::Cow;

use precast::__private::date_text;
use precast::{Any, Value};

use super::tree::{Content, Node, NodeId, Tag, Tree};
use super::{Budget, Fault, Reader, Result, nested};
use crate::encodings::BASE_64;
use crate::go::lossy;
use crate::yaml::plain::{Plain, is_timestamp, meaning};

/// Outside a render there is no budget, so aliases may repeat only this many bytes, or the document's own size if that
/// is more. Helm's allowance is about the same: a million nodes.
const REPEATED_BYTES: usize = 64 << 20;

type Entries<'d> = Vec<(Cow<'d, str>, Value)>;

pub fn value(tree: &Tree<'_>, reader: Reader, budget: &mut Budget<'_>) -> Result<Value> {
    let allowance = REPEATED_BYTES.max(size_of_val(tree.nodes.as_slice()));
    Builder { nodes: &tree.nodes, reader, budget, alias: None, allowance }.value(tree.root, 0)
}

struct Builder<'d, 'r> {
    nodes: &'d [Node<'d>],
    reader: Reader,
    budget: &'d mut Budget<'r>,
    /// The offset of the outermost alias that is being expanded.
    alias: Option<usize>,
    /// The bytes that aliases may still repeat.
    allowance: usize,
}

impl<'d> Builder<'d, '_> {
    fn value(&mut self, id: NodeId, depth: usize) -> Result<Value> {
        let node = &self.nodes[id];
        self.spend(size_of::<Value>())?;
        match &node.content {
            Content::Plain(text) | Content::Text(text) => self.scalar(node, text),
            Content::Alias(target) => self.expand_alias(node, |builder| builder.value(*target, depth)),
            Content::Sequence(items) => nested(self.budget.context(), depth + 1, node.offset, || {
                items.iter().map(|&item| self.value(item, depth + 1)).collect::<Result<Vec<_>>>().map(Value::list)
            }),
            Content::Mapping(children) => {
                let mut entries = Vec::with_capacity(children.len() / 2);
                self.add_entries(id, depth, &mut entries)?;
                Ok(Value::map(entries))
            }
        }
    }

    /// Adds the entries of the mapping `id`, where a later entry replaces an earlier one. If `<<` lists several
    /// mappings the first must win, so those are added in reverse.
    fn add_entries(&mut self, id: NodeId, depth: usize, entries: &mut Entries<'d>) -> Result<()> {
        let node = &self.nodes[id];
        // Even a small map allocates room for several entries.
        self.spend(4 * size_of::<(&str, Value)>())?;
        let children = match &node.content {
            Content::Mapping(children) => children,
            Content::Alias(target) => {
                return self.expand_alias(node, |builder| builder.add_entries(*target, depth, entries));
            }
            _ => return Err(Fault::value(node.offset, "map merge requires map or sequence of maps as the value")),
        };
        nested(self.budget.context(), depth + 1, node.offset, || {
            for &[key, value] in children.as_chunks().0 {
                if !is_merge_key(&self.nodes[key]) {
                    entries.push((self.key(key)?, self.value(value, depth + 1)?));
                } else if let Content::Sequence(mappings) = &self.nodes[value].content {
                    mappings.iter().rev().try_for_each(|&mapping| self.add_entries(mapping, depth + 1, entries))?;
                } else {
                    self.add_entries(value, depth + 1, entries)?;
                }
            }
            Ok(())
        })
    }

    fn scalar(&mut self, node: &Node<'_>, text: &str) -> Result<Value> {
        self.spend(text.len())?;
        Ok(match typed(node, text)? {
            (Plain::Null, _) => Value::NIL,
            (Plain::Bool(value), _) => value.into(),
            (Plain::Integer(integer), _) if self.reader.keeps_integers => whole_number(integer),
            (Plain::Integer(integer), _) => (integer as f64).into(),
            (Plain::Float(float), _) if float.is_finite() => float.into(),
            (Plain::Float(float), _) => {
                return Err(Fault::json(node.offset, format!("json: unsupported value: {}", Any::new(float))));
            }
            (Plain::Text, text) if self.reader.keeps_dates && may_be_date(node, &text) => date_text(&text),
            (Plain::Text, text) => text.as_ref().into(),
        })
    }

    fn key(&mut self, id: NodeId) -> Result<Cow<'d, str>> {
        let node = &self.nodes[id];
        let text = match &node.content {
            Content::Plain(text) | Content::Text(text) => text,
            Content::Alias(target) => return self.expand_alias(node, |builder| builder.key(*target)),
            _ => return Err(Fault::value(node.offset, "invalid map key: it is a collection")),
        };
        self.spend(size_of::<&str>() + text.len())?;
        Ok(match typed(node, text)? {
            (Plain::Text, text) => text,
            (_, text) if self.reader.keeps_key_text => text,
            (Plain::Bool(value), _) => value.to_string().into(),
            (Plain::Integer(integer), _) if i64::try_from(integer).is_ok() => integer.to_string().into(),
            // Helm writes such a key as a `float32`.
            (Plain::Float(float), _) => match Any::new(float as f32).to_string().as_str() {
                "+Inf" => ".inf".into(),
                "-Inf" => "-.inf".into(),
                "NaN" => ".nan".into(),
                finite => finite.to_owned().into(),
            },
            (_, text) => return Err(Fault::json(node.offset, format!("unsupported map key: `{text}`"))),
        })
    }

    fn expand_alias<T>(&mut self, alias: &Node<'_>, expand: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.alias;
        self.alias = outer.or(Some(alias.offset));
        let expanded = expand(self);
        self.alias = outer;
        expanded
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        if let (Some(offset), None) = (self.alias, self.budget.context()) {
            let left = self.allowance.checked_sub(bytes);
            self.allowance = left.ok_or_else(|| Fault::value(offset, "document contains excessive aliasing"))?;
        }
        self.budget.spend(bytes)
    }
}

fn may_be_date(node: &Node<'_>, text: &str) -> bool {
    let is_untyped = matches!((&node.content, node.tag), (Content::Plain(_), None) | (_, Some(Tag::Timestamp)));
    is_untyped && text.as_bytes().get(4) == Some(&b'-')
}

fn is_merge_key(node: &Node<'_>) -> bool {
    match (&node.content, node.tag) {
        (Content::Plain(text), None)
        | (Content::Plain(text) | Content::Text(text), Some(Tag::Merge | Tag::Unspecific)) => text == "<<",
        _ => false,
    }
}

fn whole_number(integer: i128) -> Value {
    let wide = || i64::try_from(integer).map_or_else(|_| (integer as u64).into(), Value::from);
    isize::try_from(integer).map_or_else(|_| wide(), Value::from)
}

/// What the scalar `node` means, and its text once it is decoded.
fn typed<'d>(node: &Node<'_>, text: &'d str) -> Result<(Plain, Cow<'d, str>)> {
    let plain = match node.tag {
        None if matches!(node.content, Content::Plain(_)) => meaning(text),
        None | Some(Tag::Other | Tag::Unspecific | Tag::Merge) => Plain::Text,
        Some(Tag::Binary) => {
            let invalid = |_| Fault::value(node.offset, "!!binary value contains invalid base64 data");
            return Ok((Plain::Text, lossy(&BASE_64.decode(text).map_err(invalid)?).into()));
        }
        Some(Tag::Timestamp) if is_timestamp(text) => Plain::Text,
        Some(tag) => match (tag, meaning(text)) {
            (Tag::Float, Plain::Integer(integer)) => Plain::Float(integer as f64),
            (_, plain) if tag_of(plain) == tag => plain,
            (_, plain) => {
                let problem = format!("cannot decode !!{} `{text}` as a !!{}", tag_of(plain).name(), tag.name());
                return Err(Fault::value(node.offset, problem));
            }
        },
    };
    Ok((plain, text.into()))
}

fn tag_of(plain: Plain) -> Tag {
    match plain {
        Plain::Null => Tag::Null,
        Plain::Bool(_) => Tag::Bool,
        Plain::Integer(_) => Tag::Int,
        Plain::Float(_) => Tag::Float,
        Plain::Text => Tag::Other,
    }
}
