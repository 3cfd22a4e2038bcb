//! The HTML pass: gives each printed value the escapers that its place in the page needs.

use precast_common::{Escaper, Limits};

use crate::tree::Node;
use crate::{Diagnostic, PartMut, Program};

/// Escapes `program`, in which each of `entries` starts in plain HTML text. So far every value is taken to be text.
pub(crate) fn escape(program: &mut Program, _entries: &[&str], _limits: &Limits) -> Result<(), Diagnostic> {
    fn visit(mut part: PartMut<'_>) {
        if let PartMut::Node(Node::Print(_, chain)) = &mut part {
            chain.push(Escaper::Html);
        }
        part.children(visit);
    }
    program.definitions.iter_mut().flat_map(|definition| &mut definition.body).map(PartMut::Node).for_each(visit);
    Ok(())
}
