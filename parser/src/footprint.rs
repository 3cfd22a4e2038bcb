//! Estimates the memory that trees take, so that a render can charge its budget for what `tpl` parses and links.

use crate::plan::Plan;
use crate::tree::{Definition, Node};
use crate::{Part, Set};

/// The average size of a node or an expression, in a tree or as the interpreter's code.
const BYTES_PER_PART: usize = 96;
/// The estimate for each byte of source, for a template that has not been lowered to a tree yet.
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
    /// About how many bytes the plan and its code take, plus the bytes that the HTML pass read more than once.
    pub fn footprint(&self) -> usize {
        self.repeated + self.instances.iter().map(|instance| instance.definition.footprint()).sum::<usize>()
    }
}
