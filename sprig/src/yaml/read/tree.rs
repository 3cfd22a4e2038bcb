//! A document as it is written, before its scalars have types and its aliases are expanded.

use std::borrow::Cow;

/// An index into [`Tree::nodes`].
pub type NodeId = usize;

#[derive(Default)]
pub struct Tree<'t> {
    /// Where the document starts.
    pub offset: usize,
    pub root: NodeId,
    pub nodes: Vec<Node<'t>>,
}

pub struct Node<'t> {
    pub offset: usize,
    pub tag: Option<Tag>,
    pub content: Content<'t>,
}

pub enum Content<'t> {
    /// A scalar without quotes, whose text decides its type. An absent node is an empty one.
    Plain(Cow<'t, str>),
    /// A quoted or block scalar.
    Text(Cow<'t, str>),
    Alias(NodeId),
    Sequence(Vec<NodeId>),
    /// Keys and values in turn.
    Mapping(Vec<NodeId>),
}

/// The tags that change what a scalar means. Every other tag makes it a string.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tag {
    Null,
    Bool,
    Int,
    Float,
    Timestamp,
    Binary,
    Merge,
    /// A lone `!`.
    Unspecific,
    Other,
}

impl Tag {
    const STANDARD: [(&str, Self); 7] = [
        ("null", Self::Null),
        ("bool", Self::Bool),
        ("int", Self::Int),
        ("float", Self::Float),
        ("timestamp", Self::Timestamp),
        ("binary", Self::Binary),
        ("merge", Self::Merge),
    ];

    /// What `!!` stands for.
    pub const STANDARD_PREFIX: &str = "tag:yaml.org,2002:";

    /// The tag whose full name is `prefix` and then `suffix`.
    pub fn named(prefix: &str, suffix: &str) -> Self {
        let is_named =
            |name: &str| prefix.bytes().chain(suffix.bytes()).eq(Self::STANDARD_PREFIX.bytes().chain(name.bytes()));
        match (prefix, suffix) {
            ("!", "") | ("", "!") => Self::Unspecific,
            _ => Self::STANDARD.iter().find(|(name, _)| is_named(name)).map_or(Self::Other, |&(_, tag)| tag),
        }
    }

    pub fn name(self) -> &'static str {
        Self::STANDARD.iter().find(|(_, tag)| *tag == self).map_or("str", |(name, _)| name)
    }
}
