//! Collections in brackets and braces, and the nodes that they can hold.

use super::Result;
use super::cursor::Token;
use super::properties::Properties;
use super::stream::Parser;
use super::tree::{Content, NodeId};

impl<'t> Parser<'t, '_, '_> {
    /// The scalar, alias or flow collection that `token` starts, if it starts one that can have these `properties`.
    pub fn flow_content(&mut self, token: Token, properties: Properties<'t>) -> Result<Option<NodeId>> {
        let start = self.cursor.offset;
        let content = match token {
            Token::Plain => Content::Plain(self.cursor.plain_scalar(self.indent)?),
            Token::Quoted => Content::Text(self.cursor.quoted_scalar()?),
            Token::Open => return self.add_collection(start, Self::flow_collection).map(Some),
            Token::Alias if properties.is_empty() => return self.alias().map(Some),
            _ => return Ok(None),
        };
        self.add(start, content).map(Some)
    }

    fn flow_collection(&mut self) -> Result<Content<'t>> {
        let is_mapping = self.cursor.byte(0) == b'{';
        let (close, expected) = match is_mapping {
            true => (b'}', "did not find expected ',' or '}'"),
            false => (b']', "did not find expected ',' or ']'"),
        };
        self.cursor.offset += 1;
        self.cursor.flow_depth += 1;
        let mut children = Vec::new();
        while !self.flow_skip(close)? {
            let start = self.cursor.offset;
            match (self.flow_entry()?, is_mapping) {
                ((key, Some(value)), true) => children.extend([key, value]),
                ((key, None), true) => children.extend([key, self.add_empty()?]),
                ((key, Some(value)), false) => children.push(self.add(start, Content::Mapping(vec![key, value]))?),
                ((item, None), false) => children.push(item),
            }
            if !self.flow_skip(b',')? && self.cursor.byte(0) != close {
                return Err(self.unexpected(expected));
            }
        }
        self.cursor.flow_depth -= 1;
        self.cursor.in_margin = false;
        Ok(if is_mapping { Content::Mapping(children) } else { Content::Sequence(children) })
    }

    /// A lone node, or a key and its value.
    fn flow_entry(&mut self) -> Result<(NodeId, Option<NodeId>)> {
        let start = self.cursor.offset;
        let is_marked = self.flow_skip(b'?')?;
        let key = self.flow_node(is_marked)?;
        let has_colon = self.cursor.peek()? == Token::Value && (is_marked || self.cursor.ends_key_from(start));
        let value = if has_colon {
            self.cursor.offset += 1;
            Some(self.flow_node(true)?)
        } else if is_marked {
            Some(self.add_empty()?)
        } else {
            None
        };
        Ok((key, value))
    }

    fn flow_node(&mut self, may_be_absent: bool) -> Result<NodeId> {
        let mut properties = Properties::default();
        while self.cursor.peek()? == Token::Property && properties.lacks(self.cursor.byte(0)) {
            self.property(&mut properties)?;
        }
        let token = self.cursor.peek()?;
        let is_absent = may_be_absent && matches!(token, Token::Comma | Token::Close | Token::Value);
        let id = match self.flow_content(token, properties)? {
            Some(id) => id,
            None if is_absent || !properties.is_empty() => self.add_empty()?,
            None => return Err(self.missing_node()),
        };
        Ok(self.attach(properties, id))
    }

    /// Moves past `mark` if it is the next token.
    fn flow_skip(&mut self, mark: u8) -> Result<bool> {
        self.cursor.peek()?;
        Ok(self.cursor.eat(mark))
    }
}
