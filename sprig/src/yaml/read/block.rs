//! Collections that indentation delimits.

use std::mem;

use super::cursor::Token;
use super::properties::Properties;
use super::stream::Parser;
use super::tree::{Content, NodeId};
use super::{Fault, Result};

/// What a node is part of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parent {
    Root,
    Sequence,
    /// Here a sequence need not be indented further than the keys.
    Mapping,
}

/// A scalar, alias or flow collection. It is a key or a value, depending on whether `:` follows.
struct Inline<'t> {
    /// The anchor and tag on the line where the node starts.
    properties: Properties<'t>,
    /// `None` if the line has only properties, or something that is not inline.
    content: Option<NodeId>,
    is_key: bool,
}

impl<'t> Parser<'t, '_, '_> {
    /// The node that comes next, or an empty one if what comes next is indented too little to belong here.
    pub fn block_node(&mut self, place: Parent) -> Result<NodeId> {
        // The anchor and tag from earlier lines. If a mapping starts below them, they belong to it and not to its first
        // key.
        let mut properties = Properties::default();
        let id = loop {
            let token = self.cursor.peek()?;
            let (start, column, in_margin) = (self.cursor.offset, self.cursor.column(), self.cursor.in_margin);
            let belongs = match token {
                Token::BlockScalar => column >= self.indent,
                Token::Item if place == Parent::Mapping => column >= self.indent,
                _ => column > self.indent && !token.ends_document(),
            };
            match token {
                _ if !belongs => break self.add_empty()?,
                Token::Item if in_margin => break self.block_sequence()?,
                Token::Key | Token::Value if in_margin => break self.block_mapping(start, column, None)?,
                Token::BlockScalar => {
                    let text = self.cursor.block_scalar(self.indent)?;
                    break self.add(start, Content::Text(text.into()))?;
                }
                _ => {}
            }
            let before = self.cursor;
            let inline = self.inline()?;
            if inline.is_key && in_margin {
                let key = self.finish_key(&inline)?;
                break self.block_mapping(start, column, Some(key))?;
            }
            let is_alias = inline.content.is_some_and(|id| matches!(self.tree.nodes[id].content, Content::Alias(_)));
            match properties.with(inline.properties) {
                Some(all) if !is_alias || all.is_empty() => properties = all,
                // A node cannot have two anchors or two tags, and an alias can have none. So this must start a second
                // node, which the caller will refuse.
                _ => {
                    self.cursor = before;
                    break self.add_empty()?;
                }
            }
            match inline.content {
                Some(id) => break id,
                None if properties.is_empty() => return Err(self.missing_node()),
                None if self.cursor.offset == start => break self.add_empty()?,
                None => {}
            }
        };
        Ok(self.attach(properties, id))
    }

    fn inline(&mut self) -> Result<Inline<'t>> {
        let (start, line) = (self.cursor.offset, self.cursor.line_start);
        let (mut properties, mut token) = (Properties::default(), self.cursor.peek()?);
        while token == Token::Property && self.cursor.line_start == line && properties.lacks(self.cursor.byte(0)) {
            self.property(&mut properties)?;
            token = self.cursor.peek()?;
        }
        let content = if self.cursor.line_start == line { self.flow_content(token, properties)? } else { None };
        let is_key = self.cursor.peek()? == Token::Value && self.cursor.ends_key_from(start);
        Ok(Inline { properties, content, is_key })
    }

    fn finish_key(&mut self, key: &Inline<'t>) -> Result<NodeId> {
        let id = key.content.map_or_else(|| self.add_empty(), Ok)?;
        Ok(self.attach(key.properties, id))
    }

    fn block_sequence(&mut self) -> Result<NodeId> {
        let column = self.cursor.column();
        self.add_collection(self.cursor.offset, |parser| {
            let (outer, mut items) = (mem::replace(&mut parser.indent, column), Vec::new());
            while let Some(token) = parser.next_in_block()? {
                if token == Token::Item && parser.starts_entry() {
                    parser.cursor.offset += 1;
                    items.push(parser.block_node(Parent::Sequence)?);
                } else if outer == column {
                    // The mapping that holds the sequence goes on in the same column.
                    break;
                } else {
                    return Err(parser.stray(token, "did not find expected '-' indicator"));
                }
            }
            parser.indent = outer;
            Ok(Content::Sequence(items))
        })
    }

    /// The mapping that starts at `offset`. If its first key has been read, the cursor is at the `:`.
    fn block_mapping(&mut self, offset: usize, column: isize, first_key: Option<NodeId>) -> Result<NodeId> {
        self.add_collection(offset, |parser| {
            let (outer, mut entries) = (mem::replace(&mut parser.indent, column), Vec::new());
            if let Some(key) = first_key {
                entries.extend([key, parser.value_after_colon(false)?]);
            }
            while let Some(token) = parser.next_in_block()? {
                entries.extend(parser.block_entry(token)?);
            }
            parser.indent = outer;
            Ok(Content::Mapping(entries))
        })
    }

    fn block_entry(&mut self, token: Token) -> Result<[NodeId; 2]> {
        match token {
            Token::Key if self.starts_entry() => {
                self.cursor.offset += 1;
                let key = self.block_node(Parent::Mapping)?;
                let has_value = self.next_in_block()? == Some(Token::Value) && self.starts_entry();
                Ok([key, if has_value { self.value_after_colon(true)? } else { self.add_empty()? }])
            }
            _ if self.starts_entry() && can_start_key(token) => {
                let key = self.required_key()?;
                Ok([key, self.value_after_colon(false)?])
            }
            _ => Err(self.stray(token, "did not find expected key")),
        }
    }

    fn required_key(&mut self) -> Result<NodeId> {
        match self.inline()? {
            key @ Inline { is_key: true, .. } => self.finish_key(&key),
            _ => Err(self.cursor.malformed("could not find expected ':'")),
        }
    }

    /// A collection may start on the line of the `:` only if the key was marked with `?`.
    fn value_after_colon(&mut self, key_is_marked: bool) -> Result<NodeId> {
        self.cursor.offset += 1;
        self.cursor.in_margin = key_is_marked;
        self.block_node(Parent::Mapping)
    }

    /// The next token, unless it ends the innermost block collection.
    fn next_in_block(&mut self) -> Result<Option<Token>> {
        let token = self.cursor.peek()?;
        Ok((!token.ends_document() && self.cursor.column() >= self.indent).then_some(token))
    }

    fn starts_entry(&self) -> bool {
        self.cursor.in_margin && self.cursor.column() == self.indent
    }

    /// The fault for a `token` that is inside a collection but starts none of its entries.
    fn stray(&mut self, token: Token, message: &'static str) -> Fault {
        let fault = self.unexpected(message);
        if self.starts_entry() && can_start_key(token) { self.required_key().err().unwrap_or(fault) } else { fault }
    }
}

fn can_start_key(token: Token) -> bool {
    matches!(token, Token::Plain | Token::Quoted | Token::Open | Token::Alias | Token::Property)
}
