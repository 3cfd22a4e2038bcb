//! Estimates the memory that trees take, for a render that must pay for what `tpl` parses and links.

use crate::plan::Plan;
use crate::tree::{Definition, Node};
use crate::{Part, Set};

/// What a node or an expression takes on average, in a tree or as the interpreter's code.
const BYTES_PER_PART: usize = 96;
/// The same for each byte of a template that is not a tree yet.
const BYTES_PER_SOURCE_BYTE: usize = 32;

impl Definition {
    pub(crate) fn footprint(&self) -> usize {
        let mut bytes = size_of::<Self>();
        Part::walk_block(&self.body, &mut |part| {
            bytes += BYTES_PER_PART + if let Part::Node(Node::Text(text, _)) = part { text.len() } else { 0 };
        });
        bytes
    }
}

impl Set {
    /// About how many bytes its templates take, without those of a base.
    pub fn footprint(&self) -> usize {
        let templates = self.names().filter_map(|name| self.get(name));
        let footprints = templates.map(|template| match template.definition() {
            Some(definition) => definition.footprint(),
            None => template.source().text.len() * BYTES_PER_SOURCE_BYTE,
        });
        footprints.sum()
    }
}

impl Plan {
    /// About how many bytes it and its code take, and were read to make it.
    pub fn footprint(&self) -> usize {
        self.repeated + self.instances.iter().map(|instance| instance.definition.footprint()).sum::<usize>()
    }
}
