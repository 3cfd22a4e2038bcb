//! Anchors, aliases and tags.

use std::collections::HashMap;

use super::cursor::Cursor;
use super::stream::Parser;
use super::tree::{Content, NodeId, Tag};
use super::{Fault, Result};
use crate::go::percent_decoded;

/// The anchor and the tag that precede a node.
#[derive(Clone, Copy, Default)]
pub struct Properties<'t> {
    /// The anchor's name, and its offset.
    anchor: Option<(&'t str, usize)>,
    tag: Option<Tag>,
}

impl Properties<'_> {
    pub fn is_empty(self) -> bool {
        self.anchor.is_none() && self.tag.is_none()
    }

    /// Whether the property that starts with `mark` is still unset. A tag starts with `!`, and an anchor with `&`.
    pub fn lacks(self, mark: u8) -> bool {
        if mark == b'!' { self.tag.is_none() } else { self.anchor.is_none() }
    }

    /// Both sets as one, unless that would make two anchors or two tags.
    pub fn with(self, other: Self) -> Option<Self> {
        let clashes = self.anchor.and(other.anchor).is_some() || self.tag.and(other.tag).is_some();
        (!clashes).then(|| Self { anchor: self.anchor.or(other.anchor), tag: self.tag.or(other.tag) })
    }
}

/// For each name, the offset of its latest anchor, and that anchor's node once it is complete.
pub type Anchors<'t> = HashMap<&'t str, (usize, Option<NodeId>)>;

impl<'t> Parser<'t, '_, '_> {
    /// Reads one anchor or tag into `properties`.
    pub fn property(&mut self, properties: &mut Properties<'t>) -> Result<()> {
        let start = self.cursor.offset;
        if self.cursor.byte(0) == b'&' {
            let name = self.cursor.anchor_name()?;
            self.anchors.insert(name, (start, None));
            properties.anchor = Some((name, start));
            return Ok(());
        }
        let (handle, suffix) = self.cursor.tag()?;
        let prefix = match (self.tag_prefixes.get(handle), handle) {
            (Some(prefix), _) => prefix,
            (None, "" | "!") => handle,
            (None, "!!") => Tag::STANDARD_PREFIX,
            (None, _) => return Err(Fault::grammar(start, "found undefined tag handle")),
        };
        properties.tag = Some(Tag::named(prefix, &suffix));
        Ok(())
    }

    /// Gives `properties` to the node `id`, which is complete.
    pub fn attach(&mut self, properties: Properties<'t>, id: NodeId) -> NodeId {
        self.tree.nodes[id].tag = properties.tag;
        // If the node holds an anchor of the same name, that one came later and must not be replaced.
        if let Some((name, offset)) = properties.anchor
            && let Some((_, node)) = self.anchors.get_mut(name).filter(|latest| latest.0 == offset)
        {
            *node = Some(id);
        }
        id
    }

    pub fn alias(&mut self) -> Result<NodeId> {
        let start = self.cursor.offset;
        let name = self.cursor.anchor_name()?;
        match self.anchors.get(name) {
            Some(&(_, Some(target))) => self.add(start, Content::Alias(target)),
            Some(_) => Err(Fault::value(start, format!("anchor '{name}' value contains itself"))),
            None => Err(Fault::value(start, format!("unknown anchor '{name}' referenced"))),
        }
    }
}

impl<'t> Cursor<'t> {
    pub fn take_word(&mut self) -> &'t str {
        self.take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
    }

    /// The name after `&` or `*`.
    pub fn anchor_name(&mut self) -> Result<&'t str> {
        self.offset += 1;
        self.in_margin = false;
        let name = self.take_word();
        if name.is_empty() || !(self.is_gap(0) || b"?:,]}%@`".contains(&self.byte(0))) {
            return Err(self.malformed("did not find expected alphabetic or numeric character"));
        }
        Ok(name)
    }

    /// A tag's handle and suffix. One that is written in full has no handle.
    pub fn tag(&mut self) -> Result<(&'t str, String)> {
        self.in_margin = false;
        let tag = if self.byte(1) == b'<' {
            self.offset += "!<".len();
            let name = self.uri()?;
            if !self.eat(b'>') {
                return Err(self.malformed("did not find the expected '>'"));
            }
            ("", name)
        } else {
            match self.tag_handle().unwrap_or("!") {
                "!" if !is_uri_byte(self.byte(0)) => ("", "!".to_owned()),
                handle => (handle, self.uri()?),
            }
        };
        if self.is_gap(0) { Ok(tag) } else { Err(self.malformed("did not find expected whitespace or line break")) }
    }

    /// `!`, `!!` or `!name!`.
    pub fn tag_handle(&mut self) -> Option<&'t str> {
        let start = self.offset;
        if !self.eat(b'!') {
            return None;
        }
        self.take_word();
        if !self.eat(b'!') {
            self.offset = start + 1;
        }
        Some(self.since(start))
    }

    pub fn uri(&mut self) -> Result<String> {
        let bytes = percent_decoded(self.take_while(is_uri_byte));
        let bytes = bytes.ok_or_else(|| self.malformed("did not find URI escaped octet"))?;
        if bytes.is_empty() {
            return Err(self.malformed("did not find expected tag URI"));
        }
        String::from_utf8(bytes).map_err(|_| self.malformed("found an incorrect leading UTF-8 octet"))
    }
}

fn is_uri_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_-;/?:@&=+$,.!~*'()[]%".contains(&byte)
}
