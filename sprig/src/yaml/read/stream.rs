//! The parser's state, and the documents of a stream with their directives.

use std::collections::HashMap;
use std::mem;

use super::block::Parent;
use super::cursor::{Cursor, Token};
use super::properties::Anchors;
use super::tree::{Content, Node, NodeId, Tree};
use super::{Budget, Fault, Result, nested};

pub struct Parser<'t, 'c, 'r> {
    pub cursor: Cursor<'t>,
    pub tree: Tree<'t>,
    pub anchors: Anchors<'t>,
    /// The prefix that each `%TAG` directive gave to a handle.
    pub tag_prefixes: HashMap<&'t str, String>,
    /// The column of the innermost block collection, or -1.
    pub indent: isize,
    depth: usize,
    is_first_document: bool,
    budget: &'c mut Budget<'r>,
}

impl<'t, 'c, 'r> Parser<'t, 'c, 'r> {
    pub fn new(text: &'t str, budget: &'c mut Budget<'r>) -> Result<Self> {
        Ok(Self {
            cursor: Cursor::new(text)?,
            tree: Tree::default(),
            anchors: Anchors::default(),
            tag_prefixes: HashMap::new(),
            indent: -1,
            depth: 0,
            is_first_document: true,
            budget,
        })
    }

    /// The next document. It ends where its root node does, whatever follows.
    pub fn document(&mut self) -> Result<Option<Tree<'t>>> {
        let is_first = mem::take(&mut self.is_first_document);
        while !is_first && self.cursor.peek()? == Token::DocumentEnd {
            self.skip_marker();
        }
        let first = self.cursor.peek()?;
        if first == Token::End {
            return Ok(None);
        }
        self.tree.offset = self.cursor.offset;
        (self.anchors, self.tag_prefixes) = Default::default();
        self.directives()?;
        match self.cursor.peek()? {
            Token::DocumentStart => self.skip_marker(),
            Token::DocumentEnd if first == Token::DocumentEnd => return Err(self.missing_node()),
            _ if is_first && first != Token::Directive => {}
            _ => return Err(self.unexpected("did not find expected <document start>")),
        }
        self.tree.root = self.block_node(Parent::Root)?;
        self.check_next_token()?;
        Ok(Some(mem::take(&mut self.tree)))
    }

    fn skip_marker(&mut self) {
        self.cursor.offset += "---".len();
        self.cursor.in_margin = false;
    }

    fn directives(&mut self) -> Result<()> {
        let mut has_version = false;
        while self.cursor.peek()? == Token::Directive {
            let start = self.cursor.offset;
            match self.cursor.directive()? {
                Directive::Version(_) if has_version => {
                    return Err(Fault::grammar(start, "found duplicate %YAML directive"));
                }
                Directive::Version([1, 1]) => has_version = true,
                Directive::Version(_) => return Err(Fault::grammar(start, "found incompatible YAML document")),
                Directive::Tag(handle, prefix) => {
                    self.budget.spend(size_of::<(&str, String)>() + prefix.len())?;
                    if self.tag_prefixes.insert(handle, prefix).is_some() {
                        return Err(Fault::grammar(start, "found duplicate %TAG directive"));
                    }
                }
            }
        }
        Ok(())
    }

    /// Fails if the next token is malformed. Helm's parser reads a whole token before it checks that the token may come
    /// there, so this error takes precedence.
    fn check_next_token(&self) -> Result<()> {
        let mut cursor = self.cursor;
        let token = cursor.peek()?;
        let is_misplaced = cursor.flow_depth == 0 && !cursor.in_margin;
        match token {
            Token::Item if is_misplaced => {
                Err(cursor.malformed("block sequence entries are not allowed in this context"))
            }
            Token::Key if is_misplaced => Err(cursor.malformed("mapping keys are not allowed in this context")),
            Token::Value if is_misplaced => Err(cursor.malformed("mapping values are not allowed in this context")),
            Token::Directive => cursor.directive().map(drop),
            Token::Property if cursor.byte(0) == b'!' => cursor.tag().map(drop),
            Token::Property | Token::Alias => cursor.anchor_name().map(drop),
            Token::BlockScalar => cursor.block_scalar(self.indent).map(drop),
            Token::Quoted => cursor.quoted_scalar().map(drop),
            Token::Plain => cursor.plain_scalar(self.indent).map(drop),
            _ => Ok(()),
        }
    }

    /// The fault for a token that cannot come here.
    pub fn unexpected(&self, message: &'static str) -> Fault {
        self.check_next_token().err().unwrap_or_else(|| Fault::grammar(self.cursor.offset, message))
    }

    pub fn missing_node(&self) -> Fault {
        self.unexpected("did not find expected node content")
    }

    pub fn add(&mut self, offset: usize, content: Content<'t>) -> Result<NodeId> {
        self.budget.spend(size_of::<Node<'_>>())?;
        self.tree.nodes.push(Node { offset, tag: None, content });
        Ok(self.tree.nodes.len() - 1)
    }

    pub fn add_empty(&mut self) -> Result<NodeId> {
        self.add(self.cursor.offset, Content::Plain("".into()))
    }

    /// Adds the collection that starts at `offset`, and whose content `read` gives.
    pub fn add_collection(
        &mut self,
        offset: usize,
        read: impl FnOnce(&mut Self) -> Result<Content<'t>>,
    ) -> Result<NodeId> {
        self.depth += 1;
        let content = nested(self.budget.context(), self.depth, offset, || read(self))?;
        self.depth -= 1;
        self.add(offset, content)
    }
}

enum Directive<'t> {
    Version([u8; 2]),
    /// A handle, and the prefix that it stands for.
    Tag(&'t str, String),
}

impl<'t> Cursor<'t> {
    fn directive(&mut self) -> Result<Directive<'t>> {
        self.offset += 1;
        let name = self.take_word();
        if name.is_empty() {
            return Err(self.malformed("could not find expected directive name"));
        } else if !self.is_gap(0) {
            return Err(self.malformed("found unexpected non-alphabetical character"));
        }
        self.take_blanks();
        let directive = match name {
            "YAML" => self.version()?,
            "TAG" => self.tag_directive()?,
            _ => return Err(self.malformed("found unknown directive name")),
        };
        if !self.finish_line() {
            return Err(self.malformed("did not find expected comment or line break"));
        }
        self.take_break();
        self.in_margin = false;
        Ok(directive)
    }

    fn version(&mut self) -> Result<Directive<'t>> {
        let major = self.version_number()?;
        if !self.eat(b'.') {
            return Err(self.malformed("did not find expected digit or '.' character"));
        }
        Ok(Directive::Version([major, self.version_number()?]))
    }

    fn version_number(&mut self) -> Result<u8> {
        match self.take_while(|byte| byte.is_ascii_digit()) {
            digits if digits.len() > 2 => Err(self.malformed("found extremely long version number")),
            digits => digits.parse().map_err(|_| self.malformed("did not find expected version number")),
        }
    }

    fn tag_directive(&mut self) -> Result<Directive<'t>> {
        let handle = self.tag_handle().ok_or_else(|| self.malformed("did not find expected '!'"))?;
        if self.take_blanks().is_empty() {
            return Err(self.malformed("did not find expected whitespace"));
        }
        let prefix = self.uri()?;
        if !self.is_gap(0) {
            return Err(self.malformed("did not find expected whitespace or line break"));
        }
        Ok(Directive::Tag(handle, prefix))
    }
}
