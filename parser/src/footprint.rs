//! Estimates the memory that trees take and the work of escaping them, so that a render can charge its budget for what
//! `tpl` parses and links.

use crate::plan::Plan;
use crate::tree::{Builtin, Constant, Definition, ExprKind, Function, Node};
use crate::{Part, Set};

/// The average size of a node or an expression, in a tree or as the interpreter's code.
const BYTES_PER_PART: usize = 96;
/// A string that is not UTF-8 is kept twice: as it is, and with U+FFFD for each stray byte.
const BYTES_PER_STRAY_BYTE: usize = 4;
/// The estimate for each byte of source, for a template that has not been lowered to a tree yet.
const BYTES_PER_SOURCE_BYTE: usize = 32;
/// The work of the HTML pass for each byte of text, at its worst.
const ESCAPING_WORK: usize = 32;

impl Definition {
    pub(crate) fn footprint(&self) -> usize {
        let mut bytes = size_of::<Self>();
        bytes += self.variables.iter().map(|slot| size_of_val(slot) + slot.name.len()).sum::<usize>();
        Part::walk_block(&self.body, &mut |part| bytes += BYTES_PER_PART + spelled_bytes(part));
        bytes
    }
}

/// The bytes for whatever `part` spells out. Any text or name can be as long as the source.
fn spelled_bytes(part: &Part<'_>) -> usize {
    match part {
        Part::Node(Node::Text(text, _)) => text.len(),
        Part::Node(Node::Invoke(invoke)) => invoke.name.len(),
        Part::Node(_) => 0,
        Part::Expr(expr) => match &expr.kind {
            ExprKind::Constant(Constant::String(text)) => text.len(),
            ExprKind::Constant(Constant::Bytes(bytes)) => bytes.len() * BYTES_PER_STRAY_BYTE,
            ExprKind::Member(member) => member.name.len(),
            ExprKind::Call(Function::Custom(name), _) => name.len(),
            // A constant format is lowered to an operation for each of its pieces.
            ExprKind::Call(Function::Builtin(Builtin::Printf), arguments) => {
                let format = arguments.values.first().and_then(|format| format.as_text());
                format.map_or(0, |format| format.matches('%').count() * BYTES_PER_PART)
            }
            ExprKind::Fail(failure) => failure.diagnostic.message.len(),
            _ => 0,
        },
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
    /// The work of following its texts' markup, which comes on top of the work of filling its [`Plan::footprint`].
    pub fn escaping_work(&self) -> usize {
        self.read.saturating_mul(ESCAPING_WORK)
    }

    /// About how many bytes the plan and its code take, plus the bytes that the HTML pass read more than once.
    pub fn footprint(&self) -> usize {
        self.repeated + self.instances.iter().map(|instance| instance.definition.footprint()).sum::<usize>()
    }
}
